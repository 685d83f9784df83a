//! Kernels with another prime in each lane. Sparse work then fills the vectors as dense work does.

pub(crate) mod divisibility;
pub(crate) mod elimination;
mod forms;
mod groups;
mod quotients;
pub(crate) mod residues;

use num_bigint::BigInt;

use crate::field::Field;
use crate::lanes::{Lanes, MAX_WIDTH};

/// The fields of a batch, whatever the CPU.
pub const BATCH: usize = MAX_WIDTH;

/// Fields on one path.
pub type Batch = [Field; BATCH];

/// All fields, in their order.
pub fn batches() -> impl Iterator<Item = Batch> {
    let mut fields = Field::all();
    std::iter::from_fn(move || Vec::from_iter(fields.by_ref().take(BATCH)).try_into().ok())
}

/// The parts of a batch that fill one vector.
fn vectors_of(batch: &Batch) -> impl Iterator<Item = &[Field]> {
    batch.chunks_exact(batch[0].path().width())
}

/// A word of each lane's field.
#[inline(always)]
fn load_each<L: Lanes>(lanes: L, fields: &[Field], word: impl Fn(Field) -> u64) -> L::Vector {
    let mut words = [0; MAX_WIDTH];
    words.iter_mut().zip(fields).for_each(|(slot, &field)| *slot = word(field));
    lanes.load(&words)
}

#[inline(always)]
fn load_integers<L: Lanes>(lanes: L, fields: &[Field], values: &[BigInt]) -> Vec<L::Vector> {
    let images: Vec<Vec<u64>> = fields.iter().map(|field| field.reduce_all(values)).collect();
    let (mut vectors, mut words) = (Vec::with_capacity(values.len()), [0; MAX_WIDTH]);
    for k in 0..values.len() {
        words.iter_mut().zip(&images).for_each(|(slot, image)| *slot = image[k]);
        vectors.push(lanes.load(&words));
    }
    vectors
}

/// Inversion by Fermat's theorem, with the exponent of each lane. Zero stays zero.
struct Inverter<L: Lanes> {
    /// The bits of `p - 2`, from the lowest.
    bits: Vec<L::Vector>,
}

impl<L: Lanes> Inverter<L> {
    #[inline(always)]
    fn new(lanes: L, fields: &[Field]) -> Self {
        let mut bits = Vec::new();
        for place in 0..=Field::BITS {
            bits.push(load_each(lanes, fields, |field| (field.modulus() - 2) >> place & 1));
        }
        Self { bits }
    }

    #[inline(always)]
    fn invert(&self, lanes: L, mut base: L::Vector) -> L::Vector {
        let one = lanes.splat(1);
        let mut power = one;
        for &bit in &self.bits {
            power = lanes.mul(power, lanes.add(one, lanes.mul(bit, lanes.sub(base, one))));
            base = lanes.mul(base, base);
        }
        power
    }
}

/// The first batch on each path that the CPU has.
#[cfg(test)]
fn on_every_path() -> impl Iterator<Item = Batch> {
    let first = batches().next().unwrap();
    crate::VectorPath::available().map(move |path| first.map(|field| field.on_path(path).unwrap()))
}
