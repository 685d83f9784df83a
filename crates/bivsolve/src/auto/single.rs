//! A proof, modulo one prime, that fibres hold one point each.
//!
//! With no point at infinity, the gcd on a fibre is linear unless the leading coefficient of the
//! first subresultant vanishes there. A common factor of that and the abscissa's polynomial would
//! show modulo any prime that keeps the latter's degree.

use context::CompactSort;
use mpoly::BPoly;
use ralgnum::RealAlgebraic;
use upoly::UPoly;
use zmod::{Coefficient, Field, ModPoly, subresultant_images};

/// Whether the curves are proved to share one complex point above each of these roots of their
/// resultant. Where both leading coefficients vanish, so does the first subresultant.
pub(super) fn all_have_one_point<'a>(
    f: &BPoly,
    g: &BPoly,
    abscissae: impl Iterator<Item = &'a RealAlgebraic>,
) -> bool {
    let mut polynomials: Vec<UPoly> = Vec::new();
    for x in abscissae {
        x.with_polynomial(|own| {
            if !polynomials.contains(own) {
                polynomials.push(own.clone());
            }
        });
    }
    if polynomials.is_empty() {
        return true;
    }
    first_leading_coefficient(f, g).is_some_and(|lead| {
        polynomials.iter().all(|own| {
            let image = ModPoly::from_integers(lead.field(), own.coefficients());
            image.degree() == own.degree() && image.gcd(&lead).degree() == Some(0)
        })
    })
}

/// Up to sign. `None` if there is no first subresultant, or the prime lowers a degree in `y`.
fn first_leading_coefficient(f: &BPoly, g: &BPoly) -> Option<ModPoly> {
    let field = Field::all().next()?;
    let mut rows = [f, g].map(|h| -> Vec<ModPoly> {
        h.coefficients()
            .iter()
            .map(|row| ModPoly::from_integers(field, row.coefficients()))
            .collect()
    });
    rows.compact_sort_by_key(Vec::len);
    // It is a minor of Sylvester's matrix, with fewer rows of each kind.
    let ([f_x, f_y], [g_x, g_y]) = (f.degrees(), g.degrees());
    let by_rows = f_x.saturating_mul(g_y).saturating_add(g_x.saturating_mul(f_y));
    let bezout = f.total_degree()?.saturating_mul(g.total_degree()?);
    let wanted = Coefficient::new(1, 1, by_rows.min(bezout));
    Some(ModPoly::new(field, subresultant_images(&rows[1], &rows[0], &[wanted])?))
}

#[test]
fn a_node_is_one_point_and_two_crossings_are_not() {
    let proves = |f: &str, g: &str| {
        let roots = ralgnum::real_roots(&UPoly::from([-2, 0, 1])).unwrap();
        all_have_one_point(&f.parse().unwrap(), &g.parse().unwrap(), roots.iter().map(|r| &r.0))
    };
    assert!(proves("(y^2 - (x^2 - 2)^2)(y - 3)", "3 y^2 - 6 y - (x^2 - 2)^2"));
    assert!(!proves("(y^2 - 3)(y - 3) + x^2 - 2", "y^2 - 3 + x^3 - 2x"));
}
