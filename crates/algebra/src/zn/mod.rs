//! The rings Z/n.

mod big;
mod word;

pub use big::Zn;
pub use word::ZnWord;
