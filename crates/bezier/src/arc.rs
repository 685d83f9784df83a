//! An arc of an ellipse, from SVG's description of it (Scalable Vector Graphics 1.1, appendix F.6).
//!
//! The arc has a rational frame: it is `middle + ξ along + η across`, where `(ξ, η)` runs on a circle
//! from `(-1, 0)` to `(1, 0)` with `η ≥ 0`. Let that arc have the angle `θ`, the *bulge* `b = tan(θ/4)`
//! and the *cotangent* `κ = cot(θ/2)`. Its circle is `ξ² + η² + 2κη = 1`. With `u = 2t - 1`, the point
//! at `t` is `ξ + iη = (u + ib) / (1 + ibu)`, and so `u = ξ / (1 + bη)`.

use std::sync::OnceLock;

use dyadic::internal::Wide;
use ralgnum::{BigInt, BigRational, RealAlgebraic};

use crate::angle::{is_right_multiple, unit_vector};
use crate::segment::{Control, Point, integers};
use crate::wide;

/// The ellipses that are similar to one, and turned as it is.
pub(crate) struct Shape {
    /// Both are positive.
    pub(crate) radii: Point,
    /// The cosine and the sine of twice the rotation; `None` for a circle.
    pub(crate) doubled_rotation: Option<Point>,
    pub(crate) is_rounded: bool,
}

#[derive(Debug)]
pub(crate) struct EllipticArc {
    /// They differ.
    pub(crate) ends: [Control; 2],
    /// The middle of the chord, `along` and `across`.
    pub(crate) frame: [Control; 3],
    /// `sin²(θ/2)`, above zero and at most one.
    sine_squared: BigRational,
    /// Whether `θ` is above `π`.
    is_large: bool,
    pub(crate) is_rounded: bool,
    /// Off by under `12ε²` of itself, or `10^-130`, if it is below `10^130`.
    pub(crate) wide_bulge: Wide,
    bulge: OnceLock<RealAlgebraic>,
}

impl Shape {
    /// `None` if a radius is zero.
    pub(crate) fn new(radii: &Point, degrees: &BigRational) -> Option<Self> {
        let zero = BigRational::default();
        if radii.contains(&zero) {
            return None;
        }
        let radii =
            radii.each_ref().map(|radius| if *radius < zero { -radius } else { radius.clone() });
        let doubled = (radii[0] != radii[1]).then(|| degrees + degrees);
        Some(Self {
            radii,
            is_rounded: doubled.as_ref().is_some_and(|angle| !is_right_multiple(angle)),
            doubled_rotation: doubled.as_ref().map(unit_vector),
        })
    }

    /// In the coordinates that make the ellipse a unit circle: the square of a vector's length, and
    /// the vector a quarter turn from it.
    fn measure(&self, [x, y]: &Point) -> (BigRational, Point) {
        let [p, q] = &self.radii;
        let Some([cosine, sine]) = &self.doubled_rotation else {
            return ((x * x + y * y) / (p * p), [-y, x.clone()]);
        };
        // The ellipse's quadratic form, times the product of the radii, takes the vector to `image`.
        let (ratio, two) = (q / p, BigInt::from(2));
        let (mean, skew) = ((&ratio + ratio.recip()) / &two, (&ratio - ratio.recip()) / two);
        let image = [
            &mean * x + &skew * (cosine * x + sine * y),
            mean * y + skew * (sine * x - cosine * y),
        ];
        let [u, v] = image;
        ((x * &u + y * &v) / (p * q), [-v, u])
    }
}

impl EllipticArc {
    /// The ends differ. The arc `rises` if it runs from the first axis towards the second.
    pub(crate) fn new(
        [start, end]: &[Point; 2],
        shape: &Shape,
        is_large: bool,
        rises: bool,
    ) -> Self {
        let (one, two) = (BigRational::from(BigInt::ONE), BigInt::from(2));
        let along = [0, 1].map(|axis| (&end[axis] - &start[axis]) / &two);
        let middle = [0, 1].map(|axis| &start[axis] + &along[axis]);
        let (square, turned) = shape.measure(&along);
        let across = if rises { turned.map(|value| -value) } else { turned };
        // Radii that are too small grow until the chord is a diameter.
        let (is_large, sine_squared) = (is_large && square < one, square.min(one.clone()));
        let [sine, cosine] = [&sine_squared, &(one - &sine_squared)]
            .map(|square| wide::square_root(wide::from_rational(square)));
        let sum = cosine + Wide::from(1.0);
        Self {
            ends: [start, end].map(|point| Control::new(point.clone())),
            frame: [middle, along, across].map(Control::new),
            sine_squared,
            is_large,
            is_rounded: shape.is_rounded,
            wide_bulge: if is_large {
                wide::quotient(sum, sine)
            } else {
                wide::quotient(sine, sum)
            },
            bulge: OnceLock::new(),
        }
    }

    /// The frame in integers, and their positive denominator.
    pub(crate) fn integer_frame(&self) -> ([[BigInt; 2]; 3], BigInt) {
        integers(self.frame.each_ref().map(|control| &control.exact))
    }

    pub(crate) fn bulge(&self) -> &RealAlgebraic {
        if self.bulge.get().is_none() {
            let (one, square) =
                (RealAlgebraic::from(1), RealAlgebraic::from(self.sine_squared.clone()));
            let cosine = self.signed_root(&one - square);
            let quotient = (&one - &cosine).checked_div(&(one + cosine)).expect("θ is below 2π");
            _ = self.bulge.set(quotient.sqrt().expect("a cosine is at most one"));
        }
        self.bulge.wait()
    }

    pub(crate) fn cotangent(&self) -> RealAlgebraic {
        self.signed_root((self.sine_squared.recip() - BigInt::ONE).into())
    }

    /// The root that has the sign of `cos(θ/2)`.
    fn signed_root(&self, square: RealAlgebraic) -> RealAlgebraic {
        let root = square.sqrt().expect("a sine is at most one");
        if self.is_large { -root } else { root }
    }

    /// The numerator and the denominator of the cotangent, if it is rational.
    pub(crate) fn rational_cotangent(&self) -> Option<[BigInt; 2]> {
        let (above, below) = (self.sine_squared.numer(), self.sine_squared.denom());
        let square = (below - above) * above;
        let root = Some(square.sqrt()).filter(|root| root * root == square)?;
        Some([if self.is_large { -root } else { root }, above.clone()])
    }

    pub(crate) fn is_circular(&self) -> bool {
        let [_, [a, b], [c, d]] = self.frame.each_ref().map(|control| &control.exact);
        (a == d && *b == -c) || (*a == -d && b == c)
    }

    /// Whether two arcs that have the same ends have the same points.
    pub(crate) fn bulges_as(&self, other: &Self) -> bool {
        self.frame[2].exact == other.frame[2].exact
            && self.sine_squared == other.sine_squared
            && self.is_large == other.is_large
    }
}
