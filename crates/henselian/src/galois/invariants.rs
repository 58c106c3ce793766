//! What a table of local fields shows of one extension.
