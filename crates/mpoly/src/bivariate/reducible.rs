//! A quick guess at whether a curve factors, from its points modulo a prime.
//!
//! Modulo `p`, a curve has about `p` points for each factor that stays irreducible over the closure
//! (Lang and Weil, 1954), and few for any other. The count is typically off by its square root.

use num_traits::ToPrimitive;
use zmod::internal::vectorised;
use zmod::{Field, ModPoly};

use crate::{BPoly, BigInt, Sign};

/// Large enough that one factor and two are some four deviations from the count between them.
/// It is twice a prime plus one, so few powers take a value more than twice.
const PRIME: u32 = 107;
/// The points of a line: all but the one on the axis. Their powers repeat after so many steps.
const UNITS: usize = PRIME as usize - 1;

type Line = [u32; UNITS];

/// Whether the nonzero `f` seems to have two factors, or a repeated one. It bears on speed alone.
pub fn seems_reducible(f: &BPoly) -> bool {
    let lacks_axis = |axis: usize| f.terms().any(|(powers, _)| powers[axis] == 0);
    !lacks_axis(0)
        || !lacks_axis(1)
        || 2 * points(f).abs_diff(UNITS) > UNITS
        || has_repeated_root(f)
}

/// The number of zeros off the axes.
fn points(f: &BPoly) -> usize {
    let [width, height] = f.degrees().map(|degree| UNITS.min(degree + 1));
    let mut terms = vec![0; width * height];
    for ([i, j], value) in f.terms() {
        let term = &mut terms[j % UNITS * width + i % UNITS];
        *term = (*term + residue(value)) % PRIME;
    }
    vectorised(
        #[inline(always)]
        || {
            let mut powers: Vec<Line> = vec![[1; UNITS]; width.max(height)];
            for k in 1..powers.len() {
                let before = powers[k - 1];
                for ((power, before), base) in powers[k].iter_mut().zip(before).zip(1..PRIME) {
                    *power = before * base % PRIME;
                }
            }
            let mut fibres = vec![0; UNITS * height];
            for (j, row) in terms.chunks(width).enumerate() {
                for (x, value) in values(row, &powers).into_iter().enumerate() {
                    fibres[x * height + j] = value;
                }
            }
            let mut count = 0;
            for fibre in fibres.chunks(height) {
                for value in values(fibre, &powers) {
                    count += u32::from(value == 0);
                }
            }
            count as usize
        },
    )
}

/// The values of a polynomial at all units. Their sums of products stay below `PRIME^3`.
#[inline(always)]
fn values(coefficients: &[u32], powers: &[Line]) -> Line {
    let mut sums = [0; UNITS];
    for (coefficient, powers) in coefficients.iter().zip(powers) {
        for (sum, power) in sums.iter_mut().zip(powers) {
            *sum += coefficient * power;
        }
    }
    for sum in &mut sums {
        *sum %= PRIME;
    }
    sums
}

fn residue(value: &BigInt) -> u32 {
    let rest = match value.magnitude().to_u64() {
        Some(word) => (word % u64::from(PRIME)) as u32,
        None => (value.magnitude() % PRIME).to_u32().expect("a remainder is below the prime"),
    };
    std::hint::select_unpredictable(value.sign() == Sign::Minus, PRIME - rest, rest)
}

/// On one vertical line, modulo a large prime.
fn has_repeated_root(f: &BPoly) -> bool {
    let field = Field::all().next().expect("there is a prime");
    let x = zmod::internal::scrambled(1);
    let value = |row: &upoly::UPoly| ModPoly::from_integers(field, row.coefficients()).evaluate(x);
    let fibre = ModPoly::new(field, f.coefficients().iter().map(value).collect());
    fibre.gcd_degree(&fibre.derivative()) > Some(0)
}

#[test]
fn points_are_those_of_plain_evaluation() {
    testkit::property(6, |random| {
        let most = [5, 120][random.size(0..=1)];
        let mut term = |_| ([random.size(0..=most), random.size(0..=most)], random.bigint(90));
        let f = BPoly::from_terms((0..4).map(&mut term));
        let power = |base: u32, n: usize| (0..n).fold(1, |power, _| power * base % PRIME);
        let is_zero = |&(x, y): &(u32, u32)| {
            let terms = f.terms().map(|([i, j], c)| c * power(x, i) * power(y, j));
            terms.sum::<BigInt>() % PRIME == BigInt::ZERO
        };
        let all = (1..PRIME).flat_map(|x| (1..PRIME).map(move |y| (x, y)));
        assert_eq!(points(&f), all.filter(is_zero).count());
    });
}

#[test]
fn products_and_powers_are_told_from_an_irreducible_curve() {
    let seems = |text: &str| seems_reducible(&text.parse().unwrap());
    assert!(!seems("y^5 + 3 x^4 y - 2 x y + x^5 - 7"));
    assert!(seems("(y^3 + x^2 y - 7)(x^3 + x y + 2 y^2 + 1)") && seems("(y^3 + x^2 y - 7)^2"));
    assert!(seems("((x + y^2)^2 - 2)((x + y^2)^2 - 8)"));
    assert!(seems("y (y^3 + x^2 y - 7)") && seems("(x - 3)(y^3 + x^2 y - 7)"));
}
