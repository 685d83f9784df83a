use isolate::internal::isolate_in;
use isolate::{BigInt, BigRational, Dyadic, Interval, Root, Sign, UPoly, isolate};
use testkit::{Random, property};

/// The naive twin: Vincent, Collins and Akritas on exact integers, for roots in (0, 1).
fn count_in_unit_interval(f: UPoly) -> usize {
    let (one, two) = (BigInt::from(1), BigInt::from(2));
    let (mut count, mut stack) = (0, vec![f]);
    while let Some(f) = stack.pop() {
        let test = f.reverse().taylor_shift(&one);
        let signs: Vec<_> =
            test.coefficients().iter().map(BigInt::sign).filter(|&s| s != Sign::NoSign).collect();
        match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            changes @ ..2 => count += changes,
            _ => {
                let left = f.scale_variable(&one, &two);
                let right = left.taylor_shift(&one);
                count += usize::from(right.valuation() > Some(0));
                stack.extend([left, right]);
            }
        }
    }
    count
}

fn count_exactly(f: &UPoly) -> usize {
    let f = f.square_free_part();
    let bound = BigInt::from(1) << f.root_bound_log2().unwrap_or(0).max(0);
    let sides = [f.clone(), f.reflect()]
        .map(|side| count_in_unit_interval(side.scale_variable(&bound, &1.into())));
    sides[0] + sides[1] + usize::from(f.valuation() > Some(0))
}

fn assert_brackets(root: &Root) {
    let sign = |f: &UPoly, end: &Dyadic| f.sign_at(&end.to_rational());
    let (f, interval) = (root.polynomial(), root.interval());
    match interval.as_point() {
        Some(point) => assert_eq!(
            (sign(f, point), sign(&f.derivative(), point)),
            (Sign::NoSign, root.slope_sign())
        ),
        None => {
            assert_ne!(root.slope_sign(), Sign::NoSign);
            assert_eq!(
                (-sign(f, interval.lower()), sign(f, interval.upper())),
                (root.slope_sign(), root.slope_sign())
            );
        }
    }
}

/// Disjoint sign changes, as many as there are roots, isolate them.
fn assert_isolates(f: &UPoly, count: usize, bits: i64) {
    let roots = isolate(f).unwrap();
    assert_eq!(roots.len(), count, "{f}");
    assert!(roots.is_sorted_by(|a, b| a.0.interval().upper() < b.0.interval().lower()));
    for (mut root, multiplicity) in roots {
        assert!(f.div_exact(&root.polynomial().pow(multiplicity)).is_some());
        assert_brackets(&root);
        let before = root.interval().clone();
        root.refine(bits);
        assert!(root.interval().is_within(bits) && before.encloses(root.interval()));
        assert_brackets(&root);
    }
}

pub(crate) fn awkward(random: &mut Random) -> UPoly {
    let mut f = UPoly::constant(1);
    for _ in 0..random.size(1..=4) {
        let (bits, count) = (random.size(1..=70), random.size(2..=9));
        let dyadic = UPoly::new(vec![random.bigint(4), BigInt::from(1) << random.size(0..=4)]);
        let factor = match random.size(0..=4) {
            0 => dyadic,
            // Roots, real or not, all but on a bisection point.
            1 => {
                dyadic.pow(random.size(1..=3)).scale(&(BigInt::from(1) << bits))
                    + UPoly::constant(random.bigint(2))
            }
            2 => (0..count).map(|_| random.bigint(3) << random.size(0..=bits)).collect(),
            _ => UPoly::new(random.bigints(count, bits)),
        };
        if !factor.is_zero() {
            f *= factor.pow(1 + usize::from(random.one_in(4)));
        }
    }
    f
}

#[test]
fn truncated_isolation_matches_exact_bisection() {
    property(300, |random| {
        let f = awkward(random);
        let f = if f.degree() < Some(12) {
            f.inflate(random.size(1..=4)).shift_up(random.size(0..=1))
        } else {
            f
        };
        assert_isolates(&f, count_exactly(&f), random.int(-5..=300));
    });
}

#[test]
fn high_degrees_match_exact_bisection() {
    property(6, |random| {
        let count = random.size(100..=250);
        let f = UPoly::new(random.bigints(count, 20));
        assert_isolates(&f, count_exactly(&f), 64);
    });
}

#[test]
fn classical_families_have_their_known_counts() {
    let x = UPoly::from([0, 1]);
    let wilkinson = (1..=60).fold(UPoly::constant(1), |f, k| f * UPoly::from([-k, 1]));
    assert_isolates(&wilkinson, 60, 64);
    assert_isolates(&(wilkinson + UPoly::constant(1)), 60, 64);
    let step = |(a, b): (UPoly, UPoly), _| (b.clone(), (&x * &b).scale(&2.into()) - a);
    let (chebyshev, next) = (0..90).fold((UPoly::constant(1), x.clone()), step);
    assert_isolates(&(&chebyshev + &next.scale(&3.into())), 91, 64);
    assert_isolates(&next, 91, 64);
    let mignotte = x.pow(65) - UPoly::from([-1, 1_000_003]).pow(2);
    assert_isolates(&mignotte, 3, 1500);
    assert_isolates(&(x.pow(65) + UPoly::from([-1, 1 << 20]).pow(2)), 1, 64);
    assert!(isolate(&UPoly::zero()).is_err());
}

#[test]
fn a_range_keeps_exactly_its_roots() {
    property(200, |random| {
        let f = awkward(random);
        let [a, b] = [(); 2].map(|()| Dyadic::new(random.bigint(4), -random.int(0..=3)));
        let range = Interval::new(a, b);
        let mut all = isolate(&f).unwrap();
        all.retain_mut(|(root, _)| {
            root.cmp_dyadic(range.lower()).is_ge() && root.cmp_dyadic(range.upper()).is_le()
        });
        let found = isolate_in(&f, &range).unwrap();
        assert_eq!(found.len(), all.len(), "{f} in {range}");
        for ((root, multiplicity), (expected, k)) in found.iter().zip(&all) {
            assert_brackets(root);
            assert!(root.interval().meets(expected.interval()) && multiplicity == k);
        }
    });
}

#[test]
fn derived_roots_are_bracketed() {
    property(100, |random| {
        let third = BigRational::new(random.bigint(4), 3.into());
        let factor = UPoly::new(vec![-third.numer(), third.denom().clone()]);
        for (mut root, _) in
            isolate(&(awkward(random) * factor.clone()).square_free_part()).unwrap()
        {
            let own = root.of_factor(&factor);
            assert_eq!(own.is_some(), root.cmp_rational(&third).is_eq());
            let derived = [own, root.nth_root(2), root.nth_root(3), Some(root.reflect())];
            derived.iter().flatten().for_each(assert_brackets);
            assert_eq!(derived[1].is_some(), root.cmp_dyadic(&Dyadic::ZERO).is_gt());
        }
    });
}
