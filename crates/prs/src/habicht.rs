//! Sturm-Habicht sequences: subresultants with the signs that count real roots.

use mpoly::BPoly;
use upoly::{BigInt, UPoly};

use crate::bounds::{self, Shape};
use crate::division::{Division, degree, leading, map};
use crate::ring::{Polynomial, Ring};
use crate::{Sequence, pseudo_remainder, subresultants, subresultants_by_determinant};

impl<P: Polynomial> Sequence<P> {
    /// The Sturm-Habicht sequence, by the recurrence of the structure theorem.
    ///
    /// With `p` the degree of `f`, it has a member for each index from `p` down to 0: `f`, `g`, and
    /// then [subresultant](subresultants) `j` times `(-1)^((p-j)(p-j-1)/2)`. A member may be
    /// defective (of lower degree than its index) or zero. If the degree of `g` is not below `p`,
    /// its [`pseudo_remainder`] by `f` takes its place, which keeps the Cauchy index.
    ///
    /// Over `Z[x]`, a value of `x` that keeps both degrees turns this into the sequence of the
    /// values. There [`Sequence::sturm_habicht_modular`] is much faster.
    pub fn sturm_habicht(f: &P, g: &P) -> Self {
        let (Some(p), Some(g)) = (degree(f), pseudo_remainder(g, f)) else {
            return Self { members: Vec::new() };
        };
        let mut members = vec![P::default(); p + 1];
        members[p] = f.clone();
        // `upper` has degree j, and subresultant j has the leading coefficient `principal`.
        let (mut upper, mut lower, mut j) = (f.clone(), g, p);
        let (mut upper_lead, mut principal) = (P::Coefficient::unit(), P::Coefficient::unit());
        while let (Some(k), Some(division)) = (degree(&lower), Division::new(&upper, &lower)) {
            let (lead, mut rest) = (leading(&lower), division.remainder);
            let mut next_principal = lead.clone();
            if k + 1 < j {
                for step in 1..j - k {
                    context::checkpoint();
                    next_principal = alternated(next_principal.times(&lead).over(&principal), step);
                }
                members[k] = map(&lower, |term| term.times(&next_principal).over(&lead));
                let excess = lead.power(j - k);
                rest = map(&rest, |term| term.times(&next_principal).over(&excess));
            }
            let divisor = principal.times(&upper_lead).negated();
            members[j - 1] = lower.clone();
            (upper, lower) = (lower, map(&rest, |term| term.over(&divisor)));
            (upper_lead, principal, j) = (lead, next_principal, k);
        }
        members.reverse();
        Self { members }
    }
}

/// `value` times `(-1)^exponent`.
fn alternated<C: Ring>(value: C, exponent: usize) -> C {
    if exponent % 2 == 1 { value.negated() } else { value }
}

/// Other ways to [`Sequence::sturm_habicht`], with the same result.
impl Sequence<BPoly> {
    /// From [`subresultants`] modulo primes: the fastest.
    pub fn sturm_habicht_modular(f: &BPoly, g: &BPoly) -> Self {
        Self::from_subresultants(f, g, |f, g| subresultants(f, g, ..))
    }

    /// From [`subresultants_by_determinant`]: the oracle. For polynomials over `Z`, use
    /// [`BPoly::in_y`].
    pub fn sturm_habicht_by_determinant(f: &BPoly, g: &BPoly) -> Self {
        Self::from_subresultants(f, g, subresultants_by_determinant)
    }

    /// By binary segmentation: `x` becomes a power of two beyond all coefficients of the result,
    /// the recurrence runs over `Z`, and the digits of its integers are those coefficients.
    pub fn sturm_habicht_by_segmentation(f: &BPoly, g: &BPoly) -> Self {
        let Some(g) = pseudo_remainder(g, f) else { return Self { members: Vec::new() } };
        let bound = bounds::bits(&Shape::new(f), &Shape::new(&g), 0);
        let width = bound.max(f.height_bits()) + 2;
        let base = BigInt::ONE << width;
        let [f, g] = [f, &g].map(|h| h.coefficients().iter().map(|c| c.evaluate(&base)).collect());
        let unpack = |h: &UPoly| h.coefficients().iter().map(|c| digits(c, width)).collect();
        Self { members: Sequence::sturm_habicht(&f, &g).members.iter().map(unpack).collect() }
    }

    fn from_subresultants(f: &BPoly, g: &BPoly, chain: fn(&BPoly, &BPoly) -> Vec<BPoly>) -> Self {
        let (Some(p), Some(g)) = (f.degree_y(), pseudo_remainder(g, f)) else {
            return Self { members: Vec::new() };
        };
        let mut unsigned = chain(f, &g);
        unsigned.extend(g.degree_y().map(|q| g.scale(&g.leading().pow(p - q - 1))));
        unsigned.resize(p, BPoly::zero());
        if let Some(top) = unsigned.last_mut() {
            *top = g;
        }
        let by_depth = [f.clone()].into_iter().chain(unsigned.into_iter().rev()).enumerate();
        Self { members: by_depth.map(|(depth, s)| if depth % 4 < 2 { s } else { -s }).collect() }
    }
}

/// The signed digits of least magnitude in base `2^width`.
fn digits(packed: &BigInt, width: u64) -> UPoly {
    let (mut rest, half, mut digits) = (packed.clone(), BigInt::ONE << (width - 1), Vec::new());
    while rest.bits() > 0 {
        context::checkpoint();
        let higher = (&rest + &half) >> width;
        digits.push(rest - (&higher << width));
        rest = higher;
    }
    UPoly::new(digits)
}
