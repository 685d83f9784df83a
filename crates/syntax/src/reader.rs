//! The steps from a text to its tree, in order.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use crate::draft::{Draft, Format};
use crate::error::{Fault, quote};
use crate::formula::{self, Formula};
use crate::grammar::Parser;
use crate::layout::Layout;
use crate::lexer::{Lexer, Word};
use crate::names::{Names, Vocabulary};
use crate::options::normal_name;
use crate::token::{Frame, Kind, Token, bracketed, outermost};
use crate::{
    CoefficientOrder, Limit, Node, ParseError, ParseErrorKind, ParseOptions, Relation, Statement,
    Step, Tree,
};

impl<'t> Tree<'t> {
    /// Reads equations and conditions. It takes time in proportion to the text.
    ///
    /// # Errors
    /// If the text is malformed, has two readings, or passes a limit.
    pub fn parse(text: &'t str, options: &ParseOptions) -> Result<Self, ParseError> {
        let tree = read(text, std::slice::from_ref(&(0..text.len())), options);
        Ok(Self { text: text.into(), ..tree.map_err(|fault| fault.locate(text))? })
    }

    /// Reads several texts, such as a command's arguments, as one. No statement continues from one
    /// into the next.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse); lines are counted as if each text started a new one.
    pub fn parse_all(
        texts: &[impl AsRef<str>],
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        let (mut joined, mut parts) = (String::new(), Vec::new());
        for text in texts.iter().map(AsRef::as_ref) {
            parts.push(joined.len()..joined.len() + text.len());
            joined.extend([text, "\n"]);
        }
        let tree = read(&joined, &parts, options).map_err(|fault| fault.locate(&joined))?;
        Ok(Self { text: joined.into(), ..tree })
    }
}

/// The tree, but for its text.
fn read(
    text: &str,
    parts: &[Range<usize>],
    options: &ParseOptions,
) -> Result<Tree<'static>, Fault> {
    options.limits.check(Limit::Input, text.len() as u64).map_err(|kind| kind.at(0))?;
    let mut reserved: Cow<'_, [String]> = options.variables.as_deref().unwrap_or(&[]).into();
    options.parameters.iter().for_each(|(name, _)| reserved.to_mut().push(name.clone()));
    let draft = Draft::new(text, parts.len() == 1 && options.coefficients.is_none(), &reserved)?;
    let Format::Msolve { variables, .. } = &draft.format else {
        return read_draft(&draft, parts, options, &reserved, options.variables.clone());
    };
    let listed =
        listed_variables(variables.iter().map(|(place, name)| (*place, normal_name(name))))?;
    reserved.to_mut().extend_from_slice(&listed);
    let (whole, declared) = (0..draft.text.len(), options.variables.clone().unwrap_or(listed));
    let tree = read_draft(&draft, std::slice::from_ref(&whole), options, &reserved, Some(declared));
    let mut tree = tree.map_err(|fault| fault.moved(|offset| draft.format.original(offset)))?;
    for node in &mut tree.nodes {
        node.place = draft.format.original(node.place()) as u32;
    }
    for statement in &mut tree.statements {
        statement.place = draft.format.original(statement.place);
        statement.relation =
            statement.relation.map(|(sign, place)| (sign, draft.format.original(place)));
    }
    Ok(tree)
}

/// `reserved` names are no words of other notations.
fn read_draft(
    draft: &Draft<'_>,
    parts: &[Range<usize>],
    options: &ParseOptions,
    reserved: &[String],
    declared: Option<Arc<[String]>>,
) -> Result<Tree<'static>, Fault> {
    let (text, limits) = (&*draft.text, &options.limits);
    let mut lexer = Lexer::new(limits, reserved, &draft.ring_letters);
    let parts =
        parts.iter().map(|part| lexer.read(text, part.clone())).collect::<Result<Vec<_>, _>>()?;
    let connective =
        lexer.tokens.iter().find(|token| formula::is_connective(token)).map(Token::start);
    if connective.is_some() {
        formula::tighten(text, &mut lexer.tokens);
    }
    let parts: Vec<&[Token]> = parts.into_iter().map(|part| &lexer.tokens[part]).collect();
    let parameters: Vec<String> = options.parameters.iter().map(|(name, _)| name.clone()).collect();
    let known = [&parameters[..], &draft.known].concat();
    let layout =
        Layout::new(text, (&lexer.tokens, &lexer.words), (declared.as_deref(), &known), limits);
    let mut vocabulary = Vocabulary {
        words: &lexer.words,
        parameters: &parameters,
        known: &known,
        labels: &[],
        whole_names: None,
    };
    let mut writer = Writer::new(text, options, lexer.tokens.len());

    if let Some(order) = options.coefficients {
        let items = layout.coefficients()?;
        let names = vocabulary.resolve(&items, Some(Arc::new([])), limits)?;
        writer.polynomial(&items, order, &names, declared.clone())?;
    } else {
        let script = match draft.format {
            Format::Free => layout.script(&parts)?,
            Format::Msolve { .. } => layout.strict_script(true)?,
            Format::Phcpack { variables } => {
                check_imaginary(&lexer.tokens, &lexer.words)?;
                vocabulary.whole_names = Some(variables);
                layout.strict_script(false)?
            }
        };
        let statements = layout.flatten(&script.statements)?;
        let name = |token: &Token| (token.start(), word_of(token, &lexer.words).map(String::from));
        let unknowns = (!script.unknowns.is_empty())
            .then(|| listed_variables(script.unknowns.iter().map(name)));
        let declared = declared.clone().or(unknowns.transpose()?);
        if declared.is_none() && draft.format == Format::Free {
            layout.check_stray_words(&statements)?;
        }
        vocabulary.labels = &script.labels;
        let names = vocabulary.resolve(&statements, declared, limits)?;
        writer.tree.variables = Arc::clone(&names.variables);
        match connective {
            Some(place) => {
                writer.tree.formula = Some((writer.formula(&statements, &names)?, place))
            }
            None => {
                statements.iter().try_for_each(|statement| writer.statement(statement, &names))?
            }
        }
    }
    let mut tree = writer.tree;
    tree.interpreted |= draft.interpreted || lexer.interpreted || layout.is_interpreted();
    if tree.statements.is_empty() { Err(ParseErrorKind::Empty.at(0)) } else { Ok(tree) }
}

fn word_of<'a>(token: &Token, words: &'a [Word<'_>]) -> Option<&'a str> {
    if let Kind::Word(index) = token.kind { Some(&words[index as usize].name) } else { None }
}

/// The names of a header or a call. Each has its place, and is `None` if it is malformed.
fn listed_variables(
    names: impl Iterator<Item = (usize, Option<String>)>,
) -> Result<Arc<[String]>, Fault> {
    let (mut variables, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for (place, name) in names {
        let name = name.ok_or_else(|| ParseErrorKind::InvalidVariable("this".into()).at(place))?;
        if !seen.insert(name.clone()) {
            return Err(ParseErrorKind::DuplicateVariable(quote(&name)).at(place));
        }
        variables.push(name);
    }
    Ok(variables.into())
}

/// In PHCpack's files, `i` and `I` are the imaginary unit.
fn check_imaginary(tokens: &[Token], words: &[Word<'_>]) -> Result<(), Fault> {
    match tokens.iter().find(|token| matches!(word_of(token, words), Some("i" | "I"))) {
        Some(token) => Err(ParseErrorKind::Imaginary.at(token.start())),
        None => Ok(()),
    }
}

/// Writes statements into a tree.
struct Writer<'a> {
    text: &'a str,
    options: &'a ParseOptions,
    tree: Tree<'static>,
}

impl<'a> Writer<'a> {
    fn new(text: &'a str, options: &'a ParseOptions, tokens: usize) -> Self {
        let (nodes, numbers, statements) =
            (Vec::with_capacity(tokens + tokens / 4 + 8), Vec::new(), Vec::new());
        let tree = Tree {
            text: "".into(),
            variables: Arc::new([]),
            nodes,
            numbers,
            statements,
            formula: None,
            interpreted: false,
        };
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

    fn formula(&mut self, statements: &[&[Token]], names: &Names) -> Result<Formula, Fault> {
        let mut comparison = |tokens: &[Token]| {
            let first = self.tree.statements.len();
            self.statement(tokens, names)?;
            Ok(Formula::all((first..self.tree.statements.len()).map(Formula::Statement).collect()))
        };
        let read = |tokens: &&[Token]| formula::read(tokens, tokens[0].start(), 0, &mut comparison);
        statements.iter().map(read).collect::<Result<_, _>>().map(Formula::all)
    }

    fn statement(&mut self, tokens: &[Token], names: &Names) -> Result<(), Fault> {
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
        let links: Vec<(usize, Relation)> = outermost(tokens).filter_map(relation).collect();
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
                && (direction(relation).is_none() || direction(relation) != direction(links[0].1))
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

    /// Writes the polynomial with these coefficients, in the one `declared` variable or else in `x`.
    fn polynomial(
        &mut self,
        items: &[&[Token]],
        order: CoefficientOrder,
        names: &Names,
        declared: Option<Arc<[String]>>,
    ) -> Result<(), Fault> {
        let Some(first) = items.first() else { return Ok(()) };
        self.tree.variables = declared.unwrap_or_else(|| ["x".to_owned()].into());
        if self.tree.variables.len() != 1 {
            return Err(ParseErrorKind::CoefficientVariables.at(0));
        }
        self.write(&[Step::Open], first[0].start());
        for (k, item) in items.iter().enumerate() {
            let (place, power) = (
                item[0].start(),
                if order == CoefficientOrder::Rising { k } else { items.len() - 1 - k },
            );
            self.write(&[Step::Open], place);
            self.side(item, false, place, names)?;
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

/// Whether an inequality rises or falls from left to right. Only links that agree make a chain.
fn direction(relation: Relation) -> Option<std::cmp::Ordering> {
    match relation {
        Relation::Less | Relation::LessOrEqual => Some(std::cmp::Ordering::Less),
        Relation::Greater | Relation::GreaterOrEqual => Some(std::cmp::Ordering::Greater),
        Relation::Equal | Relation::NotEqual => None,
    }
}
