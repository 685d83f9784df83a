//! A row of integers that takes sums of products with no carry and no allocation.

use mpoly::{BigInt, Sign};

const DIGIT_BITS: u32 = 56;
/// So many products of digits, and a carry, fit one place.
const MAX_LOAD: usize = 1 << 14;

/// Integers as signed digits from the lowest, each with as many as the longest.
#[derive(Clone, Default)]
pub(super) struct Digits {
    width: usize,
    digits: Vec<i64>,
}

impl Digits {
    pub(super) fn new(values: &[BigInt]) -> Self {
        let bits = values.iter().map(BigInt::bits).fold(1, u64::max);
        let width = bits.div_ceil(DIGIT_BITS.into()) as usize;
        let mut digits = vec![0; width * values.len()];
        for (digits, value) in digits.chunks_exact_mut(width).zip(values) {
            let (mut words, mut pending, mut filled) = (value.iter_u64_digits(), 0u128, 0);
            for digit in digits {
                if filled < DIGIT_BITS {
                    pending |= u128::from(words.next().unwrap_or(0)) << filled;
                    filled += u64::BITS;
                }
                let magnitude = pending as i64 & ((1 << DIGIT_BITS) - 1);
                (pending, filled) = (pending >> DIGIT_BITS, filled - DIGIT_BITS);
                *digit = if value.sign() == Sign::Minus { -magnitude } else { magnitude };
            }
        }
        Self { width, digits }
    }

    /// The digits of each integer.
    pub(super) fn width(&self) -> usize {
        self.width
    }
}

/// Each column is a sum of places, which are `DIGIT_BITS` apart and may overlap.
pub(super) struct DenseRow {
    width: usize,
    places: Vec<i128>,
    /// No place holds more products than this.
    load: usize,
    /// Room for the digits of one column.
    spare: Vec<i64>,
}

impl DenseRow {
    pub(super) fn new(columns: usize) -> Self {
        Self { width: 1, places: vec![0; columns], load: 0, spare: Vec::new() }
    }

    /// Adds each value, times the one integer of `factor`, to its column.
    pub(super) fn add(&mut self, columns: &[u32], values: &Digits, factor: &Digits) {
        self.widen(values.width + factor.width - 1);
        for (shift, &factor) in factor.digits.iter().enumerate() {
            if self.load >= MAX_LOAD {
                self.scale(&Digits::new(&[BigInt::ONE]));
            }
            self.load += 1;
            let (width, places) = (self.width, &mut self.places[shift..]);
            for (&column, digits) in columns.iter().zip(values.digits.chunks_exact(values.width)) {
                add_multiple(&mut places[column as usize * width..], digits, factor);
            }
        }
    }

    /// Multiplies by the one integer of `factor`, which has fewer than [`MAX_LOAD`] digits. Returns
    /// the digits that it has multiplied.
    pub(super) fn scale(&mut self, factor: &Digits) -> usize {
        assert!(factor.width < MAX_LOAD, "the products would overflow");
        let (mut digits, mut count) = (Vec::new(), 0);
        for column in 0..self.places.len() / self.width {
            self.take_digits(column, &mut digits);
            if !digits.is_empty() {
                self.widen(digits.len() + factor.width - 1);
                for (shift, &factor) in factor.digits.iter().enumerate() {
                    add_multiple(&mut self.places[column * self.width + shift..], &digits, factor);
                }
                count += digits.len();
            }
        }
        self.load = factor.width;
        count
    }

    /// The value of a column, which becomes zero.
    pub(super) fn take(&mut self, column: u32) -> BigInt {
        let mut digits = std::mem::take(&mut self.spare);
        self.take_digits(column as usize, &mut digits);
        let joined = |pair: &[i64]| {
            pair.iter().rfold(0, |high, &low| (high << DIGIT_BITS) + i128::from(low))
        };
        let mut pairs = digits.chunks(2).rev().map(joined);
        let top = BigInt::from(pairs.next().unwrap_or(0));
        let value = pairs.fold(top, |high, low| (high << (2 * DIGIT_BITS)) + low);
        self.spare = digits;
        value
    }

    /// The same as balanced digits, the last of which is not zero.
    fn take_digits(&mut self, column: usize, digits: &mut Vec<i64>) {
        let places = &mut self.places[column * self.width..][..self.width];
        let used = places.iter().rposition(|&place| place != 0).map_or(0, |last| last + 1);
        let mut places = places[..used].iter_mut().map(std::mem::take);
        let mut carry = 0i128;
        digits.clear();
        while let Some(place) = places.next().or((carry != 0).then_some(0)) {
            let (sum, unused) = (place + carry, i64::BITS - DIGIT_BITS);
            let digit = (sum as i64) << unused >> unused;
            carry = (sum - i128::from(digit)) >> DIGIT_BITS;
            digits.push(digit);
        }
        while digits.pop_if(|top| *top == 0).is_some() {}
    }

    fn widen(&mut self, least: usize) {
        if least > self.width {
            let width = least + least / 4;
            let mut places = vec![0; self.places.len() / self.width * width];
            for (new, old) in places.chunks_mut(width).zip(self.places.chunks(self.width)) {
                new[..old.len()].copy_from_slice(old);
            }
            (self.width, self.places) = (width, places);
        }
    }
}

fn add_multiple(places: &mut [i128], digits: &[i64], factor: i64) {
    for (place, &digit) in places[..digits.len()].iter_mut().zip(digits) {
        *place += i128::from(digit) * i128::from(factor);
    }
}

#[test]
fn sums_and_multiples_match_plain_integers() {
    testkit::property(30, |random| {
        let (mut row, mut plain) = (DenseRow::new(3), [BigInt::ZERO; 3]);
        for _ in 0..20 {
            let bits = random.size(0..=300);
            let values = random.bigints(3, bits);
            let factor = Digits::new(&values[2..]);
            if random.one_in(4) {
                row.scale(&factor);
                plain.iter_mut().for_each(|sum| *sum *= &values[2]);
            } else {
                let columns = [0, random.size(1..=2) as u32];
                row.add(&columns, &Digits::new(&values[..2]), &factor);
                (0..2).for_each(|k| plain[columns[k] as usize] += &values[k] * &values[2]);
            }
        }
        assert_eq!([0, 1, 2].map(|column| row.take(column)), plain);
        assert_eq!(row.take(1), BigInt::ZERO);
    });
}

#[test]
fn the_largest_digits_do_not_overflow() {
    let (largest, count) = ((BigInt::ONE << (2 * DIGIT_BITS)) - 1u8, 4 * MAX_LOAD);
    let (mut row, digits) = (DenseRow::new(1), Digits::new(std::slice::from_ref(&largest)));
    (0..count).for_each(|_| row.add(&[0], &digits, &digits));
    assert_eq!(row.take(0), largest.pow(2) * count);
}
