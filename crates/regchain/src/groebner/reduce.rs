//! Fraction-free reduction.

use std::cmp::Ordering;

use context::checkpoint;
use mpoly::BigInt;
use num_traits::{One, Signed, Zero};
use upoly::integer_gcd;
use upoly::make_primitive;

use super::Graded;

/// A reduction removes the content when it has scaled its polynomial by this many bits, plus the
/// bits that it had at the last removal.
const CONTENT_BITS: u64 = 512;

/// What handling a term costs besides its products of words, each of which counts one.
const TERM_WORK: u64 = 30;

/// The work that is left, in about nanoseconds. It is counted, not timed.
pub(crate) struct Budget(pub(crate) u64);

/// The budget has run out.
pub(crate) struct Spent;

impl Budget {
    /// The work of adding a product of integers with so many bits to a term.
    pub(crate) fn of_product(left: u64, right: u64) -> u64 {
        TERM_WORK + (left / 64 + 1) * (right / 64 + 1)
    }

    pub(crate) fn spend(&mut self, work: u64) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(work).ok_or(Spent)?;
        Ok(())
    }
}

/// Terms by rising monomial.
pub(crate) type Terms = Vec<(Graded, BigInt)>;

/// A primitive polynomial with a positive leading coefficient.
#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub(crate) head: Graded,
    pub(crate) lead: BigInt,
    pub(crate) tail: Terms,
}

impl Element {
    /// The normalised multiple of a polynomial; `None` for zero.
    pub(super) fn new(mut terms: Terms) -> Option<Self> {
        make_primitive(terms.iter_mut().map(|(_, value)| value));
        if terms.last()?.1.is_negative() {
            terms.iter_mut().for_each(|(_, value)| *value = -std::mem::take(value));
        }
        let (head, lead) = terms.pop()?;
        Some(Self { head, lead, tail: terms })
    }

    /// All terms, times the monomial that makes `head` the leading one.
    pub(super) fn raised_to(&self, head: &Graded) -> Terms {
        let shift = head.over(&self.head);
        let tail =
            self.tail.iter().map(|(monomial, value)| (monomial.times(&shift), value.clone()));
        tail.chain([(head.clone(), self.lead.clone())]).collect()
    }

    /// Cancels the leading term of `terms`, a multiple of the head. Returns the factor by which
    /// that scaled the others.
    pub(super) fn cancel(&self, terms: &mut Terms) -> BigInt {
        checkpoint();
        let Some((top, value)) = terms.pop() else { return BigInt::ONE };
        let common = integer_gcd(&value, &self.lead);
        let (scale, factor, shift) = (&self.lead / &common, -value / &common, top.over(&self.head));
        if !scale.is_one() {
            terms.iter_mut().for_each(|(_, value)| *value *= &scale);
        }
        let Some((least, _)) = self.tail.first() else { return scale };
        let least = least.times(&shift);
        let touched = terms.split_off(terms.partition_point(|(monomial, _)| *monomial < least));
        let mut own = touched.into_iter().peekable();
        for (monomial, value) in &self.tail {
            let (monomial, mut value) = (monomial.times(&shift), value * &factor);
            while let Some(order) = own.peek().map(|(next, _)| next.cmp(&monomial)) {
                match order {
                    Ordering::Less => terms.extend(own.next()),
                    Ordering::Equal => value += own.next().expect("it was just seen").1,
                    Ordering::Greater => break,
                }
            }
            if !value.is_zero() {
                terms.push((monomial, value));
            }
        }
        terms.extend(own);
        scale
    }
}

/// Reduces every term of `rest` by the first of `reducers` that applies; `None` if zero is left.
pub(super) fn normal_form(
    mut rest: Terms,
    reducers: &[&Element],
    budget: &mut Budget,
) -> Result<Option<Element>, Spent> {
    let mut done = Terms::new();
    let height = |terms: &Terms| terms.last().map_or(0, |(_, value)| value.bits());
    let (mut growth, mut allowed) = (0, CONTENT_BITS + height(&rest));
    while let Some((top, _)) = rest.last() {
        let Some(reducer) = reducers.iter().find(|reducer| reducer.head.divides(top)) else {
            done.extend(rest.pop());
            continue;
        };
        let terms = (rest.len() + done.len() + reducer.tail.len() + reducers.len()) as u64;
        budget.spend(terms * Budget::of_product(height(&rest), reducer.lead.bits()))?;
        let scale = reducer.cancel(&mut rest);
        if !scale.is_one() {
            done.iter_mut().for_each(|(_, value)| *value *= &scale);
            growth += scale.bits();
        }
        if growth > allowed {
            make_primitive(done.iter_mut().chain(&mut rest).map(|(_, value)| value));
            (growth, allowed) = (0, CONTENT_BITS + height(&rest));
        }
    }
    done.reverse();
    Ok(Element::new(done))
}
