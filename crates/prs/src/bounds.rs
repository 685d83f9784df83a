//! Bounds on the degree and the size of subresultant coefficients.

use mpoly::BPoly;
use upoly::BigInt;

/// Bits of a norm that are kept before it is raised to a power.
const KEPT_BITS: u64 = 16;
/// Logarithms are counted in this fraction of a bit.
const LOG_STEPS: u32 = 16;

/// What the bounds need to know of one input.
pub(crate) struct Shape {
    degree_y: usize,
    degree_x: usize,
    total_degree: usize,
    /// At least `LOG_STEPS` times the logarithm of the squared length of a row of norms.
    row_log: u64,
}

impl Shape {
    pub(crate) fn new(f: &BPoly) -> Self {
        let squares: BigInt = f.coefficients().iter().map(|row| row.norm().pow(2)).sum();
        let dropped = squares.bits().saturating_sub(KEPT_BITS);
        let head = (squares >> dropped) + 1u8;
        let [degree_x, degree_y] = f.degrees();
        Self {
            degree_y,
            degree_x,
            total_degree: f.total_degree().unwrap_or(degree_x),
            row_log: head.pow(LOG_STEPS).bits() + dropped * u64::from(LOG_STEPS),
        }
    }
}

/// No coefficient of subresultant `index` exceeds two to this power: Hadamard's bound on the unit
/// circle, which is the Goldstein-Graham bound.
pub(crate) fn bits(f: &Shape, g: &Shape, index: usize) -> u64 {
    let (f_rows, g_rows) = ((g.degree_y - index) as u64, (f.degree_y - index) as u64);
    (f_rows * f.row_log + g_rows * g.row_log).div_ceil(2 * u64::from(LOG_STEPS))
}

/// A bound on the degree in `x` of the coefficient of `y^power` in subresultant `index`.
pub(crate) fn degree(f: &Shape, g: &Shape, index: usize, power: usize) -> usize {
    // These products pass 32 bits long before the inputs do.
    let [f_rows, g_rows, index, power] =
        [g.degree_y - index, f.degree_y - index, index, power].map(|count| count as u64);
    // The entry of row y^a f in column y^c has degree at most deg f + a - c. Sum over both.
    let below = |count: u64| count * count.saturating_sub(1) / 2;
    let rows = f_rows * f.total_degree as u64
        + below(f_rows)
        + g_rows * g.total_degree as u64
        + below(g_rows);
    let columns = below(f_rows + g_rows + index)
        - below(index + 1).min(below(f_rows + g_rows + index))
        + power;
    let bound =
        rows.saturating_sub(columns).min(f_rows * f.degree_x as u64 + g_rows * g.degree_x as u64);
    usize::try_from(bound).unwrap_or(usize::MAX)
}
