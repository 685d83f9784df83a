//! Variables that stand for constants: an equation of their own leaves them one value.

use mpoly::{MPoly, Sign};
use point::{Coordinate, RealAlgebraic};

use crate::bounds::{Span, span_of};

/// Below this degree, an equation in one variable costs little as it stands.
const LEAST_DEGREE: usize = 3;

#[derive(Debug)]
pub(crate) struct Constant {
    pub(crate) variable: usize,
    pub(crate) value: RealAlgebraic,
}

impl Constant {
    /// That of an `equation` with just one root at which no inequality in its variable is negative.
    pub(crate) fn under(equation: &MPoly, inequalities: &[&MPoly]) -> Option<Self> {
        Self::of(equation, |variable, root| {
            let mut own = inequalities.iter().filter_map(|g| g.to_univariate_in(variable));
            own.all(|g| root.sign_of(&g) != Sign::Minus)
        })
    }

    /// That of an `equation` with just one root that may lie in a box.
    pub(crate) fn within(equation: &MPoly, sides: &[Span]) -> Option<Self> {
        Self::of(equation, |variable, root| {
            span_of(&Coordinate::from(root.clone())).meet(sides[variable]).is_some()
        })
    }

    fn of(equation: &MPoly, allows: impl Fn(usize, &RealAlgebraic) -> bool) -> Option<Self> {
        let variable =
            equation.main_variable().filter(|&v| equation.highest_power(v) >= LEAST_DEGREE)?;
        let roots = ralgnum::real_roots(&equation.to_univariate_in(variable)?);
        let mut roots = roots.expect("it holds a variable").into_iter().map(|(root, _)| root);
        let value = roots.find(|root| allows(variable, root))?;
        (!roots.any(|root| allows(variable, &root))).then_some(Self { variable, value })
    }

    pub(crate) fn span(&self) -> Span {
        span_of(&self.value.clone().into())
    }
}
