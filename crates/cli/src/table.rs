//! Prints a list of extensions.

use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use henselian::extensions::Listing;

use crate::printer::Printer;
use crate::record::{Record, Rendering};

/// Rows wait in the buffer for at most about this long.
const PATIENCE: Duration = Duration::from_millis(200);

/// The inner error is a failed write.
pub fn print(
    listing: Listing,
    threads: usize,
    rendering: Rendering,
    printer: &mut Printer,
) -> henselian::Result<io::Result<()>> {
    if let Err(error) =
        printer.warn(&Vec::from_iter(listing.warning().map(|reason| format!("warning: {reason}"))))
    {
        return Ok(Err(error));
    }
    let (mut flushed, mut written, mut rendered) = (Instant::now(), Ok(()), Ok(()));
    let consume = |record: henselian::Result<Record>, share: f64| {
        let Ok(record) = record.map_err(|error| rendered = Err(error)) else { return ControlFlow::Break(()) };
        printer.set_share(share);
        written = printer.print(&record);
        if written.is_ok() && flushed.elapsed() > PATIENCE {
            (flushed, written) = (Instant::now(), printer.flush());
        }
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    listing.in_parallel(threads, |rows| Record::answers(&rows, rendering), consume)?;
    rendered.map(|()| written)
}
