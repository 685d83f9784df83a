//! From equations to the cells of the plane on which they hold.

use std::collections::HashMap;

use arrangement::internal::{Curve, Values, merged};
use arrangement::{Arrangement, ArrangementError, Arranger};
use context::{Phase, phase};
use mpoly::{BPoly, Limit, Limits, MPoly};
use topology::internal::method_of;
use topology::{Analyser, Method, Topology};

use super::equation::Equation;
use super::symbolic::Cut;
use super::zeros::{Expression, MAX_FIELD_DEGREE};
use crate::ProblemError;
use crate::cells::in_the_plane;
use crate::lower::SMALL_FIELD;

/// Every crossing cuts all curves in a cylinder. With more curves, it is quicker to sweep conjugates.
const FEW_CURVES: usize = 12;

/// An equation with atoms, and the indices of its curves in the arrangement.
struct Placed<'a> {
    expression: Expression<'a>,
    cuts: Vec<usize>,
}

enum Side<'a> {
    Polynomial(usize),
    Other(Placed<'a>),
}

/// The distinct polynomials to arrange.
struct Polynomials<'a> {
    list: Vec<BPoly>,
    indices: HashMap<BPoly, usize>,
    limits: &'a Limits,
}

impl<'a> Polynomials<'a> {
    fn new(limits: &'a Limits) -> Self {
        Self { list: Vec::new(), indices: HashMap::new(), limits }
    }

    fn index_of(&mut self, f: BPoly) -> usize {
        *self.indices.entry(f).or_insert_with_key(|f| {
            self.list.push(f.clone());
            self.list.len() - 1
        })
    }

    fn place<'e>(&mut self, equation: &'e Equation) -> Result<Placed<'e>, ProblemError> {
        let expression = Expression::new(&equation.value, &equation.atoms)?;
        let cuts = dense(&expression.cuts(self.limits)?, self.limits)?;
        let cuts = cuts.into_iter().filter(|f| !f.is_constant()).map(|f| self.index_of(f));
        Ok(Placed { expression, cuts: cuts.collect() })
    }
}

/// Polynomials in two variables, unless their dense forms pass the limit on expansion.
fn dense<'a>(
    polynomials: impl IntoIterator<Item = &'a MPoly> + Clone,
    limits: &Limits,
) -> Result<Vec<BPoly>, ProblemError> {
    let solver = bivsolve::Solver::new().with_expansion_limit(limits.get(Limit::Expansion));
    solver.check_expansion(polynomials.clone())?;
    Ok(polynomials.into_iter().map(in_the_plane).collect())
}

/// The cells of the curves. `label` names the equation with an index, if that is refused.
pub(super) fn arrange(
    equations: &[Equation],
    arranger: &Arranger,
    limits: &Limits,
    label: impl Fn(usize) -> String,
) -> Result<Arrangement, ProblemError> {
    if equations.iter().all(Equation::is_polynomial) {
        let polynomials = dense(equations.iter().map(|equation| &equation.value), limits)?;
        return Ok(arranger.arrange(&polynomials)?);
    }
    if let Some(index) = equations.iter().position(|own| own.is_polynomial() && own.value.is_zero())
    {
        return Err(ArrangementError::ZeroPolynomial(index).into());
    }
    let highest = if equations.len() <= FEW_CURVES { SMALL_FIELD } else { MAX_FIELD_DEGREE };
    for equation in equations {
        if equation.field_degree()? > highest {
            let zero = MPoly::zero();
            let plain =
                equations.iter().map(|own| if own.is_polynomial() { &own.value } else { &zero });
            let polynomials = dense(plain, limits)?;
            return Cut::new(equations, limits, label)?.arrangement(polynomials, arranger);
        }
    }
    let (mut polynomials, mut sides) = (Polynomials::new(limits), Vec::new());
    for equation in equations {
        sides.push(if !equation.is_polynomial() {
            Side::Other(polynomials.place(equation)?)
        } else {
            Side::Polynomial(polynomials.index_of(dense([&equation.value], limits)?.remove(0)))
        });
    }
    let (fine, mut curves) = (arranger.arrange(&polynomials.list)?, Vec::new());
    for (index, side) in sides.into_iter().enumerate() {
        curves.push(match side {
            Side::Polynomial(own) => Curve::Polynomial(own),
            Side::Other(placed) => Curve::Zeros(placed.values(&fine, || label(index))?),
        });
    }
    Ok(merged(fine, &curves)?)
}

impl Placed<'_> {
    fn values(
        self,
        cells: &Arrangement,
        label: impl FnOnce() -> String,
    ) -> Result<Values, ProblemError> {
        let values = phase(Phase::Conditions, || Values::new(cells, self.cuts, &self.expression))?;
        values.ok_or_else(|| ProblemError::HoldsOnArea(label()))
    }
}

impl Equation {
    /// The topology of the curve, and a polynomial that is zero on it if one was needed.
    pub(super) fn analyse(
        &self,
        analyser: &Analyser,
        limits: &Limits,
        label: impl FnOnce() -> String,
    ) -> Result<(Topology, Option<BPoly>), ProblemError> {
        if self.is_polynomial() {
            let polynomial = dense([&self.value], limits)?.remove(0);
            return Ok((analyser.analyse(&polynomial)?, Some(polynomial)));
        } else if method_of(analyser) == Method::Auto && self.field_degree()? > SMALL_FIELD {
            return Ok((self.analyse_with_symbols(analyser, limits, label)?, None));
        }
        let mut polynomials = Polynomials::new(limits);
        let placed = polynomials.place(self)?;
        let cells = Arranger::of_analyser(analyser).arrange(&polynomials.list)?;
        let values = placed.values(&cells, label)?;
        Ok((values.topology(&cells)?, Some(values.polynomial(&cells))))
    }

    /// A polynomial that is zero on the curve: the product of its conjugates, which is the first cut,
    /// if all its atoms are constants, or else that of all cuts.
    pub(super) fn norm(&self, limits: &Limits) -> Result<BPoly, ProblemError> {
        let expression = Expression::new(&self.value, &self.atoms)?;
        let mut cuts = expression.cuts(limits)?;
        if !expression.has_varying_atoms() {
            cuts.truncate(1);
        }
        Ok(dense(&cuts, limits)?.iter().fold(BPoly::constant(1), |product, cut| product * cut))
    }
}
