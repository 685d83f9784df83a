//! Regular chains, and the regularity test that splits them.

use std::sync::Arc;

use context::{CompactSort, checkpoint};
use mpoly::{BigInt, MPoly};
use point::PointError;
use point::internal::{Base, Recursive, check, gcd, reduced};

use crate::ChainError;

/// One polynomial for each variable, which holds that variable and earlier ones of the
/// [`order`](Self::order). Its initial, the leading coefficient in that variable, vanishes at no
/// complex zero of the polynomials before it.
#[derive(Clone, Debug)]
pub struct RegularChain {
    pub(crate) order: Arc<Order>,
    pub(crate) levels: Levels,
}

/// How a polynomial behaves on the complex zeros of a chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Regularity {
    /// It vanishes at all of them.
    Zero,
    /// It vanishes at none.
    Regular,
}

/// The start of a chain, with the variables renamed so that polynomial `k` has main variable `k`.
pub(crate) type Levels = Vec<Arc<MPoly>>;

/// The variable of each level, and the level of each variable.
#[derive(Debug)]
pub(crate) struct Order {
    pub(crate) variables: Vec<usize>,
    pub(crate) levels: Vec<usize>,
}

impl Order {
    pub(crate) fn new(variables: Vec<usize>) -> Self {
        let mut levels: Vec<usize> = (0..variables.len()).collect();
        levels.compact_sort_by_key(|&level| variables[level]);
        Self { variables, levels }
    }

    /// A caller's polynomial, with levels for its variables.
    pub(crate) fn import(&self, f: &MPoly) -> Result<MPoly, ChainError> {
        check(f, self.levels.len())?;
        Ok(f.rename(|variable| self.levels[variable]))
    }
}

impl RegularChain {
    /// The variables, in the order in which the polynomials bring them in.
    pub fn order(&self) -> &[usize] {
        &self.order.variables
    }

    /// The polynomials, one for each variable of the [`order`](Self::order).
    pub fn polynomials(&self) -> Vec<MPoly> {
        self.levels.iter().map(|f| f.rename(|level| self.order.variables[level])).collect()
    }

    /// The product of the main degrees: the number of complex zeros, with multiplicity.
    pub fn degree(&self) -> BigInt {
        self.levels.iter().enumerate().map(|(k, f)| f.highest_power(k)).product()
    }

    /// Splits the chain so that `f` vanishes everywhere or nowhere on each part. The parts share no
    /// zero, and together have those of the chain. It takes subresultants at each level.
    ///
    /// ```
    /// use regchain::{MPoly, Regularity, System, decompose};
    ///
    /// let system: System = "x^2 = 2, y^2 = 2".parse()?;
    /// let decomposition = decompose(system.equations(), 2)?;
    /// let parts = decomposition.chains()?[0].regularize(&(MPoly::variable(0) - MPoly::variable(1)))?;
    /// assert_eq!((parts[0].1, parts[1].1), (Regularity::Zero, Regularity::Regular));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`ChainError::UnknownVariable`] and [`ChainError::DegreeTooHigh`].
    pub fn regularize(&self, f: &MPoly) -> Result<Vec<(Self, Regularity)>, ChainError> {
        let f = self.order.import(f)?;
        let parts = on_each_part(self.levels.clone(), |part| part.vanishes(&f))?;
        let part = |(levels, zero)| {
            let regularity = if zero { Regularity::Zero } else { Regularity::Regular };
            (Self { order: Arc::clone(&self.order), levels }, regularity)
        };
        Ok(parts.into_iter().map(part).collect())
    }
}

/// Why work on a chain ends without a result.
pub(crate) enum Stop {
    /// Two polynomials with no common zero, to replace that of a level.
    Split {
        level: usize,
        parts: [MPoly; 2],
    },
    Refused(ChainError),
}

impl From<PointError> for Stop {
    fn from(error: PointError) -> Self {
        Self::Refused(error.into())
    }
}

/// The complex zeros of the start of a chain.
pub(crate) struct Zeros<'a>(&'a [Arc<MPoly>]);

impl Base for Zeros<'_> {
    type Stop = Stop;

    fn vanishes(&self, f: &MPoly) -> Result<bool, Stop> {
        let Some(level) = f.main_variable() else { return Ok(f.is_zero()) };
        checkpoint();
        let own = self.level(level);
        let shared = gcd(self, &own, Recursive::new(f, level).shortened(&own)?)?;
        if shared.is_constant() || shared.degree() == own.degree() {
            return Ok(!shared.is_constant());
        }
        // A multiple root must leave the second part altogether.
        let (mut rest, mut common) = (own, shared.clone());
        while !common.is_constant() {
            rest = simplified(self, &rest.quotient(&common)?)?;
            common = gcd(self, &rest, common)?;
        }
        if rest.is_constant() {
            return Ok(true);
        }
        Err(Stop::Split { level, parts: [simplified(self, &shared)?.to_mpoly(), rest.to_mpoly()] })
    }

    fn level(&self, variable: usize) -> Recursive {
        Recursive::new(&self.0[variable], variable)
    }
}

/// `f` modulo the lower levels whose initials are numbers. The others would lengthen it.
pub(crate) fn simplified(zeros: &Zeros, f: &Recursive) -> Result<Recursive, PointError> {
    reduced(zeros, f, |level| level.initial().main_variable().is_none())
}

/// Runs `work` as if the chain were one point, and again on both parts whenever it splits.
pub(crate) fn on_each_part<T>(
    levels: Levels,
    work: impl Fn(&Zeros) -> Result<T, Stop>,
) -> Result<Vec<(Levels, T)>, ChainError> {
    let (mut open, mut done) = (vec![levels], Vec::new());
    // A split lowers the degree of one level in both parts.
    while let Some(levels) = open.pop() {
        match work(&Zeros(&levels)) {
            Ok(result) => done.push((levels, result)),
            Err(Stop::Refused(error)) => return Err(error),
            Err(Stop::Split { level, parts }) => open.extend(parts.into_iter().rev().map(|part| {
                let mut levels = levels.clone();
                levels[level] = Arc::new(part);
                levels
            })),
        }
    }
    Ok(done)
}
