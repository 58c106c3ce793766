//! Results for people and for other systems.

mod digits;
mod export;
mod extensions_text;
mod galois_text;
mod json;
mod narration;
mod orders_text;
mod pictures;
mod rendering;
mod splitting_text;
mod subfields_text;
mod text;

pub use self::digits::Digits;
pub use self::export::{Exporter, Format};
pub use self::rendering::{to_json, to_text};
pub use self::text::Report;
