//! A quick proof that conditions contradict one another, by Fourier and Motzkin's elimination.

use std::collections::{BTreeSet, HashMap};

use context::CompactCollect;
use mpoly::{BigInt, Condition, MPoly, Monomial, Relation, Sign};

/// The most inequalities that a step may leave. Their number can be squared at each.
const MAX_ROWS: usize = 2_000;

/// Polynomials that are not negative, each with whether it is also not zero.
type Rows = HashMap<MPoly, bool>;

/// `false` only if no point meets all `conditions`. Each monomial is taken for a variable of its
/// own, so for a few linear inequalities it is exact.
pub fn may_hold<'a>(conditions: impl IntoIterator<Item = &'a Condition>) -> bool {
    let mut rows = Rows::new();
    for condition in conditions {
        let (f, relation) = (condition.polynomial(), condition.relation());
        let is_strict = !relation.holds(Sign::NoSign);
        if !relation.holds(Sign::Minus) {
            insert(&mut rows, f.clone(), is_strict);
        }
        if !relation.holds(Sign::Plus) {
            insert(&mut rows, -f, is_strict);
        }
    }
    let terms = rows.keys().flat_map(MPoly::terms);
    let monomials: BTreeSet<Monomial> =
        terms.map(|(monomial, _)| monomial.clone()).compact_collect();
    for monomial in monomials.iter().filter(|monomial| monomial.total_degree() > 0) {
        context::checkpoint();
        rows = without(rows, monomial);
    }
    rows.iter().all(|(f, &is_strict)| {
        let relation = if is_strict { Relation::Greater } else { Relation::GreaterOrEqual };
        relation.holds(f.to_constant().expect("all monomials are eliminated").sign())
    })
}

fn insert(rows: &mut Rows, f: MPoly, is_strict: bool) {
    *rows.entry(f.without_content()).or_default() |= is_strict;
}

/// Consequences of the `rows` that are free of `monomial`.
fn without(rows: Rows, monomial: &Monomial) -> Rows {
    let (mut free, mut lower, mut upper) = (Rows::new(), Vec::new(), Vec::new());
    for (f, is_strict) in rows {
        let term = f.terms().find(|(own, _)| *own == monomial);
        let factor = term.map_or(BigInt::ZERO, |(_, value)| value.clone());
        match factor.sign() {
            Sign::NoSign => insert(&mut free, f, is_strict),
            Sign::Plus => lower.push((f, is_strict, MPoly::constant(factor))),
            Sign::Minus => upper.push((f, is_strict, MPoly::constant(-factor))),
        }
    }
    if free.len() + lower.len() * upper.len() <= MAX_ROWS {
        for (f, f_is_strict, a) in &lower {
            for (g, g_is_strict, b) in &upper {
                insert(&mut free, f * b + g * a, *f_is_strict || *g_is_strict);
            }
        }
    }
    free
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(texts: &[&str]) -> bool {
        let names = ["x", "y", "z"].map(String::from);
        let read = |text: &&str| Condition::parse(text, &names, &mpoly::Limits::new()).unwrap();
        may_hold(&Vec::from_iter(texts.iter().map(read)))
    }

    #[test]
    fn strictness_decides_a_cycle() {
        assert!(holds(&["x <= y", "y <= z", "z <= x"]));
        assert!(!holds(&["x <= y", "y < z", "z <= x"]));
        assert!(!holds(&["x^2 + y = 1", "x^2 > 2", "y > 0"]));
    }

    #[test]
    fn conditions_that_hold_at_a_point_are_never_refuted() {
        testkit::property(100, |random| {
            let point = [(); 3].map(|()| random.int(-3..=3));
            let condition = |_| {
                let slopes = [(); 3].map(|()| random.int(-3..=3));
                let term = |k: usize| {
                    MPoly::constant(slopes[k]) * (MPoly::variable(k) - MPoly::constant(point[k]))
                };
                let slack = random.int(0..=1);
                let relation = [Relation::GreaterOrEqual, Relation::Greater][slack as usize];
                Condition::new((0..3).map(term).sum::<MPoly>() + MPoly::constant(slack), relation)
            };
            assert!(may_hold(&Vec::from_iter((0..8).map(condition))));
        });
    }
}
