//! Problems with parameters.

use mpoly::Limits;

use crate::budget::Budget;
use crate::count::{Census, census};
use crate::node::Node;
use crate::store::Store;
use crate::{CadError, Formula};

/// A formula whose free variables are parameters, unknowns and symbols.
#[derive(Clone, Debug)]
pub struct Family<'a> {
    /// What the unknowns must meet.
    pub formula: Formula,
    /// One at least.
    pub parameters: &'a [usize],
    /// Those that are solved for.
    pub unknowns: &'a [usize],
    /// What is known of the symbols, such as `sqrt(2)`, which an answer may hold by their names.
    pub given: Formula,
    /// The name of each variable.
    pub names: &'a [String],
    /// The limits on cells and resultants.
    pub limits: Limits,
}

/// A family in factors. Its variables are the symbols, the parameters and then the unknowns, which is
/// the order in which a product is written.
pub(crate) struct Setting {
    pub(crate) parameters: Vec<usize>,
    pub(crate) unknowns: Vec<usize>,
    pub(crate) given: Node,
    pub(crate) names: Vec<String>,
}

impl Family<'_> {
    /// Shares out all values of the parameters by the number of solutions. What is given must fix
    /// the value of each symbol.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn census(&self) -> Result<Census, CadError> {
        let (mut store, node, setting) = self.prepared();
        census(&mut store, &node, &setting)
    }

    /// Formulas without quantifiers whose union is the family, and which give its unknowns in terms
    /// of the parameters and of one another.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn solved(&self) -> Result<Vec<String>, CadError> {
        let (mut store, node, setting) = self.prepared();
        crate::solved::alternatives(&mut store, node, &setting)
    }

    fn prepared(&self) -> (Store, Node, Setting) {
        let (count, listed) = (self.names.len(), [self.parameters, self.unknowns].concat());
        let order =
            Vec::from_iter((0..count).filter(|v| !listed.contains(v)).chain(listed.clone()));
        let mut places = vec![0; count];
        order.iter().enumerate().for_each(|(place, &variable)| places[variable] = place);
        let mut store = Store::new(count, Budget::new(self.limits, None));
        let [node, given] = [&self.formula, &self.given]
            .map(|own| Node::of_formula(&mut store, &own.0, &mut places));
        let [parameters, unknowns] =
            [self.parameters, self.unknowns].map(|own| own.iter().map(|&v| places[v]).collect());
        let names = order.iter().map(|&variable| self.names[variable].clone()).collect();
        (store, node, Setting { parameters, unknowns, given, names })
    }
}
