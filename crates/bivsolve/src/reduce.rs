//! From any list of equations to a coprime pair.

use context::CompactSort;
use mpoly::BPoly;
use upoly::UPoly;

/// The gcd without its integer content, and the cofactors unless it is one or zero.
pub(crate) fn split_common_factor(equations: &[BPoly]) -> (BPoly, Option<Vec<BPoly>>) {
    let gcd = match equations {
        [f, g, rest @ ..] => rest.iter().fold(f.gcd(g), |gcd, h| gcd.gcd(h)),
        _ => equations.iter().fold(BPoly::zero(), |gcd, h| gcd.gcd(h)),
    };
    if gcd.is_constant() {
        return (gcd, None);
    }
    let content = BPoly::in_x(UPoly::constant(gcd.content().content()));
    let factor = gcd.div_exact(&content).expect("the content divides");
    let cofactors =
        equations.iter().map(|f| f.div_exact(&factor).expect("a gcd divides")).collect();
    (factor, Some(cofactors))
}

/// For equations with no common factor and no nonzero constant: two coprime polynomials of their
/// ideal, and the equations that complete them to it.
pub(crate) fn coprime_pair(equations: &[BPoly]) -> (&BPoly, BPoly, Vec<&BPoly>) {
    let mut rest: Vec<&BPoly> = equations.iter().filter(|f| !f.is_zero()).collect();
    rest.compact_sort_by_key(|f| f.total_degree());
    let first = rest.remove(0);
    if let Some(partner) = rest.iter().position(|g| first.gcd(g).is_constant()) {
        return (first, rest.remove(partner).clone(), rest);
    }
    // A factor of `first` divides the sum for fewer values of the weight than there are terms.
    let mut weight = 0;
    loop {
        weight += 1;
        let factor = UPoly::constant(weight);
        let sum = rest.iter().rfold(BPoly::zero(), |sum, g| &sum.scale(&factor) + g);
        if first.gcd(&sum).is_constant() {
            return (first, sum, rest.split_off(1));
        }
    }
}
