//! The decomposition of a system into chains.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use context::{Phase, phase};
use mpoly::{Limit, Limits, MPoly};
use point::internal::check;

use crate::chain::{Levels, Order, RegularChain};
use crate::eliminate::Values;
use crate::error::ChainError;
use crate::general::Solved;
use crate::groebner::reduced_basis;
use crate::multiplicity::Multiplicities;
use crate::parametrisation::Parametrisation;
use crate::quotient::Quotient;
use crate::triangular::{self, Sets, regular_chains};

/// Regular chains with no common zero, whose complex zeros are exactly the solutions of a system.
/// Clones are cheap.
#[derive(Clone, Debug)]
pub struct Decomposition {
    pub(crate) shared: Arc<Shared>,
    pub(crate) limits: Limits,
}

#[derive(Debug)]
pub(crate) struct Shared {
    pub(crate) order: Arc<Order>,
    /// The chains, but that the initials from level `regular` on may vanish.
    pub(crate) sets: Vec<Levels>,
    pub(crate) regular: usize,
    chains: OnceLock<Vec<RegularChain>>,
    pub(crate) origin: Origin,
    pub(crate) multiplicities: Multiplicities,
    /// By set and level. The first set of an algebra stands for all of its sets.
    pub(crate) values: Mutex<HashMap<(usize, usize), Values>>,
}

/// Where the sets came from. Those of the last two are square-free.
#[derive(Debug)]
pub(crate) enum Origin {
    Equations,
    Algebra(Quotient),
    /// The first level is no variable. There is a set for each part, and then for each chain of the
    /// multiple solutions, on which that level is zero.
    Parameter {
        parts: Vec<Parametrisation>,
        multiple: Option<Quotient>,
        equations: Vec<MPoly>,
    },
}

/// Decomposes a system in the variables `0..variables`, with any number of equations.
///
/// A system that is triangular in some order of the variables is only split where initials vanish,
/// whatever its degree. Two variables take a resultant. Any other system takes a Gröbner basis,
/// and linear algebra in the dimension of its number of complex solutions.
///
/// # Errors
/// [`ChainError::PositiveDimension`] if there are infinitely many complex solutions, and the other
/// variants for a polynomial that does not belong or a limit that is passed.
pub fn decompose(equations: &[MPoly], variables: usize) -> Result<Decomposition, ChainError> {
    equations.iter().try_for_each(|f| check(f, variables))?;
    let equations: Vec<MPoly> = equations.iter().filter(|f| !f.is_zero()).cloned().collect();
    phase(Phase::Decomposition, || {
        if equations.iter().any(|f| f.main_variable().is_none()) {
            Decomposition::of_solved(Solved::Inconsistent, equations, variables)
        } else if let Some(sets) = triangular::decompose(&equations, variables)? {
            let by_level = equations.iter().map(|f| f.rename(|k| sets.order.levels[k]));
            let multiplicities = Multiplicities::of_triangular(by_level, variables);
            Ok(Decomposition::new(sets, Origin::Equations, multiplicities))
        } else {
            Decomposition::of_solved(Solved::new(&equations, variables)?, equations, variables)
        }
    })
}

/// The chains of the exact algebra, each with its projection's multiplicity, for a parametrised system.
pub(crate) fn exact_chains(
    equations: &[MPoly],
    count: usize,
    order: &[usize],
) -> Result<Vec<(Levels, usize)>, ChainError> {
    Quotient::new(&reduced_basis(equations, count), count)?
        .expect("the system has solutions")
        .chains(order)
}

impl Decomposition {
    fn new(
        Sets { order, sets, regular }: Sets,
        origin: Origin,
        multiplicities: Multiplicities,
    ) -> Self {
        let (order, chains, values) = (Arc::new(order), OnceLock::new(), Mutex::default());
        let shared =
            Arc::new(Shared { order, sets, regular, chains, origin, multiplicities, values });
        Self { shared, limits: Limits::new() }
    }

    pub(crate) fn of_solved(
        solved: Solved,
        equations: Vec<MPoly>,
        count: usize,
    ) -> Result<Self, ChainError> {
        let known = |by_set| match equations.len() == count {
            true => Multiplicities::BySet(by_set),
            false => Multiplicities::Unknown,
        };
        Ok(match solved {
            Solved::Inconsistent => {
                let sets = Sets::in_natural_order(Vec::new(), count);
                Self::new(sets, Origin::Equations, Multiplicities::Unknown)
            }
            Solved::Algebra(quotient) => {
                let (chains, masses) =
                    quotient.chains(&Vec::from_iter(0..count))?.into_iter().unzip();
                Self::new(
                    Sets::in_natural_order(chains, count),
                    Origin::Algebra(quotient),
                    known(masses),
                )
            }
            Solved::Parametrised(parts, multiple) => {
                let order = Order {
                    variables: [count].into_iter().chain(0..count).collect(),
                    levels: (1..=count).collect(),
                };
                let (mut sets, mut masses): (Vec<_>, Vec<_>) =
                    parts.iter().map(|part| (part.levels(), part.multiplicity())).unzip();
                if let Some(quotient) = &multiple {
                    for (chain, mass) in quotient.chains(&Vec::from_iter(0..count))? {
                        let raised = chain.iter().map(|f| f.rename(|level| level + 1));
                        let levels = [MPoly::variable(0)].into_iter().chain(raised);
                        sets.push(levels.map(Arc::new).collect());
                        masses.push(mass);
                    }
                }
                let (sets, multiplicities) =
                    (Sets { order, sets, regular: count + 1 }, known(masses));
                Self::new(sets, Origin::Parameter { parts, multiple, equations }, multiplicities)
            }
        })
    }
    /// Refuses to list real solutions that have more than `count` coordinates in all, 4,194,304 by
    /// default. Points are built a variable at a time, and the limit holds at each step.
    #[must_use]
    pub fn with_coordinate_limit(self, count: usize) -> Self {
        let limits = self.limits.with(Limit::Coordinates, count as u64);
        self.with_limits(limits)
    }

    /// Takes its limit from `limits`: [`Limit::Coordinates`].
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The chains, all in one order of the variables. There is none if the system is inconsistent.
    ///
    /// Where a triangular system of high degree has initials that are not numbers, the first call
    /// splits it, by subresultants of that degree. For a large system it takes a
    /// Gröbner basis over the integers. The real solutions need neither.
    ///
    /// # Errors
    /// [`ChainError::DegreeTooHigh`] from that splitting, and [`ChainError::CoefficientsTooLong`].
    pub fn chains(&self) -> Result<&[RegularChain], ChainError> {
        let Shared { order, sets, regular, chains, origin, .. } = &*self.shared;
        if let (None, Origin::Parameter { equations, .. }) = (chains.get(), origin) {
            let order = Arc::new(Order::new((0..order.levels.len()).collect()));
            let found = exact_chains(equations, order.levels.len(), &order.variables)?;
            _ = chains.set(
                found
                    .into_iter()
                    .map(|(levels, _)| RegularChain { order: Arc::clone(&order), levels })
                    .collect(),
            );
        } else if chains.get().is_none() {
            let split = sets.iter().map(|set| regular_chains(set, *regular));
            let split = split.collect::<Result<Vec<_>, _>>()?.into_iter().flatten();
            let chain = |levels| RegularChain { order: Arc::clone(order), levels };
            _ = chains.set(split.map(chain).collect());
        }
        Ok(chains.wait())
    }
}
