//! Prints a list of extensions, with a progress bar on a terminal.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use henselian::extensions::Listing;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::record::{Printer, Record};

/// The steps of the bar.
const STEPS: f64 = 1e6;
/// Rows wait in the buffer for at most about this long, and the bar appears after it.
const PATIENCE: Duration = Duration::from_millis(200);

/// The inner error is a failed write.
pub fn print(
    listing: Listing,
    threads: usize,
    json: bool,
    printer: &mut Printer,
) -> henselian::Result<io::Result<()>> {
    let (mut bar, mut flushed, mut written) = (None::<ProgressBar>, Instant::now(), Ok(()));
    let shares_screen = io::stdout().is_terminal();
    let consume = |record: Record, progress: f64| {
        let is_due = flushed.elapsed() > PATIENCE;
        let mut write =
            || printer.print(&record).and_then(|()| if is_due { printer.flush() } else { Ok(()) });
        written = match &bar {
            Some(bar) if shares_screen => bar.suspend(write),
            _ => write(),
        };
        if is_due {
            flushed = Instant::now();
            bar.get_or_insert_with(new_bar).set_position((progress * STEPS) as u64);
        }
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    listing.in_parallel(threads, |rows| Record::answers(&rows, json), consume)?;
    Ok(written)
}

/// It draws on standard error, and only if that is a terminal.
fn new_bar() -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left").expect("the template is valid");
    ProgressBar::new(STEPS as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}
