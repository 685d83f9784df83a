//! Monomials in one integer, whose order is that of [`Graded`](crate::groebner::Graded).

/// The degree in the highest field, less each exponent in its own, variable 0 first. That is linear
/// in the exponents, so a product is a sum.
pub(crate) type Packed = u128;

/// Narrower fields hold too low a degree to be of use.
const LEAST_BITS: u32 = 5;
const MOST_BITS: u32 = 16;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Packing {
    count: u32,
    bits: u32,
    /// The top bit of each exponent's field, which no exponent reaches.
    guards: u128,
}

impl Packing {
    pub(super) fn new(count: usize) -> Option<Self> {
        let count = u32::try_from(count).ok()?;
        let bits = (u128::BITS / count.checked_add(1)?).min(MOST_BITS);
        let guards = || (1..=count).map(|field| 1u128 << (field * bits - 1)).sum();
        (bits >= LEAST_BITS).then(|| Self { count, bits, guards: guards() })
    }

    /// Whether monomials of this degree fit, and so the least common multiple of any two.
    pub(super) fn holds(self, degree: usize) -> bool {
        degree < 1 << (self.bits - 1)
    }

    pub(crate) fn variable(self, index: usize) -> Packed {
        (1 << (self.count * self.bits)) - (1 << ((self.count - 1 - index as u32) * self.bits))
    }

    pub(super) fn pack(self, exponents: impl Iterator<Item = u32>) -> Packed {
        exponents.enumerate().map(|(k, exponent)| self.variable(k) * u128::from(exponent)).sum()
    }

    pub(crate) fn degree(self, monomial: Packed) -> usize {
        ((monomial + self.fields(monomial)) >> (self.count * self.bits)) as usize
    }

    pub(crate) fn exponents(self, monomial: Packed) -> impl Iterator<Item = u32> {
        let (fields, mask) = (self.fields(monomial), (1 << self.bits) - 1);
        (0..self.count).rev().map(move |field| (fields >> (field * self.bits)) as u32 & mask)
    }

    fn fields(self, monomial: Packed) -> u128 {
        monomial.wrapping_neg() & ((1 << (self.count * self.bits)) - 1)
    }

    pub(super) fn divides(self, divisor: Packed, multiple: Packed) -> bool {
        // The lowest negative difference of exponents sets its guard.
        divisor.wrapping_sub(multiple) & self.guards == 0
    }

    pub(super) fn lcm(self, a: Packed, b: Packed) -> Packed {
        self.pack(self.exponents(a).zip(self.exponents(b)).map(|(a, b)| a.max(b)))
    }

    /// Whether each variable has a power among the monomials.
    pub(super) fn has_all_powers(self, monomials: &[Packed]) -> bool {
        let is_power = |k, m: Packed| m == self.variable(k) * self.degree(m) as u128;
        (0..self.count as usize).all(|k| monomials.iter().any(|&m| is_power(k, m)))
    }
}

#[test]
fn packed_monomials_behave_as_lists_of_exponents() {
    use crate::groebner::Graded;
    testkit::property(500, |random| {
        let count = random.size(1..=24);
        let packing = Packing::new(count).unwrap();
        let lists = [(); 2].map(|()| {
            let mut list = vec![0; count];
            (0..random.size(0..=15)).for_each(|_| list[random.size(0..=count - 1)] += 1);
            list
        });
        let [a, b] = lists.each_ref().map(|list| packing.pack(list.iter().copied()));
        let [c, d] = lists.each_ref().map(|list| Graded::new(list.iter().copied()));
        assert_eq!((a.cmp(&b), packing.divides(a, b)), (c.cmp(&d), c.divides(&d)));
        assert!(packing.divides(a, packing.lcm(a, b)) && packing.divides(b, a + b));
        assert!(packing.exponents(a).eq(c.exponents()) && packing.degree(a) == c.degree() as usize);
    });
}
