//! The things that a formula may compare, and their signs on each leaf.

use std::borrow::Cow;
use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use mpoly::{MPoly, Sign};

use super::cells::{Cells, Stack};
use crate::CadError;
use crate::lazard::residue;
use crate::signs::Signs;
use crate::store::{Id, Store};

/// The value of a polynomial, or its main variable minus one of its roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Value,
    /// The root of a linear polynomial, where its leading coefficient is not zero.
    Quotient,
    /// That of a quadratic one, with this sign before the square root.
    Branch(Sign),
    /// The distinct real root with so many below it.
    Root(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Measure {
    pub(super) polynomial: MPoly,
    pub(super) form: Form,
    /// The leaves on which it is negative, zero and positive.
    sides: [FixedBitSet; 3],
    /// Those, and the leaves on which it is undefined.
    known: FixedBitSet,
}

const SIDES: [Sign; 3] = [Sign::Minus, Sign::NoSign, Sign::Plus];

impl Measure {
    /// The leaves on which it has one of the `signs` throughout.
    pub(super) fn holding(&self, signs: Signs) -> FixedBitSet {
        let mut leaves = FixedBitSet::with_capacity(self.known.len());
        for (side, _) in self.sides.iter().zip(SIDES).filter(|(_, sign)| signs.contains(*sign)) {
            leaves.union_with(side);
        }
        leaves
    }

    /// The leaves on which it has one of the `signs` nowhere.
    pub(super) fn failing(&self, signs: Signs) -> FixedBitSet {
        let mut leaves = self.known.clone();
        leaves.difference_with(&self.holding(signs));
        leaves
    }

    fn record(&mut self, stack: &Stack, signs: impl Fn(usize) -> Option<Sign>) {
        for (cell, leaves) in stack.leaves.iter().enumerate() {
            self.known.insert_range(leaves.clone());
            if let Some(side) = SIDES.iter().position(|&side| Some(side) == signs(cell)) {
                self.sides[side].insert_range(leaves.clone());
            }
        }
    }
}

/// Among them is each root of each stack, so they tell any two leaves apart.
pub(super) fn measures<T>(
    store: &Store,
    levels: &[Vec<Id>],
    cells: &Cells<T>,
) -> Result<Vec<Measure>, CadError> {
    let mut table = Table { list: Vec::new(), places: HashMap::new(), leaves: cells.leaves.len() };
    for (level, factors) in levels.iter().enumerate() {
        let stacks =
            Vec::from_iter(cells.stacks.iter().filter(|stack| stack.base.dimension() == level));
        for &id in factors {
            let most = stacks.iter().map(|stack| stack.line.roots_of(id).len()).max().unwrap_or(0);
            for stack in &stacks {
                context::checkpoint();
                table.add(store.get(id), id, stack, most)?;
            }
        }
    }
    Ok(table.list)
}

struct Table {
    list: Vec<Measure>,
    places: HashMap<(MPoly, Form), usize>,
    leaves: usize,
}

impl Table {
    fn measure(&mut self, polynomial: &MPoly, form: Form) -> &mut Measure {
        let place = *self.places.entry((polynomial.clone(), form)).or_insert(self.list.len());
        if place == self.list.len() {
            let none = FixedBitSet::with_capacity(self.leaves);
            let sides = [none.clone(), none.clone(), none.clone()];
            self.list.push(Measure { polynomial: polynomial.clone(), form, sides, known: none });
        }
        &mut self.list[place]
    }

    /// Records the measures of a factor on one stack. It has at `most` so many roots on any.
    fn add(&mut self, f: &MPoly, id: Id, stack: &Stack, most: usize) -> Result<(), CadError> {
        let (line, level) = (&stack.line, stack.base.dimension());
        let mut roots = Vec::from_iter(line.roots_of(id).iter().map(|&mark| line.cell_of(mark)));
        let beside = |root: Option<usize>| {
            move |cell: usize| Some(SIDES[(cell.cmp(&root?) as isize + 1) as usize])
        };
        let mut between = vec![Sign::NoSign];
        if line.vanishes_wholly(id) {
            let residue: Cow<'_, MPoly> = residue(&stack.base, f)?;
            for (index, root) in roots.drain(..).enumerate() {
                self.measure(&residue.primitive_part(), Form::Root(index))
                    .record(stack, beside(Some(root)));
            }
        } else {
            let gaps = [0].into_iter().chain(roots.iter().map(|root| root + 1));
            between = gaps.map(|cell| line.sample(cell).sign_of(f)).collect::<Result<_, _>>()?;
        }
        let (degree, lead) = (f.highest_power(level), f.leading_coefficient_in(level));
        if degree > 1 || !lead.is_constant() {
            let sign = |cell: usize| {
                Some(roots.binary_search(&cell).map_or_else(|gap| between[gap], |_| Sign::NoSign))
            };
            self.measure(f, Form::Value).record(stack, sign);
        }
        if degree == 1 {
            self.measure(f, Form::Quotient).record(stack, beside(roots.first().copied()));
            return Ok(());
        } else if degree == 2 {
            let sign = stack.base.sign_of(&lead)?;
            for (root, branch) in [(roots.first(), -sign), (roots.last(), sign)] {
                self.branch(f, stack, branch, beside(root.copied()));
            }
        }
        if degree > 2 || !lead.is_constant() {
            for index in 0..most {
                self.measure(f, Form::Root(index)).record(stack, beside(roots.get(index).copied()));
            }
        }
        Ok(())
    }

    /// With no sign, the leading coefficient is zero, and both branches are undefined.
    fn branch(
        &mut self,
        f: &MPoly,
        stack: &Stack,
        sign: Sign,
        signs: impl Fn(usize) -> Option<Sign>,
    ) {
        if sign != Sign::NoSign {
            return self.measure(f, Form::Branch(sign)).record(stack, signs);
        }
        for sign in [Sign::Minus, Sign::Plus] {
            self.measure(f, Form::Branch(sign)).record(stack, |_| None);
        }
    }
}
