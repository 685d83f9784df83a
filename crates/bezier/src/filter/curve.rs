//! A segment in doubles, and its parts.

use dyadic::internal::Wide;

use crate::Segment;
use crate::segment::binomials;

pub(super) type Vector = [f64; 2];

#[inline]
pub(super) fn cross(a: Vector, b: Vector) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

#[inline]
pub(super) fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1]]
}

/// The sum of the magnitudes.
#[inline]
pub(super) fn length([x, y]: Vector) -> f64 {
    x.abs() + y.abs()
}

#[inline]
fn along(start: Vector, factor: f64, direction: Vector) -> Vector {
    [start[0] + factor * direction[0], start[1] + factor * direction[1]]
}

/// A cubic polynomial on each axis.
pub(super) struct Curve {
    wide: [[Wide; 4]; 2],
    /// Relative to an origin that both curves share.
    plain: [Vector; 4],
}

/// The curve between two parameters.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) range: [f64; 2],
    pub(super) controls: [Vector; 4],
    /// The control points of the derivative.
    pub(super) velocities: [Vector; 3],
    pub(super) chord: Vector,
    /// The range of the control points on each axis, and their [`spread`] across the chord.
    pub(super) extent: [[f64; 2]; 2],
    pub(super) strip: [f64; 2],
}

// The inner loops spell out both axes: `array::map` is not always inlined.
impl Curve {
    pub(super) fn new(segment: &Segment, origin: [Wide; 2]) -> Self {
        let (mut points, count) = segment.approximate();
        let (mut wide, mut plain) = ([[Wide::default(); 4]; 2], [[0.0; 2]; 4]);
        for axis in 0..2 {
            for (power, &binomial) in binomials(count).iter().enumerate() {
                let difference = points[0][axis];
                wide[axis][power] =
                    if binomial == 1 { difference } else { difference * f64::from(binomial) };
                plain[power][axis] = wide[axis][power].high;
                (1..count - power)
                    .for_each(|k| points[k - 1][axis] = points[k][axis] - points[k - 1][axis]);
            }
            plain[0][axis] = (wide[axis][0] - origin[axis]).high;
        }
        Self { wide, plain }
    }

    /// At least the sum of the magnitudes of the coefficients on each axis; not finite if one is not.
    pub(super) fn norm(&self) -> f64 {
        self.plain.iter().map(|&term| length(term)).sum()
    }

    #[inline]
    pub(super) fn at(&self, t: f64) -> Vector {
        let [a, b, c, d] = self.plain;
        along(a, t, along(b, t, along(c, t, d)))
    }

    /// Without the origin taken away.
    #[inline]
    pub(super) fn precisely_at(&self, t: f64) -> [Wide; 2] {
        let value = |[a, b, c, d]: [Wide; 4]| ((d * t + c) * t + b) * t + a;
        [value(self.wide[0]), value(self.wide[1])]
    }

    #[inline]
    pub(super) fn velocity(&self, t: f64) -> Vector {
        self.polar_velocity(t, t)
    }

    #[inline]
    fn polar_velocity(&self, s: f64, t: f64) -> Vector {
        let [_, b, c, d] = self.plain;
        along(along(b, s + t, c), 3.0 * (s * t), d)
    }

    /// Each part is taken from the coefficients, so errors do not grow as parts are split.
    #[inline]
    pub(super) fn part(&self, [start, end]: [f64; 2]) -> Part {
        let velocities =
            [self.velocity(start), self.polar_velocity(start, end), self.velocity(end)];
        let (first, last, third) = (self.at(start), self.at(end), (end - start) * (1.0 / 3.0));
        let controls =
            [first, along(first, third, velocities[0]), along(last, -third, velocities[2]), last];
        let (chord, [a, b, c, d]) = (minus(last, first), controls);
        Part {
            range: [start, end],
            controls,
            velocities,
            chord,
            extent: [bounds([a[0], b[0], c[0], d[0]]), bounds([a[1], b[1], c[1], d[1]])],
            strip: spread(&controls, chord),
        }
    }
}

impl Part {
    #[inline]
    pub(super) fn width(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    /// How far the part strays from being its chord at constant speed.
    #[inline]
    pub(super) fn bend(&self) -> f64 {
        let [a, b, c] = self.velocities;
        self.width() * (length(minus(b, a)) + length(minus(c, b)))
    }
}

/// The least and the greatest cross product of `direction` with a control point.
#[inline]
pub(super) fn spread([a, b, c, d]: &[Vector; 4], direction: Vector) -> [f64; 2] {
    bounds([cross(direction, *a), cross(direction, *b), cross(direction, *c), cross(direction, *d)])
}

/// No value is NaN, so plain comparisons will do.
#[inline]
fn bounds([a, b, c, d]: [f64; 4]) -> [f64; 2] {
    let (least, greatest) =
        (|a: f64, b: f64| if a < b { a } else { b }, |a: f64, b: f64| if a > b { a } else { b });
    [least(least(a, b), least(c, d)), greatest(greatest(a, b), greatest(c, d))]
}
