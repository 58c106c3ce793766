//! The `henselian` command.

fn main() {}
