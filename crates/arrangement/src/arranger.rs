//! The entry points: from curves to pieces and their marks.

use bivsolve::Solver;
use context::{Phase, par_map_if, phase};
use mpoly::{BPoly, Limit, Limits};
use topology::Analyser;

use crate::base::{self, Factor};
use crate::marks::{self, Meetings};
use crate::piece::Piece;
use crate::{Arrangement, ArrangementError, sweep};

/// Factors from which they are analysed side by side.
const PARALLEL_FACTORS: usize = 16;
/// Factors from which boxes around them spare more resultants than they cost.
const MANY_FACTORS: usize = 8;

/// A way to arrange curves, within limits.
#[derive(Clone, Debug)]
pub struct Arranger {
    solver: Solver,
    analyser: Analyser,
    pub(crate) limits: Limits,
}

impl Default for Arranger {
    fn default() -> Self {
        Self { solver: Solver::new(), analyser: Analyser::new(), limits: Limits::new() }
    }
}

impl Arrangement {
    /// The arrangement of `curves`, by the default [`Arranger`].
    ///
    /// # Errors
    /// Those of [`Arranger::arrange`].
    pub fn new(curves: &[BPoly]) -> Result<Self, ArrangementError> {
        Arranger::new().arrange(curves)
    }
}

impl Arranger {
    /// The default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// For the other crates of the workspace: one with the method and the limits of `analyser`.
    #[doc(hidden)]
    pub fn of_analyser(analyser: &Analyser) -> Self {
        let solver = topology::internal::solver_of(analyser).clone();
        Self { solver, analyser: analyser.clone(), limits: analyser.limits() }
    }

    /// Refuses curves if a resultant could take more than `bytes`, 1 GiB by default.
    #[must_use]
    pub fn with_size_limit(self, bytes: u64) -> Self {
        let limits = self.limits.with(Limit::Resultant, bytes);
        self.with_limits(limits)
    }

    /// Refuses a curve or a pair whose [`BPoly::dense_bytes`] are more than `bytes`, 256 MiB by default.
    #[must_use]
    pub fn with_expansion_limit(self, bytes: u64) -> Self {
        let limits = self.limits.with(Limit::Expansion, bytes);
        self.with_limits(limits)
    }

    /// Refuses curves whose pairs meet in more than `count` points together, 4,194,304 by default.
    #[must_use]
    pub fn with_point_limit(self, count: usize) -> Self {
        let limits = self.limits.with(Limit::Points, count as u64);
        self.with_limits(limits)
    }

    /// Takes all of its limits from `limits`: [`Limit::Resultant`], [`Limit::Expansion`] and
    /// [`Limit::Points`].
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        let (solver, analyser) =
            (self.solver.with_limits(limits), self.analyser.with_limits(limits));
        Self { solver, analyser, limits }
    }

    /// The cells of the curves `f = 0`. They may share and repeat factors, and be singular.
    ///
    /// # Errors
    /// [`ArrangementError::ZeroPolynomial`], and limits that are passed.
    pub fn arrange(&self, curves: &[BPoly]) -> Result<Arrangement, ArrangementError> {
        if let Some(index) = curves.iter().position(BPoly::is_zero) {
            return Err(ArrangementError::ZeroPolynomial(index));
        }
        curves.iter().try_for_each(|f| self.solver.check_expansion([&f.into()]))?;
        let factors =
            || curves.iter().enumerate().flat_map(|(index, f)| base::factors(index, f)).collect();
        let factors: Vec<Factor> = phase(Phase::SquareFree, factors);
        let is_many = factors.len() >= MANY_FACTORS;
        let mut pieces = self.analysed(&factors, is_many)?;
        // Most curves share nothing, so a common factor is left to show itself. After one split,
        // all pieces whose boxes met are coprime.
        let mut marks =
            loop {
                match phase(Phase::Matching, || {
                    marks::meetings(&pieces, &self.solver, self.limits.count(Limit::Points))
                })? {
                    Meetings::Marks(marks) => break marks,
                    Meetings::Shared(shared) => {
                        let mut indices = 0..;
                        let is_shared = |_: &mut Piece| {
                            indices.next().is_some_and(|k| shared.binary_search(&k).is_ok())
                        };
                        let split =
                            pieces.extract_if(.., is_shared).map(|piece| piece.factor).collect();
                        pieces.extend(self.analysed(
                            &phase(Phase::CommonFactor, || base::coprime(split)),
                            is_many,
                        )?);
                    }
                }
            };
        phase(Phase::Connection, || {
            let verticals = base::verticals(curves);
            (0..).zip(&pieces).for_each(|(index, piece)| marks::of_piece(index, piece, &mut marks));
            for (index, line) in verticals.iter().enumerate() {
                marks::of_line(index, line, &pieces, &mut marks);
                if marks.len() / 2 > self.limits.count(Limit::Points) {
                    return Err(ArrangementError::TooManyPoints {
                        limit: self.limits.count(Limit::Points),
                    });
                }
            }
            Ok(sweep::run(curves, pieces, verticals, marks))
        })
    }

    fn analysed(&self, factors: &[Factor], is_many: bool) -> Result<Vec<Piece>, ArrangementError> {
        let piece =
            |factor: &Factor| Piece::new(factor.clone(), (&self.analyser, &self.solver), is_many);
        let pieces =
            phase(Phase::Fibres, || par_map_if(factors.len() >= PARALLEL_FACTORS, factors, piece));
        Ok(pieces.into_iter().collect::<Result<_, _>>()?)
    }
}
