//! Counting sign changes.

use upoly::Sign;

/// The changes of sign in a list, zeros left out.
pub fn sign_variations(signs: &[Sign]) -> usize {
    neighbours(signs).filter(|&(product, _)| product == Sign::Minus).count()
}

/// The count that Sturm-Habicht sequences need: as [`sign_variations`], but exactly two zeros
/// between equal signs are two changes. Members that are the zero polynomial must be left out of
/// the list (González-Vega, Lombardi, Recio and Roy, "Sturm-Habicht sequence", 1989).
pub fn modified_sign_variations(signs: &[Sign]) -> usize {
    let hidden = neighbours(signs).filter(|&pair| pair == (Sign::Plus, 2)).count();
    sign_variations(signs) + 2 * hidden
}

/// The Cauchy index on the whole line, from the signs of the principal coefficients of a
/// Sturm-Habicht sequence alone: permanences less variations, generalised to runs of zeros.
pub fn cauchy_index_of_signs(principal: &[Sign]) -> isize {
    let share = |(product, zeros): (Sign, usize)| match (zeros % 4, product) {
        (1 | 3, _) => 0,
        (0, Sign::Plus) | (2, Sign::Minus) => 1,
        _ => -1,
    };
    neighbours(principal).map(share).sum()
}

/// For each two successive nonzero signs, their product and the number of zeros between them.
fn neighbours(signs: &[Sign]) -> impl Iterator<Item = (Sign, usize)> {
    let nonzero = signs.iter().enumerate().filter(|(_, sign)| **sign != Sign::NoSign);
    nonzero.clone().zip(nonzero.skip(1)).map(|((i, &a), (j, &b))| (a * b, j - i - 1))
}
