//! Factoring over the integers: modulo a prime, then lifted, then recombined.

mod budget;
mod degrees;
mod hensel;
mod modular;
mod recombine;
mod short;
mod small;

pub use budget::{Exhausted, FactorBudget, Meter};
use context::CompactSort;
use degrees::{FEW_FACTORS, choose_prime};
use hensel::lift;
use recombine::{divide, modulus_bits, recombine};

use crate::{BigInt, UPoly};

/// Bits beyond the leading coefficient's to which a first lift looks for small factors.
const SMALL_FACTOR_BITS: u64 = 96;
/// That lift is made if the full one is at least this many times longer.
const SHORT_LIFT_RATIO: u64 = 4;
/// Steps that a quadratic costs beyond its word products.
const QUADRATIC_STEPS: u64 = 300;

/// The factors that were found within a [`FactorBudget`].
///
/// They are coprime, square-free and primitive, with positive leading coefficients. With their
/// multiplicities they multiply to the primitive part. Each list is in order of rising degree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorisation<P = UPoly> {
    irreducible: Vec<(P, usize)>,
    unfinished: Vec<(P, usize)>,
}

/// The factorisation with these lists, which keep its promises.
pub fn factorisation<P>([irreducible, unfinished]: [Vec<(P, usize)>; 2]) -> Factorisation<P> {
    Factorisation { irreducible, unfinished }
}

impl<P> Factorisation<P> {
    /// The factors that are proved irreducible, each with its multiplicity.
    pub fn irreducible(&self) -> &[(P, usize)] {
        &self.irreducible
    }

    /// The factors on which the budget ran out. They may or may not be irreducible.
    pub fn unfinished(&self) -> &[(P, usize)] {
        &self.unfinished
    }

    /// Whether all factors are proved irreducible.
    pub fn is_complete(&self) -> bool {
        self.unfinished.is_empty()
    }
}

impl UPoly {
    /// The irreducible factors of the primitive part and their multiplicities, by rising degree.
    /// They have positive leading coefficients. A constant, zero included, has none.
    ///
    /// ```
    /// # use upoly::UPoly;
    /// let f = UPoly::from([2, -6, -1, 3]); // 3x^3 - x^2 - 6x + 2
    /// assert_eq!(f.factor(), [(UPoly::from([-1, 3]), 1), (UPoly::from([-2, 0, 1]), 1)]);
    /// ```
    ///
    /// Time is cubic in the degree, and exponential for the rare polynomial that has many more
    /// factors modulo every prime than over the integers. [`UPoly::factor_within`] bounds it.
    pub fn factor(&self) -> Vec<(Self, usize)> {
        self.factor_within(FactorBudget::UNLIMITED).irreducible
    }

    /// As much of [`UPoly::factor`] as `budget` covers. The outcome depends on the polynomial and
    /// the budget alone. The square-free decomposition comes first, and is not counted.
    pub fn factor_within(&self, budget: FactorBudget) -> Factorisation {
        let (meter, mut parts) = (Meter::new(budget), self.square_free_decomposition());
        parts.compact_sort_by_key(|(part, _)| part.degree());
        let mut all = Factorisation { irreducible: Vec::new(), unfinished: Vec::new() };
        for (part, multiplicity) in parts {
            let (irreducible, unfinished) = factor_square_free(part, &meter);
            all.irreducible.extend(irreducible.into_iter().map(|g| (g, multiplicity)));
            all.unfinished.extend(unfinished.into_iter().map(|g| (g, multiplicity)));
        }
        for list in [&mut all.irreducible, &mut all.unfinished] {
            list.compact_sort_by(|(a, _), (b, _)| {
                (a.degree(), a.coefficients()).cmp(&(b.degree(), b.coefficients()))
            });
        }
        all
    }
}

/// The irreducible factors and the unfinished ones. For `g(x^k)` it factors `g` first, and puts
/// back one prime of `k` at a time, so that the pieces stay small.
pub fn factor_square_free(f: UPoly, meter: &Meter) -> (Vec<UPoly>, Vec<UPoly>) {
    let (mut irreducible, mut unfinished) = (Vec::new(), Vec::new());
    let zeros = f.valuation().expect("a square-free factor is not zero");
    irreducible.extend((zeros > 0).then(|| UPoly::from([0, 1])));
    let f = f.shift_down(zeros);
    let mut pending = Vec::from_iter(f.stride().and_then(|k| Some((f.deflate(k)?, k))));
    while let Some((mut rest, stride)) = pending.pop() {
        let mut found = Vec::new();
        match split(&mut rest, meter, &mut found) {
            Ok(()) => found.push(rest),
            Err(Exhausted) => unfinished.push(rest.inflate(stride)),
        }
        match (2..=stride).find(|&k| stride.is_multiple_of(k)) {
            Some(k) => pending.extend(found.iter().rev().map(|g| (g.inflate(k), stride / k))),
            None => irreducible.extend(found),
        }
    }
    (irreducible, unfinished)
}

/// Moves irreducible factors of the square-free `rest` to `found`, until it is irreducible too.
fn split(rest: &mut UPoly, meter: &Meter, found: &mut Vec<UPoly>) -> Result<(), Exhausted> {
    if rest.degree() == Some(1) {
        return Ok(());
    }
    if rest.degree() == Some(2) {
        return split_quadratic(rest, meter, found);
    }
    let Some((best, possible)) = choose_prime(rest, meter)? else { return Ok(()) };
    let (small, mut factors) = (best.ring, best.factors()?);
    let short = rest.leading().bits() + SMALL_FACTOR_BITS;
    if factors.len() > FEW_FACTORS && SHORT_LIFT_RATIO * short <= modulus_bits(rest, factors.len())
    {
        // Many small factors make a large product, yet each shows at a low precision.
        let (ring, lifted) = lift(rest, small, &factors, short)?;
        for (k, g) in lifted.iter().enumerate().rev() {
            if factors.len() > 1
                && let Some([factor, quotient]) = divide(rest, [g].into_iter(), &ring)?
            {
                found.push(factor);
                *rest = quotient;
                factors.remove(k);
            }
        }
    }
    let (ring, lifted) = lift(rest, small, &factors, modulus_bits(rest, factors.len()))?;
    recombine(rest, &ring, lifted, &possible, found)
}

/// [`split`] by the discriminant.
fn split_quadratic(
    rest: &mut UPoly,
    meter: &Meter,
    found: &mut Vec<UPoly>,
) -> Result<(), Exhausted> {
    meter.spend((rest.height_bits() / 16 + 1).saturating_pow(2).saturating_add(QUADRATIC_STEPS))?;
    let [c, b, a] = [0, 1, 2].map(|power| rest.coefficient(power));
    let Some(discriminant) = (b * b - a * c * 4u8).to_biguint() else { return Ok(()) };
    let root = discriminant.sqrt();
    if &root * &root == discriminant {
        let factor = UPoly::new(vec![b + BigInt::from(root), a * 2u8]).primitive_part();
        *rest = rest.div_exact(&factor).expect("the formula gives a root");
        found.push(factor);
    }
    Ok(())
}
