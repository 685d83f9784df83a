//! Why a task stops.

use std::io;
use std::path::{Path, PathBuf};

pub(crate) type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{}: {source}", path.display())]
    Io { path: PathBuf, source: io::Error },
    #[error("{option} is for --suite {suite}")]
    OtherSuite { option: &'static str, suite: &'static str },
    #[error("there is no case to measure; check --only and --folder")]
    NoCases,
    #[error("{} needs one line `{begin}` and, after it, one line `{end}`", path.display())]
    NoBlock { path: PathBuf, begin: String, end: String },
    #[error("{case}: wrong answer: {fault}")]
    Wrong { case: String, fault: Fault },
    #[error("{0}: checking the answer took too long; raise --limit")]
    Unchecked(String),
    #[error("the soak found faults; their commands are above")]
    Soak,
    #[error("`{0}` failed")]
    Command(String),
    #[error("the target is not installed; run `rustup target add {0}`")]
    NoTarget(&'static str),
    #[error("{}: the answer on ARM differs", .0.display())]
    DiffersOnArm(PathBuf),
    #[error("cannot serve on port {port}: {reason}")]
    Serve { port: u16, reason: String },
    #[error("the bivsolve command did not build")]
    Build,
    #[error("stale fixtures; run `cargo xtask fixtures`:{}", listed(.0))]
    Stale(Vec<PathBuf>),
    #[error("no definition in xtask makes these files; add one, or delete them:{}", listed(.0))]
    Stray(Vec<PathBuf>),
}

/// What is wrong with an answer of ours.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("{found} solutions, not {expected}")]
    Count { found: usize, expected: usize },
    #[error("found {found}, but another way gives {expected}")]
    Differs { found: String, expected: String },
    #[error("an equation has no zero in a solution's box")]
    Residual,
    #[error("{0}")]
    Failed(String),
}

impl Fault {
    pub(crate) fn failed(error: impl ToString) -> Self {
        Self::Failed(error.to_string())
    }

    pub(crate) fn in_case(self, case: &str) -> Error {
        Error::Wrong { case: case.into(), fault: self }
    }
}

impl Error {
    pub(crate) fn at(path: impl AsRef<Path>) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io { path: path.as_ref().into(), source }
    }
}

fn listed(paths: &[PathBuf]) -> String {
    paths.iter().map(|path| format!("\n  {}", path.display())).collect()
}
