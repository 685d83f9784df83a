//! The real solutions of equations, as points where that is possible.

use std::collections::BTreeSet;
use std::sync::Arc;

use bivsolve::{SolveError, Solver};
use mpoly::{Limits, MPoly, UPoly};
use numfield::internal::{Symbols, Zero};
use point::{Coordinate, Point};
use regchain::ChainError;

use crate::OptimumError;
use crate::bounds::{Function, Span};
use crate::constant::Constant;
use crate::system::{System, renumbered};

/// A substitution that is not linear may give a variable's powers this degree.
const MAX_SUBSTITUTED_DEGREE: usize = 64;
/// Up to this product of their degrees, constants are solved for with all their conjugates.
const MAX_EXPANDED_DEGREE: usize = 32;

/// All real solutions of a system off the poles of its objective, and perhaps some on them.
pub(super) struct Finite {
    pub(super) system: System,
    /// Its equations, with the free variables numbered from zero.
    pub(super) equations: Arc<[MPoly]>,
    /// The values of those.
    pub(super) points: Vec<Vec<Coordinate>>,
}

/// Systems whose solutions together are those of one, within a box and off the poles of its objective.
pub(super) struct Zeros {
    pub(super) finite: Vec<Finite>,
    /// They may have infinitely many complex solutions. Each equation is irreducible, or a constant's.
    pub(super) infinite: Vec<System>,
}

impl Zeros {
    pub(super) fn of(
        system: System,
        sides: &[Span],
        limits: &Limits,
    ) -> Result<Self, OptimumError> {
        let (mut zeros, mut waiting) =
            (Self { finite: Vec::new(), infinite: Vec::new() }, vec![system]);
        // A branch has fewer variables, or as many and a lower sum of degrees.
        while let Some(system) = waiting.pop() {
            let Some(system) = reduced(system) else { continue };
            let equations: Arc<[MPoly]> =
                system.equations.iter().map(|f| renumbered(f, &system.free)).collect();
            let count = system.free.len();
            if let Some(points) = solutions_by_symbols(&system, sides, limits) {
                zeros.finite.push(Finite { system, equations, points });
            } else if let Some(points) = solutions(&equations, count, limits)? {
                zeros.finite.push(Finite { system, equations, points });
            } else if let Some(branches) = branches(&system, sides) {
                waiting.extend(branches);
            } else if let Some(points) = solutions_off_poles(&system, &equations, limits)? {
                zeros.finite.push(Finite { system, equations, points });
            } else {
                zeros.infinite.push(system);
            }
        }
        Ok(zeros)
    }
}

/// Without the variables that an equation gives as a polynomial; `None` if there is no solution.
fn reduced(mut system: System) -> Option<System> {
    let suits = |system: &System, equation: &MPoly, variable: usize| {
        let degree = equation.total_degree().unwrap_or(0);
        degree == 1 || degree * system.highest_power(variable) <= MAX_SUBSTITUTED_DEGREE
    };
    loop {
        if !system.has_linear_equation() && !system.tidy() {
            return None;
        }
        match system.substitution(|equation, variable| suits(&system, equation, variable)) {
            Some(step) => system.eliminate(step),
            None => return Some(system),
        }
    }
}

/// A system for each factor of the first equation that has several, or a repeated one.
fn branches(system: &System, sides: &[Span]) -> Option<Vec<System>> {
    system.equations.iter().enumerate().find_map(|(index, equation)| {
        let is_high = equation.total_degree() > Some(MAX_EXPANDED_DEGREE);
        if is_high && Constant::within(equation, sides).is_some() {
            return None;
        }
        let factors = equation.factor();
        let may_vanish = |factor: &MPoly| {
            system.objective.below.div_exact(factor).is_none()
                && Function::scaled(factor).on(sides).least() == 0.0
        };
        if matches!(&factors[..], [(only, 1)] if may_vanish(only)) {
            return None;
        }
        let with = |factor: MPoly| {
            let mut branch = system.clone();
            branch.equations[index] = factor;
            branch
        };
        Some(factors.into_iter().map(|(factor, _)| factor).filter(may_vanish).map(with).collect())
    })
}

/// The real solutions in a box, with constants of a high degree as symbols. `None` if there are no
/// such constants, or this way passes a limit or does not show the solutions to be finitely many.
fn solutions_by_symbols(
    system: &System,
    sides: &[Span],
    limits: &Limits,
) -> Option<Vec<Vec<Coordinate>>> {
    let degrees = system.equations.iter().filter(|f| f.variables().len() == 1);
    let degree = degrees.filter_map(MPoly::total_degree).fold(1, usize::saturating_mul);
    if degree <= MAX_EXPANDED_DEGREE || system.equations.len() < system.free.len() {
        return None;
    }
    let (mut order, mut values, mut rest) = (Vec::new(), Point::new(), Vec::new());
    for f in &system.equations {
        match Constant::within(f, sides).filter(|own| !order.contains(&own.variable)) {
            Some(constant) => {
                order.push(constant.variable);
                values = values.extended(constant.value);
            }
            None => rest.push(f),
        }
    }
    let unknowns = Vec::from_iter(system.free.iter().copied().filter(|v| !order.contains(v)));
    if order.is_empty() {
        return None;
    }
    order.extend(&unknowns);
    let place = |variable| order.iter().position(|&own| own == variable).expect("it is free");
    let (symbols, mut equations) = (Symbols::new(&values, *limits), Vec::new());
    for f in rest {
        equations.extend(Some(symbols.trimmed(&f.rename(place)).ok()?).filter(|f| !f.is_zero()));
    }
    if equations.iter().any(|f| symbols.is_constant(f)) {
        return Some(Vec::new());
    }
    let point = |(own, _): Zero| {
        let all = [values.coordinates(), own].concat();
        system.free.iter().map(|&variable| all[place(variable)].clone()).collect()
    };
    Some(symbols.solve(&equations, unknowns.len()).ok()??.into_iter().map(point).collect())
}

/// A quotient's slopes are zero wherever both its parts are. An inverse of the divisor leaves that out.
fn solutions_off_poles(
    system: &System,
    equations: &[MPoly],
    limits: &Limits,
) -> Result<Option<Vec<Vec<Coordinate>>>, OptimumError> {
    let count = system.free.len();
    if system.objective.below.is_constant() || equations.len() < count {
        return Ok(None);
    }
    let divisor = renumbered(&system.objective.below.square_free_part(), &system.free);
    let inverse = divisor * MPoly::variable(count) - MPoly::constant(1);
    let mut points = solutions(&[equations, &[inverse]].concat(), count + 1, limits)?;
    points.iter_mut().flatten().for_each(|point| point.truncate(count));
    Ok(points)
}

/// The real solutions in `count` variables; `None` if the complex ones may be infinitely many.
fn solutions(
    equations: &[MPoly],
    count: usize,
    limits: &Limits,
) -> Result<Option<Vec<Vec<Coordinate>>>, OptimumError> {
    let held = BTreeSet::from_iter(equations.iter().flat_map(MPoly::variables));
    if equations.len() < count || held.len() < count {
        return Ok(None);
    }
    Ok(match count {
        0 => Some(vec![Vec::new()]),
        1 => {
            let lines =
                equations.iter().map(|f| f.to_univariate_in(0).expect("it has one variable"));
            let common = lines.fold(UPoly::zero(), |common, f| common.gcd(&f));
            let roots = ralgnum::real_roots(&common).expect("no equation is zero");
            Some(roots.into_iter().map(|(root, _)| vec![root.into()]).collect())
        }
        2 => {
            let solver = Solver::new().with_limits(*limits).with_multiplicities(false);
            solver.check_expansion(equations)?;
            let curves =
                equations.iter().map(|f| f.to_bivariate_in([0, 1]).expect("it has two variables"));
            let point = |s: &bivsolve::Solution| vec![s.x().clone().into(), s.y().clone().into()];
            match solver.solve(&Vec::from_iter(curves)) {
                Err(SolveError::CommonFactor(_)) => None,
                found => Some(found?.iter().map(point).collect()),
            }
        }
        _ => match regchain::decompose(equations, count) {
            Err(ChainError::PositiveDimension) => None,
            chains => {
                let found = chains?.with_limits(*limits).real_solutions()?;
                Some(found.iter().map(|solution| solution.to_point().coordinates()).collect())
            }
        },
    })
}
