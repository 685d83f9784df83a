//! One tree for the texts and the objects of a call.

use std::collections::{HashMap, HashSet};

use context::{CompactCollect, CompactSort};

use super::names::Scope;
use super::write::{ObjectWriter, refusal};
use super::{Claim, Term};
use crate::error::quote;
use crate::logic::renumber;
use crate::names::natural_key;
use crate::{Formula, Goal, Limit, ParseError, ParseErrorKind, ParseOptions, Statement, Tree};

/// One of the things that a caller lists.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// Any number of statements.
    Text(String),
    /// It must hold.
    Claim(Claim),
    /// It comes first, where there is a goal.
    Objective(Term),
}

/// The value of a parameter, which may use earlier ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// As for [`ParseOptions::with_parameter`].
    Text(String),
    /// It has no variable.
    Term(Term),
}

/// All that a call says. A word of a text and a symbol are one variable if they are spelt alike.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    /// The statements keep this order.
    pub items: Vec<Item>,
    /// The names in the objects. Each is a variable, unless it has a value or they are listed.
    pub symbols: Vec<String>,
    /// The unknowns in their order, if they are listed.
    pub variables: Option<Vec<String>>,
    /// The parameters without a value.
    pub free: Vec<String>,
    /// The parameters with one.
    pub values: Vec<(String, Value)>,
    /// With it, the first item is the objective.
    pub goal: Option<Goal>,
    /// Whether a `forall` binds every variable.
    pub is_universal: bool,
}

impl Inputs {
    /// The tree, and the options that it was read with.
    ///
    /// # Errors
    /// As for [`Tree::parse_all`].
    pub fn tree(&self) -> Result<(Tree<'static>, ParseOptions), ParseError> {
        let scope = Scope::new(self)?;
        let (texts, mut options) = (texts(&self.items), scope.options.clone());
        if self.items.is_empty() {
            return Err(refusal(ParseErrorKind::Empty, ""));
        } else if self.symbols.is_empty() && texts.len() == self.items.len() {
            if let Some(variables) = &self.variables {
                options = options.with_variables(variables)?;
            }
            options = options.with_parameters(&self.free)?;
            options.goal = self.goal;
            return Ok((Tree::parse_all(&texts, &options)?, options));
        }
        let resolve = |names: &[String]| -> Result<Vec<String>, ParseError> {
            names.iter().map(|name| scope.resolve(name)).collect()
        };
        let (listed, free) = (self.variables.as_deref().map(resolve), resolve(&self.free)?);
        let merger = Merger { scope, inputs: self, listed: listed.transpose()?, free };
        let mut tree = merger.tree(&self.items, self.goal)?;
        let is_unused = |&index: &usize| tree.first_place(index).is_none();
        if let Some(name) = tree.parameters().find(is_unused).map(|index| &tree.variables[index]) {
            return Err(refusal(ParseErrorKind::UnusedParameter(quote(name)), name));
        } else if self.is_universal {
            bind_all(&mut tree);
        }
        Ok((tree, options))
    }

    /// The tree of a further `item` on the free `variables` of the first tree.
    ///
    /// # Errors
    /// As for [`Tree::parse`].
    pub fn condition(
        &self,
        item: &Item,
        variables: &[String],
    ) -> Result<Tree<'static>, ParseError> {
        let (scope, listed) = (Scope::new(self)?, Some(variables.into()));
        Merger { scope, inputs: self, listed, free: Vec::new() }
            .tree(std::slice::from_ref(item), None)
    }
}

fn texts(items: &[Item]) -> Vec<&str> {
    items
        .iter()
        .filter_map(|item| if let Item::Text(text) = item { Some(&**text) } else { None })
        .collect()
}

fn bind_all(tree: &mut Tree<'_>) {
    let every = Formula::all((0..tree.statements.len()).map(Formula::Statement).collect());
    let body = tree.formula.take().map_or(every, |(formula, _)| formula);
    let variables = Vec::from_iter(0..std::mem::take(&mut tree.free_count));
    let is_sentence = variables.is_empty();
    tree.formula =
        Some((if is_sentence { body } else { Formula::Forall(variables, body.into()) }, 0));
}

struct Merger<'a> {
    scope: Scope<'a>,
    inputs: &'a Inputs,
    listed: Option<Vec<String>>,
    free: Vec<String>,
}

/// What one item, or all the texts, must make true.
struct Part {
    item: usize,
    formula: Formula,
}

impl Merger<'_> {
    fn tree(&self, items: &[Item], goal: Option<Goal>) -> Result<Tree<'static>, ParseError> {
        let mut tree = self.parse(items, goal)?;
        self.set_variables(&mut tree)?;
        let (mut owners, mut parts) = parts_of_texts(&tree, items);
        let (first, mut writer) = (owners.len(), ObjectWriter::new(&mut tree, &self.scope));
        for (index, item) in items.iter().enumerate() {
            match item {
                Item::Text(_) => continue,
                Item::Claim(claim) => {
                    parts.push(Part { item: index, formula: writer.claim(claim, 0)? })
                }
                Item::Objective(term) => writer.statement(term, None)?,
            }
            owners.resize(writer.statement_count(), index);
        }
        show_statements(&mut tree, first);
        if let Some(Item::Objective(_)) = items.first() {
            tree.goal = goal.map(|goal| (goal, tree.statements[first].place));
        }
        order_statements(&mut tree, &owners, parts);
        Ok(tree)
    }

    /// The tree of the texts alone, in their own words.
    fn parse(&self, items: &[Item], goal: Option<Goal>) -> Result<Tree<'static>, ParseError> {
        let texts = texts(items);
        if texts.is_empty() {
            return Ok(Tree::empty());
        }
        let spelling = |name: &String| self.scope.spelling(name);
        let mut options = self.scope.options.clone();
        options.known.extend(self.free.iter().filter_map(spelling));
        options.variables = (self.listed.as_ref())
            .map(|listed| listed.iter().chain(&self.free).filter_map(spelling).collect());
        options.goal = goal.filter(|_| matches!(items[0], Item::Text(_)));
        let tree = Tree::parse_all(&texts, &options)?;
        if !matches!(items[0], Item::Text(_)) {
            tree.check_no_objective()?;
        }
        if tree.script.is_some() {
            let readings = ("a script by itself".into(), "a part of this problem".into());
            return Err(tree.error(ParseErrorKind::ambiguous(texts[0], readings.0, readings.1), 0));
        }
        Ok(tree)
    }

    /// Gives the tree of the texts all the variables, under their own names.
    fn set_variables(&self, tree: &mut Tree<'_>) -> Result<(), ParseError> {
        let (words, bound) = tree.variables.split_at(tree.free_count);
        let own =
            words.iter().map(|word| self.scope.meaning(word)).collect::<Result<Vec<_>, _>>()?;
        let mut parameters = own[tree.parameters()].to_vec();
        parameters.retain(|name| !self.free.contains(name));
        parameters.extend_from_slice(&self.free);
        let unknowns = self.listed.clone().unwrap_or_else(|| self.unknowns(&own, &parameters));

        let mut numbers = HashMap::new();
        for (number, name) in unknowns.iter().chain(&parameters).enumerate() {
            if numbers.insert(name, number).is_some() || self.scope.has_value(name) {
                return Err(refusal(ParseErrorKind::DuplicateVariable(quote(name)), name));
            }
        }
        let (free_count, count) = (numbers.len(), numbers.len() + bound.len());
        let within = self.scope.options.limits.check(Limit::Variables, count as u64);
        within.map_err(|kind| tree.error(kind, 0))?;
        let numbers = Vec::from_iter(own.iter().map(|name| numbers[name]).chain(free_count..count));

        tree.variables = unknowns.iter().chain(&parameters).chain(bound).cloned().collect();
        (tree.free_count, tree.parameter_count) = (free_count, parameters.len());
        renumber(&mut tree.nodes, &numbers);
        tree.domains =
            tree.domains.iter().map(|(&name, &set)| (numbers[name], set)).compact_collect();
        if let Some((formula, _)) = &mut tree.formula {
            relabel(formula, &|statement| statement, &|variable| numbers[variable]);
        }
        Ok(())
    }

    /// Those of the texts in their order, or with those of the objects in natural order.
    fn unknowns(&self, in_texts: &[String], parameters: &[String]) -> Vec<String> {
        let mut seen: HashSet<&String> = parameters.iter().collect();
        let mut unknowns =
            Vec::from_iter(in_texts.iter().filter(|name| seen.insert(name)).cloned());
        let count = unknowns.len();
        let symbols = self.inputs.symbols.iter().filter(|name| !self.scope.has_value(name));
        unknowns.extend(symbols.filter(|name| seen.insert(name)).cloned());
        if unknowns.len() > count {
            unknowns.compact_sort_by(|a, b| natural_key(a).cmp(natural_key(b)).then(a.cmp(b)));
        }
        unknowns
    }
}

/// For the tree of the texts: the item that each statement comes from, and what must hold.
fn parts_of_texts(tree: &Tree<'_>, items: &[Item]) -> (Vec<usize>, Vec<Part>) {
    let (mut ends, mut end) = (Vec::new(), 0);
    for (index, item) in items.iter().enumerate() {
        if let Item::Text(text) = item {
            end += text.len() + 1;
            ends.push((end, index));
        }
    }
    if let Some((formula, _)) = &tree.formula {
        let item = ends[0].1;
        return (vec![item; tree.statements.len()], vec![Part { item, formula: formula.clone() }]);
    }
    let owner = |own: &Statement| ends[ends.partition_point(|&(end, _)| end <= own.place)].1;
    let owners = Vec::from_iter(tree.statements.iter().map(owner));
    let part = |(index, &item)| Part { item, formula: Formula::Statement(index) };
    let parts =
        owners.iter().enumerate().skip(usize::from(tree.goal.is_some())).map(part).collect();
    (owners, parts)
}

/// Adds a line to the text for each statement from `first` on, so that an error can show it.
fn show_statements(tree: &mut Tree<'_>, first: usize) {
    for (index, line) in tree.reading().into_iter().enumerate().skip(first) {
        let (place, statement) = (tree.text.len(), &mut tree.statements[index]);
        statement.place = place;
        statement.relation = statement.relation.map(|(relation, _)| (relation, place));
        tree.nodes[statement.nodes.clone()].iter_mut().for_each(|node| node.place = place as u32);
        tree.text.to_mut().extend([&line, "\n"]);
    }
}

/// Puts the statements in the order of their `owners`, and joins the `parts` if one has logic.
fn order_statements(tree: &mut Tree<'_>, owners: &[usize], mut parts: Vec<Part>) {
    let mut order = Vec::from_iter(0..owners.len());
    order.compact_sort_by_key(|&statement| owners[statement]);
    let mut numbers = vec![0; order.len()];
    order.iter().enumerate().for_each(|(number, &statement)| numbers[statement] = number);
    tree.statements = order.iter().map(|&statement| tree.statements[statement].clone()).collect();

    parts.compact_sort_by_key(|part| part.item);
    let logic = parts.iter().find(|part| !matches!(part.formula, Formula::Statement(_)));
    let place_of = |part: &Part| {
        let first = owners.iter().position(|&owner| owner == part.item);
        first.map_or(0, |statement| tree.statements[numbers[statement]].place)
    };
    let in_texts = tree.formula.as_ref().map(|(_, place)| *place);
    if let Some(place) = in_texts.or(logic.map(place_of)) {
        let mut formula = Formula::all(parts.into_iter().map(|part| part.formula).collect());
        relabel(&mut formula, &|statement| numbers[statement], &|variable| variable);
        tree.formula = Some((formula, place));
    }
}

fn relabel(
    formula: &mut Formula,
    statement: &impl Fn(usize) -> usize,
    variable: &impl Fn(usize) -> usize,
) {
    match formula {
        Formula::Statement(index) => *index = statement(*index),
        Formula::Not(inner) => relabel(inner, statement, variable),
        Formula::All(parts) | Formula::Any(parts) => {
            parts.iter_mut().for_each(|part| relabel(part, statement, variable));
        }
        Formula::Exists(variables, body) | Formula::Forall(variables, body) => {
            variables.iter_mut().for_each(|own| *own = variable(*own));
            relabel(body, statement, variable);
        }
    }
}
