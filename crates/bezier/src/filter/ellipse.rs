//! An arc in doubles. The [arc's module](crate::arc) has its formulas.
//!
//! In the frame, with `p = 1 + ibu`, the derivatives by `u` are `(1 + b²) / p²` and
//! `-2ib (1 + b²) / p³`, and positions are at most `1 + b`. No formula here divides by a difference,
//! and a relative change of `b` or `u` moves a point by at most `1 + b` times as much. So some twenty
//! roundings, in one double or in two, stay within the shares of the norm that the search allows.

use dyadic::internal::Wide;

use super::part::{Hulls, Vector, along, length};
use crate::arc::EllipticArc;
use crate::wide::{product, quotient};

/// Up to this, the fourth power of the bulge is far from overflow.
const MAX_BULGE: f64 = 1e20;

pub(super) struct Ellipse {
    wide_frame: [[Wide; 2]; 3],
    wide_bulge: Wide,
    /// Its middle is relative to the origin.
    frame: [Vector; 3],
    bulge: f64,
}

impl Ellipse {
    pub(super) fn new(arc: &EllipticArc, origin: [Wide; 2]) -> Self {
        let wide_frame = [arc.frame[0].wide, arc.frame[1].wide, arc.frame[2].wide];
        let [middle, along, across] = wide_frame;
        let frame = [
            [(middle[0] - origin[0]).high, (middle[1] - origin[1]).high],
            [along[0].high, along[1].high],
            [across[0].high, across[1].high],
        ];
        Self { wide_frame, wide_bulge: arc.wide_bulge, frame, bulge: arc.wide_bulge.high }
    }

    pub(super) fn norm(&self) -> f64 {
        let [middle, along, across] = self.frame;
        let reach = if self.bulge < MAX_BULGE { 1.0 + self.bulge } else { f64::INFINITY };
        length(middle) + 2.0 * reach * (length(along) + length(across))
    }

    /// How much faster the arc is in its middle than at its ends.
    pub(super) fn stretch(&self) -> f64 {
        1.0 + self.bulge * self.bulge
    }

    fn vector(&self, scale: f64, [xi, eta]: Vector) -> Vector {
        along(along([0.0; 2], scale * xi, self.frame[1]), scale * eta, self.frame[2])
    }

    fn point(&self, scale: f64, local: Vector) -> Vector {
        along(self.frame[0], 1.0, self.vector(scale, local))
    }

    /// `bu`.
    fn slant(&self, t: f64) -> f64 {
        self.bulge * (2.0 * t - 1.0)
    }

    pub(super) fn at(&self, t: f64) -> Vector {
        let (u, v) = (2.0 * t - 1.0, self.slant(t));
        self.point((1.0 + v * v).recip(), [u * self.stretch(), self.bulge * (1.0 - u * u)])
    }

    pub(super) fn precisely_at(&self, t: f64) -> [Wide; 2] {
        let (one, b) = (Wide::from(1.0), self.wide_bulge);
        let u = Wide::from(2.0 * t) - one;
        let v = product(b, u);
        let weight = one + product(v, v);
        let xi = quotient(product(u, one + product(b, b)), weight);
        let eta = quotient(b - product(v, u), weight);
        let [middle, along, across] = self.wide_frame;
        [0, 1].map(|axis| middle[axis] + product(xi, along[axis]) + product(eta, across[axis]))
    }

    pub(super) fn velocity(&self, t: f64) -> Vector {
        let v = self.slant(t);
        let weight = 1.0 + v * v;
        self.vector(2.0 * self.stretch() / (weight * weight), [1.0 - v * v, -2.0 * v])
    }

    /// Up to half a turn, the part is within its chord and its tangents at the ends and the middle.
    /// The handles are a third longer than those reach, as a cubic's would be.
    pub(super) fn hulls(&self, [start, end]: [f64; 2]) -> Hulls {
        let (v, w) = (self.slant(start), self.slant(end));
        // The cosine of half the part's angle, times the `modulus`.
        let cosine = 1.0 + v * w;
        if cosine < 0.0 {
            return self.around_the_ellipse();
        }
        let modulus = ((1.0 + v * v) * (1.0 + w * w)).sqrt();
        // The tangent halfway between two slants, which has the length one in the frame.
        let tangent = |v: f64, w: f64, modulus: f64| {
            self.vector((1.0 + self.bulge) / modulus, [1.0 - v * w, -(v + w)])
        };
        let velocities =
            [tangent(v, v, 1.0 + v * v), tangent(v, w, modulus), tangent(w, w, 1.0 + w * w)];
        let reach = self.stretch() * (end - start) / ((modulus + cosine) * (1.0 + self.bulge));
        let (first, last, handle) = (self.at(start), self.at(end), reach * (4.0 / 3.0));
        let controls =
            [first, along(first, handle, velocities[0]), along(last, -handle, velocities[2]), last];
        (controls, velocities)
    }

    /// For more than half a turn, so the bulge is above one.
    fn around_the_ellipse(&self) -> Hulls {
        let (radius, bottom) = (self.stretch() / (2.0 * self.bulge), -self.bulge.recip());
        let corners =
            [[-radius, bottom], [-radius, self.bulge], [radius, self.bulge], [radius, bottom]];
        (corners.map(|corner| self.point(1.0, corner)), [[0.0; 2]; 3])
    }
}

#[test]
fn positions_keep_well_within_their_error_bounds() {
    use ralgnum::BigRational;

    use crate::Segment;
    use crate::segment::exact_value;

    testkit::property(60, |random| {
        let gap = 0.5f64.powi(random.int(0..=1) as i32 * random.int(0..=30) as i32);
        let mut number = || random.int(1..=1 << 40) as f64 / 1e12;
        let ends = [[0.0; 2], [gap * number(), -gap * number()]];
        let (radii, degrees, t) = ([number(), number()], 99.0 * number(), number().fract());
        let segment =
            Segment::arc(ends, radii, degrees, random.one_in(2), random.one_in(2)).unwrap();
        let ellipse = Ellipse::new(segment.as_arc().unwrap(), [Wide::default(); 2]);
        let t = if random.one_in(2) { t } else { 0.5 + (t - 0.5) * gap };
        for (axis, value) in segment.point_at(&exact_value(t).unwrap().into()).iter().enumerate() {
            let error = |parts: &[f64]| {
                let sum: BigRational = parts.iter().map(|&part| exact_value(part).unwrap()).sum();
                dyadic::nearest_f64(&(sum - value.bounds(300).0)).abs() / ellipse.norm()
            };
            let Wide { high, low } = ellipse.precisely_at(t)[axis];
            assert!(error(&[ellipse.at(t)[axis]]) < 4.0 * f64::EPSILON, "{segment:?}");
            assert!(error(&[high, low]) < 16.0 * f64::EPSILON * f64::EPSILON, "{segment:?}");
        }
    });
}
