//! The multiplicities of solutions, where there are as many equations as variables.

use context::CompactSort;
use mpoly::{MPoly, Sign};
use point::internal::{Recursive, is_plainly_simple_root};
use point::{Point, PointError};

/// How the multiplicity of a solution is known.
#[derive(Debug)]
pub(crate) enum Multiplicities {
    Unknown,
    /// It is the same for all zeros of a set.
    BySet(Vec<usize>),
    /// It is the product of its orders as a root of each level's equation. By Weierstrass'
    /// preparation, the local algebra of a level is free over that below, with the order as its rank.
    ByLevel(Vec<Equation>),
}

/// The equation of a level, which may have a multiple root.
#[derive(Debug)]
pub(crate) struct Equation {
    polynomial: Recursive,
    derivative: MPoly,
}

impl Multiplicities {
    /// For a finite system in the variables of `count` levels. They are known if each level is the
    /// last of exactly one equation.
    pub(crate) fn of_triangular(equations: impl Iterator<Item = MPoly>, count: usize) -> Self {
        let mut equations = Vec::from_iter(equations);
        equations.compact_sort_by_key(MPoly::main_variable);
        if !equations.iter().map(MPoly::main_variable).eq((0..count).map(Some)) {
            return Self::Unknown;
        }
        let equation = |f: MPoly| {
            let level = f.main_variable().expect("no equation is constant");
            (f.highest_power(level) > 1).then(|| Equation {
                polynomial: Recursive::new(&f.primitive_part(), level),
                derivative: f.derivative(level),
            })
        };
        Self::ByLevel(equations.into_iter().filter_map(equation).collect())
    }

    /// `None` also if it does not fit, or an exact test passes a limit.
    pub(crate) fn at(&self, set: usize, point: &Point) -> Option<usize> {
        match self {
            Self::Unknown => None,
            Self::BySet(all) => Some(all[set]),
            Self::ByLevel(equations) => equations
                .iter()
                .try_fold(1usize, |product, f| product.checked_mul(f.order(point).ok()?)),
        }
    }
}

impl Equation {
    /// The order of the point's coordinate as a root, at the coordinates below it.
    ///
    /// The equation is not zero there. If it were, a line would solve the levels so far, and the later
    /// equations would be too few to isolate the point.
    fn order(&self, point: &Point) -> Result<usize, PointError> {
        let level = self.polynomial.variable;
        if is_plainly_simple_root(point, &self.polynomial)
            || point.sign_of(&self.derivative)? != Sign::NoSign
        {
            return Ok(1);
        } else if point.sign_of(&MPoly::variable(level))? == Sign::NoSign {
            for (power, coefficient) in self.polynomial.coefficients.iter().enumerate() {
                if !coefficient.is_zero() && point.sign_of(coefficient)? != Sign::NoSign {
                    return Ok(power);
                }
            }
            unreachable!("the equation is not zero at the point");
        }
        // A root other than zero has an order below the number of terms.
        let (mut order, mut derivative) = (2, self.derivative.derivative(level));
        while point.sign_of(&derivative)? == Sign::NoSign {
            assert!(!derivative.is_zero(), "the equation is not zero at the point");
            (order, derivative) = (order + 1, derivative.derivative(level));
        }
        Ok(order)
    }
}
