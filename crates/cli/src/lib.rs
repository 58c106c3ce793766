//! The `henselian` command: arguments and lines in, records out. It is a library so that the Python package can
//! install the same command; programs should depend on `henselian` instead.

mod arguments;
mod batch;
mod documentation;
mod examples;
mod job;
mod lines;
mod printer;
mod progress;
mod record;
mod statements;
mod table;
mod terms;
mod wrapping;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use arguments::{Arguments, Source};
use job::Job;
use lines::{Line, Lines};
use printer::Printer;
use record::{Failure, Record, Status};
use statements::Statements;

/// Runs the command with these arguments, of which the first is its name, and gives its exit status.
pub fn main(arguments: Vec<OsString>) -> u8 {
    let mut printer = Printer::default();
    let written = run(arguments, &mut printer).and_then(|()| printer.flush());
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            // If standard error fails too, the status is all that is left to say it.
            let _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
            Status::Output as u8
        }
        _ => printer.status() as u8,
    }
}

/// Prints all that there is to print. The error is a failed write.
fn run(words: Vec<OsString>, printer: &mut Printer) -> io::Result<()> {
    let mentions_json = words.iter().any(|word| word == "--json");
    let arguments = match Arguments::from_words(words) {
        Ok(arguments) => arguments,
        Err(usage) => return printer.print(&Record::usage(&usage, mentions_json)),
    };
    if let Some(stdout) = documentation::of(&arguments.command) {
        return printer.print(&Record { stdout: stdout?, ..Record::default() });
    }
    printer.prepare(arguments.format, arguments.is_interactive());
    let job = match Job::new(&arguments) {
        Ok(job) => job,
        Err(record) => return printer.print(&record),
    };
    let refuse = |message| Failure::invalid(message).record(None, arguments.json());
    let reader = match arguments.source() {
        Source::Argument(text) if arguments.timeout.is_none() => {
            return printer.print(&job.answer(text, None));
        }
        // Only another thread can keep to the timeout whatever the work is doing.
        Source::Argument(text) => {
            let line = Line { number: None, text: Ok(text.to_owned()) };
            return batch::run(std::iter::once(line), 1, job, printer).map(drop);
        }
        Source::Nothing => return job.answer_alone(arguments.threads(), printer),
        Source::File(path) => open(path),
    };
    let lines = match reader {
        Ok((reader, may_block)) => {
            Statements::new(Lines::new(reader, may_block, job.reads_json()), job.reads_polynomials())
        }
        Err(message) => return printer.print(&refuse(message)),
    };
    let wanted = if job.reads_json() { "stored result" } else { "polynomial" };
    match batch::run(lines, arguments.threads(), job, printer)? {
        0 => printer.print(&refuse(format!("the input holds no {wanted}; give one a line"))),
        _ => Ok(()),
    }
}

/// The file, or standard input for none or `-`; and whether reading it can wait for a writer.
fn open(path: Option<&Path>) -> Result<(Box<dyn Read + Send>, bool), String> {
    match path.filter(|path| *path != Path::new("-")) {
        Some(path) => match File::open(path) {
            Ok(file) => Ok((Box::new(file), !path.is_file())),
            Err(error) => Err(format!("cannot read {}: {error}", path.display())),
        },
        None => {
            if io::stdin().is_terminal() {
                let _ = writeln!(io::stderr(), "Reading one input a line. End with Ctrl-D.");
            }
            Ok((Box::new(io::stdin()), true))
        }
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;
