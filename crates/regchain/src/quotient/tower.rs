//! Arithmetic modulo a prime and a monic, square-free chain, as if that gave a field.
//!
//! An element is `size` words, the lowest variable running fastest. A polynomial is its
//! coefficients end to end, so a remainder by a modulus is an element of the next tower.

use context::checkpoint;
use zmod::{Field, ModPoly};

use crate::residues::Sums;

pub(super) type Words = Vec<u64>;

#[derive(Clone, Copy)]
pub(super) struct Tower<'a> {
    pub(super) field: Field,
    pub(super) size: usize,
    pub(super) height: usize,
    top: Option<(&'a Tower<'a>, &'a [u64])>,
}

/// A proper, monic factor of the modulus that makes the tower of this height.
pub(super) struct Factor {
    pub(super) height: usize,
    pub(super) polynomial: Words,
}

impl<'a> Tower<'a> {
    pub(super) fn new(field: Field) -> Self {
        Self { field, size: 1, height: 0, top: None }
    }

    pub(super) fn extended(&'a self, modulus: &'a [u64]) -> Self {
        let size = modulus.len() - self.size;
        Self { field: self.field, size, height: self.height + 1, top: Some((self, modulus)) }
    }

    pub(super) fn one(&self) -> Words {
        self.padded(vec![1])
    }

    fn padded(&self, mut words: Words) -> Words {
        words.resize(self.size, 0);
        words
    }

    fn trimmed(&self, mut f: Words) -> Words {
        let used = f.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        f.resize(used.next_multiple_of(self.size), 0);
        f
    }

    fn plain(&self, f: &[u64]) -> ModPoly {
        ModPoly::new(self.field, f.to_vec())
    }

    /// The element that a polynomial over the tower below stands for.
    pub(super) fn element(&self, f: &[u64]) -> Words {
        self.padded(
            self.top.map_or_else(|| f.to_vec(), |(base, modulus)| base.div_rem(f, modulus).1),
        )
    }

    /// The product of two elements.
    pub(super) fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        let is_scalar = |c: &[u64]| c[1..].iter().all(|&word| word == 0);
        let (a, b) = if is_scalar(a) { (a, b) } else { (b, a) };
        match self.top {
            Some((base, _)) if !is_scalar(a) => self.element(&base.product(a, b)),
            _ => b.iter().map(|&word| self.field.mul(word, a[0])).collect(),
        }
    }

    /// A polynomial times an element.
    pub(super) fn scale(&self, f: &[u64], factor: &[u64]) -> Words {
        if self.size == 1 {
            return f.iter().map(|&word| self.field.mul(word, factor[0])).collect();
        }
        f.chunks(self.size).flat_map(|c| self.mul(c, factor)).collect()
    }

    pub(super) fn product(&self, f: &[u64], g: &[u64]) -> Words {
        checkpoint();
        if self.size == 1 {
            return (&self.plain(f) * &self.plain(g)).coefficients().to_vec();
        }
        let mut result = vec![0; f.len() + g.len()];
        for (k, c) in f.chunks(self.size).enumerate() {
            let targets = result[k * self.size..].iter_mut().zip(self.scale(g, c));
            targets.for_each(|(target, word)| *target = self.field.add(*target, word));
        }
        self.trimmed(result)
    }

    fn subtract(&self, target: &mut [u64], f: &[u64]) {
        target.iter_mut().zip(f).for_each(|(a, &b)| *a = self.field.sub(*a, b));
    }

    fn difference(&self, mut f: Words, g: &[u64]) -> Words {
        f.resize(f.len().max(g.len()), 0);
        self.subtract(&mut f, g);
        self.trimmed(f)
    }

    /// The quotient and the remainder by a monic polynomial.
    pub(super) fn div_rem(&self, f: &[u64], divisor: &[u64]) -> (Words, Words) {
        if f.len() < divisor.len() {
            return (Vec::new(), self.trimmed(f.to_vec()));
        } else if self.size == 1
            && let Some((quotient, rest)) = self.plain(f).div_rem(&self.plain(divisor))
        {
            return (quotient.coefficients().to_vec(), rest.coefficients().to_vec());
        }
        let (mut rest, tail) = (f.to_vec(), &divisor[..divisor.len() - self.size]);
        for start in (0..f.len() - tail.len()).step_by(self.size).rev() {
            checkpoint();
            let multiple = self.scale(tail, &rest[start + tail.len()..][..self.size]);
            self.subtract(&mut rest[start..], &multiple);
        }
        (self.trimmed(rest.split_off(tail.len())), self.trimmed(rest))
    }

    pub(super) fn derivative(&self, f: &[u64]) -> Words {
        let words = f.iter().enumerate().skip(self.size);
        words.map(|(k, &word)| self.field.mul(word, (k / self.size) as u64)).collect()
    }

    /// The inverse of a nonzero element, by Euclid's algorithm, unless that meets a zero divisor.
    pub(super) fn inverse(&self, element: &[u64]) -> Result<Words, Factor> {
        let Some((base, modulus)) = self.top.filter(|_| self.size > 1) else {
            return Ok(vec![self.field.inverse(element[0]).expect("the element is not zero")]);
        };
        let (mut a, mut b) = (modulus.to_vec(), base.trimmed(element.to_vec()));
        let (mut a_cofactor, mut b_cofactor) = (Vec::new(), base.one());
        while !b.is_empty() {
            let unit = base.inverse(&b[b.len() - base.size..])?;
            b_cofactor = base.scale(&b_cofactor, &unit);
            if b.len() == base.size {
                return Ok(self.padded(b_cofactor));
            }
            b = base.scale(&b, &unit);
            let (quotient, rest) = base.div_rem(&a, &b);
            let next = base.difference(a_cofactor, &base.product(&quotient, &b_cofactor));
            (a, b, a_cofactor, b_cofactor) = (b, rest, b_cofactor, next);
        }
        Err(Factor { height: self.height, polynomial: a })
    }

    /// The monic gcd of a monic polynomial and another.
    fn gcd(&self, f: &[u64], g: &[u64]) -> Result<Words, Factor> {
        if self.size == 1 {
            return Ok(self.plain(f).gcd(&self.plain(g)).coefficients().to_vec());
        }
        let (mut a, mut b) = (f.to_vec(), g.to_vec());
        while !b.is_empty() {
            let monic = self.scale(&b, &self.inverse(&b[b.len() - self.size..])?);
            (b, a) = (self.div_rem(&a, &monic).1, monic);
        }
        Ok(a)
    }

    /// The square-free factors of a monic polynomial, each with its exponent, by Yun's algorithm.
    pub(super) fn square_free(&self, f: Words) -> Result<Vec<(Words, usize)>, Factor> {
        if f.len() == 2 * self.size {
            return Ok(vec![(f, 1)]);
        }
        let (mut slope, mut rest, mut factors) = (self.derivative(&f), f, Vec::new());
        let mut exponent = 0;
        while rest.len() > self.size {
            let factor = self.gcd(&rest, &slope)?;
            rest = self.div_rem(&rest, &factor).0;
            slope = self.difference(self.div_rem(&slope, &factor).0, &self.derivative(&rest));
            if exponent > 0 && factor.len() > self.size {
                factors.push((factor, exponent));
            }
            exponent += 1;
        }
        Ok(factors)
    }

    /// The monic polynomial whose roots have these sums of first, second and higher powers, by
    /// Newton's identities.
    pub(super) fn with_power_sums(&self, sums: &[u64]) -> Words {
        let (field, size, dots) = (self.field, self.size, Sums::new(self.field));
        let (mut falling, mut reciprocals) = (self.one(), vec![0, 1]);
        for k in 1..=sums.len() / size {
            checkpoint();
            let mut total = vec![0; size];
            if size == 1 {
                let pairs = falling.iter().rev().copied().zip(sums.iter().copied());
                total[0] = field.sub(0, dots.dot(pairs));
            } else {
                let pairs = falling.rchunks(size).zip(sums.chunks(size));
                pairs.for_each(|(a, b)| self.subtract(&mut total, &self.mul(a, b)));
            }
            falling.extend(total.iter().map(|&word| field.mul(word, reciprocals[k])));
            // From p = q (k + 1) + r follows 1 / (k + 1) = -q / r.
            let (q, r) = (field.modulus() / (k as u64 + 1), field.modulus() % (k as u64 + 1));
            reciprocals.push(field.sub(0, field.mul(q, reciprocals[r as usize])));
        }
        falling.rchunks(size).flatten().copied().collect()
    }
}
