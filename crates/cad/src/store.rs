//! The factors that a decomposition meets, each once, with their projections.

use std::sync::Arc;

use context::{Phase, par_map_if, phase};
use mpoly::{MPoly, Monomial, Sign};
use point::Point;
use rustc_hash::FxHashMap;
use upoly::FactorBudget;

use crate::CadError;
use crate::budget::Budget;

/// A polynomial in one variable is never projected, so its factors are worth little work.
const LINE_FACTORING: FactorBudget = FactorBudget::new(1_000_000);
const FACTORING: FactorBudget = FactorBudget::new(200_000_000);
/// Resultants of more bytes than this in all are shared among threads.
const PARALLEL_BYTES: u64 = 1 << 14;

/// A factor in the [`Store`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id(u32);

/// One polynomial of a projection, in the main variable of its factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Projected {
    Leading(Id),
    Trailing(Id),
    Discriminant(Id),
    /// Of two distinct factors, the lesser first.
    Resultant(Id, Id),
}

impl Projected {
    pub(crate) fn resultant(a: Id, b: Id) -> Self {
        Self::Resultant(a.min(b), a.max(b))
    }
}

#[derive(Debug)]
struct Factor {
    polynomial: Arc<MPoly>,
    variables: Vec<usize>,
}

/// Square-free, primitive polynomials with a positive leading coefficient. They are irreducible
/// unless the budget of factoring ran out.
#[derive(Debug)]
pub(crate) struct Store {
    factors: Vec<Factor>,
    ids: FxHashMap<Arc<MPoly>, Id>,
    projections: FxHashMap<Projected, Vec<Id>>,
    /// No variable from this one on is in use.
    unused: usize,
    pub(crate) budget: Budget,
    /// The values of the first variables, which stand for constants. Only the cylinder above this
    /// point is decomposed, so nothing is projected onto their levels.
    pub(crate) symbols: Point,
}

impl Store {
    /// A store for polynomials in `count` variables.
    pub(crate) fn new(count: usize, budget: Budget) -> Self {
        let (ids, projections) = Default::default();
        Self { factors: Vec::new(), ids, projections, unused: count, budget, symbols: Point::new() }
    }

    pub(crate) fn fresh_variable(&mut self) -> usize {
        self.unused += 1;
        self.unused - 1
    }

    /// The result of `work`, if that stays within a `budget` of its own.
    pub(crate) fn attempt<T>(
        &mut self,
        budget: Budget,
        work: impl FnOnce(&mut Self) -> Result<T, CadError>,
    ) -> Option<T> {
        let outer = std::mem::replace(&mut self.budget, budget);
        let result = work(self);
        self.budget = outer;
        // Each error is a limit.
        result.ok()
    }

    /// The resultant in any `variable`, within the limits.
    pub(crate) fn resultant(
        &mut self,
        [f, g]: [&MPoly; 2],
        variable: usize,
    ) -> Result<MPoly, CadError> {
        self.budget.charge_resultant(prs::resultant_bytes_in(f, g, variable))?;
        Ok(prs::resultant_in(f, g, variable))
    }

    pub(crate) fn get(&self, id: Id) -> &Arc<MPoly> {
        &self.factors[id.0 as usize].polynomial
    }

    /// In rising order.
    pub(crate) fn variables(&self, id: Id) -> &[usize] {
        &self.factors[id.0 as usize].variables
    }

    /// The total degree in some `variables`.
    pub(crate) fn degree_in(&self, id: Id, variables: &[usize]) -> usize {
        let degree = |m: &Monomial| variables.iter().map(|&v| m.exponent(v) as usize).sum();
        self.get(id).terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0)
    }

    /// The main variable.
    pub(crate) fn level(&self, id: Id) -> usize {
        *self.variables(id).last().expect("a factor is not constant")
    }

    /// `f` as a number of some sign times powers of factors.
    pub(crate) fn factored(&mut self, f: &MPoly) -> (Sign, Vec<(Id, usize)>) {
        let powers = match self.ids.get(f) {
            Some(&known) => vec![(known, 1)],
            None => powers_of(f).iter().map(|(g, exponent)| (self.intern(g), *exponent)).collect(),
        };
        (leading_sign(f), powers)
    }

    /// A factor of another store, or one with its variables renamed, as a sign times one of this.
    pub(crate) fn adopted(&mut self, factor: &MPoly) -> (Sign, Id) {
        (leading_sign(factor), self.intern(&factor.primitive_part()))
    }

    fn intern(&mut self, factor: &MPoly) -> Id {
        if let Some(&known) = self.ids.get(factor) {
            return known;
        }
        let id = Id(u32::try_from(self.factors.len()).expect("memory ends before the numbers do"));
        let (variables, polynomial) =
            (factor.variables().into_iter().collect(), Arc::new(factor.clone()));
        self.ids.insert(Arc::clone(&polynomial), id);
        self.factors.push(Factor { polynomial, variables });
        id
    }

    /// Lazard's projection of `factors` of one level: their leading and trailing coefficients,
    /// discriminants and resultants (McCallum, Parusiński and Paunescu, 2019).
    pub(crate) fn whole_projection(&mut self, factors: &[Id]) -> Result<Vec<Id>, CadError> {
        let mut wanted = Vec::new();
        for (index, &id) in factors.iter().enumerate() {
            wanted.extend([Projected::Leading(id), Projected::Discriminant(id)]);
            wanted.extend(self.can_vanish_wholly(id).then_some(Projected::Trailing(id)));
            wanted.extend(factors[..index].iter().map(|&other| Projected::resultant(id, other)));
        }
        self.project(&wanted)
    }

    /// False if a coefficient is a number. The trailing one is then not needed (Brown and McCallum, 2020).
    pub(crate) fn can_vanish_wholly(&self, id: Id) -> bool {
        let coefficients = self.get(id).coefficients_from(self.level(id));
        !coefficients.iter().any(|(_, coefficient)| coefficient.is_constant())
    }

    /// The factors of all `wanted` polynomials.
    pub(crate) fn project(&mut self, wanted: &[Projected]) -> Result<Vec<Id>, CadError> {
        let mut new =
            Vec::from_iter(wanted.iter().copied().filter(|p| !self.projections.contains_key(p)));
        new.sort_unstable();
        new.dedup();
        let mut total = 0u64;
        for &projected in &new {
            let bytes = self.bytes(projected);
            self.budget.charge_resultant(bytes)?;
            total = total.saturating_add(bytes);
        }
        let compute = |&projected: &Projected| powers_of(&self.compute(projected));
        let found = phase(Phase::Projection, || par_map_if(total > PARALLEL_BYTES, &new, compute));
        for (projected, powers) in new.into_iter().zip(found) {
            powers
                .iter()
                .try_for_each(|(factor, _)| self.budget.check_degree(factor.total_degree()))?;
            let ids = powers.iter().map(|(factor, _)| self.intern(factor)).collect();
            self.projections.insert(projected, ids);
        }
        Ok(wanted.iter().flat_map(|projected| &self.projections[projected]).copied().collect())
    }

    fn bytes(&self, projected: Projected) -> u64 {
        match projected {
            Projected::Leading(_) | Projected::Trailing(_) => 0,
            Projected::Discriminant(id) if self.get(id).highest_power(self.level(id)) == 1 => 0,
            Projected::Discriminant(id) => {
                let (f, level) = (self.get(id), self.level(id));
                prs::resultant_bytes_in(f, &f.derivative(level), level)
            }
            Projected::Resultant(a, b) => {
                prs::resultant_bytes_in(self.get(a), self.get(b), self.level(a))
            }
        }
    }

    fn compute(&self, projected: Projected) -> MPoly {
        match projected {
            Projected::Leading(id) => self.get(id).leading_coefficient_in(self.level(id)),
            Projected::Trailing(id) => self.get(id).coefficient_in(self.level(id), 0),
            Projected::Discriminant(id) => prs::discriminant_in(self.get(id), self.level(id)),
            Projected::Resultant(a, b) => {
                let (f, g, level) = (self.get(a), self.get(b), self.level(a));
                let resultant = prs::resultant_in(f, g, level);
                if !resultant.is_zero() {
                    return resultant;
                }
                // Unfinished factors share a part. Where that meets the rest, their discriminants vanish.
                let (_, f, g) = f.gcd_with_cofactors(g);
                prs::resultant_in(&f, &g, level)
            }
        }
    }
}

fn leading_sign(f: &MPoly) -> Sign {
    f.terms().next_back().map_or(Sign::NoSign, |(_, value)| value.sign())
}

fn powers_of(f: &MPoly) -> Vec<(MPoly, usize)> {
    match f.total_degree() {
        None | Some(0) => return Vec::new(),
        Some(1) => return vec![(f.primitive_part(), 1)],
        _ => {}
    }
    let found = f.factor_within(if f.variables().len() == 1 { LINE_FACTORING } else { FACTORING });
    [found.irreducible(), found.unfinished()].concat()
}
