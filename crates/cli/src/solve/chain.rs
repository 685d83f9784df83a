//! Systems in any number of variables, by regular chains.

use context::{Phase, phase};
use mpoly::{BPoly, Condition, MPoly, Relation, System, UPoly};
use regchain::{BigRational, ChainError, Decimal, RealAlgebraic, Solution, decompose};

use super::dense::check_dense_size;
use crate::answer::{Coordinate, Extent, Found, Point};
use crate::arguments::Options;
use crate::failure::Failure;

/// A coordinate, and with `--exact` or `--svg` the same number by a polynomial in one variable.
struct Value {
    chained: regchain::Coordinate,
    eliminated: Option<RealAlgebraic>,
}

impl Coordinate for Value {
    fn bounds(&self, bits: u32) -> (BigRational, BigRational) {
        self.chained.bounds(bits.into())
    }

    fn to_decimal(&self, digits: u32) -> Decimal {
        self.chained.to_decimal(digits)
    }

    fn to_rational(&self) -> Option<BigRational> {
        self.eliminated.as_ref()?.to_rational()
    }

    fn to_algebraic(&self) -> Option<RealAlgebraic> {
        self.eliminated.clone()
    }

    fn polynomials(values: &[&Self]) -> Vec<(UPoly, bool)> {
        let numbers: Vec<_> = values.iter().filter_map(|value| value.eliminated.as_ref()).collect();
        Coordinate::polynomials(&numbers.iter().collect::<Vec<_>>())
    }
}

pub(super) fn solve(
    system: &System,
    mut conditions: Vec<Condition>,
    options: &Options,
) -> Result<Found, Failure> {
    let variables = system.variables();
    let (mut equations, mut extent) = (system.equations().to_vec(), Extent::Finite);
    if variables.len() == 2
        && let Some(factor) = remove_common_factor(&mut equations, options)?
    {
        conditions.push(Condition::new(factor.clone(), Relation::NotEqual));
        extent = Extent::CommonFactor(factor);
    }
    let solutions = match decompose(&equations, variables.len()) {
        Err(ChainError::PositiveDimension) => {
            let extent = if variables.len() == 2 { extent } else { Extent::Infinite };
            return Ok(Found { solutions: Vec::new(), extent });
        }
        other => other.and_then(|chains| chains.real_solutions_where(&conditions)),
    };
    let solutions = solutions.map_err(Failure::refused)?;
    let values = |solution| values(solution, variables, options);
    let points: Vec<_> =
        phase(Phase::Projection, || solutions.iter().map(values).collect::<Result<_, _>>())?;
    let points = Point::describe_all(&points, variables, options);
    Ok(Found { solutions: points.into_iter().map(|point| (point, None)).collect(), extent })
}

fn values(solution: &Solution, names: &[String], options: &Options) -> Result<Vec<Value>, Failure> {
    let value = |(chained, name): (regchain::Coordinate, _)| {
        let drawn = options.curve.svg.is_some() && names.len() == 2;
        let eliminated = (options.exact || drawn).then(|| chained.to_algebraic()).transpose();
        let refusal = |error| {
            Failure::with_hint(
                format!("{name}: {error}"),
                "without --exact and --svg, none is needed",
            )
        };
        Ok(Value { eliminated: eliminated.map_err(refusal)?, chained })
    };
    // The last variable tends to have the highest degree, so a refusal comes soonest from there.
    let backwards = solution.coordinates().into_iter().zip(names).rev().map(value);
    Ok(backwards.collect::<Result<Vec<_>, Failure>>()?.into_iter().rev().collect())
}

/// Divides equations in two variables by their gcd, and returns it unless it is a nonzero number.
fn remove_common_factor(
    equations: &mut [MPoly],
    options: &Options,
) -> Result<Option<MPoly>, Failure> {
    check_dense_size(&*equations, options)?;
    let dense: Vec<BPoly> = equations.iter().filter_map(MPoly::to_bivariate).collect();
    let gcd = phase(Phase::CommonFactor, || dense.iter().fold(BPoly::zero(), |gcd, f| gcd.gcd(f)));
    if gcd.is_constant() {
        return Ok(gcd.is_zero().then(MPoly::zero));
    }
    let factor = gcd.div_exact(&BPoly::constant(gcd.content().content())).unwrap_or(gcd);
    for (equation, f) in equations.iter_mut().zip(&dense) {
        *equation = f.div_exact(&factor).as_ref().map(MPoly::from).unwrap_or_default();
    }
    Ok(Some((&factor).into()))
}
