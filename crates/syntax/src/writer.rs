//! Statements and restrictions, written into a tree.

use crate::error::{Fault, quote};
use crate::formula::Formula;
use crate::grammar::Parser;
use crate::logic::{Scopes, renumber};
use crate::names::Names;
use crate::restriction::{Restriction, Rule, Subjects};
use crate::token::{Frame, Kind, Token, bracketed, outermost_where};
use crate::{
    CoefficientOrder, Domain, Node, ParseErrorKind, ParseOptions, Relation, Statement, Step, Tree,
};

pub(crate) struct Writer<'a> {
    text: &'a str,
    options: &'a ParseOptions,
    pub(crate) tree: Tree<'static>,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(text: &'a str, options: &'a ParseOptions, tokens: usize) -> Self {
        let tree = Tree { nodes: Vec::with_capacity(tokens + tokens / 4 + 8), ..Tree::empty() };
        Self { text, options, tree }
    }

    fn write(&mut self, steps: &[Step], place: usize) {
        self.tree.nodes.extend(steps.iter().map(|&step| Node { step, place: place as u32 }));
    }

    /// Writes the terms of one side. If that is empty, the error points to `place`.
    fn side(
        &mut self,
        tokens: &[Token],
        alone: bool,
        place: usize,
        names: &Names,
    ) -> Result<(), Fault> {
        if tokens.is_empty() {
            return Err(ParseErrorKind::ExpectedOperand.at(place));
        }
        Parser::side(self.text, (tokens, alone), names, self.options, &mut self.tree)
    }

    /// Writes a comparison or a chain of a formula, where names stand for these `variables`.
    pub(crate) fn leaf(
        &mut self,
        tokens: &[Token],
        names: &Names,
        variables: &[usize],
    ) -> Result<Formula, Fault> {
        let (first, first_node) = (self.tree.statements.len(), self.tree.nodes.len());
        self.statement(tokens, names)?;
        renumber(&mut self.tree.nodes[first_node..], variables);
        Ok(Formula::all((first..self.tree.statements.len()).map(Formula::Statement).collect()))
    }

    pub(crate) fn statement(&mut self, tokens: &[Token], names: &Names) -> Result<(), Fault> {
        let comparison = match tokens[0].kind {
            Kind::Frame(Frame::Comparison(relation)) => {
                bracketed(&tokens[1..]).map(|(_, inside)| (relation, inside))
            }
            _ => None,
        };
        let (start, tokens) = (tokens[0].start(), comparison.map_or(tokens, |(_, inside)| inside));
        let relation = |(index, token): (usize, &Token)| match token.kind {
            Kind::Relation(relation) => Some((index, relation)),
            Kind::Separator(_) => comparison.map(|(relation, _)| (index, relation)),
            _ => None,
        };
        let may_link = |token: &Token| token.kind.is_relation() || token.kind.is_separator();
        let links: Vec<(usize, Relation)> =
            outermost_where(tokens, may_link).filter_map(relation).collect();
        if links.is_empty() {
            let first = self.tree.nodes.len();
            self.write(&[Step::Open], start);
            self.side(tokens, true, start, names)?;
            self.finish(first, None, start, false);
        }
        for (k, &(index, relation)) in links.iter().enumerate() {
            let (sign, first) = (&tokens[index], self.tree.nodes.len());
            let from = if k == 0 { 0 } else { links[k - 1].0 + 1 };
            if k > 0
                && (relation.direction().is_none()
                    || relation.direction() != links[0].1.direction())
            {
                return Err(ParseErrorKind::SecondRelation.at(sign.start()));
            }
            let to = links.get(k + 1).map_or(tokens.len(), |&(next, _)| next);
            self.write(&[Step::Open], start);
            self.side(&tokens[from..index], false, sign.start(), names)?;
            self.write(&[Step::Side], sign.start());
            self.side(&tokens[index + 1..to], false, sign.end(), names)?;
            self.finish(
                first,
                Some((relation, sign.start())),
                if k == 0 { start } else { sign.start() },
                k > 0,
            );
        }
        Ok(())
    }

    /// Writes the bounds of a restriction as comparisons that must all hold, and notes its domain.
    /// One that names no variable is on the `unknowns`, which are some of the `free` ones.
    pub(crate) fn restrict(
        &mut self,
        restriction: &Restriction,
        names: &Names,
        (scopes, free, unknowns): (&Scopes<'_>, &[usize], &[usize]),
    ) -> Result<(), Fault> {
        let place = restriction.place;
        if restriction.rules.iter().all(|rule| matches!(rule, Rule::Within(Domain::Reals))) {
            return self.subjects(restriction, names, unknowns.len()).map(drop);
        }
        for variable in self.subjects(restriction, names, unknowns.len())? {
            if scopes.is_quantified(variable) {
                let line = self.text[place..].lines().next().unwrap_or("");
                let readings = ("a condition within a quantifier".into(), "one outside it".into());
                return Err(ParseErrorKind::ambiguous(line, readings.0, readings.1).at(place));
            }
            let applies = match restriction.subjects {
                Subjects::Words(_) => true,
                Subjects::Declared(_) => free.binary_search(&variable).is_ok(),
                Subjects::All | Subjects::Only => unknowns.binary_search(&variable).is_ok(),
            };
            if !applies {
                continue;
            }
            for rule in &restriction.rules {
                context::checkpoint();
                match *rule {
                    Rule::Within(Domain::Reals) => {}
                    Rule::Within(domain) => {
                        let known = self.tree.domains.entry(variable).or_insert((domain, place));
                        *known = (domain, place).max(*known);
                    }
                    Rule::Bound(relation, ref value) => {
                        let (first, index) = (self.tree.nodes.len(), self.tree.statements.len());
                        let limits = &self.options.limits;
                        limits
                            .check_tokens(first + value.len())
                            .and(limits.check_statements(index))
                            .map_err(|kind| kind.at(place))?;
                        let left = Step::Variable(variable as u32);
                        self.write(&[Step::Open, left, Step::Times, Step::Plus, Step::Side], place);
                        self.side(value, false, place, names)?;
                        self.finish(first, Some((relation, place)), place, false);
                        if let Some((formula, _)) = &mut self.tree.formula {
                            formula.require(index);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The indices of the variables that a restriction is on.
    fn subjects(
        &self,
        restriction: &Restriction,
        names: &Names,
        unknown_count: usize,
    ) -> Result<Vec<usize>, Fault> {
        let all = 0..names.variables.len();
        match &restriction.subjects {
            Subjects::Only if unknown_count > 1 => {
                let interval = self.text[restriction.place..].lines().next().unwrap_or("");
                let readings = ("an interval for one variable".into(), "one for each".into());
                Err(ParseErrorKind::ambiguous(interval, readings.0, readings.1)
                    .at(restriction.place))
            }
            Subjects::All | Subjects::Only => Ok(all.collect()),
            Subjects::Declared(declared) => {
                let is_declared = |&index: &usize| {
                    let stem = names.variables[index].split(['[', '(']).next();
                    declared.iter().any(|name| Some(&**name) == stem)
                };
                Ok(all.filter(is_declared).collect())
            }
            Subjects::Words(words) => {
                let variable = |word: &Token| {
                    let unknown = || ParseErrorKind::UnknownVariable(quote(word.text(self.text)));
                    names.variable(word).ok_or_else(|| unknown().at(word.start()))
                };
                words.iter().map(variable).collect()
            }
        }
    }

    fn finish(
        &mut self,
        first: usize,
        relation: Option<(Relation, usize)>,
        place: usize,
        chained: bool,
    ) {
        self.write(&[Step::Close], place);
        self.tree.statements.push(Statement {
            nodes: first..self.tree.nodes.len(),
            relation,
            place,
            chained,
        });
    }

    /// Writes the polynomial with these coefficients, in the one `unknown`. The variables of
    /// `names` are its parameters.
    pub(crate) fn polynomial(
        &mut self,
        items: &[&[Token]],
        order: CoefficientOrder,
        names: &Names,
        unknown: &[String],
    ) -> Result<(), Fault> {
        let Some(first) = items.first() else { return Ok(()) };
        if unknown.len() != 1 {
            return Err(ParseErrorKind::CoefficientVariables.at(0));
        }
        self.tree.variables = [unknown, &names.variables].concat().into();
        self.tree.free_count = self.tree.variables.len();
        let parameters = Vec::from_iter(1..self.tree.free_count);
        self.write(&[Step::Open], first[0].start());
        for (k, item) in items.iter().enumerate() {
            let (place, power) = (
                item[0].start(),
                if order == CoefficientOrder::Rising { k } else { items.len() - 1 - k },
            );
            self.write(&[Step::Open], place);
            let first_node = self.tree.nodes.len();
            self.side(item, false, place, names)?;
            renumber(&mut self.tree.nodes[first_node..], &parameters);
            self.write(&[Step::Close, Step::Times], place);
            match power {
                0 => self.write(&[Step::Plus], place),
                1 => self.write(&[Step::Variable(0), Step::Times, Step::Plus], place),
                _ => self.write(
                    &[Step::Variable(0), Step::Raise(power as u32), Step::Times, Step::Plus],
                    place,
                ),
            }
        }
        self.finish(0, None, first[0].start(), false);
        Ok(())
    }
}
