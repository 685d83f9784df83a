//! The decomposition of a system into chains.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use context::{Phase, phase};
use mpoly::MPoly;
use ralgnum::{RealAlgebraic, real_roots};

use crate::chain::{Order, RegularChain};
use crate::error::{ChainError, check};
use crate::groebner::reduced_basis;
use crate::quotient::Quotient;
use crate::triangular;

/// Regular chains with no common zero, whose complex zeros are exactly the solutions of a system.
/// Clones are cheap.
#[derive(Clone, Debug)]
pub struct Decomposition(pub(crate) Arc<Shared>);

#[derive(Debug)]
pub(crate) struct Shared {
    pub(crate) order: Arc<Order>,
    pub(crate) chains: Vec<RegularChain>,
    /// The algebra, if the chains came from one. They are then square-free.
    pub(crate) quotient: Option<Quotient>,
    /// By chain, unless the algebra serves them all, and level.
    values: Mutex<HashMap<(Option<usize>, usize), Values>>,
}

type Values = Arc<[RealAlgebraic]>;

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
    phase(Phase::Decomposition, || {
        let natural = || Order::new((0..variables).collect());
        let (order, chains, quotient) = if equations.iter().any(|f| f.main_variable().is_none()) {
            (natural(), Vec::new(), None)
        } else if let Some((order, chains)) = triangular::decompose(&equations, variables)? {
            (order, chains, None)
        } else {
            let quotient = Quotient::new(&reduced_basis(&equations, variables), variables)?;
            let order = natural();
            let chains = quotient.as_ref().map(|quotient| quotient.chains(&order.variables));
            (order, chains.transpose()?.unwrap_or_default(), quotient)
        };
        let order = Arc::new(order);
        let chain = |levels| RegularChain { order: Arc::clone(&order), levels };
        let chains = chains.into_iter().map(chain).collect();
        Ok(Decomposition(Arc::new(Shared { order, chains, quotient, values: Mutex::default() })))
    })
}

impl Decomposition {
    /// The chains, all in one order of the variables. There is none if the system is inconsistent.
    pub fn chains(&self) -> &[RegularChain] {
        &self.0.chains
    }

    /// Distinct numbers, among which are the real values of a level on a chain.
    pub(crate) fn values(&self, chain: usize, level: usize) -> Result<Values, ChainError> {
        let key = (self.0.quotient.is_none().then_some(chain), level);
        let cache = || self.0.values.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = cache().get(&key) {
            return Ok(Arc::clone(known));
        }
        let eliminants = match &self.0.quotient {
            None => vec![self.0.chains[chain].eliminant(level)?],
            Some(quotient) => {
                let chains = quotient.chains(&[self.0.order.variables[level]])?;
                chains.iter().flatten().filter_map(|f| f.to_univariate()).collect()
            }
        };
        let roots = eliminants.iter().flat_map(real_roots).flatten();
        let values: Values = roots.map(|(root, _)| root).collect();
        cache().insert(key, Arc::clone(&values));
        Ok(values)
    }
}
