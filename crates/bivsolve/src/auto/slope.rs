//! Slopes that are worth a lift.
//!
//! A slope that separates all complex solutions gives a resultant with as many distinct roots as a
//! huge slope does. One prime shows that count for far less than a lift costs.

use context::CompactSort;
use mpoly::BPoly;
use ralgnum::{BigInt, BigRational};
use zmod::{Coefficient, Field, ModPoly, subresultant_images};

/// A slope that no small system is likely to spoil.
const HUGE_SLOPE: i64 = 1_000_000_007;
/// Up to this product of the degrees, the first slope is tried untested.
const SMALL_DEGREES: usize = 36;

/// Growing slopes, without end and none twice. Those that look bad are left out, but only among
/// the first few: whatever the prime shows, a good one comes.
pub(super) fn promising<'a>(f: &'a BPoly, g: &'a BPoly) -> impl Iterator<Item = i64> + 'a {
    let most = std::cell::LazyCell::new(move || distinct_abscissae([f, g], HUGE_SLOPE));
    let is_promising = move |&(index, slope): &(usize, i64)| {
        let is_untested =
            slope.abs() > HUGE_SLOPE || (index == 0 && bezout([f, g]) <= SMALL_DEGREES);
        is_untested || distinct_abscissae([f, g], slope) >= *most
    };
    prs::internal::slopes().enumerate().filter(is_promising).map(|(_, slope)| slope)
}

/// Whether no two solutions seem to share an abscissa, so that a shear would gain nothing.
pub(super) fn is_needless(f: &BPoly, g: &BPoly) -> bool {
    let [unsheared, most] = [0, HUGE_SLOPE].map(|slope| distinct_abscissae([f, g], slope));
    unsheared >= most
}

/// The product of the total degrees, which bounds the number of solutions.
pub(super) fn bezout(pair: [&BPoly; 2]) -> usize {
    let [m, n] = pair.map(|h| h.total_degree().expect("coprime polynomials are not zero"));
    m.saturating_mul(n)
}

/// `None` if the prime shows nothing.
fn distinct_abscissae(pair: [&BPoly; 2], slope: i64) -> Option<usize> {
    let field = Field::all().next()?;
    let image = |h: &BPoly| -> Vec<ModPoly> {
        let short = h.terms().map(|(powers, value)| (powers, field.reduce(value)));
        let sheared =
            BPoly::from_terms(short).shear(&BigRational::from_integer(BigInt::from(slope)));
        sheared
            .coefficients()
            .iter()
            .map(|row| ModPoly::from_integers(field, row.coefficients()))
            .collect()
    };
    let mut rows = pair.map(image);
    rows.compact_sort_by_key(Vec::len);
    let resultant = ModPoly::new(
        field,
        subresultant_images(&rows[1], &rows[0], &[Coefficient::new(0, 0, bezout(pair))])?,
    );
    Some(resultant.degree()? - resultant.gcd(&resultant.derivative()).degree()?)
}
