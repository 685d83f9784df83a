//! Vectors in doubles, and the parts of a curve that they enclose.

pub(super) type Vector = [f64; 2];

#[inline]
pub(super) fn cross(a: Vector, b: Vector) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

#[inline]
pub(super) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1]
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
pub(super) fn along(start: Vector, factor: f64, direction: Vector) -> Vector {
    [start[0] + factor * direction[0], start[1] + factor * direction[1]]
}

/// The control points and the velocities of a [`Part`].
pub(super) type Hulls = ([Vector; 4], [Vector; 3]);

/// The curve between two parameters.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) range: [f64; 2],
    /// The part is in their hull.
    pub(super) controls: [Vector; 4],
    /// Each velocity is a sum of multiples of these that are not negative, unless all three are zero.
    pub(super) velocities: [Vector; 3],
    pub(super) chord: Vector,
    /// The range of the control points on each axis, and their [`spread`] across the chord.
    pub(super) extent: [[f64; 2]; 2],
    pub(super) strip: [f64; 2],
}

impl Part {
    #[inline]
    pub(super) fn new(range: [f64; 2], (controls, velocities): Hulls) -> Self {
        let [a, b, c, d] = controls;
        let chord = minus(d, a);
        Self {
            range,
            controls,
            velocities,
            chord,
            extent: [bounds([a[0], b[0], c[0], d[0]]), bounds([a[1], b[1], c[1], d[1]])],
            strip: spread(&controls, chord),
        }
    }

    #[inline]
    pub(super) fn width(&self) -> f64 {
        self.range[1] - self.range[0]
    }

    /// How far the part strays from being its chord at constant speed.
    #[inline]
    pub(super) fn bend(&self) -> f64 {
        let [p, q, r, s] = self.controls;
        let [a, b, c] = [minus(q, p), minus(r, q), minus(s, r)];
        3.0 * (length(minus(b, a)) + length(minus(c, b)))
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
