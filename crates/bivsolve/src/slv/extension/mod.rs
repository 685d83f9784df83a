//! The modular gcd over `Q[x] / (a)` (after van Hoeij and Monagan, "A modular GCD algorithm over
//! number fields presented with multiple extensions", 2002).
//!
//! `a` is square-free but need not be irreducible. If Euclid's algorithm meets a zero divisor, the
//! factor of `a` that it reveals is reconstructed instead, and each part is treated on its own.

mod euclid;
mod reconstruct;
mod verify;

use std::collections::BTreeMap;

use mpoly::BPoly;
use ralgnum::RealAlgebraic;
use ralgnum::internal::fibre_gcds;
use upoly::UPoly;
use zmod::Field;

use crate::projection::Conjugates;
use euclid::{Shape, image};
use reconstruct::Images;
use verify::is_gcd;

enum Outcome {
    Gcd(BPoly),
    /// A proper factor of the modulus.
    Factor(UPoly),
}

/// Splits `roots` into parts, each with the gcd in `y` of `f` and `g` at its roots. The gcd's
/// leading coefficient is not zero there. At no root may both polynomials be zero.
pub(super) fn gcds(f: &BPoly, g: &BPoly, roots: Conjugates) -> Vec<(Conjugates, BPoly)> {
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for (roots, f) in truncations(f, roots) {
        open.extend(truncations(g, roots).into_iter().map(|(roots, g)| (roots, f.clone(), g)));
    }
    while let Some((roots, f, g)) = open.pop() {
        match modular(&f, &g, roots.polynomial()) {
            Some(Outcome::Gcd(gcd)) => found.push((roots, gcd)),
            Some(Outcome::Factor(factor)) => {
                let parts = <[_; 2]>::from(roots.split(&factor)).into_iter().flatten();
                open.extend(parts.map(|part| (part, f.clone(), g.clone())));
            }
            None => found.extend(by_subresultants(&f, &g, &roots)),
        }
    }
    found
}

/// Splits `roots` by the degree of `f` there, and cuts `f` to it.
fn truncations(f: &BPoly, roots: Conjugates) -> Vec<(Conjugates, BPoly)> {
    let (mut open, mut parts) = (Some(roots), Vec::new());
    for (power, lead) in f.coefficients().iter().enumerate().rev() {
        let Some(roots) = open else { break };
        let (lower, kept) = roots.split(lead);
        parts.extend(kept.map(|roots| (roots, BPoly::new(f.coefficients()[..=power].to_vec()))));
        open = lower;
    }
    parts.extend(open.map(|roots| (roots, BPoly::zero())));
    parts
}

/// Each of `f` and `g` is zero, or has a leading coefficient coprime to `modulus`. `None` if the
/// primes run out.
fn modular(f: &BPoly, g: &BPoly, modulus: &UPoly) -> Option<Outcome> {
    match (f.degree_y(), g.degree_y()) {
        (None, _) | (_, None) => return Some(Outcome::Gcd(f + g)),
        (Some(0), _) | (_, Some(0)) => return Some(Outcome::Gcd(BPoly::constant(1))),
        _ => {}
    }
    // Unlucky primes are finitely many, and show another shape than the lucky ones.
    let mut by_shape: BTreeMap<Shape, Images> = BTreeMap::new();
    Field::all().find_map(|field| {
        let (shape, residues) = image(field, f, g, modulus)?;
        if shape == Shape::Gcd(0) {
            return Some(Outcome::Gcd(BPoly::constant(1)));
        }
        let values = by_shape.entry(shape.clone()).or_default().add(field, residues)?;
        match shape {
            Shape::Gcd(degree) => {
                let rows = values.chunks(modulus.coefficients().len() - 1);
                let gcd: BPoly = rows.map(|row| UPoly::new(row.to_vec())).collect();
                let proved = gcd.degree_y() == Some(degree) && is_gcd(&gcd, f, g, modulus);
                proved.then_some(Outcome::Gcd(gcd))
            }
            Shape::ZeroDivisor { .. } => {
                let factor = UPoly::new(values).primitive_part();
                modulus.div_exact(&factor).map(|_| Outcome::Factor(factor))
            }
        }
    })
}

/// For coefficients beyond all primes, and as the oracle.
fn by_subresultants(f: &BPoly, g: &BPoly, roots: &Conjugates) -> Vec<(Conjugates, BPoly)> {
    let roots = roots.roots();
    let numbers: Vec<RealAlgebraic> = roots.iter().map(|(_, root)| root.clone().into()).collect();
    let gcds = fibre_gcds(f, g, 0, &numbers.iter().collect::<Vec<_>>());
    let parts = gcds.into_iter().flat_map(|gcd| {
        let served = Conjugates::group(gcd.points.iter().map(|&k| (roots[k].0, &roots[k].1)));
        served.into_iter().map(move |part| (part, gcd.polynomial.clone()))
    });
    parts.collect()
}

#[cfg(test)]
mod tests {
    use ralgnum::Sign;

    use super::*;

    #[test]
    fn the_modular_gcd_matches_subresultants_with_unlucky_primes_forced() {
        testkit::property(80, |random| {
            let factors = [[-2, 0, 1], [-3, 1, 5], [1, 3, 0]].map(UPoly::from);
            let modulus = factors.iter().fold(UPoly::constant(1), |product, f| &product * f);
            let prime = UPoly::constant(Field::all().nth(random.size(0..=2)).unwrap().modulus());
            let [a, b, common, noise] = [(); 4].map(|()| {
                let (degree, bits) = (random.size(1..=2), random.size(2..=70));
                let mut rows: Vec<_> =
                    (0..degree).map(|_| UPoly::new(random.bigints(2, bits))).collect();
                rows.push(UPoly::from([random.int(1..=3), 1]));
                BPoly::new(rows)
            });
            // Modulo the prime the cofactors agree. The common factor survives at some roots only.
            let b = if random.one_in(2) { &a + &b.scale(&prime) } else { b };
            let vanishing = &factors[random.size(0..=2)] * &factors[random.size(0..=2)];
            let (f, g) = (&a * &common, &b * &common + noise.scale(&vanishing));
            let roots: Vec<_> =
                isolate::isolate(&modulus).unwrap().into_iter().map(|r| r.0).collect();
            let group = Conjugates::group(roots.iter().enumerate()).remove(0);
            let (found, expected) = (gcds(&f, &g, group.clone()), by_subresultants(&f, &g, &group));
            for (k, root) in roots.iter().enumerate() {
                let [h, e] = [&found, &expected].map(|parts| {
                    &parts.iter().find(|(part, _)| part.roots().iter().any(|r| r.0 == k)).unwrap().1
                });
                let (x, cross) = (
                    RealAlgebraic::from(root.clone()),
                    h.scale(e.leading()) - e.scale(h.leading()),
                );
                assert_ne!(x.sign_of(h.leading()), Sign::NoSign);
                assert!(
                    cross.coefficients().iter().all(|c| x.sign_of(c) == Sign::NoSign),
                    "{f}, {g}"
                );
            }
        });
    }
}
