//! The signed remainder sequences. They differ in what each pseudo-remainder is divided by.

use crate::Sequence;
use crate::division::{Division, degree, leading, map};
use crate::ring::{Polynomial, Ring};

/// Each of these is `f`, `g`, and then a positive multiple of minus the remainder of the two
/// members before, up to the last that is not zero. That one is a gcd up to a factor. Over `Z[x]`,
/// positive means positive at large `x`; [`Sequence::sturm_habicht`] has the right signs at all `x`.
impl<P: Polynomial> Sequence<P> {
    /// The signed pseudo-remainders as they come. Their size doubles at each step, or worse.
    pub fn euclidean(f: &P, g: &P) -> Self {
        Self::by_remainders(f, g, |_, _, _| Ring::unit())
    }

    /// The signed pseudo-remainders without their contents: the smallest, at the price of gcds.
    pub fn primitive(f: &P, g: &P) -> Self {
        Self::by_remainders(f, g, |_, _, division| {
            let terms = division.remainder.terms().iter().inspect(|_| context::checkpoint());
            terms.fold(P::Coefficient::default(), |content, term| content.common(term))
        })
    }

    /// The signed subresultant sequence of Collins and Brown: linear growth with no gcd. The
    /// member after one of degree `j` is subresultant `j - 1`, up to its sign.
    pub fn subresultant(f: &P, g: &P) -> Self {
        let mut divisors = SubresultantDivisors::new();
        Self::by_remainders(f, g, |a, b, _| divisors.next(a, b))
    }

    fn by_remainders(
        f: &P,
        g: &P,
        mut divisor: impl FnMut(&P, &P, &Division<P>) -> P::Coefficient,
    ) -> Self {
        let mut members = vec![f.clone(), g.clone()];
        while let [.., a, b] = &members[..]
            && let Some(division) = Division::new(a, b)
        {
            let divisor = division.opposing(divisor(a, b, &division));
            members.push(map(&division.remainder, |term| term.over(&divisor)));
        }
        members.pop();
        Self { members }
    }
}

/// The absolute values of the factors that the subresultant theorem predicts.
pub(crate) struct SubresultantDivisors<C> {
    lead: C,
    principal: C,
}

impl<C: Ring> SubresultantDivisors<C> {
    pub(crate) fn new() -> Self {
        Self { lead: C::unit(), principal: C::unit() }
    }

    /// The divisor of the pseudo-remainder of `a` by `b`, which is not zero.
    pub(crate) fn next<P: Polynomial<Coefficient = C>>(&mut self, a: &P, b: &P) -> C {
        // With a lower first degree the sequence is f, g, -f, and the theorem starts at g.
        let gap = degree(a).zip(degree(b)).and_then(|(p, q)| p.checked_sub(q));
        let Some(gap) = gap else { return C::unit() };
        let divisor = self.lead.times(&self.principal.power(gap));
        self.lead = leading(b).absolute();
        if gap > 0 {
            self.principal = self.lead.power(gap).over(&self.principal.power(gap - 1));
        }
        divisor
    }
}
