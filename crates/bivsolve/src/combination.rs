//! Recognising a polynomial as a combination of two others, by division.

use std::collections::BTreeMap;

use mpoly::{BPoly, BigInt, Sign};

/// By total degree, then by the power of one variable.
type Terms = BTreeMap<[usize; 2], BigInt>;

/// Whether `h` is plainly zero wherever `f` and `g` are. It is `false` if division cannot tell.
pub(crate) fn is_combination(h: &BPoly, pair: [&BPoly; 2]) -> bool {
    (0..2).any(|axis| {
        let terms = |f: &BPoly| {
            f.terms()
                .map(|(powers, c)| ([powers[0] + powers[1], powers[axis]], c.clone()))
                .collect()
        };
        let [f, mut g] = pair.map(terms);
        if Terms::last_key_value(&f).map(|(head, _)| head)
            == g.last_key_value().map(|(head, _)| head)
        {
            cancel_head(&mut g, &f);
        }
        let mut rest = terms(h);
        // Each step lowers the head.
        while cancel_head(&mut rest, &f) || cancel_head(&mut rest, &g) {}
        rest.is_empty()
    })
}

/// Takes a multiple of `divisor` from one of `rest` so that its head goes, if that can be done.
fn cancel_head(rest: &mut Terms, divisor: &Terms) -> bool {
    context::checkpoint();
    let Some(((&[m, i], value), (&[n, j], lead))) =
        rest.last_key_value().zip(divisor.last_key_value())
    else {
        return false;
    };
    if i < j || m - i < n - j {
        return false;
    }
    let share = upoly::ratio(value, lead).expect("no term is zero");
    if *share.denom() != BigInt::ONE {
        rest.values_mut().for_each(|value| *value *= share.denom());
    }
    for ([degree, power], value) in divisor {
        let place = [degree + (m - n), power + (i - j)];
        let sum = rest.remove(&place).unwrap_or(BigInt::ZERO) - value * share.numer();
        rest.extend((sum.sign() != Sign::NoSign).then_some((place, sum)));
    }
    true
}

#[test]
fn a_combination_is_recognised_and_a_near_one_is_not() {
    let [f, g, a, b] = ["2x^4 + 3y^4 - 11x^2 + 28", "x^4 + y^4 - 7y^2", "3x - y + 1", "x + 5y"]
        .map(|text| text.parse::<BPoly>().unwrap());
    let h = &f * &a + &g * &b;
    assert!(is_combination(&h, [&f, &g]) && !is_combination(&(h + a), [&f, &g]));
}
