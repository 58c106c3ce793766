//! A field that is accepted reads back from its own name.

#![no_main]

use std::time::Duration;

use henselian::{ErrorKind, Options};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let options = Options::new().timeout(Duration::from_millis(20));
    if let Ok(field) = options.field(text) {
        match options.field(&field.to_string()) {
            Ok(again) => assert_eq!(again, field),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}"),
        }
    }
});
