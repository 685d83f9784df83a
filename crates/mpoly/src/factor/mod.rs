//! Factoring over the integers: at a point, in one variable, and then lifted to all.

mod lift;
#[cfg(test)]
mod tests;

use context::CompactSort;
use num_bigint::BigInt;
use upoly::internal::{Exhausted, Meter, factor_square_free, factorisation};
use upoly::{FactorBudget, Factorisation, UPoly};
use zmod::Field;
use zmod::internal::scrambled;

use crate::gcd::SquareFree;
use crate::{MPoly, Monomial};

/// The bits of the first point's coordinates. Short ones make the image quick to factor. With more
/// than two variables they must also miss the roots of many coefficients.
const PLANE_POINT_BITS: u64 = 2;
const SPACE_POINT_BITS: u64 = 4;
/// The bits that each further point has more.
const MORE_BITS: u64 = 2;
/// Steps that an operation on big integers costs beyond its words.
const OPERATION_STEPS: u64 = 30;

impl MPoly {
    /// The irreducible factors of the primitive part and their multiplicities, by rising total
    /// degree. They have positive leading terms. A constant, zero included, has none.
    ///
    /// ```
    /// # use mpoly::MPoly;
    /// let [x, y, z] = [0, 1, 2].map(MPoly::variable);
    /// let f = (&z * &z - (&x * &y).pow(2)) * x.pow(3);
    /// assert_eq!(f.factor(), [(x.clone(), 3), (&z - &x * &y, 1), (&z + &x * &y, 1)]);
    /// ```
    ///
    /// An irreducible polynomial is nearly always proved so by one image in one variable. Time is
    /// exponential where that of [`UPoly::factor`] is; [`MPoly::factor_within`] bounds it.
    pub fn factor(&self) -> Vec<(Self, usize)> {
        let all = self.factor_within(FactorBudget::UNLIMITED);
        assert!(all.is_complete(), "the coefficients are beyond all primes");
        all.irreducible().to_vec()
    }

    /// As much of [`MPoly::factor`] as `budget` covers. The outcome depends on the polynomial and
    /// the budget alone. The square-free decomposition comes first, and is not counted.
    pub fn factor_within(&self, budget: FactorBudget) -> Factorisation<Self> {
        let (meter, mut parts) = (Meter::new(budget), self.square_free_factors());
        parts.sort_by_cached_key(|part| part.factor.highest_power(part.variable));
        let mut lists = [Vec::new(), Vec::new()];
        for SquareFree { factor, multiplicity, variable } in parts {
            let found = match split(&factor, variable, &meter) {
                Ok(Some(found)) => found,
                Ok(None) => [vec![factor], Vec::new()],
                Err(Exhausted) => [Vec::new(), vec![factor]],
            };
            for (list, factors) in lists.iter_mut().zip(found) {
                list.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
            }
        }
        for list in &mut lists {
            list.compact_sort_by(|(a, _), (b, _)| {
                a.total_degree()
                    .cmp(&b.total_degree())
                    .then_with(|| a.terms().rev().cmp(b.terms().rev()))
            });
        }
        factorisation(lists)
    }
}

/// The irreducible factors and the unfinished ones; `None` if `f` is irreducible. It is square-free,
/// and all its factors hold the `main` variable.
fn split(f: &MPoly, main: usize, meter: &Meter) -> Result<Option<[Vec<MPoly>; 2]>, Exhausted> {
    let degrees = f.degrees();
    let degree = degrees.exponent(main) as usize;
    if degree == 1 {
        return Ok(None);
    }
    if let Some(f) = f.to_univariate_in(main) {
        let lists: [_; 2] = factor_square_free(f, meter).into();
        let embed = |g| MPoly::from_univariate(g, main);
        return Ok(Some(lists.each_ref().map(|list| list.iter().map(embed).collect())));
    }
    let total = f.total_degree();
    if f.terms().all(|(monomial, _)| Some(monomial.total_degree()) == total) {
        return split_homogeneous(f, main, meter);
    }
    let mut bits = if f.variables().len() == 2 { PLANE_POINT_BITS } else { SPACE_POINT_BITS };
    let (mut words, mut fields) = ((0..).map(scrambled), Field::all().peekable());
    // By Hilbert's irreducibility theorem, the share of the points at which a factor splits further
    // falls to zero as they grow. So does that of the roots of any polynomial.
    while fields.peek().is_some() {
        let point: Vec<BigInt> =
            degrees.exponents().iter().map(|_| coordinate(&mut words, bits)).collect();
        let words_each = (f.coefficient_bits() + degrees.total_degree() as u64 * bits) / 64 + 1;
        let operations = (f.terms().len() * point.len() + degrees.total_degree()) as u64;
        meter.charge(operations.saturating_mul(OPERATION_STEPS + words_each))?;
        meter.charge((degree as u64).pow(2))?;
        bits += MORE_BITS;
        let image = at_point(f, main, &point);
        let mut parts = image.square_free_decomposition();
        let Some((part, _)) = parts.pop().filter(|(part, _)| part.degree() == Some(degree)) else {
            continue;
        };
        let (irreducible, unfinished) = factor_square_free(part, meter);
        // Each factor of `f` keeps its positive degree, so the image has no fewer.
        match (irreducible.len(), unfinished.len()) {
            (1, 0) => return Ok(None),
            (0, 1) => return Err(Exhausted),
            _ => {}
        }
        let proved = irreducible.len();
        let start = lift::Start {
            main,
            point,
            content: image.content(),
            images: [irreducible, unfinished].concat(),
        };
        if let Some(mut factors) = lift::factors(f, &start, &mut fields, meter) {
            let unfinished = factors.split_off(proved);
            return Ok(Some([factors, unfinished]));
        }
    }
    Err(Exhausted)
}

/// [`split`] with one variable fewer. As that does not divide `f`, the factors correspond.
fn split_homogeneous(
    f: &MPoly,
    main: usize,
    meter: &Meter,
) -> Result<Option<[Vec<MPoly>; 2]>, Exhausted> {
    let other = f.variables().into_iter().find(|&k| k != main).expect("there are two variables");
    let affine = f.terms().map(|(m, value)| (m.clone().with_exponent(other, 0), value.clone()));
    let found = split(&MPoly::from_terms(affine).with_positive_lead(), main, meter)?;
    let homogeneous = |g: MPoly| {
        let total = g.total_degree().expect("a factor is not zero");
        let terms = g.into_terms().map(|(monomial, value)| {
            let missing = (total - monomial.total_degree()) as u32;
            (monomial.with_exponent(other, missing), value)
        });
        MPoly::from_terms(terms).with_positive_lead()
    };
    Ok(found.map(|lists| lists.map(|list| list.into_iter().map(homogeneous).collect())))
}

/// An integer between 2 and `2^bits + 1` in magnitude.
fn coordinate(words: &mut impl Iterator<Item = u64>, bits: u64) -> BigInt {
    let digits = words.take(bits as usize / 64 + 1);
    let long = digits.fold(BigInt::ZERO, |long, word| (long << 64) + word);
    let size: BigInt = (&long >> (64 - bits % 64)) + 2;
    if long.bit(0) { -size } else { size }
}

/// `f` with all variables but the `main` one at the point.
fn at_point(f: &MPoly, main: usize, point: &[BigInt]) -> UPoly {
    let degrees = f.degrees().with_exponent(main, 0);
    let table = |(&degree, base): (&u32, &BigInt)| {
        let powers = std::iter::successors(Some(BigInt::ONE), |power| Some(power * base));
        powers.take(degree as usize + 1).collect()
    };
    let powers: Vec<Vec<BigInt>> = degrees.exponents().iter().zip(point).map(table).collect();
    let value = |monomial: &Monomial, coefficient: &BigInt| {
        let used = monomial.exponents().iter().enumerate().filter(|&(k, &e)| k != main && e > 0);
        used.fold(coefficient.clone(), |value, (k, &exponent)| {
            value * &powers[k][exponent as usize]
        })
    };
    let mut sums = vec![BigInt::ZERO; f.highest_power(main) + 1];
    for (monomial, coefficient) in f.terms() {
        context::checkpoint();
        sums[monomial.exponent(main) as usize] += value(monomial, coefficient);
    }
    UPoly::new(sums)
}
