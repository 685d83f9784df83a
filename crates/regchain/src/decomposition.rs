//! The decomposition of a system into chains.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use context::{Phase, phase};
use mpoly::MPoly;

use crate::chain::{Levels, Order, RegularChain};
use crate::eliminate::Values;
use crate::error::{ChainError, MAX_COORDINATES, check};
use crate::groebner::reduced_basis;
use crate::quotient::Quotient;
use crate::triangular::{self, Sets, regular_chains};

/// Regular chains with no common zero, whose complex zeros are exactly the solutions of a system.
/// Clones are cheap.
#[derive(Clone, Debug)]
pub struct Decomposition {
    pub(crate) shared: Arc<Shared>,
    pub(crate) coordinate_limit: usize,
}

#[derive(Debug)]
pub(crate) struct Shared {
    pub(crate) order: Arc<Order>,
    /// The chains, but that the initials from level `regular` on may vanish.
    pub(crate) sets: Vec<Levels>,
    pub(crate) regular: usize,
    chains: OnceLock<Vec<RegularChain>>,
    /// The algebra, if the chains came from one. They are then square-free.
    pub(crate) quotient: Option<Quotient>,
    /// By set, unless the algebra serves them all, and level.
    pub(crate) values: Mutex<HashMap<(Option<usize>, usize), Values>>,
}

/// Decomposes a system in the variables `0..variables`, with any number of equations.
///
/// A system that is triangular in some order of the variables is only split where initials vanish,
/// whatever its degree. Two variables take a resultant. Any other system takes a Gröbner basis over
/// the integers, and linear algebra in the dimension of its number of complex solutions.
///
/// # Errors
/// [`ChainError::PositiveDimension`] if there are infinitely many complex solutions, and the other
/// variants for a polynomial that does not belong or a limit that is passed.
pub fn decompose(equations: &[MPoly], variables: usize) -> Result<Decomposition, ChainError> {
    equations.iter().try_for_each(|f| check(f, variables))?;
    let equations: Vec<MPoly> = equations.iter().filter(|f| !f.is_zero()).cloned().collect();
    let (Sets { order, sets, regular }, quotient) =
        phase(Phase::Decomposition, || find_sets(&equations, variables))?;
    let (order, chains, values) = (Arc::new(order), OnceLock::new(), Mutex::default());
    let shared = Arc::new(Shared { order, sets, regular, chains, quotient, values });
    Ok(Decomposition { shared, coordinate_limit: MAX_COORDINATES })
}

fn find_sets(equations: &[MPoly], count: usize) -> Result<(Sets, Option<Quotient>), ChainError> {
    if equations.iter().any(|f| f.main_variable().is_none()) {
        return Ok((Sets::in_natural_order(Vec::new(), count), None));
    } else if let Some(sets) = triangular::decompose(equations, count)? {
        return Ok((sets, None));
    }
    let quotient = Quotient::new(&reduced_basis(equations, count), count)?;
    let chains = match &quotient {
        Some(quotient) => quotient.chains(&Vec::from_iter(0..count))?,
        None => Vec::new(),
    };
    Ok((Sets::in_natural_order(chains, count), quotient))
}

impl Decomposition {
    /// Refuses to list real solutions that have more than `count` coordinates in all, 4,194,304 by
    /// default. Points are built a variable at a time, and the limit holds at each step.
    #[must_use]
    pub fn with_coordinate_limit(self, count: usize) -> Self {
        Self { coordinate_limit: count, ..self }
    }

    /// The chains, all in one order of the variables. There is none if the system is inconsistent.
    ///
    /// Where a triangular system of high degree has initials that are not numbers, the first call
    /// splits it, by subresultants of that degree. The real solutions do not need this.
    ///
    /// # Errors
    /// [`ChainError::DegreeTooHigh`] from that splitting.
    pub fn chains(&self) -> Result<&[RegularChain], ChainError> {
        let Shared { order, sets, regular, chains, .. } = &*self.shared;
        if chains.get().is_none() {
            let split = sets.iter().map(|set| regular_chains(set, *regular));
            let split = split.collect::<Result<Vec<_>, _>>()?.into_iter().flatten();
            let chain = |levels| RegularChain { order: Arc::clone(order), levels };
            _ = chains.set(split.map(chain).collect());
        }
        Ok(chains.wait())
    }
}
