//! Curves as products of square-free factors that several of them may share.

use mpoly::BPoly;
use ralgnum::real_roots;

use crate::key::{Key, sort_into_runs};

/// The curves that hold a factor.
#[derive(Clone, Debug, Default)]
pub(crate) struct Owners {
    pub(crate) curves: Vec<usize>,
    /// Those with an odd power of it, whose sign changes across it.
    pub(crate) changing: Vec<usize>,
}

impl Owners {
    fn new(curve: usize, exponent: usize) -> Self {
        Self {
            curves: vec![curve],
            changing: if exponent % 2 == 1 { vec![curve] } else { Vec::new() },
        }
    }

    fn add(&mut self, other: &Self) {
        self.curves.extend(&other.curves);
        self.changing.extend(&other.changing);
        self.curves.sort_unstable();
    }
}

/// A square-free polynomial with no factor that is free of `y`.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub(crate) polynomial: BPoly,
    pub(crate) owners: Owners,
}

#[derive(Debug)]
pub(crate) struct Vertical {
    pub(crate) x: Key,
    pub(crate) owners: Owners,
}

/// The factors of each multiplicity of one curve.
pub(crate) fn factors(curve: usize, f: &BPoly) -> Vec<Factor> {
    let mut rest = f.primitive_part();
    let (mut found, mut reduced, mut exponent) = (Vec::new(), rest.square_free_part(), 1);
    // `reduced` has the factors with this exponent or a higher one.
    while !reduced.is_constant() {
        rest = quotient(&rest, &reduced);
        let higher = reduced.gcd(&rest);
        let polynomial = quotient(&reduced, &higher);
        if !polynomial.is_constant() {
            found.push(Factor { polynomial, owners: Owners::new(curve, exponent) });
        }
        (reduced, exponent) = (higher, exponent + 1);
    }
    found
}

/// The distinct vertical lines of all curves, from left to right.
pub(crate) fn verticals(curves: &[BPoly]) -> Vec<Vertical> {
    let mut all = Vec::new();
    for (curve, f) in curves.iter().enumerate() {
        let roots = real_roots(&f.content()).expect("no curve is zero");
        all.extend(
            roots.iter().map(|(x, k)| Vertical { x: Key::new(x), owners: Owners::new(curve, *k) }),
        );
    }
    let (lengths, mut rest) = (sort_into_runs(&mut all, |line| &line.x), all.into_iter());
    let joined = |mut line: Vertical, other: Vertical| {
        line.owners.add(&other.owners);
        line
    };
    lengths.into_iter().filter_map(|length| rest.by_ref().take(length).reduce(joined)).collect()
}

/// Splits `factors` until they are pairwise coprime.
pub(crate) fn coprime(factors: Vec<Factor>) -> Vec<Factor> {
    let mut done: Vec<Factor> = Vec::new();
    for mut factor in factors {
        let mut shared_parts = Vec::new();
        for other in &mut done {
            context::checkpoint();
            let shared = factor.polynomial.gcd(&other.polynomial);
            if !shared.is_constant() {
                // Both are square-free, so the three parts are coprime.
                factor.polynomial = quotient(&factor.polynomial, &shared);
                other.polynomial = quotient(&other.polynomial, &shared);
                let mut owners = other.owners.clone();
                owners.add(&factor.owners);
                shared_parts.push(Factor { polynomial: shared, owners });
            }
        }
        done.extend(shared_parts.into_iter().chain([factor]));
        done.retain(|factor| !factor.polynomial.is_constant());
    }
    done
}

fn quotient(f: &BPoly, divisor: &BPoly) -> BPoly {
    f.div_exact(divisor).expect("a primitive factor divides")
}
