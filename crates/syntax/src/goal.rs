//! Which extreme of an objective is asked for.

use std::fmt;

/// What is asked of the [objective](crate::Tree::objective) of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Goal {
    /// Its least value.
    Minimize,
    /// Its greatest value.
    Maximize,
}

/// The word that asks for it: `minimize` or `maximize`.
impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Minimize => "minimize",
            Self::Maximize => "maximize",
        })
    }
}
