//! The steps from a text to its tree, in order.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use crate::draft::{Draft, Format};
use crate::error::{Fault, quote};
use crate::layout::{Layout, Script};
use crate::lexer::{Lexer, Word};
use crate::logic::{self, Outline, Scopes};
use crate::names::{Names, Vocabulary};
use crate::options::normal_name;
use crate::restriction::Restriction;
use crate::roles::{Roles, Unlisted};
use crate::slips::glued_names;
use crate::smtlib;
use crate::token::{Kind, Token, has_binder};
use crate::writer::Writer;
use crate::{CoefficientOrder, Goal, Limit, ParseError, ParseErrorKind, ParseOptions, Tree};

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
    if smtlib::is_script(text) {
        return smtlib::read(text, options);
    }
    let mut reserved: Cow<'_, [String]> = options.variables.as_deref().unwrap_or(&[]).into();
    options.parameters.iter().for_each(|(name, _)| reserved.to_mut().push(name.clone()));
    options.known.iter().for_each(|name| reserved.to_mut().push(name.clone()));
    for name in &options.free_parameters {
        if options.parameters.iter().any(|(valued, _)| valued == name) {
            return Err(ParseErrorKind::ParameterWithValue(quote(name)).at(0));
        }
        reserved.to_mut().push(name.clone());
    }
    let whole_file = parts.len() == 1 && options.coefficients.is_none();
    let draft = Draft::new(text, (whole_file, options.goal.is_some()), &reserved)?;
    let Format::Msolve { variables, .. } = &draft.format else {
        return read_draft(&draft, parts, options, &reserved, options.variables.clone());
    };
    let listed =
        listed_variables(variables.iter().map(|(place, name)| (*place, normal_name(name))))?;
    reserved.to_mut().extend_from_slice(&listed);
    let unknowns = listed.iter().filter(|name| !options.free_parameters.contains(name));
    let declared = options.variables.clone().unwrap_or_else(|| unknowns.cloned().collect());
    let whole = 0..draft.text.len();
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
    let mut lexer = Lexer::new(limits, reserved, &draft.declared);
    lexer.goal = options.goal;
    let mut parts =
        parts.iter().map(|part| lexer.read(text, part.clone())).collect::<Result<Vec<_>, _>>()?;
    let bound = logic::prepare(
        text,
        (&mut lexer.tokens, &mut parts, &mut lexer.is_plain),
        &lexer.words,
        reserved,
    )?;
    let bound_names = bound.iter().filter_map(|word| word_of(word, &lexer.words)).map(String::from);
    let bound_names = Vec::from_iter(bound_names);
    let parts: Vec<&[Token]> = parts.into_iter().map(|part| &lexer.tokens[part]).collect();
    let parameters: Vec<String> = options.parameters.iter().map(|(name, _)| name.clone()).collect();
    let given = [&parameters[..], &options.free_parameters, &options.known];
    let known = [&given.concat()[..], &draft.declared.known, &bound_names].concat();
    let layout = Layout::new(text, &lexer, (declared.as_deref(), &known), limits);
    let vocabulary = Vocabulary {
        words: &lexer.words,
        parameters: &parameters,
        known: &known,
        labels: &[],
        whole_names: None,
    };
    let reader = Reader {
        draft,
        options,
        layout: &layout,
        tokens: &lexer.tokens,
        vocabulary,
        goal: lexer.goal,
        declared: declared.clone(),
        bound: (&bound, &bound_names),
    };
    let mut tree = match options.coefficients {
        Some(order) => reader.coefficients(order)?,
        None => reader.statements(&parts)?,
    };
    tree.interpreted |= draft.interpreted || lexer.interpreted || layout.is_interpreted();
    if tree.statements.is_empty() && tree.formula.is_none() {
        return Err(ParseErrorKind::Empty.at(0));
    }
    Ok(tree)
}

/// The steps after the lexer.
struct Reader<'a> {
    draft: &'a Draft<'a>,
    options: &'a ParseOptions,
    layout: &'a Layout<'a>,
    tokens: &'a [Token],
    vocabulary: Vocabulary<'a>,
    goal: Option<Goal>,
    declared: Option<Arc<[String]>>,
    /// The words that are bound somewhere, and their names.
    bound: (&'a [Token], &'a [String]),
}

impl<'a> Reader<'a> {
    fn writer(&self) -> Writer<'a> {
        Writer::new(&self.draft.text, self.options, self.tokens.len())
    }

    /// The polynomial of a list of coefficients, in the one declared variable or else in `x`.
    fn coefficients(&self, order: CoefficientOrder) -> Result<Tree<'static>, Fault> {
        let roles = Roles {
            unknowns: self.declared.clone().unwrap_or_else(|| ["x".to_owned()].into()),
            unlisted: Unlisted::Refused,
            parameters: &self.options.free_parameters,
        };
        roles.check_lists()?;
        let (items, mut writer) = (self.layout.coefficients()?, self.writer());
        let names =
            self.vocabulary.resolve(&items, Some(roles.parameters.into()), &self.options.limits)?;
        writer.polynomial(&items, order, &names, &roles.unknowns)?;
        roles.mark(&mut writer.tree)?;
        writer.tree.goal = self.goal.map(|goal| (goal, 0));
        Ok(writer.tree)
    }

    fn statements(mut self, parts: &[&'a [Token]]) -> Result<Tree<'static>, Fault> {
        let layout = self.layout;
        let mut script = match self.draft.format {
            Format::Free => layout.script(parts)?,
            Format::Msolve { .. } => layout.strict_script(true)?,
            Format::Phcpack { variables } => {
                check_imaginary(self.tokens, self.vocabulary.words)?;
                self.vocabulary.whole_names = Some(variables);
                layout.strict_script(false)?
            }
        };
        let mut restrictions = self.draft.declared.restrictions.clone();
        restrictions.append(&mut script.restrictions);
        let mut statements = layout.flatten(&script.statements)?;
        let used = || statements.iter().copied().filter(|_| !layout.is_plain).flatten();
        let connective = used().find(|token| token.kind.is_logic());
        let connective =
            connective.or_else(|| used().find(|token| matches!(token.kind, Kind::And)));
        if self.draft.format == Format::Free {
            // Within the reach of a quantifier, a set does not hold for the whole text.
            let reach = connective.and_then(|_| statements.iter().position(|own| has_binder(own)));
            let quantified = statements.split_off(reach.unwrap_or(statements.len()));
            statements = layout.without_sets(statements, &mut restrictions)?;
            statements.extend(quantified);
        }
        let objective = script.objective.as_deref();
        if let Some(objective) = objective {
            layout.check_optimum(objective, &statements)?;
        }
        let outline = connective.map(|_| Outline::read(layout, &statements)).transpose()?;
        if let Some(outline) = &outline {
            statements = outline.leaves.iter().map(|leaf| &**leaf).collect();
        }

        let bounds = restrictions.iter().flat_map(Restriction::expressions);
        let expressions = objective.into_iter().chain(statements.iter().copied()).chain(bounds);
        let (names, roles) = self.names(&script, expressions.collect())?;
        let mut scopes = Scopes::new(&self.draft.text, &names, self.bound.0, &roles)?;
        let mut writer = self.writer();
        if let Some(goal) = self.goal {
            let objective = objective.ok_or_else(|| ParseErrorKind::ExpectedObjective.at(0))?;
            writer.statement(objective, &names)?;
            writer.tree.goal = Some((goal, objective[0].start()));
        }
        if let Some((outline, connective)) = outline.as_ref().zip(connective) {
            let write = |writer: &mut Writer<'_>, leaf: usize, variables: &[usize]| {
                writer.leaf(statements[leaf], &names, variables)
            };
            let formula = scopes.formula(&outline.formula, &mut writer, &write)?;
            writer.tree.formula = Some((formula, connective.start()));
        } else {
            statements.iter().try_for_each(|statement| writer.statement(statement, &names))?;
        }
        if !restrictions.is_empty() {
            let free = scopes.free(&writer.tree);
            let mut unknowns = free.clone();
            unknowns.retain(|&name| !roles.is_parameter(&names.variables[name]));
            for restriction in &restrictions {
                writer.restrict(restriction, &names, (&scopes, &free, &unknowns))?;
            }
        }
        let mut tree = writer.tree;
        scopes.finish(&mut tree, &roles, &self.options.limits)?;
        tree.asks_for_reals = script.asks_for_reals;
        tree.notes.clone_from(&script.notes);
        if roles.unlisted != Unlisted::Refused && self.draft.format == Format::Free {
            let known = [self.vocabulary.known, &roles.unknowns].concat();
            tree.notes.extend(glued_names(&names.variables, &known));
        }
        roles.mark(&mut tree)?;
        Ok(tree)
    }

    /// The names in the `expressions` of a script, and what each is.
    fn names<'s>(
        &self,
        script: &'s Script<'_>,
        mut expressions: Vec<&'s [Token]>,
    ) -> Result<(Names, Roles<'a>), Fault>
    where
        'a: 's,
    {
        let (limits, words) = (&self.options.limits, self.vocabulary.words);
        let name = |token: &Token| (token.start(), word_of(token, words).map(String::from));
        let listed = listed_variables(script.unknowns.iter().map(name))?;
        let is_open = self.declared.is_none() && (listed.is_empty() || script.asks_for_reals);
        let mut roles = Roles {
            unknowns: self.declared.clone().unwrap_or(listed),
            unlisted: if is_open { Unlisted::Unknown } else { Unlisted::Refused },
            parameters: &self.options.free_parameters,
        };
        roles.check_lists()?;
        let vocabulary = Vocabulary { labels: &script.labels, ..self.vocabulary };
        let written = expressions.len();
        expressions.extend(self.bound.0.chunks(1));
        if !is_open {
            let is_unlisted = |name: &&String| roles.listed().all(|own| own != *name);
            let all = roles.listed().chain(self.bound.1.iter().filter(is_unlisted)).cloned();
            match vocabulary.resolve(&expressions, Some(all.collect()), limits) {
                Err(fault)
                    if matches!(fault.kind(), ParseErrorKind::UnknownVariable(_))
                        && script.admits_parameters
                        && self.declared.is_none() =>
                {
                    roles.unlisted = Unlisted::Parameter;
                }
                names => return Ok((names?, roles)),
            }
        }
        if self.draft.format == Format::Free && (roles.unknowns.is_empty() || !is_open) {
            self.layout.check_stray_words(&expressions[..written])?;
        }
        expressions.extend(script.unknowns.chunks(1));
        let mut known = [vocabulary.known, &roles.unknowns].concat();
        known.extend(script.named_parameters.iter().filter_map(|word| name(word).1));
        let names =
            Vocabulary { known: &known, ..vocabulary }.resolve(&expressions, None, limits)?;
        Ok((names, roles))
    }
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
