//! The observer behind `explain`. While none is set, a report costs one load, and its event is never built.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use henselian_algebra::lists::Items;

use crate::limits;

thread_local! {
    static IS_OBSERVED: Cell<bool> = const { Cell::new(false) };
    static EVENTS: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// The algorithm that a [`Note`] comes from. One field's run calls on those of others, and keeps only its own notes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Topic {
    Finite,
    Integers,
    Functions,
    Local,
}

/// An event that is already in words.
pub(crate) struct Note {
    pub topic: Topic,
    pub starts_step: bool,
    pub text: String,
}

/// Runs `work`, and gives the events that it reports on this thread, up to the limit.
pub(crate) fn observe<T>(work: impl FnOnce() -> T) -> (T, Vec<Box<dyn Any>>) {
    struct Reset;
    impl Drop for Reset {
        fn drop(&mut self) {
            IS_OBSERVED.set(false);
            EVENTS.take();
        }
    }
    let _reset = Reset;
    IS_OBSERVED.set(true);
    (work(), EVENTS.take())
}

/// Whether the steps are being recorded. Short cuts that have no steps to show then stand aside.
pub(crate) fn is_observed() -> bool {
    IS_OBSERVED.get()
}

/// Gives the number of the event, by which later ones refer to it.
#[inline]
pub(crate) fn report<E: Any>(event: impl FnOnce() -> E) -> usize {
    if is_wanted() { record(Box::new(event())) } else { usize::MAX }
}

#[inline]
fn is_wanted() -> bool {
    IS_OBSERVED.get() && has_room()
}

#[cold]
fn has_room() -> bool {
    EVENTS.with_borrow(Vec::len) < limits::EXPLAINED_EVENTS
}

#[cold]
fn record(event: Box<dyn Any>) -> usize {
    EVENTS.with_borrow_mut(|events| {
        events.push(event);
        events.len() - 1
    })
}

/// Starts a step with this title.
#[inline]
pub(crate) fn step(topic: Topic, title: impl FnOnce() -> String) {
    if is_wanted() {
        note(topic, true, title());
    }
}

/// Adds a sentence to the latest step.
#[inline]
pub(crate) fn detail(topic: Topic, text: impl FnOnce() -> String) {
    if is_wanted() {
        note(topic, false, text());
    }
}

#[cold]
fn note(topic: Topic, starts_step: bool, text: String) {
    record(Box::new(Note { topic, starts_step, text }));
}

/// "1, 2 (×3), 5".
pub(crate) fn tally(mut numbers: impl Iterator<Item = usize>) -> String {
    tally_from(&mut numbers)
}

fn tally_from(numbers: &mut dyn Items<usize>) -> String {
    let mut counts = BTreeMap::new();
    std::iter::from_fn(|| numbers.next_item()).for_each(|number| *counts.entry(number).or_insert(0) += 1);
    let entry = |(number, count): (usize, usize)| {
        if count == 1 { number.to_string() } else { format!("{number} (×{count})") }
    };
    if counts.is_empty() {
        "none".to_owned()
    } else {
        counts.into_iter().map(entry).collect::<Vec<_>>().join(", ")
    }
}
