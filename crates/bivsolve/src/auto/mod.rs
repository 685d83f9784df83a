//! The default solver: shrink the system, project once, and lift each real root.

mod factors;
mod lift;
mod multiplicity;
mod newton;
mod separable;
mod shear;
mod simple;
mod single;
mod slope;
mod transversal;

use context::{CompactSort, Phase, phase};
use mpoly::BPoly;
use mpoly::Limits;
use mpoly::internal::Bounds;
use ralgnum::internal::real_nth_roots;
use ralgnum::{FloatFilter, Interval, RealAlgebraic, Sign};

use crate::size::check_size;
use crate::{Solution, SolveError, conic};
use lift::{Effort, Fibre};

/// How much cheaper eliminating `x` must be to repay sorting by a coordinate that has no
/// polynomial yet.
const SWAP_ADVANTAGE: f64 = 4.0;
/// The accuracy of a power of a bound, and the highest power that is taken.
const BOUND_BITS: i64 = 64;
const MAX_BOUNDED_STRIDE: u32 = 64;
/// Below this estimated cost the direction does not matter.
const TRIVIAL_COST: f64 = 1e5;

/// The sorted solutions of two coprime polynomials. Some outside `bounds` may be left out.
pub(crate) fn solve(
    f: &BPoly,
    g: &BPoly,
    bounds: &[Bounds; 2],
    limits: &Limits,
) -> Result<Vec<Solution>, SolveError> {
    shrunk(f, g, bounds, |f, g, bounds| by_factors(f, g, bounds, limits))
}

/// Solves for the factors of the curves, pair by pair. A point outside `bounds` may be left out by
/// some pairs alone, and then has too low a multiplicity: callers drop all such points.
fn by_factors(
    f: &BPoly,
    g: &BPoly,
    bounds: &[Bounds; 2],
    limits: &Limits,
) -> Result<Vec<Solution>, SolveError> {
    // A system that is too large is refused at once, not after a long search for factors.
    let fits = check_size(f, g, limits).is_ok();
    let Some(parts) = phase(Phase::SquareFree, || fits.then(|| factors::parts(f, g))?) else {
        return directed(f, g, bounds, limits);
    };
    factors::solve(&parts, |f, g| {
        if conic::suits(f) && conic::suits(g) {
            let solutions = conic::solve([f, g], FloatFilter::On, limits)?;
            return Ok(solutions.expect("coprime conics have finitely many points in common"));
        }
        shrunk(f, g, bounds, |f, g, bounds| directed(f, g, bounds, limits))
    })
}

/// Solves a system with separate variables, and hands any other to `solve` in its lowest powers.
fn shrunk(
    f: &BPoly,
    g: &BPoly,
    bounds: &[Bounds; 2],
    solve: impl Fn(&BPoly, &BPoly, &[Bounds; 2]) -> Result<Vec<Solution>, SolveError>,
) -> Result<Vec<Solution>, SolveError> {
    if let Some(solutions) = separable::solve(f, g, bounds) {
        return Ok(solutions);
    }
    let strides = common_strides(f, g);
    if strides == [1, 1] {
        return solve(f, g, bounds);
    }
    let [f, g] =
        [f, g].map(|h| h.deflate(strides.map(|k| k as usize)).expect("both have these strides"));
    let bounds = [0, 1].map(|axis| of_powers(&bounds[axis], strides[axis]));
    let powers = solve(&f, &g, &bounds)?;
    let mut solutions = phase(Phase::Lifting, || inflate(&powers, strides));
    phase(Phase::Sorting, || solutions.compact_sort());
    Ok(solutions)
}

/// Bounds on the `k`-th powers of the numbers within `bounds`.
fn of_powers(bounds: &Bounds, k: u32) -> Bounds {
    match bounds {
        _ if k == 1 => bounds.clone(),
        [Some(lower), Some(upper)] if k <= MAX_BOUNDED_STRIDE => {
            let range = Interval::enclosing(lower, BOUND_BITS)
                .hull(&Interval::enclosing(upper, BOUND_BITS));
            let powers = range.pow(k, BOUND_BITS.unsigned_abs());
            [powers.lower(), powers.upper()].map(|end| Some(end.to_rational()))
        }
        _ => [None, None],
    }
}

/// The largest `k` and `l` for which both are polynomials in `x^k` and `y^l`.
fn common_strides(f: &BPoly, g: &BPoly) -> [u32; 2] {
    let (own, others) = (f.strides(), g.strides());
    [0, 1].map(|axis| {
        let strides = [own[axis], others[axis]].into_iter().flatten().map(ralgnum::BigInt::from);
        let common = strides.reduce(|a, b| upoly::integer_gcd(&a, &b));
        // A stride of one is always right.
        common.and_then(|stride| u32::try_from(stride).ok()).unwrap_or(1)
    })
}

/// The solutions in `x` and `y`, from those in `x^k` and `y^l`.
fn inflate(powers: &[Solution], [k, l]: [u32; 2]) -> Vec<Solution> {
    // The map is a local isomorphism off the axes, and covers each axis k or l times.
    let cover =
        |power: &RealAlgebraic, n| if power.sign() == Sign::NoSign { n as usize } else { 1 };
    let mut solutions = Vec::new();
    for fibre in powers.chunk_by(|a, b| a.x == b.x) {
        let abscissae = real_nth_roots(&fibre[0].x, k);
        for power in fibre.iter().filter(|_| !abscissae.is_empty()) {
            let multiplicity =
                power.multiplicity.map(|m| m * cover(&power.x, k) * cover(&power.y, l));
            for y in real_nth_roots(&power.y, l) {
                let solution =
                    |x: &RealAlgebraic| Solution { x: x.clone(), y: y.clone(), multiplicity };
                solutions.extend(abscissae.iter().map(solution));
            }
        }
    }
    solutions
}

/// Eliminates `y`, or `x` where that is much cheaper or only `y` is bounded.
fn directed(
    f: &BPoly,
    g: &BPoly,
    [across, up]: &[Bounds; 2],
    limits: &Limits,
) -> Result<Vec<Solution>, SolveError> {
    // Primes grow with the sum of the degrees, and each point's work with their product.
    let cost = |axis: usize| {
        let [p, q] = [f, g].map(|h| h.degrees()[axis] as f64 + 1.0);
        p * q * (p + q)
    };
    let (for_y, for_x) = (cost(1), cost(0));
    let is_band =
        *across == [None, None] && up.iter().all(Option::is_some) && for_x < SWAP_ADVANTAGE * for_y;
    if for_y < TRIVIAL_COST.max(SWAP_ADVANTAGE * for_x) && !is_band {
        return by_fibres(f, g, across, limits);
    }
    let swapped = by_fibres(&f.swap_variables(), &g.swap_variables(), up, limits)?;
    let unswap = |Solution { x, y, multiplicity }| Solution { x: y, y: x, multiplicity };
    let mut solutions: Vec<Solution> = swapped.into_iter().map(unswap).collect();
    phase(Phase::Sorting, || solutions.compact_sort());
    Ok(solutions)
}

fn by_fibres(
    f: &BPoly,
    g: &BPoly,
    bounds: &Bounds,
    limits: &Limits,
) -> Result<Vec<Solution>, SolveError> {
    check_size(f, g, limits)?;
    let mut fibres = lift::fibres(f, g, bounds, Effort::FirstSubresultant);
    if !fibres.iter().all(Fibre::is_lifted) {
        if *bounds != [None, None] {
            // A shear finds the points of all fibres, and needs them all to sort those into.
            return by_fibres(f, g, &[None, None], limits);
        }
        shear::settle(f, g, &mut fibres, limits)?;
    }
    let points = fibres.into_iter().flat_map(Fibre::into_points);
    Ok(points.map(|(x, y, k)| Solution { x, y, multiplicity: Some(k) }).collect())
}
