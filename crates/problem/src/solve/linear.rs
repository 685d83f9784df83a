//! Systems in many variables whose linear equations leave two: those go to the plane's solver.

use bivsolve::SolveError;
use mpoly::{BPoly, Condition, MPoly, Sign};
use ralgnum::{BigRational, RealAlgebraic};

use super::{Found, Task};

use crate::{Coordinate, Solution};

/// A substitution makes a power dense. Above this degree, chains do better with it as it stands.
const MAX_DEGREE: usize = 128;

#[derive(Clone)]
struct System {
    equations: Vec<MPoly>,
    conditions: Vec<Condition>,
}

/// `None` if the system is of another kind, passes a limit or has infinitely many solutions.
pub(super) fn solve(task: &Task<'_>) -> Option<Found> {
    let (conditions, count) = (task.conditions(), task.names.len());
    let mut system = System { equations: task.lowered.equations.to_vec(), conditions };
    let mut all =
        system.equations.iter().chain(system.conditions.iter().map(Condition::polynomial));
    if all.any(|f| f.total_degree() > Some(MAX_DEGREE)) {
        return None;
    }
    let relations = echelon_form(&system.equations);
    let is_free = |variable: &usize| relations.iter().all(|(own, _)| own != variable);
    let [x, y] = Vec::from_iter((0..count).filter(is_free)).try_into().ok()?;
    for (variable, relation) in &relations {
        system = system.without(*variable, relation);
    }
    // Each other variable is a function of earlier ones, so this is the order of whole solutions.
    let points = system.solve(task, [x, y]).ok()?;
    let mut columns = vec![Vec::new(); count];
    (columns[x], columns[y]) =
        points.iter().map(|point| (point.x().clone(), point.y().clone())).unzip();
    for (variable, relation) in relations.iter().filter(|_| !points.is_empty()) {
        columns[*variable] = match factor_of(relation, y).sign() {
            Sign::NoSign => {
                let value = |abscissa: &RealAlgebraic| {
                    let constant =
                        relation.terms().find(|(monomial, _)| monomial.total_degree() == 0);
                    let constant =
                        RealAlgebraic::from(constant.map_or(0.into(), |(_, value)| value.clone()));
                    let scale = BigRational::new((-1).into(), factor_of(relation, *variable));
                    (abscissa * RealAlgebraic::from(factor_of(relation, x)) + constant)
                        * RealAlgebraic::from(scale)
                };
                columns[x].iter().map(value).collect()
            }
            // As an ordinate, the variable has a polynomial of the system's degree, which a sum has not.
            sign => {
                let mut same = system.without(y, relation).solve(task, [x, *variable]).ok()?;
                assert_eq!(same.len(), points.len(), "a change of coordinates keeps the solutions");
                if sign == factor_of(relation, *variable).sign() {
                    same.chunk_by_mut(|a, b| a.x() == b.x()).for_each(<[_]>::reverse);
                }
                same.iter().map(|point| point.y().clone()).collect()
            }
        };
    }
    let solution = |(k, point): (usize, &bivsolve::Solution)| Solution {
        coordinates: columns.iter().map(|column| Coordinate::from(column[k].clone())).collect(),
        multiplicity: point.multiplicity(),
    };
    Some(Found::finite(points.iter().enumerate().map(solution).collect()))
}

/// Independent linear equations, each with its last variable, which no other holds.
fn echelon_form(equations: &[MPoly]) -> Vec<(usize, MPoly)> {
    let mut relations: Vec<(usize, MPoly)> = Vec::new();
    for f in equations.iter().filter(|f| f.total_degree() == Some(1)) {
        context::checkpoint();
        let rest = relations
            .iter()
            .fold(f.clone(), |f, (variable, relation)| substituted(&f, *variable, relation));
        if let Some(variable) = rest.main_variable() {
            relations
                .iter_mut()
                .for_each(|(_, relation)| *relation = substituted(relation, variable, &rest));
            relations.push((variable, rest));
        }
    }
    relations
}

fn factor_of(linear: &MPoly, variable: usize) -> mpoly::BigInt {
    let term = linear.terms().find(|(monomial, _)| monomial.exponent(variable) == 1);
    term.map_or(0.into(), |(_, value)| value.clone())
}

/// A positive multiple of `f`, with the value of `variable` that a linear `relation` gives.
fn substituted(f: &MPoly, variable: usize, relation: &MPoly) -> MPoly {
    let oriented = if factor_of(relation, variable).sign() == Sign::Minus {
        -relation
    } else {
        relation.clone()
    };
    let [rest, factor] =
        oriented.coefficients_in(variable).try_into().expect("the relation holds the variable");
    // Without the content, coefficients would double in length with each variable.
    f.substitute_quotient(variable, &-rest, &factor).without_content()
}

impl System {
    fn without(&self, variable: usize, relation: &MPoly) -> Self {
        let equations = self.equations.iter().map(|f| substituted(f, variable, relation));
        let condition = |c: &Condition| {
            Condition::new(substituted(c.polynomial(), variable, relation), c.relation())
        };
        Self {
            equations: equations.filter(|f| !f.is_zero()).collect(),
            conditions: self.conditions.iter().map(condition).collect(),
        }
    }

    fn solve(
        &self,
        task: &Task<'_>,
        axes: [usize; 2],
    ) -> Result<Vec<bivsolve::Solution>, SolveError> {
        let curve =
            |f: &MPoly| f.to_bivariate_in(axes).expect("the other variables are eliminated");
        let placed = |c: &Condition| Condition::new((&curve(c.polynomial())).into(), c.relation());
        let conditions = self.conditions.iter().map(placed);
        let solver = conditions.fold(task.solver(), bivsolve::Solver::with_condition);
        let curves: Vec<BPoly> = self.equations.iter().map(curve).collect();
        solver.solve(&curves)
    }
}
