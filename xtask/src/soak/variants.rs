//! Changes of a system under which its answer follows from the original's.

use inputs::Random;
use mpoly::{BPoly, BigInt};
use ralgnum::Interval;

use super::problems::dense;

/// The original's `x` and `y` as `a x + b y + c` in the variant's. The map can be inverted.
type Map = [[BigInt; 3]; 2];

pub(super) struct Variant {
    pub(super) name: &'static str,
    pub(super) equations: Vec<BPoly>,
    map: Map,
}

impl Variant {
    pub(super) fn draw(random: &mut Random, base: &[BPoly; 2]) -> Self {
        let mut map: Map = [[1, 0, 0], [0, 1, 0]].map(|row| row.map(BigInt::from));
        let name = match random.size(0..=4) {
            0 => {
                let bits = random.size(10..=200);
                map.iter_mut().for_each(|row| row[2] = random.bigint(bits));
                "moved"
            }
            1 => {
                (0..2).for_each(|axis| map[axis][axis] <<= random.size(0..=100));
                "scaled"
            }
            2 => {
                let axis = random.size(0..=1);
                map[axis][1 - axis] = random.int(-5..=5).into();
                "sheared"
            }
            3 => {
                map.swap(0, 1);
                "reordered"
            }
            _ => {
                let third = &base[0] * dense(random, 1) + &base[1] * dense(random, 1);
                return Self { name: "redundant", equations: [&base[..], &[third]].concat(), map };
            }
        };
        let [x, y] =
            map.clone().map(|[a, b, c]| BPoly::from_terms([([1, 0], a), ([0, 1], b), ([0, 0], c)]));
        let moved = |f: &BPoly| {
            let term = |([i, j], c): ([usize; 2], &BigInt)| {
                x.pow(i) * y.pow(j) * BPoly::constant(c.clone())
            };
            f.terms().map(term).fold(BPoly::zero(), |sum, term| sum + term)
        };
        Self { name, equations: base.iter().map(moved).collect(), map }
    }

    /// A box around the original's point, from one around the variant's.
    pub(super) fn pulled_back(&self, [x, y]: &[Interval; 2]) -> [Interval; 2] {
        self.map.clone().map(|[a, b, c]| {
            Interval::from(a) * x.clone() + Interval::from(b) * y.clone() + Interval::from(c)
        })
    }

    /// By how many bits the map can widen a box.
    pub(super) fn stretch_bits(&self) -> i64 {
        self.map.iter().map(|[a, b, _]| a.bits().max(b.bits()) as i64).sum()
    }
}
