//! The real zeros of all chains, level by level.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use context::{CompactSort, Phase, par_map_if, phase};
use dyadic::{Dyadic, Interval};
use mpoly::{Condition, MPoly, Relation};
use point::Point;
use point::internal::{Lifter, Recursive, cmp_with_equality, lift, lift_merged};
use upoly::FactorBudget;

use crate::decomposition::Origin;
use crate::symmetry::shows_tie;
use crate::{ChainError, Coordinate, Decomposition, Solution};

/// Points times terms from which the points of a level are shared among threads.
const PARALLEL_WORK: usize = 1 << 11;
/// A range is rounded outward, and widened, by about `2^-RANGE_BITS`.
const RANGE_BITS: i64 = 40;
/// A level of a triangular system is factored up to this total degree, for a few milliseconds at most.
const FACTORED_DEGREE: usize = 24;
const FACTORING: FactorBudget = FactorBudget::new(2_000_000);
/// With fewer terms, it seldom has factors.
const FACTORED_TERMS: usize = 4;

/// The conditions whose last variable is that of one level.
#[derive(Default)]
struct Filter(Vec<(MPoly, Relation)>);

impl Filter {
    fn admits(&self, point: &Point) -> Result<bool, ChainError> {
        for (f, relation) in &self.0 {
            if !relation.holds(point.sign_of(f)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A range with all admitted values, if linear conditions on the level alone bound both sides.
    fn range(&self, level: usize) -> Option<Interval> {
        let (mut lowers, mut uppers) = (Vec::new(), Vec::new());
        for (f, relation) in &self.0 {
            let Some(f) = Recursive::new(f, level).to_upoly() else { continue };
            let [constant, slope] = f.coefficients() else { continue };
            let zero = Interval::enclosing(&upoly::ratio(&-constant, slope)?, RANGE_BITS);
            lowers.extend((!relation.holds(-slope.sign())).then(|| zero.lower().clone()));
            uppers.extend((!relation.holds(slope.sign())).then(|| zero.upper().clone()));
        }
        let (lower, upper) = (lowers.into_iter().max()?, uppers.into_iter().min()?);
        let slack = Dyadic::new(1, -RANGE_BITS);
        Some(Interval::new(&lower - &slack, &upper + &slack))
    }
}

impl Decomposition {
    /// The distinct real solutions, sorted by the first variable, then the next.
    ///
    /// It takes interval arithmetic alone, but for multiple roots, coordinates that are short
    /// rationals, and equal coordinates that the chains do not show to be equal.
    ///
    /// # Errors
    /// [`ChainError::TooManyCoordinates`] and [`ChainError::PowerTooLong`]; [`ChainError::DegreeTooHigh`]
    /// and [`ChainError::ResultantTooLarge`] from an exact test of an initial or a multiple root.
    pub fn real_solutions(&self) -> Result<Vec<Solution>, ChainError> {
        self.search(&self.no_filters())
    }

    /// The [`real_solutions`](Self::real_solutions) at which all conditions hold. Each is tested as
    /// soon as its variables have values, and bounds on both sides of a variable limit the search.
    ///
    /// # Errors
    /// [`ChainError::UnknownVariable`], and those of [`real_solutions`](Self::real_solutions).
    pub fn real_solutions_where(
        &self,
        conditions: &[Condition],
    ) -> Result<Vec<Solution>, ChainError> {
        let mut filters = self.no_filters();
        for condition in conditions {
            let f = self.shared.order.import(condition.polynomial())?;
            let length = f.main_variable().map_or(0, |level| level + 1);
            filters[length].0.push((f, condition.relation()));
        }
        self.search(&filters)
    }

    /// One for each length of a point.
    fn no_filters(&self) -> Vec<Filter> {
        (0..=self.shared.order.variables.len()).map(|_| Filter::default()).collect()
    }

    fn search(&self, filters: &[Filter]) -> Result<Vec<Solution>, ChainError> {
        let mut solutions = phase(Phase::Isolation, || self.isolate(filters))?;
        let order = |a: &Solution, b: &Solution| {
            let compare = |&level| self.compare(a, b, level);
            self.shared
                .order
                .levels
                .iter()
                .map(compare)
                .find(|o| o.is_ne())
                .unwrap_or(Ordering::Equal)
        };
        phase(Phase::Sorting, || solutions.compact_sort_by(order));
        Ok(solutions)
    }

    /// Compares one level of two solutions whose earlier variables are equal.
    fn compare(&self, a: &Solution, b: &Solution, level: usize) -> Ordering {
        // The tree of an algebra has each value once above a point.
        let are_equal = || match &self.shared.origin {
            Origin::Algebra(_) => Some(false),
            Origin::Parameter { parts, multiple: None, equations }
                if let [all] = &parts[..]
                    && shows_tie(all, equations, [a, b], self.shared.order.variables[level]) =>
            {
                Some(true)
            }
            _ => Coordinate::of(a, level).equals_by_elimination(&Coordinate::of(b, level)),
        };
        cmp_with_equality(&a.point.coordinate(level), &b.point.coordinate(level), are_equal)
    }

    /// Neighbouring chains that start alike share the points of that start.
    fn isolate(&self, filters: &[Filter]) -> Result<Vec<Solution>, ChainError> {
        let (chains, mut solutions) = (&self.shared.sets, Vec::new());
        let start = !chains.is_empty() && filters[0].admits(&Point::new())?;
        let mut open = Vec::from_iter(start.then(|| (0..chains.len(), vec![Point::new()])));
        // The coordinates of the solutions so far, and of the points that are still open.
        let (held, limit) = (AtomicUsize::new(0), self.limits.count(mpoly::Limit::Coordinates));
        let counted = |longer: Vec<Point>| {
            let added = longer.iter().map(Point::dimension).sum();
            match held.fetch_add(added, Relaxed) + added > limit {
                true => Err(ChainError::TooManyCoordinates { limit }),
                false => Ok(longer),
            }
        };
        while let Some((group, points)) = open.pop() {
            let Some(level) = points.first().map(Point::dimension) else { continue };
            let Some(filter) = filters.get(level + 1) else {
                solutions.extend(
                    points.into_iter().map(|point| Solution::new(self, group.start, point)),
                );
                continue;
            };
            held.fetch_sub(points.len() * level, Relaxed);
            let (range, mut first) = (filter.range(level), group.start);
            for run in chains[group].chunk_by(|a, b| a[level] == b[level]) {
                let f = &run[0][level];
                let is_square_free = !matches!(self.shared.origin, Origin::Equations);
                let factors = match is_square_free || range.is_some() {
                    true => vec![Cow::Borrowed(&**f)],
                    false => factors_of(f, level),
                };
                let lifter = |f| Lifter::new(f, level, range.as_ref(), is_square_free);
                let lifters = Vec::from_iter(factors.iter().map(|f| lifter(&**f)));
                let large = points.len().saturating_mul(f.terms().len()) >= PARALLEL_WORK;
                let longer = par_map_if(large, &points, |point| {
                    // Past the limit, the other points cost nothing.
                    counted(Vec::new())?;
                    counted(extend(point, &lifters, filter)?)
                });
                let longer = longer.into_iter().collect::<Result<Vec<_>, _>>()?;
                open.push((first..first + run.len(), longer.into_iter().flatten().collect()));
                first += run.len();
            }
        }
        Ok(solutions)
    }
}

/// Factors with all roots of a level. Exact tests cost a power of the degrees, so they gain much.
fn factors_of(f: &MPoly, level: usize) -> Vec<Cow<'_, MPoly>> {
    let is_suitable = f.highest_power(level) > 1
        && f.total_degree() <= Some(FACTORED_DEGREE)
        && f.terms().len() >= FACTORED_TERMS
        && f.variables().len() > 1;
    if !is_suitable {
        return vec![Cow::Borrowed(f)];
    }
    let factors = f.factor_within(FACTORING);
    // A factor without the variable is not zero at a point below, as the level is not.
    let all = factors.irreducible().iter().chain(factors.unfinished());
    all.filter(|(g, _)| g.highest_power(level) > 0).map(|(g, _)| Cow::Owned(g.clone())).collect()
}

fn extend(point: &Point, lifters: &[Lifter], filter: &Filter) -> Result<Vec<Point>, ChainError> {
    let all = match lifters {
        [lifter] => lift(point, lifter)?,
        _ => lift_merged(point, lifters)?,
    };
    let mut admitted = Vec::new();
    for longer in all {
        admitted.extend(filter.admits(&longer)?.then_some(longer));
    }
    Ok(admitted)
}
