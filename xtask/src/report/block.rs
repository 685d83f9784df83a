//! The part of a Markdown file that a suite owns.

use std::ops::Range;
use std::path::Path;

use crate::error::{Error, Result};
use crate::files;

/// What lies between the lines `<!-- begin NAME -->` and `<!-- end NAME -->`.
pub(crate) struct Block<'a> {
    path: &'a Path,
    markers: [String; 2],
}

impl<'a> Block<'a> {
    /// Finds the block, so that a missing one is reported before anything is measured.
    pub(crate) fn find(path: &'a Path, name: &str) -> Result<Self> {
        let markers = ["begin", "end"].map(|side| format!("<!-- {side} {name} -->"));
        let block = Self { path, markers };
        block.span(&files::read(path)?)?;
        Ok(block)
    }

    /// Reads the file again, so that edits made meanwhile are kept.
    pub(crate) fn replace(&self, content: &str) -> Result<()> {
        let mut text = files::read(self.path)?;
        text.replace_range(self.span(&text)?, &format!("\n\n{content}\n"));
        files::write(self.path, &text)
    }

    fn span(&self, text: &str) -> Result<Range<usize>> {
        let [begin, end] = self.markers.clone();
        let places = |marker| text.match_indices(marker).map(|(at, _)| at).collect::<Vec<_>>();
        match (&places(&begin)[..], &places(&end)[..]) {
            (&[first], &[last]) if first < last => Ok(first + begin.len()..last),
            _ => Err(Error::NoBlock { path: self.path.into(), begin, end }),
        }
    }
}
