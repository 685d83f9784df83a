//! The number of solutions in one unknown, from the signs of polynomials in the parameters.
//!
//! The sum of the signs of `g` at the distinct real roots of `f` is the Cauchy index of `f' g / f`.
//! Such sums for products of the conditions give the number of roots with each pattern of signs
//! (Basu, Pollack and Roy, *Algorithms in Real Algebraic Geometry*, sections 2.2 and 2.3).

use mpoly::{MPoly, Sign};

use super::oracle::{Halt, Operation, Oracle, check_size};
use super::{Branch, Count};
use crate::node::Node;
use crate::shrink::{pseudo_remainder, reductum};
use crate::signs::Signs;
use crate::store::Id;

/// A resultant that could take more bytes is given up.
const MAX_RESULTANT_BYTES: u64 = 1 << 22;

fn value_of(sign: Sign) -> isize {
    sign as isize - Sign::NoSign as isize
}

impl Oracle<'_> {
    /// The count of a plain `branch` with one unknown at most.
    pub(super) fn count(&mut self, branch: &Branch) -> Result<Count, Halt> {
        let node = self.settled(&branch.node, &branch.unknowns)?;
        let count = match branch.unknowns[..] {
            [x] => self.solutions(node, x)?,
            _ => Count::Finite(usize::from(node.to_constant().expect("all signs are known"))),
        };
        Ok(count * branch.weight)
    }

    /// `node` without the factors that hold none of the `unknowns`.
    fn settled(&mut self, node: &Node, unknowns: &[usize]) -> Result<Node, Halt> {
        match node {
            Node::Sign(factors, signs) => {
                let powers = factors.iter().map(|&id| (id, 1));
                let (own, others): (Vec<_>, Vec<_>) =
                    powers.partition(|&(id, _)| self.store.degree_in(id, unknowns) > 0);
                if own.is_empty() {
                    return Ok(Node::constant(self.has(factors, *signs)?));
                }
                Ok(Node::of_powers(self.sign_of_powers(&others)?, &own, *signs))
            }
            Node::All(parts) | Node::Any(parts) => {
                let (is_all, mut settled) = (matches!(node, Node::All(_)), Vec::new());
                // A part that is known to decide spares the questions of the others.
                let mut halt = None;
                for part in parts {
                    match self.settled(part, unknowns) {
                        Ok(own) if own.to_constant() == Some(!is_all) => return Ok(own),
                        Ok(own) => settled.push(own),
                        Err(own) => halt = halt.or(Some(own)),
                    }
                }
                halt.map_or(Ok(Node::joined(is_all, settled)), Err)
            }
            Node::Bound { .. } => unreachable!("the branch is plain"),
        }
    }

    /// `node` where a factor has this `sign`.
    fn with_sign(&mut self, node: &Node, factor: Id, sign: Sign) -> Node {
        node.replaced(self.store, &mut |_, id| (id == factor).then_some((sign, Vec::new())))
    }

    fn solutions(&mut self, mut node: Node, x: usize) -> Result<Count, Halt> {
        while let Some(&id) = node.equations_in(self.store, &[x]).first() {
            let f = self.stripped(MPoly::clone(self.store.get(id)), x)?;
            node = self.with_sign(&node, id, Sign::NoSign);
            if !f.is_zero() {
                return self.roots(&f, &node, x).map(Count::Finite);
            }
        }
        let mut factors = Vec::new();
        for id in node.factors() {
            match self.stripped(MPoly::clone(self.store.get(id)), x)? {
                f if f.is_zero() => node = self.with_sign(&node, id, Sign::NoSign),
                f => factors.push((id, f)),
            }
        }
        if self.holds_on_an_interval(&node, &factors, x)? {
            return Ok(Count::Infinite);
        }
        let mut total = 0;
        for (id, f) in &factors {
            let at_roots = self.with_sign(&node, *id, Sign::NoSign);
            total += self.roots(f, &at_roots, x)?;
            node = Node::all([node, Node::Sign(vec![*id], Signs::NOT_ZERO)]);
        }
        Ok(Count::Finite(total))
    }

    /// An interval between roots goes to infinity, or holds a root of the derivative of the product
    /// of the `factors`, which keep their degrees.
    fn holds_on_an_interval(
        &mut self,
        node: &Node,
        factors: &[(Id, MPoly)],
        x: usize,
    ) -> Result<bool, Halt> {
        for side in [Sign::Plus, Sign::Minus] {
            let mut far = node.clone();
            for (id, f) in factors {
                let [below, above] =
                    [Sign::Minus, Sign::Plus].map(|own| self.with_sign(&far, *id, own));
                let turn = if f.highest_power(x) % 2 == 1 { side } else { Sign::Plus };
                let is_above =
                    below == above || self.sign_of(&[&f.leading_coefficient_in(x)])? == turn;
                far = if is_above { above } else { below };
            }
            if far.to_constant().expect("each factor has a sign") {
                return Ok(true);
            }
        }
        let (mut product, mut off_roots) = (MPoly::constant(1), vec![node.clone()]);
        for (id, f) in factors {
            product *= f;
            check_size(&product)?;
            off_roots.push(Node::Sign(vec![*id], Signs::NOT_ZERO));
        }
        Ok(self.roots(&product.derivative(x), &Node::all(off_roots), x)? > 0)
    }

    /// `f` without the leading terms that vanish.
    fn stripped(&mut self, mut f: MPoly, x: usize) -> Result<MPoly, Halt> {
        while !f.is_zero() && self.is_zero(&f.leading_coefficient_in(x))? {
            f = reductum(&f, x);
        }
        Ok(f)
    }

    /// The number of distinct real roots of `f`, which keeps its degree, at which `node` holds.
    fn roots(&mut self, f: &MPoly, node: &Node, x: usize) -> Result<usize, Halt> {
        let one = MPoly::constant(1);
        if f.highest_power(x) == 0
            || node.to_constant() == Some(false)
            || self.query(f, &one, x)? == 0
        {
            return Ok(0);
        }
        usize::try_from(self.sum(f, &one, node, x)?).map_err(|_| Halt::Empty)
    }

    /// The sum of the signs of `g` at those roots.
    fn sum(&mut self, f: &MPoly, g: &MPoly, node: &Node, x: usize) -> Result<isize, Halt> {
        let Some(&id) = node.factors().first() else {
            return if node.to_constant() == Some(true) { self.query(f, g, x) } else { Ok(0) };
        };
        let h = MPoly::clone(self.store.get(id));
        let [below, at, above] =
            [Sign::Minus, Sign::NoSign, Sign::Plus].map(|own| self.with_sign(node, id, own));
        let resultant = self.result(Operation::Resultant, [f, &h], x)?;
        let once = self.result(Operation::Remainder, [&(g * &h), f], x)?;
        // The roots of `h` drop out of a sum with its square.
        let (mut total, mut off_roots) = (0, g.clone());
        if self.is_zero(&resultant)? {
            off_roots = self.result(Operation::Remainder, [&(&once * &h), f], x)?;
            total = self.sum(f, g, &at, x)? - self.sum(f, &off_roots, &at, x)?;
        }
        if below == above {
            return Ok(total + self.sum(f, &off_roots, &above, x)?);
        }
        let twice = self.sum(f, &off_roots, &above, x)?
            + self.sum(f, &once, &above, x)?
            + self.sum(f, &off_roots, &below, x)?
            - self.sum(f, &once, &below, x)?;
        if twice % 2 == 0 { Ok(total + twice / 2) } else { Err(Halt::Empty) }
    }

    /// The sum of the signs of `g` at all distinct real roots of `f`, by signed remainders.
    fn query(&mut self, f: &MPoly, g: &MPoly, x: usize) -> Result<isize, Halt> {
        let (mut a, mut index) = (f.clone(), 0);
        let mut b = self.result(Operation::Remainder, [&(f.derivative(x) * g), f], x)?;
        loop {
            b = self.stripped(b, x)?;
            if b.is_zero() {
                return Ok(index);
            }
            b = self.without_squares(b, x)?;
            if (a.highest_power(x) - b.highest_power(x)) % 2 == 1 {
                let leads = [&a, &b].map(|own| own.leading_coefficient_in(x));
                index += value_of(self.sign_of(&[&leads[0], &leads[1]])?);
            }
            if b.highest_power(x) == 0 {
                return Ok(index);
            }
            let remainder = self.result(Operation::Remainder, [&a, &b], x)?;
            (a, b) = (b, -remainder);
        }
    }

    /// A positive multiple of `f`, which keeps its degree, with no square in its content.
    fn without_squares(&mut self, f: MPoly, x: usize) -> Result<MPoly, Halt> {
        let mut f = f.without_content();
        for &(id, exponent) in &self.factored(&f.leading_coefficient_in(x))?.1 {
            for _ in 0..exponent / 2 {
                let Some(quotient) = f.div_exact(&self.store.get(id).pow(2)) else { break };
                f = quotient;
            }
        }
        Ok(f)
    }

    fn result(
        &mut self,
        operation: Operation,
        [f, g]: [&MPoly; 2],
        x: usize,
    ) -> Result<MPoly, Halt> {
        let key = (operation, [f.clone(), g.clone()], x);
        if !self.results.contains_key(&key) {
            check_size(f)?;
            let value = match operation {
                Operation::Remainder => pseudo_remainder(f, g, x),
                _ if prs::resultant_bytes_in(f, g, x) > MAX_RESULTANT_BYTES => {
                    return Err(Halt::TooLarge);
                }
                Operation::Resultant => prs::resultant_in(f, g, x),
            };
            check_size(&value)?;
            self.results.insert(key.clone(), value);
        }
        Ok(self.results[&key].clone())
    }
}
