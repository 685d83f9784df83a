//! Two registers as one vector. A modular product is a long chain of dependent steps, and the CPU
//! overlaps two chains far better when their steps alternate.

use super::doubles::Instructions;

#[derive(Clone, Copy)]
pub(super) struct Twice<I>(pub(super) I);

macro_rules! on_both {
    ($($name:ident($($operand:ident),+)),+) => {$(
        #[inline(always)]
        fn $name(self, $($operand: Self::Pack),+) -> Self::Pack {
            [self.0.$name($($operand[0]),+), self.0.$name($($operand[1]),+)]
        }
    )+};
}

impl<I: Instructions> Instructions for Twice<I> {
    const WIDTH: usize = 2 * I::WIDTH;
    type Pack = [I::Pack; 2];

    on_both!(add(a, b), sub(a, b), mul(a, b), xor(a, b), where_negative(test, value));
    on_both!(add_bits(a, b), add_product(c, a, b), sub_product(c, a, b));

    #[inline(always)]
    fn read_bits(self, words: &[u64]) -> Self::Pack {
        let (low, high) = words[..Self::WIDTH].split_at(I::WIDTH);
        [self.0.read_bits(low), self.0.read_bits(high)]
    }

    #[inline(always)]
    fn write_bits(self, pack: Self::Pack, words: &mut [u64]) {
        let (low, high) = words[..Self::WIDTH].split_at_mut(I::WIDTH);
        self.0.write_bits(pack[0], low);
        self.0.write_bits(pack[1], high);
    }

    #[inline(always)]
    fn repeat(self, value: f64) -> Self::Pack {
        [self.0.repeat(value); 2]
    }

    #[inline(always)]
    fn nonzero_lanes(self, pack: Self::Pack) -> u8 {
        self.0.nonzero_lanes(pack[0]) | self.0.nonzero_lanes(pack[1]) << I::WIDTH
    }
}
