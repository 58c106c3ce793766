//! One input of a batch.

use crate::columns::Columns;
use crate::record::Failure;

/// One input, or the reason that it could not be read.
pub struct Item {
    /// The line on which it starts; `None` for an argument.
    pub line: Option<u64>,
    pub text: Result<String, Failure>,
    /// The field that its row names.
    pub field: Option<String>,
    /// The digits of each coefficient, which our JSON keeps apart from the polynomial.
    pub precisions: Vec<Option<i64>>,
    /// The rest of its row.
    pub columns: Columns,
}

impl Item {
    pub fn new(line: Option<u64>, text: Result<String, Failure>) -> Self {
        Item { line, text, field: None, precisions: Vec::new(), columns: Columns::default() }
    }

    pub fn invalid(line: u64, message: String) -> Self {
        Self::new(Some(line), Err(Failure::invalid(message)))
    }
}
