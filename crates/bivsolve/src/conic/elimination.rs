//! A conic as a polynomial in `y`, and the closed formulas that eliminate `y` from two.

use isolate::internal::{Int, Ring, SmallPoly};
use mpoly::{BPoly, BigInt, BigRational};

/// The powers of `x` and `y` of a conic's six coefficients, in their customary order.
pub(crate) const TERMS: [[usize; 2]; 6] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];

/// `a y^2 + b y + c`, where `a`, `b` and `c` have degrees at most 0, 1 and 2 in `x`.
pub(crate) struct Conic {
    pub(super) a: SmallPoly,
    pub(super) b: SmallPoly,
    pub(super) c: SmallPoly,
}

impl Conic {
    /// From coefficients in the order of [`TERMS`].
    pub(crate) fn new([xx, xy, yy, x, y, one]: [Int; 6]) -> Self {
        Self {
            a: SmallPoly::new([yy]),
            b: SmallPoly::new([y, xy]),
            c: SmallPoly::new([one, x, xx]),
        }
    }

    pub(super) fn from_polynomial(f: &BPoly) -> Option<Self> {
        let coefficient = |[i, j]: [usize; 2]| f.coefficient(j).coefficient(i).into();
        (f.total_degree() <= Some(2)).then(|| Self::new(TERMS.map(coefficient)))
    }

    fn coefficients(&self) -> [&Int; 6] {
        TERMS.map(|[i, j]| &[&self.c, &self.b, &self.a][j].0[i])
    }

    pub(super) fn swap_variables(&self) -> Self {
        let [xx, xy, yy, x, y, one] = self.coefficients();
        Self::new([yy, xy, xx, y, x, one].map(Int::clone))
    }

    /// By Cramer's rule, if both are lines and not parallel.
    pub(super) fn crossing_of_lines(&self, other: &Self) -> Option<[BigRational; 2]> {
        let (f, g) = (self.coefficients(), other.coefficients());
        if f[..3].iter().chain(&g[..3]).any(|term| term.bits() != 0) {
            return None;
        }
        let minor = |i: usize, j: usize| BigInt::from(&(f[i].times(g[j]) - f[j].times(g[i])));
        let determinant = minor(3, 4);
        Some([upoly::ratio(&minor(4, 5), &determinant)?, upoly::ratio(&minor(5, 3), &determinant)?])
    }

    /// The bit length of the largest coefficient, which is zero only for zero.
    pub(super) fn bits(&self) -> u64 {
        self.coefficients().into_iter().map(Int::bits).max().unwrap_or(0)
    }
}

/// Two nonzero conics and their first subresultant, `lead y + constant`.
pub(super) struct Elimination {
    /// Has the term `y^2`, unless neither has.
    pub(super) f: Conic,
    pub(super) g: Conic,
    pub(super) lead: SmallPoly,
    pub(super) constant: SmallPoly,
}

impl Elimination {
    pub(super) fn new(f: Conic, g: Conic) -> Self {
        let (f, g) = if f.a.is_zero() { (g, f) } else { (f, g) };
        let lead = SmallPoly::cross(&f.a, &g.b, &g.a, &f.b);
        let constant = SmallPoly::cross(&f.a, &g.c, &g.a, &f.c);
        Self { f, g, lead, constant }
    }

    /// The resultant in `y`, up to a constant. It is zero exactly if a common factor has `y`.
    ///
    /// For `b y + c` and a conic without `y` there is a further factor `b`. Its roots carry no
    /// solution, or the two would have a common factor in `x`.
    pub(super) fn resultant(&self) -> SmallPoly {
        let Self { f, g, lead, constant } = self;
        let linear = SmallPoly::cross(&f.b, &g.c, &g.b, &f.c);
        if !f.a.is_zero() {
            SmallPoly::cross(constant, constant, lead, &linear)
        } else if f.b.is_zero() && g.b.is_zero() {
            SmallPoly::new([Int::ONE])
        } else {
            linear
        }
    }
}
