//! Fields by their names. Building one can take long, so the latest are kept.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::Duration;

use henselian::{Field, Options};
use pyo3::prelude::*;

use crate::errors::raise;
use crate::interrupts::interruptible;

const KEPT_FIELDS: usize = 64;

/// Who wrote a name, which decides what `Q(i)` and `F_9` are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Author {
    User,
    UserWithConway,
    Library,
}

static FIELDS: LazyLock<Mutex<[HashMap<String, Field>; 3]>> = LazyLock::new(Mutex::default);

pub fn named(py: Python<'_>, name: &str, author: Author, timeout: Option<Duration>) -> PyResult<Field> {
    let lock = || FIELDS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(field) = lock()[author as usize].get(name) {
        return Ok(field.clone());
    }
    let options = interruptible(Options::new().conway(author == Author::UserWithConway).timeout(timeout));
    let read = || match author {
        Author::Library => options.run(|| Field::from_printed(name)),
        _ => options.field(name),
    };
    let field = py.detach(read).map_err(|error| raise(py, &error))?;
    let kept = &mut lock()[author as usize];
    if kept.len() >= KEPT_FIELDS {
        kept.clear();
    }
    kept.insert(name.to_owned(), field.clone());
    Ok(field)
}
