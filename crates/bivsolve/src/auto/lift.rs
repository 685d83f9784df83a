//! The solutions above each real root of the resultant.
//!
//! The multiplicity of a root is the sum of the intersection multiplicities on its vertical line,
//! non-real points included, and the point at infinity too if both leading coefficients vanish.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use context::{CompactSort, Phase, par_map_if, phase};
use mpoly::BPoly;
use mpoly::internal::Bounds;
use prs::internal::SingleRoot;
use ralgnum::internal::{Curve, Eliminant, fibre_gcds, real_roots_within};
use ralgnum::{Interval, RealAlgebraic, Sign, signs_at};
use upoly::UPoly;

use super::multiplicity::{Points, points_above};
use super::newton::Newton;
use super::transversal::Crossings;
use super::{simple, single, slope};

/// Roots times the resultant's degree from which the roots are shared among threads.
const PARALLEL_WORK: usize = 1 << 11;
/// Up to this product of the degrees in `y`, and these bits of coefficients, the first subresultant
/// lifts faster than intervals.
const SMALL_DEGREES: usize = 81;
const SMALL_HEIGHT_BITS: u64 = 400;

/// Bits of the resultant whose share of the first subresultant costs as much as one lift by intervals.
const BITS_PER_LIFT: u64 = 24_000;

/// What the quotient for an ordinate of the smallest systems asks of its abscissa.
const SMALL_ABSCISSA_BITS: i64 = 94;

/// A real root of the resultant, and its multiplicity.
type Root = (RealAlgebraic, usize);

pub(super) struct Fibre {
    pub(super) x: RealAlgebraic,
    /// Of `x` in the resultant.
    multiplicity: usize,
    pub(super) state: State,
}

pub(super) enum State {
    Lifted(Points),
    /// The abscissa is irrational and the fibre has no point at infinity, so a gcd may lift it.
    Pending,
    /// Only another direction of projection helps.
    Stuck,
}

/// How far to go before giving up on a direction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Gcds of degree one. Higher ones mostly come from shared abscissae and vertical tangents,
    /// which a shear removes for less than their subresultants cost. A large system in which no
    /// abscissa seems to be shared goes on to those all the same.
    FirstSubresultant,
    /// Gcds of any degree. Where both curves are singular no direction avoids them.
    AllSubresultants,
}

struct Lifter<'a> {
    f: &'a BPoly,
    g: &'a BPoly,
    eliminant: &'a Arc<Eliminant>,
    /// The curves, unless the system is small.
    curves: Option<&'a [Arc<Curve>; 2]>,
    /// How many fibres intervals lift for the cost of the first subresultant.
    affordable: usize,
    /// Whether each multiple root that is no short rational is known to have one finite point at most.
    all_single: bool,
    parallel: bool,
}

/// The fibres of two coprime polynomials over the real roots of their resultant within `bounds`, in
/// order.
pub(super) fn fibres(f: &BPoly, g: &BPoly, bounds: &Bounds, effort: Effort) -> Vec<Fibre> {
    let eliminant = &Eliminant::new(f, g);
    let small = f.degrees()[1].saturating_mul(g.degrees()[1]) <= SMALL_DEGREES
        && f.height_bits().min(g.height_bits()) <= SMALL_HEIGHT_BITS;
    // A sheared system is known to have multiple solutions, which need the first subresultant.
    let with_first = small || effort == Effort::AllSubresultants;
    let (resultant, first) = phase(Phase::Projection, || {
        let chain = if with_first { prs::subresultants(f, g, 0..2) } else { Vec::new() };
        let mut chain = chain.into_iter();
        let resultant =
            chain.next().map_or_else(|| prs::resultant(f, g), |s| s.coefficient(0).clone());
        (resultant, chain.next())
    });
    let roots = real_roots_within(&resultant, bounds)
        .expect("coprime polynomials have a nonzero resultant");
    let parallel = roots.len().saturating_mul(resultant.coefficients().len()) >= PARALLEL_WORK;
    phase(Phase::Lifting, || {
        let curves = (!small).then(|| with_eliminant([g, f], eliminant));
        let bits = resultant.height_bits().saturating_mul(resultant.coefficients().len() as u64);
        let affordable = usize::try_from(bits / BITS_PER_LIFT).unwrap_or(usize::MAX);
        let multiple = roots.iter().filter(|(x, count)| *count > 1 && !is_short(x));
        let all_single = !small && single::all_have_one_point(f, g, multiple.map(|(x, _)| x));
        let lifter =
            Lifter { f, g, eliminant, curves: curves.as_ref(), affordable, all_single, parallel };
        let crossings = lifter.by_newton(&roots, bounds, effort);
        let mut fibres = lifter.without_subresultants(&roots, crossings, first.is_some());
        if !fibres.iter().any(|fibre| matches!(fibre.state, State::Stuck)) {
            let pending = fibres.iter_mut().filter(|fibre| matches!(fibre.state, State::Pending));
            lifter.lift_by_subresultants(first, pending.collect(), effort);
        }
        if effort == Effort::FirstSubresultant {
            lifter.lift_crossings(&mut fibres, bounds);
        }
        fibres
    })
}

fn with_eliminant(pair: [&BPoly; 2], eliminant: &Arc<Eliminant>) -> [Arc<Curve>; 2] {
    pair.map(|h| Curve::new(h.clone(), Some(Arc::clone(eliminant))))
}

/// Whether `x` is a short rational, as far as that shows with no refinement.
fn is_short(x: &RealAlgebraic) -> bool {
    x.with_polynomial(|own| own.degree() == Some(1)) && x.to_short_rational().is_some()
}

/// A polynomial with those roots. A constant has none, and the gcd of two long ones is slow.
fn where_both_leads_vanish(f: &BPoly, g: &BPoly) -> UPoly {
    match [f.leading(), g.leading()].into_iter().find(|lead| lead.is_constant()) {
        Some(constant) => constant.clone(),
        None => f.leading().gcd(g.leading()),
    }
}

/// What needs no subresultant.
fn lift_directly(
    x: &RealAlgebraic,
    multiplicity: usize,
    both_leads: &UPoly,
    pair: [&BPoly; 2],
    curves: Option<&[Arc<Curve>; 2]>,
) -> State {
    let curves = curves.filter(|_| multiplicity == 1);
    if let Some(value) = x.to_short_rational() {
        return points_above(pair, &value, multiplicity).map_or(State::Stuck, State::Lifted);
    }
    if x.sign_of(both_leads) == Sign::NoSign {
        // The point at infinity takes one unit of the multiplicity at least.
        return if multiplicity == 1 { State::Lifted(Vec::new()) } else { State::Stuck };
    }
    let y = curves.and_then(|curves| simple::common_root(curves, x));
    y.map_or(State::Pending, |y| State::Lifted(vec![(y, 1)]))
}

impl Lifter<'_> {
    /// For each of the `roots`, its points if Newton's method finds them all.
    fn by_newton(&self, roots: &[Root], bounds: &Bounds, effort: Effort) -> Vec<Option<Points>> {
        // A small system's first subresultant lifts all but shared abscissae, and a shear leaves none.
        let may_be_shared = effort == Effort::FirstSubresultant && !self.all_single;
        let suits = |&k: &usize| match &roots[k] {
            (x, 1) => self.curves.is_some() && !is_short(x),
            (x, _) => may_be_shared && !is_short(x),
        };
        let wanted: Vec<usize> = (0..roots.len()).filter(suits).collect();
        if wanted.is_empty() {
            return vec![None; roots.len()];
        }
        let curves = match self.curves {
            Some(curves) => curves.clone(),
            None => with_eliminant([self.g, self.f], self.eliminant),
        };
        Newton::new(&curves, roots, bounds).lift(wanted, self.parallel)
    }

    /// The fibres of the `roots`, with the `crossings` that are known and what is found directly.
    fn without_subresultants(
        &self,
        roots: &[Root],
        crossings: Vec<Option<Points>>,
        has_first: bool,
    ) -> Vec<Fibre> {
        let both_leads = where_both_leads_vanish(self.f, self.g);
        let roots: Vec<(&Root, Option<Points>)> = roots.iter().zip(crossings).collect();
        // Where the first subresultant will be needed anyway, it lifts the simple roots too.
        let multiple = roots
            .iter()
            .filter(|((x, count), points)| points.is_none() && *count > 1 && !is_short(x));
        let by_intervals =
            self.curves.filter(|_| !has_first && multiple.count() <= self.affordable);
        let lift = |x: &RealAlgebraic, multiplicity: usize| {
            // One refinement then serves all that follows. A large subresultant will ask for more.
            match by_intervals.filter(|_| multiplicity == 1) {
                Some(curves) => drop(x.enclosure(curves[0].abscissa_bits())),
                None if self.curves.is_none() => drop(x.enclosure(SMALL_ABSCISSA_BITS)),
                None => {}
            }
            lift_directly(x, multiplicity, &both_leads, [self.f, self.g], by_intervals)
        };
        par_map_if(self.parallel, &roots, |((x, multiplicity), points)| {
            let state = points.clone().map_or_else(|| lift(x, *multiplicity), State::Lifted);
            Fibre { x: x.clone(), multiplicity: *multiplicity, state }
        })
    }

    /// Lifts the fibres that are left, unless one has a multiple point: that takes a shear anyway.
    fn lift_crossings(&self, fibres: &mut [Fibre], [lower, upper]: &Bounds) {
        let mut open: Vec<usize> = (0..fibres.len()).filter(|&k| !fibres[k].is_lifted()).collect();
        if open.is_empty() {
            return;
        }
        open.compact_sort_by_key(|&k| std::cmp::Reverse(fibres[k].multiplicity));
        let (crossings, failed) =
            (Crossings::new([self.f, self.g], self.eliminant), AtomicBool::new(false));
        let lift = |&k: &usize| {
            let is_alone = |range: &Interval| {
                let bits = -range.width().magnitude().expect("the range is wider than a point");
                let is_apart = |other: &Fibre| {
                    [0, bits].into_iter().any(|bits| !other.x.enclosure(bits).meets(range))
                };
                [fibres[..k].last(), fibres.get(k + 1)].into_iter().flatten().all(is_apart)
                    && lower.iter().chain(upper).all(|end| !range.contains_rational(end))
            };
            let points =
                if failed.load(Relaxed) { None } else { crossings.above(&fibres[k].x, is_alone) };
            failed.fetch_or(points.is_none(), Relaxed);
            points
        };
        let lifted: Option<Vec<Points>> =
            par_map_if(self.parallel, &open, lift).into_iter().collect();
        for (k, points) in open.into_iter().zip(lifted.into_iter().flatten()) {
            fibres[k].state = State::Lifted(points);
        }
    }

    fn lift_by_subresultants(
        &self,
        first: Option<BPoly>,
        mut fibres: Vec<&mut Fibre>,
        effort: Effort,
    ) {
        // Above a simple root there is one point, and a prime may show that for the others.
        let multiple = fibres.iter().filter(|fibre| fibre.multiplicity > 1).map(|fibre| &fibre.x);
        let all_single = self.all_single
            || (self.curves.is_some() && single::all_have_one_point(self.f, self.g, multiple));
        if let Some(curves) = self.curves
            && all_single
            && first.is_none()
            && fibres.len() <= self.affordable
        {
            self.lift_by_intervals(curves, &mut fibres);
        }
        if fibres.is_empty() {
            return;
        }
        let first = first.or_else(|| prs::subresultants(self.f, self.g, 1..=1).pop());
        if let Some(first) = &first {
            // Where there is one point, the first subresultant is the gcd.
            let is_single = |fibre: &Fibre| all_single || fibre.multiplicity == 1;
            let unknown = fibres.iter().filter(|fibre| !is_single(fibre));
            let mut signs =
                signs_at(first.coefficient(1), unknown.map(|fibre| &fibre.x)).into_iter();
            let is_gcd =
                |fibre: &mut &mut Fibre| is_single(fibre) || signs.next() != Some(Sign::NoSign);
            self.lift_single_points(first, fibres.extract_if(.., is_gcd).collect());
            let is_worth_more = || self.curves.is_some() && slope::is_needless(self.f, self.g);
            if fibres.is_empty() || (effort == Effort::FirstSubresultant && !is_worth_more()) {
                return;
            }
        }
        let abscissae: Vec<&RealAlgebraic> = fibres.iter().map(|fibre| &fibre.x).collect();
        let gcds = fibre_gcds(self.f, self.g, 2, &abscissae);
        let mut fibres: Vec<Option<&mut Fibre>> = fibres.into_iter().map(Some).collect();
        for gcd in gcds {
            self.lift_by_gcd(
                &gcd.polynomial,
                gcd.points.iter().filter_map(|&k| fibres[k].take()).collect(),
            );
        }
    }

    /// Lifts and removes fibres that hold one point each. Simple roots have had their try.
    fn lift_by_intervals(&self, curves: &[Arc<Curve>; 2], fibres: &mut Vec<&mut Fibre>) {
        let ordinates = par_map_if(self.parallel, fibres, |fibre| {
            (fibre.multiplicity > 1).then(|| simple::common_root(curves, &fibre.x))?
        });
        for (fibre, y) in fibres.iter_mut().zip(ordinates) {
            if let Some(y) = y {
                fibre.state = State::Lifted(vec![(y, fibre.multiplicity)]);
            }
        }
        fibres.retain(|fibre| !fibre.is_lifted());
    }

    /// Lifts the fibres in which the gcd has one root.
    fn lift_by_gcd(&self, gcd: &BPoly, mut fibres: Vec<&mut Fibre>) {
        if gcd.degree_y() < Some(1) {
            return;
        }
        let test = SingleRoot::new(gcd.coefficients(), UPoly::constant);
        for defect in test.defects() {
            let mut signs = signs_at(&defect, fibres.iter().map(|fibre| &fibre.x)).into_iter();
            fibres.retain(|_| signs.next() == Some(Sign::NoSign));
            if fibres.is_empty() {
                return;
            }
        }
        let [numerator, denominator] = test.root();
        self.lift_single_points(&BPoly::new(vec![-numerator, denominator]), fibres);
    }

    /// A fibre's only point is real, as its conjugate is one too, and has the whole multiplicity.
    fn lift_single_points(&self, linear: &BPoly, fibres: Vec<&mut Fibre>) {
        let curve = Curve::new(linear.clone(), Some(Arc::clone(self.eliminant)));
        let ordinates = par_map_if(self.parallel, &fibres, |fibre| curve.linear_root(&fibre.x));
        for (fibre, y) in fibres.into_iter().zip(ordinates) {
            fibre.state = State::Lifted(vec![(y, fibre.multiplicity)]);
        }
    }
}

impl Fibre {
    pub(super) fn is_lifted(&self) -> bool {
        matches!(self.state, State::Lifted(_))
    }

    /// Each point as its abscissa, ordinate and multiplicity.
    pub(super) fn into_points(self) -> impl Iterator<Item = (RealAlgebraic, RealAlgebraic, usize)> {
        let State::Lifted(points) = self.state else { unreachable!("only lifted fibres are read") };
        points.into_iter().map(move |(y, multiplicity)| (self.x.clone(), y, multiplicity))
    }
}

#[test]
fn intervals_and_the_first_subresultant_lift_singular_points_alike() {
    testkit::property(12, |random| {
        // Long coefficients make the system large. Its factors cross where the curve is singular.
        let mut conic = || {
            let powers = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]];
            BPoly::from_terms(
                powers.map(|powers| (powers, random.bigint(SMALL_HEIGHT_BITS as usize))),
            )
        };
        let f = conic() * conic();
        let [by_intervals, by_quotients] = [Effort::FirstSubresultant, Effort::AllSubresultants]
            .map(|effort| {
                let lifted = fibres(&f, &f.derivative_y(), &[None, None], effort);
                let points = lifted.into_iter().flat_map(Fibre::into_points);
                Vec::from_iter(points.map(|(x, y, k)| (x.bounds(200), y.bounds(200), k)))
            });
        assert_eq!(by_intervals, by_quotients);
    });
}
