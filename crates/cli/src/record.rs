//! What is printed for one input, and the exit status.

use henselian::{Digits, Error, ErrorKind, Report, SCHEMA, to_json};
use serde::Serialize;

use crate::columns::Columns;

/// The characters shown on each side of a fault.
const CONTEXT: usize = 36;

/// An exit status. Its name is the `kind` of an error record.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    #[default]
    Success = 0,
    Rejected = 1,
    Invalid = 2,
    Precision = 3,
    Limit = 4,
    Internal = 70,
    Output = 74,
}

/// The form of an answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rendering {
    Json,
    Text(Digits),
}

/// The whole output for one input.
#[derive(Default)]
pub struct Record {
    pub stdout: Vec<u8>,
    pub stderr: String,
    /// What the user should know of how the input was read. Each is printed once in a run.
    pub warnings: Vec<String>,
    pub status: Status,
    /// The rest of the row that held the input.
    pub columns: Columns,
}

impl Record {
    pub fn answer(answer: &(impl Report + Serialize), rendering: Rendering) -> Result<Self, Error> {
        let text = match rendering {
            Rendering::Json => to_json(answer),
            Rendering::Text(digits) => answer.text(digits),
        };
        let mut stdout = text?.into_bytes();
        // A long answer must not double its buffer for the last byte.
        stdout.reserve_exact(1);
        stdout.push(b'\n');
        Ok(Record { stdout, ..Record::default() })
    }

    pub fn answers(answers: &[impl Report + Serialize], rendering: Rendering) -> Result<Self, Error> {
        let mut stdout = Vec::with_capacity(512 * answers.len());
        for answer in answers {
            stdout.extend(Self::answer(answer, rendering)?.stdout);
        }
        Ok(Record { stdout, ..Record::default() })
    }

    /// What clap has to say: the help, the version, or a usage error.
    pub fn usage(usage: &clap::Error, json: bool) -> Self {
        let text = usage.to_string();
        if !usage.use_stderr() {
            return Record { stdout: text.into_bytes(), ..Record::default() };
        }
        let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        let record = Failure::invalid(cause.to_owned()).record(None, json);
        Record { stderr: text, ..record }
    }
}

/// Why an input has no answer.
#[derive(Serialize)]
pub struct Failure {
    kind: Status,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
    #[serde(skip)]
    excerpt: String,
}

#[derive(Serialize)]
struct ErrorRecord<'a> {
    schema: u32,
    line: u64,
    error: &'a Failure,
}

impl Failure {
    pub fn new(kind: Status, message: String) -> Self {
        Failure { kind, message, column: None, excerpt: String::new() }
    }

    pub fn invalid(message: String) -> Self {
        Self::new(Status::Invalid, message)
    }

    /// The failure for an error that `text` caused.
    pub fn from_error(error: &Error, text: &str) -> Self {
        let kind = match error.kind() {
            ErrorKind::Precision => Status::Precision,
            ErrorKind::Limit => Status::Limit,
            ErrorKind::Internal => Status::Internal,
            _ => Status::Invalid,
        };
        let excerpt = error.column().map(|column| excerpt(text, column)).unwrap_or_default();
        Failure { kind, message: error.to_string(), column: error.column(), excerpt }
    }

    /// Says that the fault is in the value of `flag`, and not in the input.
    pub fn in_flag(self, flag: &str) -> Self {
        Failure { message: format!("{flag}: {}", self.message), column: None, ..self }
    }

    /// The record of this failure on a `line` of a file. All else counts as line 1 in JSON.
    pub fn record(&self, line: Option<u64>, json: bool) -> Record {
        let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
        let record = ErrorRecord { schema: SCHEMA, line: line.unwrap_or(1), error: self };
        let mut stdout = Vec::new();
        if json {
            serde_json::to_writer(&mut stdout, &record).expect("errors serialize");
            stdout.push(b'\n');
        }
        Record {
            warnings: Vec::new(),
            stdout,
            stderr: format!("error: {place}{}\n{}", self.message, self.excerpt),
            status: self.kind,
            columns: Columns::default(),
        }
    }
}

/// The text around `column`, with a caret under it.
fn excerpt(text: &str, column: usize) -> String {
    let skipped = (column - 1).saturating_sub(CONTEXT);
    let mut rest = text.chars().skip(skipped).map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = rest.by_ref().take(2 * CONTEXT).collect();
    let [before, after] = [skipped > 0, rest.next().is_some()].map(|cut| if cut { "..." } else { "" });
    format!("  {before}{shown}{after}\n  {:>width$}\n", "^", width = before.len() + column - skipped)
}
