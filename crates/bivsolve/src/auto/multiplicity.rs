//! Sharing the multiplicity of a rational abscissa among its points, without a shear.
//!
//! Where `g` is smooth, the derivation `D h = h_x g_y - h_y g_x` runs along it, so the intersection
//! multiplicity is the least `j` for which `D^j f` is not zero.

use std::cell::{LazyCell, OnceCell};

use mpoly::BPoly;
use ralgnum::{BigInt, BigRational, RealAlgebraic, Sign, real_roots};
use upoly::UPoly;

/// Ordinates in rising order, with intersection multiplicities.
pub(super) type Points = Vec<(RealAlgebraic, usize)>;

/// Derivatives to try. Each is longer by the degree of a curve.
const MAX_ORDER: usize = 3;

/// The points above `x`, a root of the resultant of multiplicity `total`; `None` if this does not
/// settle their multiplicities.
pub(super) fn points_above(pair: [&BPoly; 2], x: &BigRational, total: usize) -> Option<Points> {
    let [f, g] = pair.map(|h| h.at_x(x));
    let at_infinity = f.degree() < pair[0].degree_y() && g.degree() < pair[1].degree_y();
    let gcd = f.gcd(&g);
    // Each point starts from its order in the gcd. The points not listed take theirs at least.
    let mut points = real_roots(&gcd).expect("coprime curves share no vertical line");
    let listed: usize = points.iter().map(|point| point.1).sum();
    let all_listed = gcd.degree() == Some(listed) && !at_infinity;
    let mut spare = total - gcd.degree()? - usize::from(at_infinity);
    let (count, mut open) = (points.len(), Vec::new());
    let contacts = LazyCell::new(|| Contacts::new(pair, x));
    for (k, (y, order)) in points.iter_mut().enumerate() {
        let takes_the_rest = all_listed && open.is_empty() && k + 1 == count;
        match (spare > 0 && !takes_the_rest).then(|| contacts.multiplicity(y)).flatten() {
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

/// The curves near one vertical line, which is moved to `x = 0`, and the derivatives of each along
/// the other. On the line, `j` derivatives see no power of `x` above `j`, so none is kept.
struct Contacts {
    pair: [BPoly; 2],
    derivatives: [[OnceCell<BPoly>; MAX_ORDER]; 2],
}

impl Contacts {
    fn new(pair: [&BPoly; 2], x: &BigRational) -> Self {
        // Stretching x by the denominator keeps integers, and changes no multiplicity.
        let moved = |h: &BPoly| {
            let [width, _] = h.degrees();
            let row = |row: &UPoly| {
                let missing = (row.degree().unwrap_or(width)..width).map(|_| x.denom());
                let stretched = row.scale_variable(&BigInt::ONE, x.denom());
                low_terms(&stretched.taylor_shift(x.numer()), MAX_ORDER).scale(&missing.product())
            };
            h.coefficients().iter().map(row).collect()
        };
        Self { pair: pair.map(moved), derivatives: Default::default() }
    }

    fn multiplicity(&self, y: &RealAlgebraic) -> Option<usize> {
        let nonzero = |h: &BPoly| {
            let fibre: UPoly =
                h.coefficients().iter().map(|row| row.coefficient(0).clone()).collect();
            y.sign_of(&fibre) != Sign::NoSign
        };
        let smooth = |h: &BPoly| nonzero(&h.derivative_y()) || nonzero(&h.derivative_x());
        let side = (0..2).find(|side| smooth(&self.pair[1 - side]))?;
        (1..=MAX_ORDER).find(|&order| nonzero(self.derivative(side, order)))
    }

    fn derivative(&self, side: usize, order: usize) -> &BPoly {
        self.derivatives[side][order - 1].get_or_init(|| {
            let cut = |h: BPoly| -> BPoly {
                h.coefficients().iter().map(|row| low_terms(row, MAX_ORDER - order)).collect()
            };
            let h = if order == 1 { &self.pair[side] } else { self.derivative(side, order - 1) };
            let [[h_x, h_y], [g_x, g_y]] =
                [h, &self.pair[1 - side]].map(|h| [h.derivative_x(), h.derivative_y()].map(cut));
            cut(h_x * g_y - h_y * g_x)
        })
    }
}

fn low_terms(f: &UPoly, degree: usize) -> UPoly {
    f.coefficients().iter().take(degree + 1).cloned().collect()
}
