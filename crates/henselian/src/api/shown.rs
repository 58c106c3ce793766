//! What the printed forms of all results share.

use crate::{Element, Field, Number, Polynomial};

/// The version of the JSON that results serialize to. Within a version, keys are only added.
///
/// ```
/// let json = serde_json::to_value(henselian::factor("x", "F_2")?).unwrap();
/// assert_eq!(json["schema"], henselian::SCHEMA);
/// # Ok::<(), henselian::Error>(())
/// ```
pub const SCHEMA: u32 = 1;

/// Gives types the `Debug` of their `Display`, and a JSON string.
macro_rules! shown_as_text {
    ($($type:ty: $json:expr),*) => {$(
        impl std::fmt::Debug for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, out)
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&$json(self))
            }
        }
    )*};
}

// JSON has no `O(…)` terms: a result gives the precisions of its input under a key of their own.
shown_as_text!(Field: Field::to_string, Polynomial: |f: &Polynomial| f.0.text(), Element: Element::to_string, Number: Number::to_string);

/// The keys with which every answer about one polynomial starts.
#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Question {
    schema: u32,
    pub field: Field,
    pub input: Polynomial,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub input_precision: Vec<Option<i64>>,
}

impl Question {
    pub fn new(f: &Polynomial) -> Self {
        Question { schema: SCHEMA, field: f.field(), input: f.clone(), input_precision: f.0.known().clone() }
    }
}

impl std::fmt::Display for Question {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{} over {}", self.input, self.field)
    }
}

/// "no roots", "1 root", "2 roots".
pub(super) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}
