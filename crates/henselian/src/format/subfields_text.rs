//! The subfields of an extension, for the terminal.
