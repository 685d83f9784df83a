//! The signs of comparison.

use std::fmt;

use num_bigint::Sign;

/// How a value compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `=`
    Equal,
    /// `!=`
    NotEqual,
    /// `>=`
    GreaterOrEqual,
    /// `>`
    Greater,
}

impl Relation {
    /// Whether an inequality rises or falls from left to right. Only links that agree make a chain.
    pub(crate) fn direction(self) -> Option<std::cmp::Ordering> {
        match self {
            Self::Less | Self::LessOrEqual => Some(std::cmp::Ordering::Less),
            Self::Greater | Self::GreaterOrEqual => Some(std::cmp::Ordering::Greater),
            Self::Equal | Self::NotEqual => None,
        }
    }

    /// Whether a value of this sign stands in the relation to zero.
    pub fn holds(self, sign: Sign) -> bool {
        match self {
            Self::Less => sign == Sign::Minus,
            Self::LessOrEqual => sign != Sign::Plus,
            Self::Equal => sign == Sign::NoSign,
            Self::NotEqual => sign != Sign::NoSign,
            Self::GreaterOrEqual => sign != Sign::Minus,
            Self::Greater => sign == Sign::Plus,
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::GreaterOrEqual => ">=",
            Self::Greater => ">",
        })
    }
}
