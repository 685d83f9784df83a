//! Dense polynomials in two variables.

mod arithmetic;
pub(crate) mod centre;
mod convert;
mod gcd;
pub(crate) mod reducible;
mod substitute;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use upoly::UPoly;

static ZERO: UPoly = UPoly::zero();

/// A dense polynomial in `Z[x, y]`, held as a polynomial in `y` with coefficients in `Z[x]`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct BPoly {
    /// The last is never zero.
    coefficients: Vec<UPoly>,
}

impl BPoly {
    /// The polynomial with these coefficients of `y^0`, `y^1` and so on.
    pub fn new(mut coefficients: Vec<UPoly>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self { coefficients }
    }

    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self { coefficients: Vec::new() }
    }

    /// A constant polynomial.
    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::in_x(UPoly::constant(value))
    }

    /// The variable `x`.
    pub fn x() -> Self {
        Self::in_x(UPoly::from([0, 1]))
    }

    /// The variable `y`.
    pub fn y() -> Self {
        Self::in_y(UPoly::from([0, 1]))
    }

    /// `f(x)`.
    pub fn in_x(f: UPoly) -> Self {
        Self::new(vec![f])
    }

    /// `f(y)`.
    pub fn in_y(f: UPoly) -> Self {
        f.into_coefficients().into_iter().map(UPoly::constant).collect()
    }

    /// The sum of the terms `c x^i y^j`, given as `([i, j], c)`.
    pub fn from_terms<C: Into<BigInt>>(terms: impl IntoIterator<Item = ([usize; 2], C)>) -> Self {
        let mut rows: Vec<Vec<BigInt>> = Vec::new();
        for ([i, j], coefficient) in terms {
            rows.resize_with(rows.len().max(j + 1), Vec::new);
            let row = &mut rows[j];
            row.resize_with(row.len().max(i + 1), BigInt::default);
            row[i] = coefficient.into() + &row[i];
        }
        rows.into_iter().map(UPoly::new).collect()
    }

    /// The nonzero terms `c x^i y^j` as `([i, j], c)`, by rising `j`, then `i`.
    pub fn terms(&self) -> impl Iterator<Item = ([usize; 2], &BigInt)> + Clone {
        let rows = self.coefficients.iter().map(UPoly::coefficients).enumerate();
        rows.flat_map(|(j, row)| row.iter().enumerate().map(move |(i, c)| ([i, j], c)))
            .filter(|(_, c)| c.bits() > 0)
    }

    /// The coefficients of the powers of `y`, up to the leading one. Zero has none.
    pub fn coefficients(&self) -> &[UPoly] {
        &self.coefficients
    }

    /// The coefficient of `y^power`; zero above the degree.
    pub fn coefficient(&self, power: usize) -> &UPoly {
        self.coefficients.get(power).unwrap_or(&ZERO)
    }

    /// The coefficient of the highest power of `y`; zero for zero.
    pub fn leading(&self) -> &UPoly {
        self.coefficients.last().unwrap_or(&ZERO)
    }

    /// The degree in `x`; `None` for zero.
    pub fn degree_x(&self) -> Option<usize> {
        self.coefficients.iter().filter_map(UPoly::degree).max()
    }

    /// The degree in `y`; `None` for zero.
    pub fn degree_y(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The degrees in `x` and in `y`, for sizes and bounds. Zero is taken to have those of the
    /// other constants, which are zero.
    pub fn degrees(&self) -> [usize; 2] {
        [self.degree_x(), self.degree_y()].map(|degree| degree.unwrap_or(0))
    }

    /// The bytes of a table with a coefficient for each pair of powers up to the degrees. Solvers
    /// fill that table, however few terms there are.
    pub fn dense_bytes(&self) -> u64 {
        table_bytes(self.degrees())
    }

    /// The total degree; `None` for zero.
    pub fn total_degree(&self) -> Option<usize> {
        self.coefficients.iter().enumerate().filter_map(|(j, row)| Some(row.degree()? + j)).max()
    }

    /// The bit length of the largest coefficient.
    pub fn height_bits(&self) -> u64 {
        self.coefficients.iter().map(UPoly::height_bits).max().unwrap_or(0)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is a constant, zero included.
    pub fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1 && self.leading().is_constant()
    }

    fn map(&self, operation: impl FnMut(&UPoly) -> UPoly) -> Self {
        self.coefficients.iter().map(operation).collect()
    }
}

impl FromIterator<UPoly> for BPoly {
    fn from_iter<I: IntoIterator<Item = UPoly>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().collect())
    }
}

/// The bytes of the coefficients up to these degrees, without their digits.
fn table_bytes(degrees: [usize; 2]) -> u64 {
    let slot = size_of::<BigInt>() as u64;
    degrees.into_iter().fold(slot, |bytes, degree| bytes.saturating_mul(degree as u64 + 1))
}
