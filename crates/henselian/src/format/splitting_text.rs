//! A splitting field, for the terminal.
