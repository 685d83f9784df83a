//! What is to be least or greatest.

use mpoly::internal::Expanded;
use mpoly::{Condition, MPoly, Relation};

use super::Comparison;
use crate::Goal;

#[derive(Clone, Debug)]
pub(crate) struct Objective {
    pub(crate) goal: Goal,
    pub(crate) function: Expanded,
}

impl Objective {
    /// It is defined, and equals `above / below`.
    pub(crate) fn equal_to(&self, above: MPoly, below: &MPoly) -> Comparison {
        let Expanded { numerator, denominator, atoms } = &self.function;
        let gap = numerator * below - above * MPoly::constant(denominator.clone());
        Comparison { condition: Condition::new(gap, Relation::Equal), domain: atoms.clone() }
    }
}
