//! The text of a short problem, kept so that a picture can show it as it was written.

use std::sync::Arc;

use mpoly::{BPoly, ParseOptions, Relation};
use syntax::Tree;

/// The most bytes of text that are kept.
const MAX_BYTES: usize = 1 << 12;

#[derive(Clone, Debug, Default)]
pub(crate) enum Source {
    #[default]
    Absent,
    Texts(Vec<String>, ParseOptions),
    Tree(Arc<Tree<'static>>),
}

impl Source {
    pub(crate) fn new(texts: &[impl AsRef<str>], options: &ParseOptions) -> Self {
        if texts.iter().map(|text| text.as_ref().len()).sum::<usize>() > MAX_BYTES {
            return Self::Absent;
        }
        Self::Texts(texts.iter().map(|text| text.as_ref().into()).collect(), options.clone())
    }

    /// For a tree that was built from objects. A node stands for about a byte.
    pub(crate) fn of_tree(tree: &Arc<Tree<'static>>) -> Self {
        let nodes: usize = tree.statements().iter().map(|own| tree.nodes(own).len()).sum();
        if nodes <= MAX_BYTES { Self::Tree(Arc::clone(tree)) } else { Self::Absent }
    }

    /// A label for each equation, given their `curves`.
    pub(crate) fn equations(&self, curves: &[BPoly], variables: &[String]) -> Vec<String> {
        let expanded = || curves.iter().map(|f| format!("{} = 0", f.display(variables))).collect();
        self.written(curves.len()).unwrap_or_else(expanded)
    }

    /// The equations as they were written, if the text is kept and has so many.
    pub(crate) fn written(&self, count: usize) -> Option<Vec<String>> {
        let written = |tree: Tree<'_>| {
            let is_equation = |statement: &syntax::Statement| {
                matches!(statement.relation(), None | Some((Relation::Equal, _)))
            };
            let statements = tree.statements().iter().zip(tree.reading());
            Vec::from_iter(
                statements.filter(|(statement, _)| is_equation(statement)).map(|(_, text)| text),
            )
        };
        self.tree().map(written).filter(|labels| labels.len() == count)
    }

    /// The whole text as one formula.
    pub(crate) fn formula(&self) -> Option<String> {
        Some(self.tree()?.formula_text())
    }

    pub(crate) fn tree(&self) -> Option<Tree<'_>> {
        match self {
            Self::Absent => None,
            // It was read before. A limit that it only just met then may leave it without a label now.
            Self::Texts(texts, options) => Tree::parse_all(texts, options).ok(),
            Self::Tree(tree) => Some(Tree::clone(tree)),
        }
        .map(Tree::with_typed_numbers)
    }
}
