//! Isolation for integer polynomials: reductions before Descartes' method, and merging after it.

use std::sync::Arc;

use context::{CompactSort, Phase, phase};
use dyadic::{Dyadic, Interval};
use upoly::UPoly;

use crate::approx::Source;
use crate::refine::Bracket;
use crate::{IsolateError, Root, descartes, substitution};

/// Bits by which two intervals that meet are first narrowed.
const FIRST_SEPARATION_BITS: i64 = 16;

/// The distinct real roots in rising order, each with its multiplicity. Their closed intervals
/// are disjoint.
///
/// # Errors
/// [`IsolateError::ZeroPolynomial`].
pub fn isolate(f: &UPoly) -> Result<Vec<(Root, usize)>, IsolateError> {
    isolate_ranges(f, None)
}

/// [`isolate`], where a root's polynomial may be a proper divisor of its square-free factor. Many
/// rational roots cancel as many bits, and cost far less to divide out. So does a short factor of a
/// long polynomial, whose roots may be extremely near the others.
///
/// # Errors
/// [`IsolateError::ZeroPolynomial`].
pub fn isolate_splitting(f: &UPoly) -> Result<Vec<(Root, usize)>, IsolateError> {
    isolate_factors(f, None, true)
}

/// [`isolate`] for the roots in a closed range. The rest of the line costs nothing.
///
/// # Errors
/// [`IsolateError::ZeroPolynomial`].
pub fn isolate_in(f: &UPoly, range: &Interval) -> Result<Vec<(Root, usize)>, IsolateError> {
    isolate_ranges(f, Some(std::slice::from_ref(range)))
}

pub(crate) fn isolate_ranges(
    f: &UPoly,
    ranges: Option<&[Interval]>,
) -> Result<Vec<(Root, usize)>, IsolateError> {
    isolate_factors(f, ranges, false)
}

fn isolate_factors(
    f: &UPoly,
    ranges: Option<&[Interval]>,
    splits: bool,
) -> Result<Vec<(Root, usize)>, IsolateError> {
    if f.is_zero() {
        return Err(IsolateError::ZeroPolynomial);
    }
    let factors = phase(Phase::SquareFree, || f.square_free_decomposition());
    Ok(phase(Phase::Isolation, || {
        let mut roots = Vec::new();
        for (mut factor, multiplicity) in factors {
            if splits && let Some((rationals, rest)) = factor.split_rational_roots() {
                roots.extend(rationals.iter().map(|value| (Root::rational(value), multiplicity)));
                factor = rest;
            }
            if factor.is_constant() {
                continue;
            }
            for factor in if splits { factor.split_short_factors() } else { vec![factor] } {
                let source = Arc::new(Source::exact(factor));
                let root = |bracket| (Root { source: Arc::clone(&source), bracket }, multiplicity);
                roots.extend(square_free_roots(&source, ranges).into_iter().map(root));
            }
        }
        separate(&mut roots);
        roots
    }))
}

fn square_free_roots(source: &Source, ranges: Option<&[Interval]>) -> Vec<Bracket> {
    let f = &source.centres;
    let substituted = if ranges.is_none() { substitution::real_roots(f) } else { None };
    let mut brackets = substituted.unwrap_or_else(|| {
        descartes::real_roots(source, ranges).expect("exact coefficients hide no sign")
    });
    if f.valuation() == Some(1) {
        for bracket in brackets.iter_mut().filter(|b| b.interval.contains(&Dyadic::ZERO)) {
            bracket.interval = Dyadic::ZERO.into();
        }
    }
    brackets
}

/// Sorts roots that are known to be distinct, and narrows those whose intervals meet.
pub(crate) fn separate(roots: &mut [(Root, usize)]) {
    let mut bits = FIRST_SEPARATION_BITS;
    // The intervals close in on distinct numbers.
    loop {
        roots.compact_sort_by(|a, b| a.0.interval().lower().cmp(b.0.interval().lower()));
        let meets_next = |&k: &usize| roots[k - 1].0.interval().meets(roots[k].0.interval());
        let mut crowded: Vec<usize> =
            (1..roots.len()).filter(meets_next).flat_map(|k| [k - 1, k]).collect();
        crowded.dedup();
        if crowded.is_empty() {
            return;
        }
        crowded.into_iter().for_each(|k| roots[k].0.refine_by(bits));
        bits *= 2;
    }
}
