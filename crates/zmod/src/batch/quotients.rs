//! Forms in polynomials, divided by one more polynomial, through their values on a coset.

use super::divisibility::Forms;
use super::forms::{GROUP, weighted_values};
use super::residues::Pieces;
use super::{Inverter, load_each, load_integers};
use crate::field::Field;
use crate::lanes::{Kernel, Lanes};
use crate::ntt::{MAX_LENGTH, join, split};

/// The coefficients of all quotients, each as a word for every lane. `None` if there is a
/// remainder, or if the divisor vanishes on the coset.
pub(super) struct Quotients<'a> {
    pub(super) fields: &'a [Field],
    /// A factor of the result in each lane.
    pub(super) weights: &'a [u64],
    pub(super) divisor: &'a Pieces<'a>,
    pub(super) arguments: &'a [Pieces<'a>],
    pub(super) forms: &'a Forms,
    /// The coefficients of one quotient.
    pub(super) length: usize,
    /// An element of the coset.
    pub(super) offset: u64,
}

impl Kernel for Quotients<'_> {
    type Output = Option<Vec<u64>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let (fields, inverter) = (self.fields, Inverter::new(lanes, self.fields));
        // Both sides of `form = quotient * divisor` have fewer terms than there are points.
        let divisor = self.divisor.load(lanes, fields);
        let size = (self.length.max(1) + divisor.len() - 1).next_power_of_two().max(GROUP);
        let coset = Coset::new(lanes, fields, size, self.offset, &inverter);
        let mut inverses = coset.values(divisor);
        let (product, before) = lanes.running_products(&inverses)?;
        lanes.share_inverse(&mut inverses, before, inverter.invert(lanes, product));
        let (mut arguments, mut coefficients) = (Vec::new(), Vec::new());
        for argument in self.arguments {
            arguments.push(coset.values(argument.load(lanes, fields)));
        }
        for (_, values) in &self.forms.terms {
            coefficients.push(load_integers(lanes, fields, values));
        }
        let quotients = weighted_values(lanes, self.forms, &coefficients, &arguments, &inverses);
        let scale =
            lanes.mul(lanes.load(self.weights), inverter.invert(lanes, lanes.splat(size as u64)));
        let mut factors =
            powers(lanes, inverter.invert(lanes, lanes.splat(self.offset)), self.length);
        for factor in &mut factors {
            *factor = lanes.mul(*factor, scale);
        }
        let mut words = vec![0; quotients.len() * self.length * L::WIDTH];
        let mut slots = words.chunks_exact_mut(L::WIDTH);
        for mut quotient in quotients {
            coset.interpolate(&mut quotient);
            for &excess in &quotient[self.length..] {
                if lanes.nonzero_lanes(excess) != 0 {
                    return None;
                }
            }
            for ((&factor, &value), slot) in factors.iter().zip(&quotient).zip(&mut slots) {
                lanes.store(lanes.mul(value, factor), slot);
            }
        }
        Some(words)
    }
}

#[inline(always)]
fn powers<L: Lanes>(lanes: L, base: L::Vector, count: usize) -> Vec<L::Vector> {
    let (mut powers, mut power) = (Vec::with_capacity(count), lanes.splat(1));
    for _ in 0..count {
        powers.push(power);
        power = lanes.mul(power, base);
    }
    powers
}

/// The roots of unity of one order, times an offset, in each lane's field.
struct Coset<L: Lanes> {
    lanes: L,
    forward: Vec<L::Vector>,
    inverse: Vec<L::Vector>,
    offsets: Vec<L::Vector>,
}

impl<L: Lanes> Coset<L> {
    #[inline(always)]
    fn new(lanes: L, fields: &[Field], size: usize, offset: u64, inverter: &Inverter<L>) -> Self {
        let (mut forward, mut inverse) = (vec![lanes.splat(1)], vec![lanes.splat(1)]);
        while forward.len() < size / 2 {
            let exponent = (MAX_LENGTH / (4 * forward.len())) as u64;
            let root = load_each(lanes, fields, |field| field.pow(field.prime.root, exponent));
            let inverse_root = inverter.invert(lanes, root);
            for k in 0..forward.len() {
                forward.push(lanes.mul(forward[k], root));
                inverse.push(lanes.mul(inverse[k], inverse_root));
            }
        }
        Self { lanes, forward, inverse, offsets: powers(lanes, lanes.splat(offset), size) }
    }

    #[inline(always)]
    fn values(&self, mut data: Vec<L::Vector>) -> Vec<L::Vector> {
        context::checkpoint();
        for (coefficient, &power) in data.iter_mut().zip(&self.offsets) {
            *coefficient = self.lanes.mul(*coefficient, power);
        }
        // A short polynomial is its own remainder in each of the first blocks.
        let mut size = data.len().next_power_of_two();
        data.resize(size, self.lanes.splat(0));
        let mut data = data.repeat(self.offsets.len() / size);
        while size > 1 {
            for (block, &root) in data.chunks_exact_mut(size).zip(&self.forward) {
                split(self.lanes, block, root);
            }
            size /= 2;
        }
        data
    }

    /// Leaves coefficient `k` times the size and the offset's power `k`.
    #[inline(always)]
    fn interpolate(&self, data: &mut [L::Vector]) {
        context::checkpoint();
        let mut size = 2;
        while size <= data.len() {
            for (block, &root) in data.chunks_exact_mut(size).zip(&self.inverse) {
                join(self.lanes, block, root);
            }
            size *= 2;
        }
    }
}
