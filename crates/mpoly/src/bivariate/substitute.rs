//! Changes of variable, and values on lines.

use context::checkpoint;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Pow;
use upoly::{BigRational, UPoly};

use super::BPoly;

/// The longest powers of a point that are tabulated.
const TABULATED_BITS: u64 = 2048;

impl BPoly {
    /// `f(y, x)`.
    #[must_use]
    pub fn swap_variables(&self) -> Self {
        let column = |i| {
            checkpoint();
            self.coefficients.iter().map(|row| row.coefficient(i).clone()).collect()
        };
        (0..self.degree_x().map_or(0, |degree| degree + 1)).map(column).collect()
    }

    /// `f(x + slope y, y)`, times the slope's denominator to the degree in `x`.
    #[must_use]
    pub fn shear(&self, slope: &BigRational) -> Self {
        // Horner's rule in x, on rows of one power of y.
        let (Some(degree), Some(total)) = (self.degree_x(), self.total_degree()) else {
            return Self::zero();
        };
        let mut rows = vec![vec![BigInt::ZERO; degree + 1]; total + 1];
        let mut power = BigInt::ONE;
        for (done, i) in (0..=degree).rev().enumerate() {
            checkpoint();
            for j in (0..=total - i).rev() {
                for k in (0..=done.min(total - i - j)).rev() {
                    let mut entry = match k {
                        0 => self.coefficient(j).coefficient(i) * &power,
                        _ => &rows[j][k - 1] * slope.denom(),
                    };
                    if j > 0 {
                        entry += &rows[j - 1][k] * slope.numer();
                    }
                    rows[j][k] = entry;
                }
            }
            power *= slope.denom();
        }
        rows.into_iter().map(UPoly::new).collect()
    }

    /// `f(x, y)` as a polynomial in `y`, times the denominator of `x` to the degree in `x`.
    pub fn at_x(&self, x: &BigRational) -> UPoly {
        let [degree, _] = self.degrees();
        // The same scaled powers serve every row, unless a table of them would be too large.
        let bits = x.numer().bits().max(x.denom().bits());
        if self.coefficients.len() > 2 && bits.saturating_mul(degree as u64) <= TABULATED_BITS {
            let mut powers = vec![Pow::pow(x.denom(), degree)];
            for below in 0..degree {
                powers.push(&powers[below] / x.denom() * x.numer());
            }
            let value = |row: &UPoly| -> BigInt {
                checkpoint();
                row.coefficients().iter().zip(&powers).map(|(term, power)| term * power).sum()
            };
            return self.coefficients.iter().map(value).collect();
        }
        let value = |row: &UPoly| match row.degree() {
            Some(own) => {
                checkpoint();
                row.evaluate_homogeneous(x.numer(), x.denom()) * Pow::pow(x.denom(), degree - own)
            }
            None => BigInt::ZERO,
        };
        self.coefficients.iter().map(value).collect()
    }

    /// `f(x, y)` as a polynomial in `x`, times the denominator of `y` to the degree in `y`.
    pub fn at_y(&self, y: &BigRational) -> UPoly {
        self.swap_variables().at_x(y)
    }

    /// The largest `k` and `l` for which this is a polynomial in `x^k` and `y^l`; `None` for a
    /// variable that does not occur.
    pub fn strides(&self) -> [Option<usize>; 2] {
        let gcds = self.terms().fold([0, 0], |[k, l], ([i, j], _)| [i.gcd(&k), j.gcd(&l)]);
        gcds.map(|stride| (stride > 0).then_some(stride))
    }

    /// The `g` with `f(x, y) = g(x^k, y^l)`, if there is one.
    pub fn deflate(&self, [k, l]: [usize; 2]) -> Option<Self> {
        let fits = l > 0 && self.strides()[1].is_none_or(|own| own.is_multiple_of(l));
        fits.then(|| self.coefficients.iter().step_by(l).map(|row| row.deflate(k)).collect())?
    }
}
