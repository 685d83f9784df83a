//! The entry points: from any list of equations to a coprime pair, and on to a method.

use context::{Phase, phase};
use mpoly::{BPoly, Condition, Relation, System};
use ralgnum::{FloatFilter, Sign};
use upoly::UPoly;

use crate::{CommonFactor, Solution, SolveError, auto, conic};

const DEFAULT_SIZE_LIMIT: u64 = 1 << 30;

/// The real solutions of a system in two variables, sorted by the first, then the second.
///
/// # Errors
/// [`SolveError::VariableCount`], and those of [`Solver::solve`].
pub fn solve(system: &System) -> Result<Vec<Solution>, SolveError> {
    let count = system.variables().len();
    let equations = system.equations().iter().map(|f| f.to_bivariate().filter(|_| count == 2));
    let equations: Option<Vec<BPoly>> = equations.collect();
    Solver::new().solve(&equations.ok_or(SolveError::VariableCount(count))?)
}

/// The real points where the curves `f = 0` and `g = 0` meet, sorted, with multiplicities.
///
/// # Errors
/// Those of [`Solver::solve`].
pub fn intersect(f: &BPoly, g: &BPoly) -> Result<Vec<Solution>, SolveError> {
    Solver::new().solve(&[f.clone(), g.clone()])
}

/// An algorithm. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest way known for the input: [`Method::Conic`] or [`Method::General`].
    #[default]
    Auto,
    /// One projection, and a lift by subresultants.
    General,
    /// Closed formulas, for two equations of degree at most two.
    Conic,
}

/// A way to solve, with conditions on the solutions.
///
/// ```
/// use bivsolve::{BPoly, Relation, Solver};
///
/// let circle = BPoly::from_terms([([2, 0], 1), ([0, 2], 1), ([0, 0], -25)]);
/// let line = BPoly::from_terms([([1, 0], 1), ([0, 0], -3)]);
/// let y = BPoly::from_terms([([0, 1], 1)]);
/// let upper = Solver::new().with_sign(y, Relation::Greater).solve(&[circle, line])?;
/// assert_eq!(upper[0].to_string(), "(3, 4)");
/// # Ok::<(), bivsolve::SolveError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Solver {
    method: Method,
    conditions: Vec<Condition>,
    size_limit: u64,
    float_filter: FloatFilter,
}

impl Default for Solver {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            conditions: Vec::new(),
            size_limit: DEFAULT_SIZE_LIMIT,
            float_filter: FloatFilter::On,
        }
    }
}

impl Solver {
    /// The default method, with no conditions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Keeps only the solutions where `condition` holds, as well as all earlier conditions.
    #[must_use]
    pub fn with_condition(mut self, condition: Condition) -> Self {
        self.conditions.push(condition);
        self
    }

    /// [`Solver::with_condition`] for `f` in `relation` to zero.
    #[must_use]
    pub fn with_sign(self, f: BPoly, relation: Relation) -> Self {
        self.with_condition(Condition::new((&f).into(), relation))
    }

    /// Refuses a system whose resultant could take more than `bytes`, 1 GiB by default. The work
    /// takes about ten times the resultant's memory.
    #[must_use]
    pub fn with_size_limit(mut self, bytes: u64) -> Self {
        self.size_limit = bytes;
        self
    }

    /// Chooses whether the closed formulas for conics are tried in doubles first, as by default.
    #[must_use]
    pub fn with_float_filter(mut self, filter: FloatFilter) -> Self {
        self.float_filter = filter;
        self
    }

    /// The real points where all `equations` are zero and all conditions hold, sorted.
    ///
    /// # Errors
    /// [`SolveError::CommonFactor`] if there are infinitely many complex solutions, as for a single
    /// equation; [`SolveError::TooLarge`]; [`SolveError::VariableCount`] for a condition;
    /// [`SolveError::NotTwoConics`].
    pub fn solve(&self, equations: &[BPoly]) -> Result<Vec<Solution>, SolveError> {
        let mut tests = self.tests()?;
        if let Some(mut solutions) = self.solve_conics(equations)? {
            for (f, relation) in &tests {
                let holds = |solution: &Solution| relation.holds(solution.sign_of(f));
                phase(Phase::Conditions, || solutions.retain(holds));
            }
            return Ok(solutions);
        }
        let (factor, cofactors) = phase(Phase::CommonFactor, || split_common_factor(equations));
        let cofactors = cofactors.as_deref().unwrap_or(equations);
        let mut solutions = match cofactors {
            _ if cofactors.iter().any(|f| f.is_constant() && !f.is_zero()) || factor.is_zero() => {
                Vec::new()
            }
            [f, g] => self.solve_coprime(f, g)?,
            _ => {
                let (f, g, rest) = phase(Phase::CommonFactor, || coprime_pair(cofactors));
                tests.extend(rest.into_iter().map(|h| (h.clone(), Relation::Equal)));
                let unweighted = |solution| Solution { multiplicity: None, ..solution };
                self.solve_coprime(f, &g)?.into_iter().map(unweighted).collect()
            }
        };
        let finite = factor.is_constant() && !factor.is_zero();
        phase(Phase::Conditions, || {
            // Off the factor it is a unit, so multiplicities there are those of the cofactors.
            solutions.retain(|solution| finite || solution.sign_of(&factor) != Sign::NoSign);
            for (f, relation) in &tests {
                solutions.retain(|solution| relation.holds(solution.sign_of(f)));
            }
        });
        if finite {
            Ok(solutions)
        } else {
            Err(SolveError::CommonFactor(CommonFactor { factor, solutions }))
        }
    }

    fn tests(&self) -> Result<Vec<(BPoly, Relation)>, SolveError> {
        let test = |condition: &Condition| {
            let f = condition.polynomial();
            let count = f.main_variable().map_or(0, |last| last + 1);
            Ok((f.to_bivariate().ok_or(SolveError::VariableCount(count))?, condition.relation()))
        };
        self.conditions.iter().map(test).collect()
    }

    /// The solutions, if the method takes the conic path and that finds no common factor.
    fn solve_conics(&self, equations: &[BPoly]) -> Result<Option<Vec<Solution>>, SolveError> {
        let chosen = self.method == Method::Conic
            || (self.method == Method::Auto && conic::is_fastest(equations));
        match equations {
            _ if !chosen => Ok(None),
            [f, g] => conic::solve([f, g], self.float_filter, self.size_limit),
            _ => Err(SolveError::NotTwoConics),
        }
    }

    /// `f` and `g` are coprime, and neither is constant.
    fn solve_coprime(&self, f: &BPoly, g: &BPoly) -> Result<Vec<Solution>, SolveError> {
        match self.method {
            Method::Auto | Method::General => auto::solve(f, g, self.size_limit),
            Method::Conic => {
                Ok(conic::solve([f, g], self.float_filter, self.size_limit)?.unwrap_or_default())
            }
        }
    }
}

/// Checks the size of the resultant in `y` against `limit`, in bytes.
pub(crate) fn check_size(f: &BPoly, g: &BPoly, limit: u64) -> Result<(), SolveError> {
    let (degree, bits) = prs::resultant_size(f, g);
    let bytes = (degree as u64 + 1).saturating_mul(bits.div_ceil(8));
    if bytes > limit { Err(SolveError::TooLarge { bytes, limit }) } else { Ok(()) }
}

/// The gcd without its integer content, and the cofactors unless it is one or zero.
fn split_common_factor(equations: &[BPoly]) -> (BPoly, Option<Vec<BPoly>>) {
    let gcd = match equations {
        [f, g, rest @ ..] => rest.iter().fold(f.gcd(g), |gcd, h| gcd.gcd(h)),
        _ => equations.iter().fold(BPoly::zero(), |gcd, h| gcd.gcd(h)),
    };
    if gcd.is_constant() {
        return (gcd, None);
    }
    let content = BPoly::in_x(UPoly::constant(gcd.content().content()));
    let factor = gcd.div_exact(&content).unwrap_or(gcd);
    let cofactors = equations.iter().map(|f| f.div_exact(&factor)).collect();
    (factor, cofactors)
}

/// For equations with no common factor and no nonzero constant: two coprime polynomials of their
/// ideal, and the equations that complete them to it.
fn coprime_pair(equations: &[BPoly]) -> (&BPoly, BPoly, Vec<&BPoly>) {
    let mut rest: Vec<&BPoly> = equations.iter().filter(|f| !f.is_zero()).collect();
    rest.sort_by_key(|f| f.total_degree());
    let first = rest.remove(0);
    if let Some(partner) = rest.iter().position(|g| first.gcd(g).is_constant()) {
        return (first, rest.remove(partner).clone(), rest);
    }
    // A factor of `first` divides the sum for fewer values of the weight than there are terms.
    let mut weight = 0;
    loop {
        weight += 1;
        let factor = UPoly::constant(weight);
        let sum = rest.iter().rfold(BPoly::zero(), |sum, g| &sum.scale(&factor) + g);
        if first.gcd(&sum).is_constant() {
            return (first, sum, rest.split_off(1));
        }
    }
}
