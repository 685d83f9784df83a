//! Distinct-degree and equal-degree factoring modulo a prime (Cantor and Zassenhaus, "A new
//! algorithm for factoring polynomials over finite fields", 1981).

use super::budget::Exhausted;
use super::small::{Small, SmallRing, scrambled};

const X: [u32; 2] = [0, 1];
/// Degrees that share one gcd, which costs several products.
const DEGREES_PER_GCD: usize = 12;

/// A monic, square-free polynomial modulo a prime, split by the degrees of its factors.
pub(super) struct DegreeSplit<'a> {
    pub(super) ring: SmallRing<'a>,
    /// Row `k` is `x^(k p)` modulo the polynomial.
    frobenius: Vec<Small>,
    /// A degree, and the product of all irreducible factors that have it.
    parts: Vec<(usize, Small)>,
}

impl<'a> DegreeSplit<'a> {
    /// Factors of degree above `limit` stay together, and count as one irreducible factor.
    pub(super) fn new(ring: SmallRing<'a>, f: Small, limit: usize) -> Result<Self, Exhausted> {
        let (step, mut frobenius) = (ring.pow_mod(&X, ring.prime, &f), vec![vec![1]]);
        for k in 1..f.len() - 1 {
            ring.meter.require(0)?;
            frobenius.push(ring.mul_mod(&step, &frobenius[k - 1], &f));
        }
        let mut split = Self { ring, frobenius, parts: Vec::new() };
        // The irreducible factors of x^(p^d) - x are those whose degree divides d.
        let (mut rest, mut power, mut degree) = (f, X.to_vec(), 0);
        while degree < limit.min((rest.len() - 1) / 2) {
            let (mut block, mut product) = (Vec::new(), vec![1]);
            while block.len() < DEGREES_PER_GCD && degree < limit.min((rest.len() - 1) / 2) {
                (power, degree) = (split.pth_power(&power, &rest)?, degree + 1);
                let difference = ring.sub(&power, &X);
                product = ring.mul_mod(&difference, &product, &rest);
                block.push((degree, difference));
            }
            let found = ring.gcd(&rest, &product);
            rest = ring.div_rem(&rest, &found).0;
            split.add_parts(found, block);
        }
        if rest.len() > 1 {
            split.parts.push((rest.len() - 1, rest));
        }
        Ok(split)
    }

    /// Shares out the factors in `found` among the rising degrees of a block.
    fn add_parts(&mut self, mut found: Small, block: Vec<(usize, Small)>) {
        for (degree, difference) in block {
            let part = self.ring.gcd(&difference, &found);
            if part.len() > 1 {
                found = self.ring.div_rem(&found, &part).0;
                self.parts.push((degree, part));
            }
        }
    }

    /// `a^p` modulo a divisor of the polynomial. The map is linear over the prime field.
    fn pth_power(&self, a: &[u32], divisor: &[u32]) -> Result<Small, Exhausted> {
        self.ring.meter.require(0)?;
        let mut sums = vec![0; self.frobenius.len()];
        for (&factor, row) in a.iter().zip(&self.frobenius) {
            self.ring.add_multiple(&mut sums, factor, row);
        }
        Ok(self.ring.rem(&self.ring.reduce(sums), divisor))
    }

    /// The degree of each irreducible factor.
    pub(super) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(d, part)| std::iter::repeat_n(*d, (part.len() - 1) / d))
    }

    /// The monic irreducible factors.
    pub(super) fn factors(&self) -> Result<Vec<Small>, Exhausted> {
        let (ring, mut words) = (self.ring, scrambled().map(u64::from));
        let (mut pending, mut factors) = (self.parts.clone(), Vec::new());
        while let Some((degree, part)) = pending.pop() {
            if part.len() == degree + 1 {
                factors.push(part);
                continue;
            }
            // Modulo each factor the trace is a random constant, and about half are squares. A
            // try that fails is repeated with the next words of the stream, never the same ones,
            // so no polynomial can defeat them all.
            ring.meter.require(0)?;
            let element = ring.reduce(words.by_ref().take(part.len() - 1));
            let mut trace = element.clone();
            for _ in 1..degree {
                trace = ring.add_scaled(&element, 1, &self.pth_power(&trace, &part)?);
            }
            let character = ring.pow_mod(&trace, ring.prime / 2, &part);
            let squares = ring.gcd(&part, &ring.sub(&character, &[1]));
            let halves = [ring.div_rem(&part, &squares).0, squares];
            pending.extend(halves.into_iter().filter(|h| h.len() > 1).map(|h| (degree, h)));
        }
        Ok(factors)
    }
}

#[cfg(test)]
mod tests {
    use super::super::budget::{FactorBudget, Meter};
    use super::*;

    #[test]
    fn factors_multiply_back_and_pass_the_plain_test_of_irreducibility() {
        testkit::property(150, |random| {
            let prime = [3, 5, 101, 65_521, 65_537, 4_294_967_291][random.size(0..=5)];
            let ring = SmallRing { prime, meter: &Meter::new(FactorBudget::UNLIMITED) };
            let f = ring.reduce((0..random.size(1..=40)).map(|_| random.word()).chain([1]));
            let derivative = ring.reduce(f.iter().zip(0..).skip(1).map(|(&c, k)| u64::from(c) * k));
            if ring.gcd(&f, &derivative) != [1] {
                return;
            }
            let factors = DegreeSplit::new(ring, f.clone(), f.len()).unwrap().factors().unwrap();
            assert_eq!(factors.iter().fold(vec![1], |product, g| ring.mul(&product, g)), f);
            for factor in factors {
                let mut power = X.to_vec();
                for _ in 0..(factor.len() - 1) / 2 {
                    power = ring.pow_mod(&power, prime, &factor);
                    assert_eq!(ring.gcd(&factor, &ring.sub(&power, &X)), [1]);
                }
            }
        });
    }
}
