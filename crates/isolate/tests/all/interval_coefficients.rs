use isolate::{Dyadic, Interval, IntervalPoly, UPoly, isolate};
use testkit::{Random, property};

use crate::descartes::awkward;

fn blurred(f: &UPoly, bits: i64, random: &mut Random) -> IntervalPoly {
    let widen = |c: &isolate::BigInt| {
        let [a, b] = [-1, 1]
            .map(|side| Dyadic::from(c.clone()) + Dyadic::new(side * random.int(0..=3), -bits));
        Interval::new(a, b)
    };
    IntervalPoly::new(&f.coefficients().iter().map(widen).collect::<Vec<_>>())
}

#[test]
fn answers_are_right_at_any_width_and_come_in_the_end() {
    property(200, |random| {
        let f = awkward(random).square_free_part();
        let mut exact = isolate(&f).unwrap();
        let mut answered = false;
        for bits in [-20, 0, 30, 100, 1500] {
            let family = blurred(&f, bits, random);
            let Some(found) = family.isolate() else { continue };
            assert_eq!(found.len(), exact.len(), "{f}");
            for (interval, (root, _)) in found.iter().zip(&mut exact) {
                let narrow = family.refine(interval, 200);
                assert!(
                    root.cmp_dyadic(narrow.lower()).is_ge()
                        && root.cmp_dyadic(narrow.upper()).is_le()
                );
                assert!(bits < 1500 || narrow.is_within(200), "{f}");
            }
            answered = true;
        }
        assert!(answered, "{f}");
    });
}

#[test]
fn a_multiple_root_fails_unless_it_is_left_out() {
    let f = UPoly::from([0, 0, 1]) * UPoly::from([-1, 3]).pow(2) * UPoly::from([-1, 0, 1]);
    let family = blurred(&f, 80, &mut Random::new(1));
    let ranges = [
        Interval::new(Dyadic::new(1, -1), 9.into()),
        Interval::new((-9).into(), Dyadic::new(-1, -9)),
    ];
    let found = family.isolate_in(&ranges).unwrap();
    assert!(found.len() == 2 && found[0].contains(&(-1).into()) && found[1].contains(&1.into()));
    assert_eq!(family.isolate(), None);
}

#[test]
fn a_line_through_about_zero_has_its_root() {
    for bits in [-30, 1, 50] {
        let constant = Interval::around(&Dyadic::ZERO, &Dyadic::new(1, -bits));
        let found = IntervalPoly::new(&[constant.clone(), 2.into()]).isolate().unwrap();
        assert!(found.len() == 1 && found[0].encloses(&constant.mul_pow2(-1)));
    }
}
