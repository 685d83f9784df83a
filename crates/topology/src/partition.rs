//! Disjoint sets, by union and find.

/// The elements from zero on, shared out among sets.
#[derive(Debug, Default)]
pub struct Partition {
    parents: Vec<usize>,
}

impl Partition {
    /// So many elements, each in a set of its own.
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    /// Adds an element in a set of its own, and returns it.
    pub fn push(&mut self) -> usize {
        self.parents.push(self.parents.len());
        self.parents.len() - 1
    }

    /// The least element of the set that holds `element`.
    pub fn root(&mut self, mut element: usize) -> usize {
        while self.parents[element] != element {
            self.parents[element] = self.parents[self.parents[element]];
            element = self.parents[element];
        }
        element
    }

    /// Makes one set of those that hold `a` and `b`.
    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.parents[a.max(b)] = a.min(b);
    }

    /// The rising elements of each set, in the order of the roots.
    pub fn into_sets(mut self) -> Vec<Vec<usize>> {
        let mut sets = vec![Vec::new(); self.parents.len()];
        (0..sets.len()).for_each(|element| sets[self.root(element)].push(element));
        sets.retain(|set| !set.is_empty());
        sets
    }
}
