//! Writes whole records, and remembers the first failure.

use std::io::{self, IsTerminal, Write};

use henselian::{Exporter, Format};

use crate::progress::Progress;
use crate::record::{Failure, Record, Status};

/// Output is written once this many bytes of whole records have gathered.
const WRITE_BYTES: usize = 1 << 16;

#[derive(Default)]
pub struct Printer {
    buffer: Vec<u8>,
    status: Status,
    /// Where there is one, the records hold JSON for it.
    exporter: Option<Exporter>,
    progress: Option<Progress>,
}

impl Printer {
    /// Someone who types the input is shown no progress.
    pub fn prepare(&mut self, format: Option<Format>, is_interactive: bool) {
        self.exporter = format.map(Exporter::new);
        self.progress = (!is_interactive).then(Progress::on_terminal).flatten();
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn set_share(&self, share: f64) {
        self.progress.iter().for_each(|progress| progress.set_share(share));
    }

    pub fn print(&mut self, record: &Record) -> io::Result<()> {
        if self.status == Status::Success {
            self.status = record.status;
        }
        self.progress.iter().for_each(Progress::count);
        match &mut self.exporter {
            None => self.buffer.extend_from_slice(&record.stdout),
            Some(_) if !record.stderr.is_empty() => {}
            Some(exporter) => {
                for line in String::from_utf8_lossy(&record.stdout).lines() {
                    match exporter.write(line) {
                        Ok(text) => self.buffer.extend_from_slice(text.as_bytes()),
                        Err(error) => {
                            return self.print(
                                &Failure::from_error(&error, "").in_flag("--format").record(None, false),
                            );
                        }
                    }
                }
            }
        }
        if self.buffer.len() >= WRITE_BYTES || !record.stderr.is_empty() {
            self.flush()?;
            // A lost message must not lose the answers that follow, and the status still tells of it.
            let _ = self.aside(|| io::stderr().write_all(coloured(&record.stderr).as_bytes()));
        }
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let write = || io::stdout().write_all(&self.buffer).and_then(|()| io::stdout().flush());
        if self.progress.is_some() && io::stdout().is_terminal() { self.aside(write) } else { write() }?;
        self.buffer.clear();
        Ok(())
    }

    fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.progress {
            Some(progress) => progress.suspend(write),
            None => write(),
        }
    }
}

/// On a terminal, and unless `NO_COLOR` is set, the word `error` is red.
fn coloured(message: &str) -> String {
    let is_wanted =
        || io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    match message.strip_prefix("error:").filter(|_| is_wanted()) {
        Some(rest) => format!("\x1b[1;31merror:\x1b[0m{rest}"),
        None => message.to_owned(),
    }
}
