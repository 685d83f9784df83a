//! The resultants and subresultants of `prs`, up to sign and within limits.

use std::ops::Range;

use mpoly::{BPoly, BigInt, MPoly};

use super::recursive::Recursive;
use crate::error::{PointError, check_growth};

/// The most memory of a dense resultant, and of its two inputs, unless the context allows more.
const MAX_BYTES: u64 = mpoly::Limits::new().get(mpoly::Limit::Resultant);

/// The resultant of two polynomials of positive degree.
pub fn resultant(a: &Recursive, b: &Recursive) -> Result<MPoly, PointError> {
    let pair = Pair::checked(a, b)?;
    Ok(prs::resultant_in(&pair.sparse[0], &pair.sparse[1], a.variable))
}

/// The subresultants below the lower of two positive degrees whose principal coefficient is not
/// zero, by rising degree. With one other variable they are found modulo primes, a few at a time.
pub(super) fn regular_subresultants(
    long: &Recursive,
    short: &Recursive,
) -> Result<Box<dyn Iterator<Item = Recursive>>, PointError> {
    let (variable, count) = (long.variable, short.main_degree());
    let Pair { sparse: [f, g], dense } = Pair::checked(long, short)?;
    let Some((other, [f, g])) = dense else {
        let all = prs::regular_subresultants_in(&f, &g, variable);
        return Ok(Box::new(all.into_iter().map(move |s| Recursive::new(&s, variable))));
    };
    let next =
        move |last: &Range<usize>| (last.end < count).then(|| last.end..count.min(4 * last.end));
    let batches = std::iter::successors(Some(0..2), next);
    let all = batches.flat_map(move |batch| batch.clone().zip(prs::subresultants(&f, &g, batch)));
    let sparse = move |s| Recursive::new(&MPoly::from_bivariate(&s, [other, variable]), variable);
    Ok(Box::new(all.filter(|(j, s)| s.degree_y() == Some(*j)).map(move |(_, s)| sparse(s))))
}

/// Two polynomials whose subresultants are within the limits.
struct Pair {
    sparse: [MPoly; 2],
    /// The other variable and the dense forms, if there is just one and neither is linear.
    dense: Option<(usize, [BPoly; 2])>,
}

impl Pair {
    fn checked(a: &Recursive, b: &Recursive) -> Result<Self, PointError> {
        let (sparse, others) = ([a, b].map(Recursive::to_mpoly), a.other_variables(b));
        for &other in &others {
            check_growth(resultant_degree(&sparse, a.variable, other))?;
        }
        let is_dense = others.len() == 1 && a.main_degree().min(b.main_degree()) > 1;
        let Some(&other) = others.first().filter(|_| is_dense) else {
            return Ok(Self { sparse, dense: None });
        };
        let rows = a.coefficients.iter().chain(&b.coefficients);
        let slots: u64 = rows.map(|c| c.highest_power(other) as u64 + 1).sum();
        check_bytes(slots.saturating_mul(size_of::<BigInt>() as u64))?;
        let dense = sparse
            .each_ref()
            .map(|f| f.to_bivariate_in([other, a.variable]).expect("there is no third variable"));
        check_bytes(prs::resultant_bytes(&dense[0], &dense[1]))?;
        Ok(Self { sparse, dense: Some((other, dense)) })
    }
}

fn check_bytes(bytes: u64) -> Result<(), PointError> {
    let limit = MAX_BYTES.max(context::allowance());
    if bytes > limit { Err(PointError::ResultantTooLarge { limit }) } else { Ok(()) }
}

/// The lower of Sylvester's and Bézout's bounds on the degree in `other` of the resultant.
fn resultant_degree(pair: &[MPoly; 2], variable: usize, other: usize) -> usize {
    let degrees = |f: &MPoly| {
        let total = f.total_degree().expect("neither is zero");
        [f.highest_power(variable), f.highest_power(other), total]
    };
    let [[p, m, s], [q, n, t]] = pair.each_ref().map(degrees);
    p.saturating_mul(n).saturating_add(q.saturating_mul(m)).min(s.saturating_mul(t))
}

#[test]
fn an_allowance_raises_the_limit() {
    assert!(check_bytes(MAX_BYTES + 1).is_err());
    assert!(context::with_allowance(MAX_BYTES + 1, || check_bytes(MAX_BYTES + 1)).is_ok());
    assert!(context::with_allowance(1, || check_bytes(MAX_BYTES)).is_ok());
}
