//! A field that is accepted reads back from its own name, and can be factored over.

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
        let factored = options.polynomial(&field, "(w_^2 + 1)*(w_^3 - 2)").and_then(|f| options.factor(&f));
        for error in [factored.err(), options.describe(&field).err()].into_iter().flatten() {
            assert_ne!(error.kind(), ErrorKind::Internal, "{error}");
        }
    }
});
