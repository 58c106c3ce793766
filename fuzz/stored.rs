//! Stored JSON: it is exported without a panic, and what `verify` accepts is what `factor` finds.

#![no_main]

use std::time::Duration;

use henselian::{Exporter, Format, Options, Result};
use serde_json::Value;

/// The invariants of each factor, and its text at `digits` digits.
fn summary(options: &Options, record: &Value, digits: Option<i64>) -> Result<Vec<String>> {
    let (field, mut lines) = (options.field(record["field"].as_str().unwrap())?, Vec::new());
    for factor in record["factors"].as_array().unwrap() {
        let poly = options.polynomial(&field, factor["poly"].as_str().unwrap())?;
        let cut = |c: henselian::Element| digits.map_or(Ok(c.clone()), |digits| c.truncate(digits));
        let coefficients = poly.coefficients().map(cut).collect::<Result<Vec<_>>>()?;
        lines.push(format!(
            "{coefficients:?} {:?}",
            ["multiplicity", "e", "f", "index"].map(|key| &factor[key])
        ));
    }
    lines.sort();
    Ok(lines)
}

fn compare(options: &Options, stored: &Value) -> Result<()> {
    let f = options
        .polynomial(&options.field(stored["field"].as_str().unwrap())?, stored["input"].as_str().unwrap())?;
    let digits =
        stored["factors"].as_array().unwrap().iter().filter_map(|factor| factor["precision"].as_i64()).min();
    let options =
        digits.into_iter().fold(options.clone(), |options, digits| options.precision(digits.max(1) as u64));
    let found = serde_json::to_value(options.factor(&f)?).unwrap();
    assert_eq!(summary(&options, stored, digits)?, summary(&options, &found, digits)?);
    Ok(())
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for format in [Format::Gp, Format::Sage, Format::Magma, Format::Gap, Format::Latex, Format::Csv] {
        let _ = Exporter::new(format).write(text);
    }
    let options = Options::new().timeout(Duration::from_millis(50));
    if options.verify(text).is_ok_and(|verdict| verdict.is_valid())
        && let Ok(stored @ Value::Object(_)) = serde_json::from_str(text)
    {
        let _ = compare(&options, &stored);
    }
});
