//! Sharing the multiplicity of a rational abscissa among its points, without a shear.
//!
//! Where `g` is smooth, the derivation `D h = h_x g_y - h_y g_x` runs along it, so the intersection
//! multiplicity is the least `j` for which `D^j f` is not zero.

use std::sync::OnceLock;

use mpoly::BPoly;
use ralgnum::{BigRational, RealAlgebraic, Sign, real_roots};

use super::lift::Points;

/// Derivatives to try. Each is larger by the degree of a curve.
const MAX_ORDER: usize = 3;

/// The derivatives of each curve along the other, computed as they are needed.
pub(super) struct Contacts<'a> {
    pair: [&'a BPoly; 2],
    derivatives: [[OnceLock<BPoly>; MAX_ORDER]; 2],
}

impl<'a> Contacts<'a> {
    pub(super) fn new(f: &'a BPoly, g: &'a BPoly) -> Self {
        Self { pair: [f, g], derivatives: Default::default() }
    }

    /// The points above `x`, a root of the resultant of multiplicity `total`; `None` if this does
    /// not settle their multiplicities.
    pub(super) fn points_above(&self, x: &BigRational, total: usize) -> Option<Points> {
        let [f, g] = self.pair.map(|h| h.at_x(x));
        let at_infinity =
            f.degree() < self.pair[0].degree_y() && g.degree() < self.pair[1].degree_y();
        let gcd = f.gcd(&g);
        // Each point starts from its order in the gcd. The points not listed take theirs at least.
        let mut points = real_roots(&gcd).ok()?;
        let listed: usize = points.iter().map(|point| point.1).sum();
        let all_listed = gcd.degree() == Some(listed) && !at_infinity;
        let mut spare = total - gcd.degree()? - usize::from(at_infinity);
        let (count, mut open) = (points.len(), Vec::new());
        for (k, (y, order)) in points.iter_mut().enumerate() {
            let takes_the_rest = all_listed && open.is_empty() && k + 1 == count;
            match (spare > 0 && !takes_the_rest).then(|| self.multiplicity(x, y)).flatten() {
                Some(exact) => (spare, *order) = (spare - (exact - *order), exact),
                None => open.push(order),
            }
        }
        match &mut open[..] {
            [last] if all_listed => **last += spare,
            [_, ..] if spare > 0 => return None,
            _ => {}
        }
        Some(points)
    }

    fn multiplicity(&self, x: &BigRational, y: &RealAlgebraic) -> Option<usize> {
        let nonzero = |h: &BPoly| y.sign_of(&h.at_x(x)) != Sign::NoSign;
        let smooth = |h: &BPoly| nonzero(&h.derivative_y()) || nonzero(&h.derivative_x());
        let side = (0..2).find(|side| smooth(self.pair[1 - side]))?;
        (1..=MAX_ORDER).find(|&order| nonzero(self.derivative(side, order)))
    }

    fn derivative(&self, side: usize, order: usize) -> &BPoly {
        let slot = &self.derivatives[side][order - 1];
        if let Some(known) = slot.get() {
            return known;
        }
        let h = if order == 1 { self.pair[side] } else { self.derivative(side, order - 1) };
        let along = self.pair[1 - side];
        // Outside the initialiser: a product may wait for threads that want the same derivative.
        let next =
            h.derivative_x() * along.derivative_y() - h.derivative_y() * along.derivative_x();
        slot.get_or_init(|| next)
    }
}
