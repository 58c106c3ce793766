//! Draws Newton polygons and trees, in characters and in SVG.

mod characters;
mod frame;
mod page;

pub(super) use characters::{characters, tree};
pub(super) use page::svg;
