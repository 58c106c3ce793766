//! A Galois group, for the terminal.
