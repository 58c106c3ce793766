//! Answers a stream of inputs on several threads, and prints the records in input order.
//!
//! Each worker takes one input at a time, so a hard one holds up no other work, and an answer
//! never waits for input that has not come yet. The calling thread prints.

use std::collections::VecDeque;
use std::io;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use crate::printer::Printer;
use crate::record::Record;

/// Workers take no new input while unprinted records fill this many bytes.
const BACKLOG_BYTES: usize = 1 << 25;
/// After a write, records gather for this long, so that quick ones do not cost a wake-up each.
const GATHER: Duration = Duration::from_millis(2);
/// At least the stack of a main thread, so that a batch can do whatever an argument can.
const STACK_BYTES: usize = 1 << 23;

#[derive(Default)]
struct Backlog {
    /// The records from the first unprinted one on; `None` where the answer is still to come.
    records: VecDeque<Option<Record>>,
    printed: usize,
    bytes: usize,
    workers: usize,
    printer_is_idle: bool,
}

#[derive(Default)]
struct Shared {
    backlog: Mutex<Backlog>,
    has_records: Condvar,
    has_room: Condvar,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn size(record: &Record) -> usize {
    size_of::<Record>() + record.stdout.capacity() + record.stderr.capacity()
}

/// Prints the `answer` to each input, and gives their number. After a failed write it returns at
/// once, and leaves the workers to end with the process.
pub fn run<T>(
    inputs: impl Iterator<Item = T> + Send + 'static,
    threads: usize,
    answer: impl Fn(T) -> Record + Send + Sync + 'static,
    printer: &mut Printer,
) -> io::Result<usize> {
    let shared = Arc::new(Shared::default());
    let work = Arc::new((Mutex::new(inputs.enumerate()), answer));
    for started in 0..threads {
        let (for_worker, work) = (shared.clone(), work.clone());
        let mut backlog = lock(&shared.backlog);
        let worker = move || for_worker.work(|| lock(&work.0).next(), &work.1);
        match thread::Builder::new().stack_size(STACK_BYTES).spawn(worker) {
            Ok(_) => backlog.workers += 1,
            Err(error) if started == 0 => return Err(error),
            Err(_) => break,
        }
    }
    while let Some(records) = shared.take_ready() {
        records.iter().try_for_each(|record| printer.print(record))?;
        printer.flush()?;
    }
    Ok(lock(&shared.backlog).printed)
}

impl Shared {
    fn work<T>(&self, next: impl Fn() -> Option<(usize, T)>, answer: impl Fn(T) -> Record) {
        while let Some((index, input)) = next() {
            let record = answer(input);
            let mut backlog = lock(&self.backlog);
            let place = index - backlog.printed;
            if backlog.records.len() <= place {
                backlog.records.resize_with(place + 1, || None);
            }
            backlog.bytes += size(&record);
            backlog.records[place] = Some(record);
            if place == 0 && backlog.printer_is_idle {
                self.has_records.notify_one();
            }
            drop(self.has_room.wait_while(backlog, |backlog| backlog.bytes > BACKLOG_BYTES));
        }
        lock(&self.backlog).workers -= 1;
        self.has_records.notify_one();
    }

    /// Waits for the next records in order. `None` when there will be no more.
    fn take_ready(&self) -> Option<Vec<Record>> {
        let is_ready = |backlog: &Backlog| backlog.records.front().is_some_and(Option::is_some);
        let gathering = |backlog: &mut Backlog| backlog.workers > 0 && backlog.bytes <= BACKLOG_BYTES;
        let gathered = self.has_records.wait_timeout_while(lock(&self.backlog), GATHER, gathering);
        let mut backlog = gathered.unwrap_or_else(PoisonError::into_inner).0;
        backlog.printer_is_idle = true;
        let woken = self.has_records.wait_while(backlog, |backlog| backlog.workers > 0 && !is_ready(backlog));
        let mut backlog = woken.unwrap_or_else(PoisonError::into_inner);
        backlog.printer_is_idle = false;
        let count = backlog.records.iter().take_while(|record| record.is_some()).count();
        let records: Vec<_> = backlog.records.drain(..count).flatten().collect();
        backlog.printed += count;
        backlog.bytes -= records.iter().map(size).sum::<usize>();
        self.has_room.notify_all();
        (count > 0).then_some(records)
    }
}
