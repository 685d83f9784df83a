//! The quotient boot: a remainder sequence in linear space.

use context::checkpoint;
use upoly::BigRational;

use crate::division::{Division, map, value};
use crate::remainders::SubresultantDivisors;
use crate::ring::{Polynomial, Ring};

/// The quotients and the last member of [`Sequence::subresultant`](crate::Sequence::subresultant).
/// They have a linear number of coefficients in all, and determine every member.
#[derive(Clone, Debug)]
pub struct QuotientBoot<P: Polynomial> {
    steps: Vec<Step<P>>,
    last: P,
}

/// `multiplier a = quotient b + divisor c`, for three successive members.
#[derive(Clone, Debug)]
struct Step<P: Polynomial> {
    multiplier: P::Coefficient,
    quotient: P,
    divisor: P::Coefficient,
    /// The degree of `a` less that of `c`.
    drop: usize,
}

impl<P: Polynomial> QuotientBoot<P> {
    /// The boot of `f` and `g`. Only two members are held at a time.
    pub fn new(f: &P, g: &P) -> Self {
        let (mut a, mut b, mut steps) = (f.clone(), g.clone(), Vec::new());
        let mut divisors = SubresultantDivisors::new();
        while let Some(division) = Division::new(&a, &b) {
            let divisor = division.opposing(divisors.next(&a, &b));
            let c = map(&division.remainder, |term| term.over(&divisor));
            let (quotient, drop) = (division.quotient(&b), a.terms().len() - c.terms().len());
            steps.push(Step { multiplier: division.multiplier, quotient, divisor, drop });
            (a, b) = (b, c);
        }
        Self { steps, last: a }
    }

    /// The pseudo-quotient of each member by the next.
    pub fn quotients(&self) -> impl ExactSizeIterator<Item = &P> {
        self.steps.iter().map(|step| &step.quotient)
    }

    /// The last member: a gcd, up to a factor from the coefficient ring.
    pub fn last(&self) -> &P {
        &self.last
    }

    /// What [`Sequence::values_at`](crate::Sequence::values_at) gives at `point`, found backwards
    /// from the last member in a linear number of products.
    pub fn values_at(&self, point: &BigRational) -> Vec<P::Coefficient> {
        let mut values = vec![P::Coefficient::default(), value(&self.last, point)];
        for (k, step) in self.steps.iter().rev().enumerate() {
            checkpoint();
            let weight = step.divisor.times(&Ring::integer(-point.denom().power(step.drop)));
            let sum = value(&step.quotient, point).times(&values[k + 1]);
            values.push(sum.minus(&weight.times(&values[k])).over(&step.multiplier));
        }
        values.into_iter().skip(1).rev().collect()
    }
}
