//! The steps of a run, in words.

use serde::{Deserialize, Serialize};

#[derive(Default)]
pub(crate) struct Story {
    pub steps: Vec<Episode>,
    /// The clusters of roots, each after its parent.
    pub tree: Vec<Node>,
}

pub(crate) struct Episode {
    pub title: String,
    pub details: Vec<String>,
    pub polygon: Option<Hull>,
}

/// A Newton polygon, whose heights are valuations times the denominator.
pub(crate) struct Hull {
    pub points: Vec<(usize, i64)>,
    pub vertices: Vec<(usize, i64)>,
    pub denominator: i64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Node {
    pub parent: Option<usize>,
    pub label: String,
}
