//! The shape that a Sturm-Habicht sequence over `Z[x]` takes at one value of `x`.

use dyadic::Sign;

/// The position and the degree of each member that is not the zero polynomial there, from the
/// signs of the principal coefficients, highest index first.
///
/// By the structure theorem these are the members with a nonzero principal coefficient, and the
/// one just after each of them, which is a multiple of the next such member.
pub(super) fn surviving(principal: &[Sign]) -> Vec<(usize, usize)> {
    let mut members: Vec<(usize, usize)> = Vec::new();
    for position in (0..principal.len()).filter(|&k| principal[k] != Sign::NoSign) {
        let degree = principal.len() - 1 - position;
        let defective = members.last().map(|last| last.0 + 1).filter(|&next| next < position);
        members.extend(defective.into_iter().chain([position]).map(|k| (k, degree)));
    }
    members
}
