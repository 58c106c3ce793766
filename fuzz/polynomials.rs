//! A polynomial that is accepted reads back from its own text, and its factors pass `verify`. The first
//! byte chooses the field.

#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use henselian::{ErrorKind, Field, Options};

const NAMES: [&str; 12] = [
    "Z",
    "Q",
    "F_2",
    "F_9",
    "Q_2",
    "Q_3",
    "Q_4[b]/(b^2-2)",
    "F_2((t))",
    "Q((t))",
    "Q[a]/(a^2+1)",
    "F_3(t)",
    "F_2(t)[y]/(y^2+y+t)",
];
static FIELDS: LazyLock<[Field; 12]> = LazyLock::new(|| NAMES.map(|name| name.parse().unwrap()));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((choice, Ok(text))) =
        data.split_first().map(|(choice, rest)| (*choice as usize, str::from_utf8(rest)))
    else {
        return;
    };
    let options =
        Options::new().timeout(Duration::from_millis(20)).order(henselian::CoefficientOrder::Ascending).certify(true);
    let field = &FIELDS[choice % FIELDS.len()];
    let Ok(f) = options.polynomial(field, text) else { return };
    let (options, printed) = (options.variable(f.variable()), f.to_string());
    match options.polynomial(field, &printed) {
        Ok(again) => assert_eq!(again.to_string(), printed),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}"),
    }
    match options.factor(&f).and_then(|result| options.verify(&serde_json::to_string(&result).unwrap())) {
        Ok(verdict) => assert!(verdict.is_valid(), "{verdict}"),
        Err(error) => assert_ne!(error.kind(), ErrorKind::Internal, "{error}"),
    }
});
