//! Proof that a reconstructed polynomial divides two others at every root of the modulus.

use mpoly::BPoly;
use upoly::UPoly;

/// The degree in `x` of a trial division's remainder from which the subresultant identity is the
/// cheaper proof: that remainder's size grows with the square of the degree in `y`.
const TRIAL_DIVISION_DEGREE: usize = 400;

/// Whether `gcd` keeps its degree at every root of `modulus`, and is a gcd of `f` and `g` there.
///
/// An image must have shown that no gcd has a higher degree, and the leading coefficients of `f`
/// and `g` must be coprime to the modulus.
pub(super) fn is_gcd(gcd: &BPoly, f: &BPoly, g: &BPoly, modulus: &UPoly) -> bool {
    let steps = f.coefficients().len().max(g.coefficients().len()) - gcd.coefficients().len();
    let small = steps * modulus.coefficients().len() < TRIAL_DIVISION_DEGREE;
    let divides = if small { by_trial_division } else { by_identity };
    gcd.leading().gcd(modulus).is_constant() && divides(gcd, f, g, modulus)
}

fn by_trial_division(gcd: &BPoly, f: &BPoly, g: &BPoly, modulus: &UPoly) -> bool {
    let divides = |h| prs::pseudo_remainder(h, gcd).is_some_and(|rest| vanishes(&rest, modulus));
    divides(g) && divides(f)
}

/// If the subresultants below its degree vanish, the next is a gcd, and so is any multiple.
fn by_identity(gcd: &BPoly, f: &BPoly, g: &BPoly, modulus: &UPoly) -> bool {
    let [_, degree] = gcd.degrees();
    let mut chain = prs::subresultants(f, g, ..=degree);
    chain.push(if f.degree_y() < g.degree_y() { f } else { g }.clone());
    let cross = gcd.scale(chain[degree].coefficient(degree)) - chain[degree].scale(gcd.leading());
    chain[..degree].iter().chain([&cross]).all(|h| vanishes(h, modulus))
}

/// The modulus is primitive, so it divides over `Z` if it does over `Q`.
fn vanishes(f: &BPoly, modulus: &UPoly) -> bool {
    f.coefficients().iter().all(|c| c.div_exact(modulus).is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_proofs_accept_the_gcd_and_nothing_else() {
        let modulus = UPoly::from([-2, 0, 1]);
        let [f, g, line, right, wrong, too_high] =
            ["y^3 - 2y", "(y^2 - 2x y + 2)(y + 1)", "x y - 2", "3x y - 6", "y + x", "y^2 - 2"]
                .map(|text| text.parse::<BPoly>().unwrap());
        for proof in [by_trial_division, by_identity] {
            assert!(proof(&right, &f, &g, &modulus) && proof(&right, &line, &g, &modulus));
            assert!(!proof(&wrong, &f, &g, &modulus) && !proof(&too_high, &f, &g, &modulus));
            assert!(!proof(&line, &line, &wrong, &modulus));
        }
    }
}
