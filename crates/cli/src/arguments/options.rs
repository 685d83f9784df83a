//! What the command line asks for.

use std::ffi::OsStr;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use bivsolve::Method;
use mpoly::ParseOptions;

use super::curves::CurveOptions;
use crate::failure::Failure;

/// A value of `--method`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Algorithm {
    /// One of the solvers for two variables; [`Algorithm::AUTO`] takes every system.
    Bivariate(Method),
    /// Regular chains, for any number of variables.
    Chain,
}

impl Algorithm {
    pub(crate) const AUTO: Self = Self::Bivariate(Method::Auto);
    pub(super) const NAMED: &[(&str, Self)] = &[
        ("auto", Self::AUTO),
        ("general", Self::Bivariate(Method::General)),
        ("conic", Self::Bivariate(Method::Conic)),
        ("chain", Self::Chain),
        ("grid", Self::Bivariate(Method::Grid)),
        ("mrur", Self::Bivariate(Method::MRur)),
        ("grur", Self::Bivariate(Method::GRur)),
        ("lgp", Self::Bivariate(Method::Lgp)),
    ];
}

#[derive(Debug)]
pub(crate) struct Options {
    pub(crate) equations: Vec<String>,
    pub(crate) file: Option<PathBuf>,
    pub(crate) batch: Option<PathBuf>,
    pub(crate) parsing: ParseOptions,
    pub(crate) conditions: Vec<String>,
    pub(crate) algorithm: Algorithm,
    /// In bytes.
    pub(crate) max_resultant: u64,
    pub(crate) output: Option<PathBuf>,
    pub(crate) curve: CurveOptions,
    pub(crate) json: bool,
    pub(crate) exact: bool,
    pub(crate) bits: u32,
    pub(crate) digits: u32,
    pub(crate) threads: Option<NonZeroUsize>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) stats: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            equations: Vec::new(),
            file: None,
            batch: None,
            parsing: ParseOptions::new(),
            conditions: Vec::new(),
            algorithm: Algorithm::AUTO,
            max_resultant: 1 << 30,
            output: None,
            curve: CurveOptions::default(),
            json: false,
            exact: false,
            bits: 64,
            digits: 16,
            threads: None,
            timeout: None,
            stats: false,
        }
    }
}

impl Options {
    /// Whether standard output carries JSON.
    pub(crate) fn prints_json(&self) -> bool {
        self.json && self.output.as_ref().is_none_or(|path| path == "-")
    }

    pub(super) fn set_file(&mut self, path: &OsStr) -> Result<(), String> {
        super::values::set_once(&mut self.file, path)
    }

    pub(super) fn check(&self) -> Result<(), Failure> {
        let sources = [!self.equations.is_empty(), self.file.is_some(), self.batch.is_some()];
        if sources.into_iter().filter(|&given| given).count() > 1 {
            return Err(Failure::refused("give only one of equations, -f and --batch"));
        }
        Ok(())
    }
}
