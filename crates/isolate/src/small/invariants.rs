//! The number of real roots, their multiplicities and the rational multiple ones, in closed form.
//!
//! All quantities are minors of the Bezout matrix of the two partial derivatives of the binary
//! form. Its leading minors are, up to positive factors, the principal Sturm-Habicht coefficients
//! of `f` and `f'`; the last is the discriminant.

use dyadic::BigRational;
use dyadic::Sign::{Minus, NoSign, Plus};

use super::{Fraction, Int, Ring, SmallPoly};

/// The real roots of a polynomial, in rising order.
#[derive(Debug)]
pub(super) struct Pattern {
    /// Has the same real roots, and no multiple root. Its leading coefficient is positive.
    pub(super) square_free: SmallPoly,
    pub(super) multiplicities: &'static [usize],
    /// Indices and values of the roots that the formulas give as rationals.
    pub(super) rationals: Vec<(usize, BigRational)>,
}

const SIMPLE: &[usize] = &[1; 4];

/// A multiple of the remainder of `f` by `f'`, the constant coefficient first, for degree 3 or 4.
#[inline]
pub(super) fn sturm_remainder<T: Ring>(f: &[T; 5], degree: usize) -> [T; 3] {
    // With n the degree, the coefficient of x^k in (n a x + b) f' - n^2 a f.
    let (n, a, b) = (degree as i32, &f[degree], &f[degree - 1]);
    [0, 1, 2].map(|k| b.times(&f[k + 1]) * (k as i32 + 1) - a.times(&f[k]) * (n * (n - k as i32)))
}

/// The quartic's subresultants with its derivative, each with the constant coefficient first.
struct Quartic<T> {
    quadratic: [T; 3],
    linear: [T; 2],
    discriminant: T,
}

impl<T: Ring> Quartic<T> {
    #[inline]
    fn new(f: &[T; 5]) -> Self {
        let [e, d, c, b, _] = f;
        let [m02, m01, m00] = sturm_remainder(f, 4);
        let m11 = c.times(c) * 4 - b.times(d) * 9 + m02.clone();
        let m12 = c.times(d) * 2 - b.times(e) * 12;
        let m22 = d.times(d) * 3 - c.times(e) * 8;
        let linear = [T::cross(&m00, &m12, &m01, &m02), T::cross(&m00, &m11, &m01, &m01)];
        let discriminant = T::cross(&m22, &linear[1], &m12, &linear[0])
            + m02.times(&T::cross(&m01, &m12, &m11, &m02));
        Self { quadratic: [m02, m01, m00], linear, discriminant }
    }

    /// The number of real roots, if all roots are certainly simple.
    fn simple_roots(&self) -> Option<usize> {
        match self.discriminant.certain_sign()? {
            NoSign => None,
            Minus => Some(2),
            Plus => match [&self.quadratic[2], &self.linear[1]].map(T::certain_sign) {
                [Some(Plus), Some(Plus)] => Some(4),
                [Some(Minus | NoSign), _] | [_, Some(Minus | NoSign)] => Some(0),
                _ => None,
            },
        }
    }
}

/// The number of real roots of a cubic, if all roots are certainly simple.
fn simple_cubic_roots<T: Ring>(f: &[T; 5]) -> Option<usize> {
    let ([d, c, b, ..], [m01, m00, _]) = (f, sturm_remainder(f, 3));
    let m11 = c.times(c) * 2 - b.times(d) * 6;
    match T::cross(&m00, &m11, &m01, &m01).certain_sign()? {
        NoSign => None,
        Minus => Some(1),
        Plus => Some(3),
    }
}

/// The number of real roots of a cubic or quartic, if all roots are certainly simple.
pub(super) fn simple_roots<T: Ring>(f: &[T; 5], degree: usize) -> Option<usize> {
    match degree {
        3 => simple_cubic_roots(f),
        4 => Quartic::new(f).simple_roots(),
        _ => None,
    }
}

/// The root of `lead x + constant`.
fn linear_root(constant: &Int, lead: Int) -> BigRational {
    Fraction::new(-constant, lead).to_rational()
}

impl Pattern {
    pub(super) fn simple(square_free: SmallPoly, count: usize) -> Self {
        Self { square_free, multiplicities: &SIMPLE[..count], rationals: Vec::new() }
    }

    /// For `f` with a positive leading coefficient.
    pub(super) fn exact(f: SmallPoly) -> Self {
        match f.degree() {
            0 => Self::simple(f, 0),
            1 => Self::single(&f, &[1]),
            2 => Self::quadratic(f, &[1, 1]),
            3 => Self::cubic(f),
            _ => Self::quartic(f),
        }
    }

    /// A power of a linear polynomial. Its root is the mean of the roots.
    fn single(f: &SmallPoly, multiplicities: &'static [usize]) -> Self {
        let degree = f.degree();
        let root = linear_root(&f.0[degree - 1], f.0[degree].clone() * degree as i32);
        let Fraction { above, below } = (&root).into();
        let square_free = SmallPoly::new([-&above, below]);
        Self { square_free, multiplicities, rationals: vec![(0, root)] }
    }

    /// `multiplicities` are those of the two roots, if there are two.
    fn quadratic(f: SmallPoly, multiplicities: &'static [usize]) -> Self {
        let [c, b, a, ..] = &f.0;
        let discriminant = b.times(b) - a.times(c) * 4;
        match discriminant.sqrt() {
            None => Self::simple(f, 0),
            Some(root) if root.is_zero() => Self::single(&f, &[2]),
            Some(root) => {
                let mut rationals = Vec::new();
                if root.times(&root) == discriminant {
                    let value = |offset: Int| linear_root(&(offset + b.clone()), a.clone() * 2);
                    rationals = vec![(1, value(-&root)), (0, value(root))];
                }
                Self { square_free: f, multiplicities, rationals }
            }
        }
    }

    fn cubic(f: SmallPoly) -> Self {
        if let Some(count) = simple_cubic_roots(&f.0) {
            return Self::simple(f, count);
        }
        // The remainder is the gcd of f and f', unless f' itself is.
        match sturm_remainder(&f.0, 3) {
            [_, lead, _] if lead.is_zero() => Self::single(&f, &[3]),
            [constant, lead, _] => {
                let double = linear_root(&constant, lead);
                Self::pair(f.without_root(&double), double, [&[2, 1], &[1, 2]])
            }
        }
    }

    fn quartic(f: SmallPoly) -> Self {
        let invariants = Quartic::new(&f.0);
        if let Some(count) = invariants.simple_roots() {
            return Self::simple(f, count);
        }
        // The gcd of f and f' is the lowest subresultant whose leading coefficient is not zero.
        let Quartic { quadratic, linear: [constant, lead], .. } = invariants;
        if !lead.is_zero() {
            let all_real = lead.sign() == Plus;
            return Self::one_double(&f, linear_root(&constant, lead), all_real);
        } else if quadratic[2].is_zero() {
            return Self::single(&f, &[4]);
        }
        let mut gcd = Self::quadratic(SmallPoly::new(quadratic).rising(), &[2, 2]);
        if gcd.multiplicities.len() == 1
            && let Some((_, triple)) = gcd.rationals.pop()
        {
            let square_free = f.without_root(&triple).without_root(&triple);
            return Self::pair(square_free, triple, [&[3, 1], &[1, 3]]);
        }
        gcd
    }

    /// Two rational roots. `orders` has the multiplicities if `multiple` comes first, and if last.
    fn pair(square_free: SmallPoly, multiple: BigRational, orders: [&'static [usize]; 2]) -> Self {
        let SmallPoly([constant, lead, ..]) = square_free.without_root(&multiple);
        let index = usize::from(square_free.derivative().sign_at(&(&multiple).into()) == Plus);
        let rationals = vec![(index, multiple), (1 - index, linear_root(&constant, lead))];
        Self { square_free, multiplicities: orders[index], rationals }
    }

    /// A quartic with one double root and two simple ones.
    fn one_double(f: &SmallPoly, double: BigRational, all_real: bool) -> Self {
        let (square_free, point) = (f.without_root(&double), Fraction::from(&double));
        // A cubic falls through its middle root, and bends down at the lowest of three.
        let slope = square_free.derivative();
        let (index, multiplicities): (usize, &[usize]) = match all_real {
            false => (0, &[2]),
            true if slope.sign_at(&point) == Minus => (1, &[1, 2, 1]),
            true if slope.derivative().sign_at(&point) == Minus => (0, &[2, 1, 1]),
            true => (2, &[1, 1, 2]),
        };
        Self { square_free, multiplicities, rationals: vec![(index, double)] }
    }
}
