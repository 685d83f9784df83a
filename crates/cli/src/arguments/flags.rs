//! The table of flags.

use std::ffi::OsStr;
use std::num::NonZeroUsize;

use mpoly::Limit;

use super::Options;
use super::values::{self, MEBIBYTE, count, set_limit, set_once};

/// The most accuracy that can be asked for.
const MAX_BITS: u32 = 10_000_000;
const MAX_DIGITS: u32 = 1_000_000;
const MAX_THREADS: usize = 1_024;

pub(super) struct Flag {
    pub(super) name: &'static str,
    pub(super) short: Option<&'static str>,
    /// It goes into shell scripts, so it has no quotes, colons or square brackets.
    pub(super) help: &'static str,
    pub(super) action: Action,
}

type Setter = fn(&mut Options, &OsStr) -> Result<(), String>;

pub(super) enum Action {
    Switch(fn(&mut Options)),
    Value(Value, Setter),
}

/// What a flag takes, as far as the help and the completions care.
pub(super) enum Value {
    File,
    Choice(fn() -> Vec<&'static str>),
    Other(&'static str),
}

impl Value {
    pub(super) fn placeholder(&self) -> &'static str {
        match self {
            Self::File => "FILE",
            Self::Choice(_) => "NAME",
            Self::Other(placeholder) => placeholder,
        }
    }
}

impl Flag {
    pub(super) const fn switch(
        name: &'static str,
        help: &'static str,
        set: fn(&mut Options),
    ) -> Self {
        Self { name, short: None, help, action: Action::Switch(set) }
    }

    pub(super) const fn new(
        name: &'static str,
        value: Value,
        help: &'static str,
        set: Setter,
    ) -> Self {
        Self { name, short: None, help, action: Action::Value(value, set) }
    }

    const fn or(mut self, short: &'static str) -> Self {
        self.short = Some(short);
        self
    }
}

const N: Value = Value::Other("N");
const MIB: Value = Value::Other("MIB");

pub(super) const INPUT: &[Flag] = &[
    Flag::new("--file", Value::File, "Read from a file; - is standard input", Options::set_file)
        .or("-f"),
    Flag::new(
        "--vars",
        Value::Other("X,Y"),
        "The variables and their order (default those that occur)",
        values::set_variables,
    ),
];

pub(super) const SOLVING: &[Flag] = &[
    Flag::new("--batch", Value::File, "Solve each line of a file as a system", |o, v| {
        set_once(&mut o.batch, v)
    }),
    Flag::new(
        "--where",
        Value::Other("CONDITION"),
        "Keep solutions where <, <=, >, >=, = or != holds; repeatable",
        |o, v| {
            o.conditions.push(v.display().to_string());
            Ok(())
        },
    ),
    Flag::new(
        "--method",
        Value::Choice(values::algorithm_names),
        "The algorithm (default auto)",
        |o, v| values::algorithm(v).map(|algorithm| o.algorithm = algorithm),
    ),
];

pub(super) const OUTPUT: &[Flag] = &[
    Flag::switch("--json", "Write JSON, with an exact box around each point", |o| o.json = true),
    Flag::new("--bits", N, "Boxes are at most 2^-N wide (default 64)", |o, v| {
        count(v, 0..=MAX_BITS).map(|bits| o.bits = bits)
    }),
    Flag::new("--digits", N, "Significant digits, correctly rounded (default 16)", |o, v| {
        count(v, 1..=MAX_DIGITS).map(|digits| o.digits = digits)
    }),
    Flag::switch("--exact", "Also give the minimal polynomial of each coordinate", |o| {
        o.exact = true
    }),
    Flag::new("--output", Value::File, "Write to a file, whole or not at all", |o, v| {
        set_once(&mut o.output, v)
    })
    .or("-o"),
];

pub(super) const RUNNING: &[Flag] = &[
    Flag::new("--threads", N, "Use at most N threads (default all cores)", |o, v| {
        count(v, 1..=MAX_THREADS).map(|threads| o.threads = NonZeroUsize::new(threads))
    }),
    Flag::new("--timeout", Value::Other("SECONDS"), "Stop after this time", |o, v| {
        values::seconds(v).map(|limit| o.timeout = Some(limit))
    }),
    Flag::switch("--stats", "Show the time of each phase on standard error", |o| o.stats = true),
];

pub(super) const LIMITS: &[Flag] = &[
    Flag::new("--max-input", MIB, "Size of the input, or of a batch line (default 64)", |o, v| {
        set_limit(o, Limit::Input, MEBIBYTE, v)
    }),
    Flag::new("--max-nesting", N, "Depth of brackets (default 10000)", |o, v| {
        set_limit(o, Limit::Nesting, 1, v)
    }),
    Flag::new("--max-exponent", N, "Exponent of a variable (default 1000000)", |o, v| {
        set_limit(o, Limit::Exponent, 1, v)
    }),
    Flag::new("--max-variables", N, "Number of variables (default 1000)", |o, v| {
        set_limit(o, Limit::Variables, 1, v)
    }),
    Flag::new("--max-digits", N, "Digits of a coefficient (default 5000000)", |o, v| {
        set_limit(o, Limit::Digits, 1, v)
    }),
    Flag::new("--max-expansion", MIB, "Size of the expanded input (default 256)", |o, v| {
        set_limit(o, Limit::Expansion, MEBIBYTE, v)
    }),
    Flag::new("--max-resultant", MIB, "Size of a resultant (default 1024)", |o, v| {
        count(v, 1..=u32::MAX).map(|size| o.max_resultant = u64::from(size) * MEBIBYTE)
    }),
];
