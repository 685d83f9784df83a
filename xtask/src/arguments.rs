//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, ValueEnum};

/// Benchmarks and fixtures of the bivsolve workspace
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
pub(crate) enum Task {
    /// Measure the solvers, and print tables
    Bench(BenchOptions),
    /// Regenerate the fixtures
    Fixtures {
        /// Write nothing, and fail if a file is stale
        #[arg(long)]
        check: bool,
    },
    /// Solve structured problems by independent methods, and report wrong answers and slow variants
    Soak(SoakOptions),
    /// Build the web page into target/site
    Web(WebOptions),
    /// Test the kernels and the fixtures on 64-bit ARM, under qemu
    Cross,
    /// Solve the system on standard input, and print this process's peak memory in bytes
    #[command(hide = true)]
    PeakMemory,
}

#[derive(Debug, Args)]
pub(crate) struct WebOptions {
    /// Then serve it on localhost
    #[arg(long)]
    pub(crate) serve: bool,
    /// The port to serve it on
    #[arg(long, default_value_t = 8000, requires = "serve")]
    pub(crate) port: u16,
    /// Then lint it, and drive it in headless Chromium; this needs Node.js
    #[arg(long, conflicts_with = "serve")]
    pub(crate) test: bool,
}

#[derive(Debug, Args)]
pub(crate) struct SoakOptions {
    /// How long to go on
    #[arg(long, value_name = "M", default_value_t = 1.0, value_parser = minutes)]
    pub(crate) minutes: f64,
    /// Draw this many problems, however long they take
    #[arg(long, value_name = "N", conflicts_with = "minutes")]
    pub(crate) count: Option<u64>,
    /// The same seed draws the same problems
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub(crate) seed: u64,
    /// Do not fail on a slow variant
    #[arg(long)]
    pub(crate) answers_only: bool,
}

#[derive(Debug, Args)]
pub(crate) struct BenchOptions {
    /// What to measure
    #[arg(long, value_enum, default_value_t = Suite::Paper)]
    pub(crate) suite: Suite,
    /// Only these tables of the paper suite, such as 4,5
    #[arg(long, value_name = "N", value_delimiter = ',')]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=25))]
    pub(crate) table: Vec<u8>,
    /// Only the cases whose name contains this text; repeatable
    #[arg(long, value_name = "TEXT")]
    pub(crate) only: Vec<String>,
    /// Smaller inputs, fewer runs and a limit of one second
    #[arg(long)]
    pub(crate) quick: bool,
    /// Runs of each cell [default: up to 10, as fit in a second]
    #[arg(long, value_name = "N")]
    pub(crate) runs: Option<NonZeroUsize>,
    /// Time limit of each cell [default: 10; 60 for the scaling suite]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) limit: Option<Duration>,
    /// How to print the tables
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(crate) format: Format,
    /// Leave out other solvers
    #[arg(long)]
    pub(crate) no_peers: bool,
    /// For the chains suite: solve the .txt files of this folder
    #[arg(long)]
    pub(crate) folder: Option<PathBuf>,
    /// For the lgp suite: where the plot goes [default: target/xtask/lgp.svg]
    #[arg(long, value_name = "FILE", conflicts_with = "update")]
    pub(crate) svg: Option<PathBuf>,
    /// Also replace the suite's marked block in this Markdown file; a plot goes beside it
    #[arg(long, value_name = "FILE", conflicts_with_all = ["table", "only"])]
    pub(crate) update: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Suite {
    /// Tables 1-25 of Diochnos, Emiris and Tsigaridas: GRID, M_RUR and G_RUR
    Paper,
    /// The bivsolve command against msolve, CGAL, PARI/GP and FLINT
    Peers,
    /// Growth with degree, coefficient size and accuracy; phases, threads, memory and the kernel
    Scaling,
    /// The experiments of Cheng, Gao and Li, with a plot
    Lgp,
    /// Quartics and conics, after Emiris and Tsigaridas
    Small,
    /// Regular chains, after Boulier, Chen, Lemaire and Moreno Maza
    Chains,
    /// Gcds, factoring and resultants in several variables, against FLINT
    Algebra,
    /// Sentences and the elimination of quantifiers, beside Z3 and QEPCAD
    Logic,
    /// Counting solutions for all values of parameters
    Parameters,
    /// Global minima, beside Z3
    Optima,
}

impl Suite {
    pub(crate) fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Markdown,
    Csv,
    Json,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const LONGEST: f64 = 1e6;
    let seconds = text.parse().ok().filter(|&seconds| 0.0 < seconds && seconds <= LONGEST);
    seconds.map(Duration::from_secs_f64).ok_or("expected a positive number, at most 1000000")
}

fn minutes(text: &str) -> Result<f64, &'static str> {
    seconds(text).map(|count| count.as_secs_f64())
}
