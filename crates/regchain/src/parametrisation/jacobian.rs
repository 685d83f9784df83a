//! The determinant that vanishes at the multiple solutions of a square system, and at no others.

use std::collections::BTreeMap;

use mpoly::MPoly;

/// The expansion has a minor for each set of variables.
pub(super) const MAX_VARIABLES: usize = 10;

/// The Jacobian determinant, up to sign, by expanding the minors of the first rows.
pub(super) fn jacobian(equations: &[MPoly]) -> MPoly {
    let mut minors = BTreeMap::from([(0u32, MPoly::constant(1))]);
    for f in equations {
        let mut larger = BTreeMap::<u32, MPoly>::new();
        for variable in 0..equations.len() {
            let entry = f.derivative(variable);
            for (columns, minor) in minors.iter().filter(|(own, _)| *own >> variable & 1 == 0) {
                context::checkpoint();
                let (sum, term) =
                    (larger.entry(columns | 1 << variable).or_default(), minor * &entry);
                let is_even = (columns >> variable).count_ones().is_multiple_of(2);
                *sum = std::mem::take(sum) + if is_even { term } else { -term };
            }
        }
        minors = larger;
    }
    minors.into_values().sum()
}

#[test]
fn that_of_the_symmetric_functions_is_the_product_of_the_differences() {
    let parsed = |text: &str| text.parse::<mpoly::System>().unwrap().equations().to_vec();
    let found = jacobian(&parsed("x + y + z, x y + y z + z x, x y z"));
    assert_eq!(found.primitive_part(), parsed("(x - y)(y - z)(z - x)")[0].primitive_part());
}
