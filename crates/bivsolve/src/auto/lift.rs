//! The solutions above each real root of the resultant.
//!
//! The multiplicity of a root is the sum of the intersection multiplicities on its vertical line,
//! non-real points included, and the point at infinity too if both leading coefficients vanish.
//! A point's own multiplicity is at least its order as a root of the fibre's gcd.

use std::sync::Arc;

use context::{Phase, par_map_if, phase};
use mpoly::BPoly;
use ralgnum::internal::{Curve, Eliminant, fibre_gcds};
use ralgnum::{BigRational, RealAlgebraic, Sign, real_roots, signs_at};
use upoly::UPoly;

/// Roots times the resultant's degree from which the roots are shared among threads.
const PARALLEL_WORK: usize = 1 << 12;

/// Ordinates in rising order, with intersection multiplicities.
pub(super) type Points = Vec<(RealAlgebraic, usize)>;

pub(super) struct Fibre {
    pub(super) x: RealAlgebraic,
    /// Of `x` in the resultant.
    multiplicity: usize,
    /// `None` while it is open how the points share that multiplicity.
    pub(super) points: Option<Points>,
}

/// The fibres of two coprime polynomials over the real roots of their resultant, in order.
pub(super) fn fibres(f: &BPoly, g: &BPoly, eliminant: &Arc<Eliminant>) -> Vec<Fibre> {
    let (resultant, first) = phase(Phase::Projection, || {
        let mut chain = prs::subresultants(f, g, 0..2).into_iter();
        let resultant =
            chain.next().map_or_else(|| prs::resultant(f, g), |s| s.coefficient(0).clone());
        (resultant, chain.next())
    });
    let roots = real_roots(&resultant).unwrap_or_default();
    let parallel = roots.len() * resultant.coefficients().len() >= PARALLEL_WORK;
    phase(Phase::Lifting, || {
        let mut fibres = par_map_if(parallel, &roots, |(x, multiplicity)| {
            let points =
                x.to_short_rational().and_then(|x| rational_points(f, g, &x, *multiplicity));
            Fibre { x: x.clone(), multiplicity: *multiplicity, points }
        });
        let open = fibres.iter_mut().filter(|fibre| fibre.x.to_short_rational().is_none());
        lift_by_subresultants(f, g, first, eliminant, open.collect(), parallel);
        fibres
    })
}

/// Above a rational, the fibres are integer polynomials.
fn rational_points(f: &BPoly, g: &BPoly, x: &BigRational, total: usize) -> Option<Points> {
    let (f_fibre, g_fibre) = (f.at_x(x), g.at_x(x));
    let gcd = f_fibre.gcd(&g_fibre);
    let mut points = real_roots(&gcd).ok()?;
    let at_infinity = f_fibre.degree() < f.degree_y() && g_fibre.degree() < g.degree_y();
    if points.is_empty() || gcd.degree() == Some(total - usize::from(at_infinity)) {
        return Some(points);
    }
    // Where the Jacobian is not zero the multiplicity is one. One other point takes the rest.
    let jacobian =
        (f.derivative_x() * g.derivative_y() - g.derivative_x() * f.derivative_y()).at_x(x);
    let (tangent, transversal, _) = gcd.square_free_part().gcd_with_cofactors(&jacobian);
    let rest =
        (tangent.degree() == Some(1) && !at_infinity).then_some(total - transversal.degree()?);
    for (y, multiplicity) in &mut points {
        *multiplicity = if y.sign_of(&tangent) == Sign::NoSign { rest? } else { 1 };
    }
    Some(points)
}

fn lift_by_subresultants(
    f: &BPoly,
    g: &BPoly,
    first: Option<BPoly>,
    eliminant: &Arc<Eliminant>,
    mut fibres: Vec<&mut Fibre>,
    parallel: bool,
) {
    let both_leads = f.leading().gcd(g.leading());
    let mut signs = signs_at(&both_leads, fibres.iter().map(|fibre| &fibre.x)).into_iter();
    for fibre in fibres.extract_if(.., |_| signs.next() == Some(Sign::NoSign)) {
        // The point at infinity takes one unit of the multiplicity at least.
        fibre.points = (fibre.multiplicity == 1).then(Vec::new);
    }
    // Above a simple root there is one point, so the first subresultant is the gcd with no test.
    if let Some(first) =
        first.as_ref().filter(|_| fibres.iter().any(|fibre| fibre.multiplicity == 1))
    {
        let simple = fibres.extract_if(.., |fibre| fibre.multiplicity == 1).collect();
        lift_single_points(first.clone(), eliminant, simple, parallel);
    }
    let abscissae: Vec<&RealAlgebraic> = fibres.iter().map(|fibre| &fibre.x).collect();
    let gcds = fibre_gcds(f, g, 1, first.into_iter().collect(), &abscissae);
    let mut fibres: Vec<Option<&mut Fibre>> = fibres.into_iter().map(Some).collect();
    for gcd in gcds {
        let served = gcd.points.iter().filter_map(|&k| fibres[k].take()).collect();
        lift_by_gcd(gcd.polynomial, eliminant, served, parallel);
    }
}

fn lift_by_gcd(
    gcd: BPoly,
    eliminant: &Arc<Eliminant>,
    mut fibres: Vec<&mut Fibre>,
    parallel: bool,
) {
    let degree = gcd.degree_y().unwrap_or(0);
    if degree > 1 && fibres.iter().any(|fibre| fibre.multiplicity == degree) {
        // The orders in the gcd add up to the whole multiplicity, so they are the points' own.
        let curve = Curve::new(gcd.clone(), Some(Arc::clone(eliminant)));
        for fibre in fibres.extract_if(.., |fibre| fibre.multiplicity == degree) {
            fibre.points = Some(curve.roots_at(&fibre.x));
        }
    }
    // The gcd s has one root exactly if k (k - j) s_k s_j = (j + 1) s_(k-1) s_(j+1) for j < k - 1.
    let times = |power: usize, factor: usize| gcd.coefficient(power).scale(&factor.into());
    for j in (0..degree.saturating_sub(1)).rev() {
        if fibres.is_empty() {
            break;
        }
        let defect: UPoly = &times(degree, degree * (degree - j)) * gcd.coefficient(j)
            - &times(degree - 1, j + 1) * gcd.coefficient(j + 1);
        let mut signs = signs_at(&defect, fibres.iter().map(|fibre| &fibre.x)).into_iter();
        fibres.retain(|_| signs.next() == Some(Sign::NoSign));
    }
    if !fibres.is_empty() {
        let linear = BPoly::new(vec![times(degree - 1, 1), times(degree, degree)]);
        lift_single_points(linear, eliminant, fibres, parallel);
    }
}

/// A fibre's only point is real, as its conjugate is a solution too, and has the whole multiplicity.
fn lift_single_points(
    linear: BPoly,
    eliminant: &Arc<Eliminant>,
    fibres: Vec<&mut Fibre>,
    parallel: bool,
) {
    let curve = Curve::new(linear, Some(Arc::clone(eliminant)));
    let ordinates = par_map_if(parallel, &fibres, |fibre| curve.linear_root(&fibre.x));
    for (fibre, y) in fibres.into_iter().zip(ordinates) {
        fibre.points = Some(vec![(y, fibre.multiplicity)]);
    }
}
