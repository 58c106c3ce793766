//! What a table shows of the Galois group of a field.

use henselian_algebra::{Natural, Rational};
use henselian_permutation::Group;

use super::action::Action;

pub(crate) struct Summary {
    pub group: Group,
    pub order: Natural,
    /// The k of the label nTk.
    pub transitive: Option<u32>,
    pub slopes: Vec<Rational>,
    pub tame_degree: usize,
    pub unramified_degree: usize,
    pub is_abelian: bool,
}

impl Summary {
    pub(super) fn new(action: Action) -> Self {
        let Action { group, inertia, wild_inertia, slopes } = action;
        let index = |large: &Group, small: &Group| {
            usize::try_from(&(large.order() / small.order()))
                .expect("a tame degree is that of a field in words")
        };
        Summary {
            order: group.order(),
            transitive: group.transitive_number(),
            tame_degree: index(&inertia, &wild_inertia),
            unramified_degree: index(&group, &inertia),
            is_abelian: group.is_abelian(),
            slopes,
            group,
        }
    }
}
