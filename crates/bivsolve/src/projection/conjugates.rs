//! Real roots that share a defining polynomial, which gcds split as far as is needed.

use isolate::Root;
use upoly::UPoly;

/// One or more real roots of one square-free polynomial, each with its index in a projection.
#[derive(Clone, Debug)]
pub(crate) struct Conjugates {
    roots: Vec<(usize, Root)>,
}

impl Conjugates {
    /// Groups `roots` by their polynomials.
    pub(crate) fn group<'a>(roots: impl IntoIterator<Item = (usize, &'a Root)>) -> Vec<Self> {
        let mut groups: Vec<Self> = Vec::new();
        for (index, root) in roots {
            match groups.iter_mut().find(|group| group.polynomial() == root.polynomial()) {
                Some(group) => group.roots.push((index, root.clone())),
                None => groups.push(Self { roots: vec![(index, root.clone())] }),
            }
        }
        groups
    }

    pub(crate) fn polynomial(&self) -> &UPoly {
        self.roots[0].1.polynomial()
    }

    pub(crate) fn roots(&self) -> &[(usize, Root)] {
        &self.roots
    }

    /// The roots where `f` is zero, and the others. The polynomial of the first divides `f`, and
    /// that of the second is coprime to it.
    pub(crate) fn split(self, f: &UPoly) -> (Option<Self>, Option<Self>) {
        let (common, rest, _) = self.polynomial().gcd_with_cofactors(f);
        match (common.is_constant(), rest.is_constant()) {
            (true, _) => (None, Some(self)),
            (_, true) => (Some(self), None),
            _ => (self.of_factor(&common), self.of_factor(&rest)),
        }
    }

    fn of_factor(&self, factor: &UPoly) -> Option<Self> {
        let kept = self.roots.iter().filter_map(|(k, root)| Some((*k, root.of_factor(factor)?)));
        Some(Self { roots: kept.collect() }).filter(|part| !part.roots.is_empty())
    }
}
