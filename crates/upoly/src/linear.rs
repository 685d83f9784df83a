//! Exact division by linear factors with coefficients of one word.

use num_bigint::{BigInt, BigUint, Sign};

use crate::UPoly;

/// A polynomial whose coefficients are words in two's complement, so that dividing allocates nothing.
pub(crate) struct Dividend {
    coefficients: Vec<Vec<u64>>,
    spare: Vec<Vec<u64>>,
}

impl Dividend {
    pub(crate) fn new(f: &UPoly) -> Self {
        let words = |value: &BigInt| {
            let mut words = Vec::from_iter(value.iter_u64_digits().chain([0]));
            if value.sign() == Sign::Minus {
                negate(&mut words);
            }
            words
        };
        Self { coefficients: f.coefficients().iter().map(words).collect(), spare: Vec::new() }
    }

    pub(crate) fn to_polynomial(&self) -> UPoly {
        let integer = |words: &Vec<u64>| {
            let mut words = words.clone();
            let is_negative = sign_word(&words) != 0;
            if is_negative {
                negate(&mut words);
            }
            let halves = words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
            let sign = if is_negative { Sign::Minus } else { Sign::Plus };
            BigInt::from_biguint(sign, BigUint::new(halves.collect()))
        };
        self.coefficients.iter().map(integer).collect()
    }

    /// Divides by `denominator x - numerator` if that is exact, and says so. Both are below `2^62`
    /// in magnitude, and the denominator is positive.
    pub(crate) fn divide(&mut self, numerator: i64, denominator: i64) -> bool {
        let mut quotient = std::mem::take(&mut self.spare);
        quotient.resize_with(self.coefficients.len(), Vec::new);
        // Entry `k` is the quotient's coefficient of `x^(k-1)`, and entry 0 the remainder.
        let mut above: &[u64] = &[0];
        let mut is_exact = true;
        for (entry, coefficient) in quotient.iter_mut().zip(&self.coefficients).rev() {
            add_multiple(entry, coefficient, above, numerator);
            is_exact = divide_exactly(entry, denominator.unsigned_abs());
            if !is_exact {
                break;
            }
            above = entry;
        }
        is_exact &= above == [0] && quotient.len() > 1;
        if is_exact {
            quotient.remove(0);
            std::mem::swap(&mut quotient, &mut self.coefficients);
        }
        self.spare = quotient;
        is_exact
    }
}

/// All ones if the number is negative, else zero.
fn sign_word(words: &[u64]) -> u64 {
    words.last().map_or(0, |&top| (top as i64 >> 63) as u64)
}

fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}

/// `sum = addend + value * factor`, with a word to spare.
fn add_multiple(sum: &mut Vec<u64>, addend: &[u64], value: &[u64], factor: i64) {
    // Times a negative factor, a number is its complement times the magnitude, plus that.
    let (flip, factor) = ((factor >> 63) as u64, factor.unsigned_abs());
    let mut carry = flip & factor;
    let mut next = |term: u64, own: u64| {
        // The carry comes last, so that only two additions wait for it.
        let (low, high) = (term ^ flip).carrying_mul(factor, own);
        let (word, overflow) = low.overflowing_add(carry);
        carry = high + u64::from(overflow);
        word
    };
    let word_at =
        |words: &[u64], k: usize| words.get(k).copied().unwrap_or_else(|| sign_word(words));
    sum.resize(addend.len().max(value.len()) + 2, 0);
    let shared = addend.len().min(value.len());
    for ((word, &term), &own) in sum.iter_mut().zip(value).zip(addend) {
        *word = next(term, own);
    }
    for (k, word) in sum.iter_mut().enumerate().skip(shared) {
        *word = next(word_at(value, k), word_at(addend, k));
    }
}

/// Divides a number with a word to spare, from its low end (Jebelean, 1993), and trims the result.
/// A quotient that also spares that word has a product which cannot wrap, so it is the true one.
fn divide_exactly(words: &mut Vec<u64>, divisor: u64) -> bool {
    let (twos, odd) = (divisor.trailing_zeros(), divisor >> divisor.trailing_zeros());
    if words[0].trailing_zeros() < twos {
        return false;
    }
    if twos > 0 {
        let mut above = sign_word(words);
        for word in words.iter_mut().rev() {
            (*word, above) = (*word >> twos | above << (64 - twos), *word);
        }
    }
    if odd > 1 {
        let (inverse, mut owed) = (word_inverse(odd), 0);
        for word in words.iter_mut() {
            let (rest, borrow) = word.overflowing_sub(owed);
            *word = rest.wrapping_mul(inverse);
            owed = word.carrying_mul(odd, 0).1 + u64::from(borrow);
        }
    }
    let length = words.len();
    while let [lower @ .., top] = &words[..]
        && !lower.is_empty()
        && *top == sign_word(lower)
    {
        words.pop();
    }
    words.len() < length
}

/// The inverse of an odd word modulo `2^64`. Each of Newton's steps doubles its three right bits.
pub(crate) fn word_inverse(odd: u64) -> u64 {
    (0..5)
        .fold(odd, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))))
}

#[test]
fn division_agrees_with_that_of_big_integers() {
    testkit::property(500, |random| {
        let (count, bits) = (random.size(1..=6), random.size(1..=260));
        let [numerator, denominator] =
            [(); 2].map(|()| (random.word() >> random.size(2..=63)) as i64);
        let (numerator, denominator) = (numerator * random.int(-1..=1), denominator.max(1));
        let factor = UPoly::from([-numerator, denominator]);
        let flaw = UPoly::constant(BigInt::from(random.int(-1..=1)) << (64 * random.size(0..=3)));
        let f = UPoly::new(random.bigints(count, bits)) * factor.clone()
            + flaw.shift_up(random.size(0..=count));
        let mut dividend = Dividend::new(&f);
        let quotient = f.div_exact(&factor).filter(|_| !f.is_zero());
        assert_eq!(dividend.divide(numerator, denominator), quotient.is_some());
        assert_eq!(dividend.to_polynomial(), quotient.unwrap_or(f));
    });
}
