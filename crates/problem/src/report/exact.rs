//! Rationals as text.
//!
//! The ends of boxes are alike: their denominators are powers of two, and one numerator is the
//! other plus one, less some twos. So the digits of a very long number mostly follow, in one pass,
//! from those of a recent one.

use num_traits::{One, Signed, ToPrimitive};
use ralgnum::{BigInt, BigRational};
use zmod::long;

/// Bits from which a number is remembered, and how many are.
const LONG_BITS: u64 = 8192;
const REMEMBERED: usize = 16;
/// A recent number may be longer or shorter by so many bits.
const MOST_SHIFT: u64 = 24;
/// It may differ by a step that is this many times shorter.
const STEP_SHARE: u64 = 4;
/// Digits are handled in groups of this many.
const GROUP_DIGITS: usize = 9;
const GROUP: i64 = 10i64.pow(GROUP_DIGITS as u32);

/// Writes exact numbers, as `-3` or `181/128`.
#[derive(Debug, Default)]
pub(super) struct Writer {
    /// Magnitudes and their digits.
    recent: Vec<(BigInt, String)>,
}

impl Writer {
    pub(super) fn text(&mut self, value: &BigRational) -> String {
        // A digit takes over three bits.
        let digits = (value.numer().bits() + value.denom().bits()) / 3;
        let mut text = String::with_capacity(digits as usize + "-0/0".len());
        self.push_integer(value.numer(), &mut text);
        if !value.denom().is_one() {
            text.push('/');
            self.push_integer(value.denom(), &mut text);
        }
        text
    }

    fn push_integer(&mut self, value: &BigInt, text: &mut String) {
        // Machine integers print several times faster, and the default boxes fit in them.
        if let Some(word) = value.to_i128() {
            return text.push_str(itoa::Buffer::new().format(word));
        } else if value.bits() < LONG_BITS {
            return text.push_str(&long::decimal(value));
        }
        text.extend(value.is_negative().then_some('-'));
        let size = value.abs();
        if let Some((_, digits)) = self.recent.iter().find(|(known, _)| *known == size) {
            return text.push_str(digits);
        }
        let derived = self.recent.iter().find_map(|(known, digits)| derived(&size, known, digits));
        let digits = derived.unwrap_or_else(|| long::decimal(&size));
        text.push_str(&digits);
        self.recent.truncate(REMEMBERED - 1);
        self.recent.insert(0, (size, digits));
    }
}

/// The digits of `value`, if it is `(known 2^up + step) / 2^down` for a short step and shifts.
fn derived(value: &BigInt, known: &BigInt, digits: &str) -> Option<String> {
    let up = value.bits().saturating_sub(known.bits());
    let down = known.bits().saturating_sub(value.bits());
    if up.max(down) > MOST_SHIFT {
        return None;
    }
    let step = (value << down) - (known << up);
    if step.bits() > value.bits() / STEP_SHARE {
        return None;
    }
    let (sign, step) = (if step.is_negative() { -1 } else { 1 }, long::decimal(&step.abs()));
    let (mut groups, mut steps, mut carry) =
        (Vec::from_iter(groups_of(digits)), groups_of(&step), 0);
    groups.push(0);
    for group in &mut groups {
        carry += (*group << up) + sign * steps.next().unwrap_or(0);
        (*group, carry) = (carry.rem_euclid(GROUP), carry.div_euclid(GROUP));
    }
    let (mut text, mut rest) = (String::with_capacity(GROUP_DIGITS * groups.len()), 0);
    for group in groups.into_iter().rev() {
        rest = rest * GROUP + group;
        // A one in front keeps the group's zeros.
        text.push_str(&itoa::Buffer::new().format(GROUP + (rest >> down))[1..]);
        rest &= (1 << down) - 1;
    }
    Some(text.trim_start_matches('0').to_owned())
}

/// From the lowest.
fn groups_of(digits: &str) -> impl Iterator<Item = i64> {
    let group = |digits: &[u8]| digits.iter().fold(0, |sum, d| 10 * sum + i64::from(d - b'0'));
    digits.as_bytes().rchunks(GROUP_DIGITS).map(group)
}

#[test]
fn neighbours_of_a_long_number_print_as_they_would_alone() {
    testkit::property(20, |random| {
        let nines = long::power(&10.into(), LONG_BITS / 3) - 1;
        let first = if random.one_in(3) { nines } else { random.bigint(LONG_BITS as usize + 99) };
        let mut writer = Writer::default();
        for _ in 0..6 {
            let step_bits = [2, 40, LONG_BITS as usize / 5][random.size(0..=2)];
            let near =
                ((&first << random.size(0..=30)) + random.bigint(step_bits)) >> random.size(0..=9);
            let value = BigRational::new_raw(near, BigInt::ONE << (9000 + random.size(0..=30)));
            assert_eq!(writer.text(&value), value.to_string());
        }
    });
}
