//! A part of the set on which some conditions all hold, without the variables that those define.

use cad::Formula;
use mpoly::{Condition, Limits, MPoly, Relation, Sign};
use point::Coordinate;

use crate::OptimumError;
use crate::cells::{Cells, all};
use crate::system::{Quotient, Substitution, System, constant_slope, renumbered};

/// What the zeros of an inequality are to a piece. Each kind asks more than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Edge {
    Included,
    Excluded,
    /// The objective has no value there.
    Pole,
}

/// The polynomial is positive, or zero if its edge is included.
#[derive(Clone, Debug)]
pub(crate) struct Inequality {
    pub(crate) polynomial: MPoly,
    pub(crate) edge: Edge,
}

impl Inequality {
    pub(crate) fn condition(&self) -> Condition {
        let is_weak = self.edge == Edge::Included;
        let relation = if is_weak { Relation::GreaterOrEqual } else { Relation::Greater };
        Condition::new(self.polynomial.clone(), relation)
    }
}

/// Its variables are numbered from zero. The divisor of the objective is a product of its poles.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) objective: Quotient,
    pub(crate) equations: Vec<MPoly>,
    pub(crate) inequalities: Vec<Inequality>,
    pub(crate) limits: Limits,
    /// In the caller's variables, of which the free ones are the piece's, in order.
    origin: System,
    /// The caller's variables that a point is listed by.
    listed: usize,
}

impl Piece {
    /// `None` if the `conditions`, none of which has `!=`, plainly contradict one another.
    pub(crate) fn new(
        objective: &Quotient,
        conditions: &[Condition],
        listed: usize,
        limits: Limits,
    ) -> Result<Option<Self>, OptimumError> {
        let (mut variables, mut equations, mut inequalities) =
            (objective.above.variables(), Vec::new(), Vec::new());
        variables.extend(0..listed);
        for condition in conditions {
            let (f, relation) = (condition.polynomial(), condition.relation());
            let edge = if relation.holds(Sign::NoSign) { Edge::Included } else { Edge::Excluded };
            variables.extend(f.variables());
            match relation {
                Relation::Equal => equations.push(f.clone()),
                _ if relation.holds(Sign::Plus) => {
                    inequalities.push(Inequality { polynomial: f.clone(), edge })
                }
                _ => inequalities.push(Inequality { polynomial: -f, edge }),
            }
        }
        let mut system = System::new(objective.clone(), equations, variables.into_iter().collect());
        take_definition(&mut system, &mut inequalities)?;
        Ok(Self::reduced(system, inequalities, listed, limits))
    }

    /// Each round takes a variable away.
    fn reduced(
        mut origin: System,
        mut inequalities: Vec<Inequality>,
        listed: usize,
        limits: Limits,
    ) -> Option<Self> {
        loop {
            inequalities = distinct(inequalities, &mut origin.equations)?;
            if !origin.has_linear_equation() && !origin.tidy() {
                return None;
            }
            // Bounds on boxes are tighter before degrees are multiplied.
            let suits = |equation: &MPoly, variable: usize| {
                let others =
                    origin.equations.iter().chain(inequalities.iter().map(|own| &own.polynomial));
                let mut all = others.chain([&origin.objective.above, &origin.objective.below]);
                equation.total_degree() == Some(1)
                    || all.all(|f| {
                        f.highest_power(variable) == 0 || constant_slope(f, variable).is_some()
                    })
            };
            let Some(step) = origin.substitution(suits) else { break };
            inequalities
                .iter_mut()
                .for_each(|own| own.polynomial = step.applied_to(&own.polynomial));
            origin.eliminate(step);
        }
        let placed = |f: &MPoly| renumbered(f, &origin.free);
        inequalities.iter_mut().for_each(|own| own.polynomial = placed(&own.polynomial));
        let (objective, equations) =
            (origin.objective.map(placed), origin.equations.iter().map(placed).collect());
        Some(Self { objective, equations, inequalities, limits, origin, listed })
    }

    /// The part where the `equations` hold too; `None` if that is plainly empty.
    pub(crate) fn with_equations(&self, equations: &[MPoly]) -> Option<Self> {
        let mut origin = self.origin.clone();
        origin.equations.extend(equations.iter().map(|f| self.in_origin(f)));
        let moved = |own: &Inequality| Inequality {
            polynomial: self.in_origin(&own.polynomial),
            edge: own.edge,
        };
        Self::reduced(
            origin,
            self.inequalities.iter().map(moved).collect(),
            self.listed,
            self.limits,
        )
    }

    fn in_origin(&self, f: &MPoly) -> MPoly {
        f.rename(|variable| self.origin.free[variable])
    }

    pub(crate) fn count(&self) -> usize {
        self.origin.free.len()
    }

    pub(crate) fn has_edge(&self, edge: Edge) -> bool {
        self.inequalities.iter().any(|own| own.edge == edge)
    }

    /// Whether points that differ in this variable are listed as different.
    pub(crate) fn is_listed(&self, variable: usize) -> bool {
        self.origin.free[variable] < self.listed
    }

    /// Those of the inequalities.
    pub(crate) fn polynomials(&self) -> Vec<MPoly> {
        self.inequalities.iter().map(|own| own.polynomial.clone()).collect()
    }

    pub(crate) fn conditions(&self) -> Vec<Condition> {
        let equations = self.equations.iter().map(|f| Condition::new(f.clone(), Relation::Equal));
        equations.chain(self.inequalities.iter().map(Inequality::condition)).collect()
    }

    pub(crate) fn cells(&self) -> Cells<'_> {
        Cells::new(&self.objective, self.count(), self.limits)
    }

    /// A point of the piece in the caller's variables.
    pub(crate) fn listed_point(
        &self,
        point: &[Coordinate],
    ) -> Result<Vec<Coordinate>, OptimumError> {
        let mut origin = self.origin.clone();
        // No other substitution holds the variable of the first.
        if origin.substitutions.first().is_some_and(|step| step.variable >= self.listed) {
            origin.substitutions.remove(0);
        }
        Ok(origin.lifted(point)?.into_values().take(self.listed).collect())
    }

    /// A part of the piece in the caller's variables, the cells of those, and how many are listed.
    pub(crate) fn listed_set(&self, conditions: &[Condition]) -> (Formula, Cells<'_>, usize) {
        let moved =
            |own: &Condition| Condition::new(self.in_origin(own.polynomial()), own.relation());
        let formula = all(conditions.iter().map(moved).chain(self.origin.conditions()));
        let eliminated = self.origin.substitutions.iter().map(|step| &step.variable);
        let count = self.origin.free.iter().chain(eliminated).max().map_or(0, |last| last + 1);
        (formula, Cells::new(&self.origin.objective, count, self.limits), self.listed)
    }
}

/// The `inequalities` that are no numbers, each once. Opposite ones join the `equations`. `None` if
/// they contradict.
fn distinct(inequalities: Vec<Inequality>, equations: &mut Vec<MPoly>) -> Option<Vec<Inequality>> {
    let mut kept: Vec<Inequality> = Vec::new();
    for own in inequalities {
        if let Some(number) = own.polynomial.to_constant() {
            own.condition().relation().holds(number.sign()).then_some(())?;
            continue;
        }
        let polynomial = own.polynomial.without_content();
        let opposite = -&polynomial;
        if let Some(same) = kept.iter_mut().find(|other| other.polynomial == polynomial) {
            same.edge = same.edge.max(own.edge);
        } else if let Some(index) = kept.iter().position(|other| other.polynomial == opposite) {
            (kept.remove(index).edge.max(own.edge) == Edge::Included).then_some(())?;
            equations.push(polynomial);
        } else {
            kept.push(Inequality { polynomial, edge: own.edge });
        }
    }
    Some(kept)
}

/// If the objective is a variable that one equation defines as a quotient, puts that in its place.
fn take_definition(
    system: &mut System,
    inequalities: &mut Vec<Inequality>,
) -> Result<(), OptimumError> {
    let &[variable] = &Vec::from_iter(system.objective.above.variables())[..] else {
        return Ok(());
    };
    let holds_it = |f: &&MPoly| f.highest_power(variable) > 0;
    let others = inequalities.iter().map(|own| &own.polynomial);
    let (&[equation], 0) = (
        &Vec::from_iter(system.equations.iter().filter(holds_it))[..],
        others.filter(holds_it).count(),
    ) else {
        return Ok(());
    };
    let Ok([rest, below]) = <[MPoly; 2]>::try_from(equation.coefficients_in(variable)) else {
        return Ok(());
    };
    let mut poles = Vec::new();
    let mut sign = below.terms().next_back().expect("the equation holds the variable").1.sign();
    for (factor, exponent) in below.factor() {
        let Some(own) = sign_on(&factor, inequalities, system)? else { return Ok(()) };
        sign = if exponent % 2 == 1 { sign * own } else { sign };
        let polynomial = if own == Sign::Plus { factor } else { -factor };
        poles.push(Inequality { polynomial, edge: Edge::Pole });
    }
    let value = Quotient { above: -rest, below };
    let value = if sign == Sign::Plus { value } else { value.map(|f| -f) };
    inequalities.extend(poles);
    system.eliminate(Substitution { variable, value });
    Ok(())
}

/// The sign that `f` plainly has wherever the `inequalities` hold, if that is not zero.
fn sign_on(
    f: &MPoly,
    inequalities: &[Inequality],
    system: &System,
) -> Result<Option<Sign>, OptimumError> {
    let count = system.free.last().map_or(0, |last| last + 1);
    for (sign, otherwise) in
        [(Sign::Plus, Relation::LessOrEqual), (Sign::Minus, Relation::GreaterOrEqual)]
    {
        let known = inequalities.iter().map(Inequality::condition);
        let formula = all(known.chain([Condition::new(f.clone(), otherwise)]));
        if cad::internal::basic_sets(&formula, count)?.is_some_and(|sets| sets.is_empty()) {
            return Ok(Some(sign));
        }
    }
    Ok(None)
}
