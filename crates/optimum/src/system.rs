//! Equations with an objective, and the variables that they eliminate.

use std::collections::BTreeMap;

use context::{CompactCollect, CompactSort};
use mpoly::{BigInt, BigRational, Condition, MPoly, Monomial, RationalPoly, Relation, Sign};
use point::{Coordinate, Point, PointError, RealAlgebraic};
use ralgnum::internal::ExactReal;

/// The value of some variables.
pub(crate) type Values = BTreeMap<usize, Coordinate>;

/// `above / below`, where `below` is positive at each point that matters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quotient {
    pub(crate) above: MPoly,
    pub(crate) below: MPoly,
}

impl From<MPoly> for Quotient {
    fn from(above: MPoly) -> Self {
        Self { above, below: MPoly::constant(1) }
    }
}

impl From<&RationalPoly> for Quotient {
    fn from(f: &RationalPoly) -> Self {
        Self { above: f.numerator().clone(), below: MPoly::constant(f.denominator().clone()) }
    }
}

impl From<&BigRational> for Quotient {
    fn from(number: &BigRational) -> Self {
        let [above, below] = [number.numer(), number.denom()].map(|n| MPoly::constant(n.clone()));
        Self { above, below }
    }
}

impl Quotient {
    pub(crate) fn negated(self) -> Self {
        Self { above: -self.above, ..self }
    }

    pub(crate) fn map(&self, change: impl Fn(&MPoly) -> MPoly) -> Self {
        Self { above: change(&self.above), below: change(&self.below) }
    }

    pub(crate) fn highest_power(&self, variable: usize) -> usize {
        self.above.highest_power(variable).max(self.below.highest_power(variable))
    }

    /// A polynomial with the sign of `self - other`.
    pub(crate) fn minus(&self, other: &Self) -> MPoly {
        &self.above * &other.below - &other.above * &self.below
    }

    /// Its one value, if it has no other.
    pub(crate) fn to_number(&self) -> Option<BigRational> {
        let lead = |f: &MPoly| f.terms().next_back().map_or(BigInt::ZERO, |(_, n)| n.clone());
        if !self.above.is_zero() && self.above.terms().len() != self.below.terms().len() {
            return None;
        }
        let number = upoly::ratio(&lead(&self.above), &lead(&self.below))?;
        self.minus(&Self::from(&number)).is_zero().then_some(number)
    }

    /// Its derivative, times a positive factor that is the same for all variables.
    pub(crate) fn slope(&self, variable: usize) -> MPoly {
        if self.below.is_constant() {
            return self.above.derivative(variable);
        }
        self.above.derivative(variable) * &self.below
            - self.below.derivative(variable) * &self.above
    }

    fn substituted(&self, step: &Substitution) -> Self {
        let top = self.highest_power(step.variable);
        let own = |f: &MPoly| {
            step.applied_to(f) * step.value.below.pow((top - f.highest_power(step.variable)) as u32)
        };
        let whole = self.map(own);
        let common =
            MPoly::constant(upoly::integer_gcd(&whole.above.content(), &whole.below.content()));
        whole.map(|f| f.div_exact(&common).unwrap_or_else(MPoly::zero))
    }

    /// Its value where the variables have these `values`; `None` if `below` is zero there.
    pub(crate) fn at(&self, values: &Values) -> Result<Option<Coordinate>, PointError> {
        let (mut rest, mut variables, mut coordinates) = (self.clone(), Vec::new(), Vec::new());
        for variable in &self.above.variables() | &self.below.variables() {
            let coordinate = &values[&variable];
            match coordinate.known_rational() {
                Some(number) => {
                    rest = rest.substituted(&Substitution { variable, value: (&number).into() })
                }
                None => {
                    variables.push(variable);
                    coordinates.push(coordinate.clone());
                }
            }
        }
        if let (Some(above), Some(below)) = (rest.above.to_constant(), rest.below.to_constant()) {
            return Ok(
                upoly::ratio(&above, &below).map(|number| RealAlgebraic::from(number).into())
            );
        }
        let placed = rest.map(|f| renumbered(f, &variables));
        let point = Point::of_coordinates(&coordinates);
        let longer = point.extended_by_root(&placed.above, &placed.below, 1)?;
        Ok(longer.map(|longer| longer.coordinate(variables.len())))
    }
}

/// `f` with each variable's place among the sorted `variables` for its number.
pub(crate) fn renumbered(f: &MPoly, variables: &[usize]) -> MPoly {
    f.rename(|variable| variables.binary_search(&variable).expect("each variable is listed"))
}

#[derive(Clone, Debug)]
pub(crate) struct Substitution {
    pub(crate) variable: usize,
    pub(crate) value: Quotient,
}

impl Substitution {
    /// What an `equation` says of a variable in which it is linear, with a number for a coefficient.
    pub(crate) fn of(equation: &MPoly, variable: usize) -> Option<Self> {
        let factor = constant_slope(equation, variable)?;
        let rest = equation.coefficient_in(variable, 0);
        let (above, below) = match factor.sign() {
            Sign::Minus => (rest, -factor),
            _ => (-rest, factor),
        };
        Some(Self { variable, value: Quotient { above, below: MPoly::constant(below) } })
    }

    /// A polynomial with the sign that `f` has after it.
    pub(crate) fn applied_to(&self, f: &MPoly) -> MPoly {
        match f.highest_power(self.variable) {
            0 => f.clone(),
            _ => f.substitute_quotient(self.variable, &self.value.above, &self.value.below),
        }
    }

    fn condition(&self) -> Condition {
        Condition::new(self.value.minus(&MPoly::variable(self.variable).into()), Relation::Equal)
    }
}

/// The coefficient of `variable`, if that occurs in one term alone, and by itself.
pub(crate) fn constant_slope(f: &MPoly, variable: usize) -> Option<BigInt> {
    let mut own = f.terms().filter(|(monomial, _)| monomial.exponent(variable) > 0);
    let (monomial, factor) = own.next()?;
    (monomial.total_degree() == 1 && own.next().is_none()).then(|| factor.clone())
}

/// Polynomials, each with a monomial of its highest degree that no later one holds.
#[derive(Default)]
struct Echelon(Vec<(Monomial, MPoly)>);

impl Echelon {
    /// Adds what is left of `f` once multiples of the others are taken away, and returns it.
    fn insert(&mut self, f: &MPoly) -> MPoly {
        let reduced = self.0.iter().fold(f.clone(), |f, (head, g)| {
            let factor = |f: &MPoly| {
                Some(MPoly::constant(f.terms().find(|(own, _)| *own == head)?.1.clone()))
            };
            match factor(&f).zip(factor(g)) {
                Some((a, b)) => (f * b - g * a).primitive_part(),
                None => f,
            }
        });
        if let Some((head, _)) = reduced.terms().max_by_key(|(monomial, _)| monomial.total_degree())
        {
            self.0.push((head.clone(), reduced.clone()));
        }
        reduced
    }
}

#[derive(Clone, Debug)]
pub(crate) struct System {
    pub(crate) objective: Quotient,
    /// They and the objective hold only free variables.
    pub(crate) equations: Vec<MPoly>,
    /// In rising order.
    pub(crate) free: Vec<usize>,
    /// Each holds only variables that are free, or that a later one eliminates.
    pub(crate) substitutions: Vec<Substitution>,
}

impl System {
    pub(crate) fn new(objective: Quotient, equations: Vec<MPoly>, free: Vec<usize>) -> Self {
        Self { objective, equations, free, substitutions: Vec::new() }
    }

    pub(crate) fn eliminate(&mut self, step: Substitution) {
        context::checkpoint();
        if self.objective.highest_power(step.variable) > 0 {
            self.objective = self.objective.substituted(&step);
        }
        self.equations.iter_mut().for_each(|f| *f = step.applied_to(f).primitive_part());
        self.equations.retain(|f| !f.is_zero());
        self.free.retain(|&variable| variable != step.variable);
        self.substitutions.push(step);
    }

    pub(crate) fn has_linear_equation(&self) -> bool {
        self.equations.iter().any(|f| f.total_degree() == Some(1))
    }

    /// Whether `f`, in all variables, is plainly zero at each solution: after the substitutions it is a
    /// sum of multiples of the equations.
    pub(crate) fn implies(&self, f: &MPoly) -> bool {
        let mut echelon = Echelon::default();
        self.equations.iter().for_each(|equation| drop(echelon.insert(equation)));
        echelon
            .insert(&self.substitutions.iter().fold(f.clone(), |f, step| step.applied_to(&f)))
            .is_zero()
    }

    /// Drops equations that are sums of multiples of others, and lowers degrees by such sums.
    /// Returns whether no equation is a number, and the objective's divisor is not zero.
    pub(crate) fn tidy(&mut self) -> bool {
        let mut echelon = Echelon::default();
        self.equations.compact_sort_by_key(|f| (f.total_degree(), f.terms().len()));
        for f in std::mem::take(&mut self.equations) {
            let reduced = echelon.insert(&f);
            if !reduced.is_zero() {
                let is_lower = reduced.total_degree() < f.total_degree();
                self.equations.push(if is_lower { reduced } else { f }.primitive_part());
            }
        }
        !self.equations.iter().any(MPoly::is_constant) && !self.objective.below.is_zero()
    }

    /// Of the substitutions that `suits` allows, that which raises degrees the least. Of equals, it
    /// is that of the latest variable.
    pub(crate) fn substitution(
        &self,
        suits: impl Fn(&MPoly, usize) -> bool,
    ) -> Option<Substitution> {
        let lowest = self.equations.iter().filter_map(|f| {
            let solvable = f.variables().into_iter().filter(|&v| constant_slope(f, v).is_some());
            let own = Vec::from_iter(solvable.filter(|&variable| suits(f, variable)));
            (!own.is_empty()).then_some((f, own))
        });
        let (equation, own) = lowest.min_by_key(|(f, _)| (f.total_degree(), f.terms().len()))?;
        let variable =
            own.into_iter().rev().min_by_key(|&variable| self.highest_power(variable))?;
        Substitution::of(equation, variable)
    }

    pub(crate) fn highest_power(&self, variable: usize) -> usize {
        let powers = self.equations.iter().map(|f| f.highest_power(variable));
        powers.fold(self.objective.highest_power(variable), usize::max)
    }

    /// The equations and the substitutions.
    pub(crate) fn conditions(&self) -> impl Iterator<Item = Condition> {
        let own = self.equations.iter().map(|f| Condition::new(f.clone(), Relation::Equal));
        own.chain(self.substitutions.iter().map(Substitution::condition))
    }

    /// The values of all variables, from those of the free ones in order.
    pub(crate) fn lifted(&self, free: &[Coordinate]) -> Result<Values, PointError> {
        let mut values: Values =
            self.free.iter().copied().zip(free.iter().cloned()).compact_collect();
        for step in self.substitutions.iter().rev() {
            values.insert(step.variable, step.value.at(&values)?.expect("a divisor is positive"));
        }
        Ok(values)
    }
}
