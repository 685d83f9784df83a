//! Structured systems in two variables, small enough to be solved by the million.

use inputs::Random;
use mpoly::BPoly;

/// A name, and a way to draw two equations.
type Family = (&'static str, fn(&mut Random) -> [BPoly; 2]);

const FAMILIES: [Family; 6] = [
    ("planted", planted),
    ("lattice", lattice),
    ("symmetric", symmetric),
    ("tangent", tangent),
    ("cluster", cluster),
    ("triangular", triangular),
];

pub(super) fn draw(random: &mut Random) -> (&'static str, [BPoly; 2]) {
    let (name, family) = FAMILIES[random.size(0..=FAMILIES.len() - 1)];
    (name, family(random))
}

/// Every term up to a total degree from 1 to `most`, with a small coefficient.
pub(super) fn dense(random: &mut Random, most: usize) -> BPoly {
    let degree = random.size(1..=most);
    let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j]));
    BPoly::from_terms(powers.map(|powers| (powers, random.int(-4..=4))))
}

/// `axis` minus a small rational, without its denominator.
fn line(random: &mut Random, axis: &BPoly) -> BPoly {
    axis * BPoly::constant(random.int(1..=3)) - BPoly::constant(random.int(-5..=5))
}

/// A product of lines and of pairs of lines, all across `axis`.
fn lines(random: &mut Random, axis: &BPoly) -> BPoly {
    let mut product = BPoly::constant(1);
    for _ in 0..random.size(1..=2) {
        let pair = axis * axis - BPoly::constant(random.int(-1..=7));
        product *= if random.one_in(2) { line(random, axis) } else { pair };
    }
    product
}

/// Both lie in the ideal of some known points.
fn planted(random: &mut Random) -> [BPoly; 2] {
    let (p, q) = (lines(random, &BPoly::x()), line(random, &BPoly::y()));
    [(); 2].map(|()| &p * BPoly::constant(random.int(-3..=3)) + &q * dense(random, 2))
}

fn lattice(random: &mut Random) -> [BPoly; 2] {
    let (p, q) = (lines(random, &BPoly::x()), lines(random, &BPoly::y()));
    [&p + &q * BPoly::constant(random.int(0..=2)), q - p * BPoly::constant(random.int(0..=1))]
}

fn symmetric(random: &mut Random) -> [BPoly; 2] {
    let f = dense(random, 3);
    let mirrored = match random.size(0..=2) {
        0 => f.swap_variables(),
        1 => BPoly::from_terms(
            f.terms().map(|([i, j], c)| ([i, j], if j % 2 == 1 { -c } else { c.clone() })),
        ),
        _ => {
            return [f, dense(random, 1)]
                .map(|h| BPoly::from_terms(h.terms().map(|([i, j], c)| ([i, 2 * j], c.clone()))));
        }
    };
    [f, mirrored]
}

fn tangent(random: &mut Random) -> [BPoly; 2] {
    let f = dense(random, 3);
    if random.one_in(3) {
        let singular = f * dense(random, 1);
        return [singular.derivative_y(), singular];
    }
    [&f + dense(random, 1).pow(random.size(2..=3)), f]
}

/// A tangency that is disturbed by a tiny amount.
fn cluster(random: &mut Random) -> [BPoly; 2] {
    let [f, g] = tangent(random);
    let scale = BPoly::constant(2).pow(random.size(8..=120));
    [f * scale + BPoly::constant(random.int(-2..=2)), g]
}

fn triangular(random: &mut Random) -> [BPoly; 2] {
    let base = lines(random, &BPoly::x());
    [&base * BPoly::y().pow(random.size(0..=3)) + dense(random, 2), base]
}
