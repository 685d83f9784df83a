//! The bounds that linear conditions put on one variable.

use upoly::BigRational;

use crate::{Condition, Sign};

/// A lower and an upper bound, each if there is one. Both belong to the range.
pub type Bounds = [Option<BigRational>; 2];

/// Bounds on `variable` at every point where all `conditions` hold.
pub fn linear_bounds(conditions: &[Condition], variable: usize) -> Bounds {
    let [mut lower, mut upper]: Bounds = [None, None];
    for condition in conditions {
        let (constant, (monomial, slope)) =
            match Vec::from_iter(condition.polynomial().terms().take(3))[..] {
                [linear] => (0.into(), linear),
                [(one, constant), linear] if one.total_degree() == 0 => (constant.clone(), linear),
                _ => continue,
            };
        if monomial.total_degree() != 1 || monomial.exponent(variable) != 1 {
            continue;
        }
        let zero = upoly::ratio(&-constant, slope).expect("a term is not zero");
        let fails = |sign: Sign| !condition.relation().holds(sign);
        if fails(-slope.sign()) {
            lower = lower.max(Some(zero.clone()));
        }
        if fails(slope.sign()) {
            upper = upper.into_iter().chain([zero]).min();
        }
    }
    [lower, upper]
}
