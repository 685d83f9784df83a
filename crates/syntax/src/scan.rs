//! Searches through long text, in a form that compilers turn into vector code.

/// Bytes that are tested together.
const BLOCK: usize = 32;

/// The first offset whose byte and the next one pass `test`. A zero follows the last byte. `test`
/// should not branch.
#[inline]
pub(crate) fn find_pair(bytes: &[u8], test: impl Fn(u8, u8) -> bool) -> Option<usize> {
    let mut start = 0;
    while let Some(block) = bytes[start..].first_chunk::<{ BLOCK + 1 }>()
        && !(0..BLOCK).fold(false, |found, k| found | test(block[k], block[k + 1]))
    {
        start += BLOCK;
    }
    (start..bytes.len()).find(|&k| test(bytes[k], bytes.get(k + 1).copied().unwrap_or(0)))
}

#[test]
fn a_pair_is_found_wherever_it_lies_in_a_block() {
    for length in 0..3 * BLOCK {
        let test = |byte, next| (byte == 1) & (next != 2);
        assert_eq!(find_pair(&[1, 2].repeat(length), test), None);
        for place in 0..length {
            let mut bytes = vec![3; length];
            bytes[place] = 1;
            assert_eq!(find_pair(&bytes, test), Some(place));
        }
    }
}
