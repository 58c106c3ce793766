//! Draws Newton polygons and trees in characters and in SVG, and ramification and subfields in SVG.

mod characters;
mod frame;
mod lattice;
mod page;
mod ramification;
mod shapes;

pub(super) use characters::{characters, tree};
pub(super) use page::svg;
