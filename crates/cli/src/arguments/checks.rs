//! Flags that do not go together, and files that would be lost.

use std::fs;
use std::path::{Path, PathBuf};

use super::commands::{Arrange, Common, Solve, Topology};
use crate::failure::Failure;

/// Endings that promise another kind of picture than `--svg` or `--dot` writes.
const PICTURE_ENDINGS: [&str; 13] =
    ["avif", "bmp", "eps", "gif", "heic", "jpeg", "jpg", "pdf", "png", "ps", "tif", "tiff", "webp"];

impl Solve {
    pub(super) fn check(&self) -> Result<(), Failure> {
        if self.batch().is_some() && self.common.svg().is_some() {
            return Err(Failure::refused("--svg draws one system, not a batch"));
        }
        self.common.check(&self.batch, &[])
    }
}

impl Topology {
    pub(super) fn check(&self) -> Result<(), Failure> {
        self.common.check(&[], &self.dot)
    }
}

impl Arrange {
    pub(super) fn check(&self) -> Result<(), Failure> {
        self.common.check(&[], &[])
    }
}

impl Common {
    pub(super) fn check(&self, batch: &[PathBuf], dot: &[PathBuf]) -> Result<(), Failure> {
        let inputs = [("--file", &self.file[..]), ("--batch", batch)];
        let pictures = [("--svg", &self.svg[..]), ("--dot", dot)];
        for (flag, paths) in [&inputs[..], &pictures, &[("--output", &self.output)]].concat() {
            if let [first, _, ..] = paths {
                let given = first.display();
                return Err(Failure::refused(format!(
                    "{flag}: `{given}` is given already; one file at most"
                )));
            }
        }
        let sources: Vec<&PathBuf> = self.file.iter().chain(batch).collect();
        if sources.len() + usize::from(!self.equations.is_empty()) > 1 {
            return Err(Failure::refused("give only one of equations, -f and --batch"));
        } else if (self.view.is_some() || self.no_marks) && self.svg.is_empty() {
            let flag = if self.no_marks { "--no-marks" } else { "--view" };
            return Err(Failure::refused(format!("{flag} needs --svg")));
        }
        for (flag, paths) in pictures {
            paths.iter().try_for_each(|path| check_ending(flag, path))?;
        }
        let answer = self.output().or(self.json.then_some(Path::new("-")));
        let drawn = self.svg.iter().chain(dot).map(PathBuf::as_path);
        let outputs: Vec<&Path> = answer.into_iter().chain(drawn).collect();
        for (index, &path) in outputs.iter().enumerate() {
            let name = path.display();
            if path == "-" && outputs[..index].contains(&path) {
                return Err(Failure::refused(
                    "only one of --json, --svg and --dot can use standard output",
                ));
            } else if outputs[..index]
                .iter()
                .any(|other| *other == path || is_same_file(path, other))
            {
                return Err(Failure::refused(format!("`{name}` is named for two outputs")));
            } else if sources.iter().any(|source| is_same_file(path, source)) {
                return Err(Failure::refused(format!(
                    "`{name}` is the input, and would be overwritten"
                )));
            }
        }
        Ok(())
    }
}

fn check_ending(flag: &str, path: &Path) -> Result<(), Failure> {
    let (own, ending) = (&flag[2..], path.extension().map(|ending| ending.to_ascii_lowercase()));
    let is_foreign = |other: &&str| *other != own && ending.as_deref() == Some(other.as_ref());
    match PICTURE_ENDINGS.into_iter().chain(["svg"]).find(is_foreign) {
        Some(other) => Err(Failure::with_hint(
            format!("{flag} writes {}, not {}", own.to_uppercase(), other.to_uppercase()),
            format!(
                "name the file `{}`, and convert it afterwards",
                path.with_extension(own).display()
            ),
        )),
        None => Ok(()),
    }
}

/// Whether two paths lead to one ordinary file, which need not exist yet.
fn is_same_file(a: &Path, b: &Path) -> bool {
    let resolved = |path: &Path| match fs::metadata(path) {
        _ if path == "-" => None,
        Ok(metadata) if metadata.is_file() => fs::canonicalize(path).ok(),
        Ok(_) => None,
        Err(_) => {
            let whole = std::path::absolute(path).ok()?;
            Some(fs::canonicalize(whole.parent()?).ok()?.join(whole.file_name()?))
        }
    };
    resolved(a).is_some_and(|a| resolved(b) == Some(a))
}
