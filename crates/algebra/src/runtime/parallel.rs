//! Independent parts of one computation, on threads that a batch leaves idle.

use std::mem::take;
use std::panic::resume_unwind;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;

use super::control;
use super::thread_count::Busy;

/// The stack of a main thread.
const STACK_BYTES: usize = 1 << 23;

/// Runs both. If the work `is_heavy` and a thread is free, they run at once.
pub fn join(is_heavy: bool, first: &mut dyn FnMut(), second: &mut (dyn FnMut() + Send)) {
    let control = is_heavy.then(control::current).filter(|control| Busy::count() < control.threads);
    let is_done = control.filter(|control| control.threads > 1).is_some_and(|control| {
        thread::scope(|scope| {
            let helper = thread::Builder::new().stack_size(STACK_BYTES);
            // It is counted from now, though it has yet to start.
            let (busy, second, (alive, ended)) = (Busy::new(), &mut *second, channel::<()>());
            let work = move || {
                control::run(control, || {
                    let _alive = alive;
                    drop(busy);
                    second()
                })
            };
            let Ok(helper) = helper.spawn_scoped(scope, work) else { return false };
            first();
            // An interrupt may be visible only on this thread.
            while ended.recv_timeout(control::POLL) == Err(RecvTimeoutError::Timeout) {
                control::checkpoint();
            }
            helper
                .join()
                .unwrap_or_else(|panic| resume_unwind(panic))
                .unwrap_or_else(|reason| control::abandon(reason));
            true
        })
    });
    if !is_done {
        first();
        second();
    }
}

/// The results of `work` in the order of `items`, shared out as by [`join`].
pub fn map<T: Send, U: Send>(is_heavy: bool, items: Vec<T>, work: &(impl Fn(T) -> U + Sync)) -> Vec<U> {
    let mut results = Vec::with_capacity(items.len());
    extend(&mut results, is_heavy, items, work);
    results
}

fn extend<T: Send, U: Send>(
    results: &mut Vec<U>,
    is_heavy: bool,
    mut items: Vec<T>,
    work: &(dyn Fn(T) -> U + Sync),
) {
    if !is_heavy || items.len() < 2 {
        for item in items {
            results.push(work(item));
        }
        return;
    }
    let (mut later, mut rest) = (items.split_off(items.len() / 2), Vec::new());
    join(true, &mut || extend(results, true, take(&mut items), work), &mut || {
        extend(&mut rest, true, take(&mut later), work)
    });
    results.append(&mut rest);
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::Ordering;
    use std::time::Instant;

    use super::*;
    use crate::control::{Control, Interrupt, Interrupted, checkpoint, run};

    #[test]
    fn helpers_keep_the_order_and_the_deadline() {
        let control = Control { threads: 64, ..Control::default() };
        let results =
            run(control.clone(), || map(true, (0..20).collect(), &|i| (i * i, thread::current().id())))
                .unwrap();
        assert!(results.iter().zip(0..).all(|((square, _), i)| *square == i * i));
        assert_ne!(results[19].1, thread::current().id());
        let (caller, stop) = (thread::current().id(), std::sync::atomic::AtomicBool::new(false));
        let interrupt =
            Interrupt(Arc::new(move || stop.fetch_or(thread::current().id() == caller, Ordering::Relaxed)));
        let mut endless = || (0..u64::MAX).for_each(|_| checkpoint());
        let stopped = run(Control { interrupt: Some(interrupt), ..control.clone() }, || {
            join(true, &mut || (), &mut endless)
        });
        assert_eq!(stopped, Err(Interrupted::Request));
        let late = Control { deadline: Some(Instant::now()), ..control };
        assert_eq!(run(late, || join(true, &mut || (), &mut checkpoint)), Err(Interrupted::Deadline));
    }
}
