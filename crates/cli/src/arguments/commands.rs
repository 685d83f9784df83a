//! The commands and their flags. Their comments are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args, Parser, Subcommand, ValueEnum, value_parser};
use clap_complete::Shell;
use picture::View;
use problem::{Goal, Method};

use super::paths::{self, Intersect};
use super::values;

/// The most accuracy that can be asked for.
const MAX_BITS: i64 = 10_000_000;
const MAX_DIGITS: i64 = 1_000_000;
const MAX_THREADS: i64 = 1_024;

const SOLVE_NOTES: &str = "\
Examples:
  bivsolve solve 'x^2 + y^2 = 4' 'x*y = 1'
  bivsolve solve '3x^3 - x^2 - 6x + 2' --digits 50
  bivsolve solve '1/x + 1/y = 5/6, x + y = 5, 0 < x < y'
  bivsolve solve 'x^2 + y^2 = r^2' 'y = sqrt(3) x' --let r=5 --exact
  bivsolve solve 'x^2 + y^2 < 1 and x^2 y^2 > 1/5' --svg region.svg
  bivsolve solve 'x^3 - 3x = k' --parameters k
  bivsolve solve --batch many.txt --json

Equations are separated by new lines, commas or semicolons, and their numbers are exact.
With no equations and no file, they are read from a pipe.

Exit codes: 0 answered, 2 refused, 3 infinitely many complex solutions, 4 timed out, 70 a bug.";

const OPTIMUM_NOTES: &str = "\
Examples:
  bivsolve minimize 'x^2 + (x*y - 1)^2'
  bivsolve maximize '2x + 3y' 'x^2 + y^2 = 3' --exact
  bivsolve minimize 'abs(x - 1) + y^2 subject to x + y >= 3 or x <= 0' --svg optimum.svg

The objective comes first, and then the constraints, which may be any that `solve` reads.
The answer is global and proved: attained, approached, unbounded or infeasible.

Exit codes: 0 answered, 2 refused, 4 timed out with the bounds so far, 70 a bug.";

const TOPOLOGY_NOTES: &str = "\
Examples:
  bivsolve topology 'y^2 = x^2 (x + 1)' --svg curve.svg
  bivsolve topology 'abs(x) + sqrt(y) = 1'
  bivsolve topology -f curve.txt --json
  bivsolve topology 'x^3 + y^3 = 3xy' --svg folium.svg --view -3,3,-2.5,2

The first variable runs to the right, and the second upwards.

Exit codes: 0 answered, 2 refused, 4 timed out, 70 a bug.";

const ARRANGE_NOTES: &str = "\
Examples:
  bivsolve arrange 'x^2 + y^2 = 4' 'x y = 1' 'y = x^3' --svg curves.svg
  bivsolve arrange -f curves.txt --json

Curves are numbered from 0. A sign is that of a curve's left side minus its right side.

Exit codes: 0 answered, 2 refused, 4 timed out, 70 a bug.";

const OVERVIEW_NOTES: &str = "\
Examples:
  bivsolve solve 'x^2 + y^2 = 4' 'x*y = 1'
  bivsolve topology 'y^2 = x^2 (x + 1)' --svg curve.svg";

/// Exact real solutions of polynomial systems
#[derive(Parser)]
#[command(name = "bivsolve", version, after_help = OVERVIEW_NOTES, args_override_self = true)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Find every real solution of a polynomial system, with its multiplicity
    #[command(after_help = SOLVE_NOTES)]
    Solve(Box<Solve>),
    /// Find the exact global minimum of a function on a set
    #[command(visible_alias = "minimise", after_help = OPTIMUM_NOTES, mut_args = for_optimum)]
    Minimize(Box<Solve>),
    /// Find the exact global maximum of a function on a set
    #[command(visible_alias = "maximise", after_help = OPTIMUM_NOTES, mut_args = for_optimum)]
    Maximize(Box<Solve>),
    /// Find the exact shape of a real plane curve, and draw it
    #[command(after_help = TOPOLOGY_NOTES)]
    Topology(Box<Topology>),
    /// Find the vertices, edges and faces that curves cut the plane into
    #[command(after_help = ARRANGE_NOTES)]
    Arrange(Box<Arrange>),
    /// Find every intersection of Bezier paths, exactly
    #[command(after_help = paths::NOTES, mut_args = paths::without_equations)]
    Intersect(Box<Intersect>),
    /// Print a completion script, as for `source <(bivsolve completions bash)`
    Completions { shell: Shell },
}

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub(crate) struct Solve {
    #[arg(skip)]
    pub(super) goal: Option<Goal>,
    /// Solve each line of a file as a system
    #[arg(long, value_name = "FILE")]
    pub(super) batch: Vec<PathBuf>,
    /// Keep solutions where <, <=, >, >=, = or != holds; repeatable
    #[arg(long = "where", value_name = "CONDITION")]
    pub(crate) conditions: Vec<String>,
    /// Count the solutions for all values of these names, and solve in terms of them
    #[arg(long = "parameters", value_name = "A,B")]
    pub(super) free: Vec<String>,
    /// Describe the real points alone, however many complex ones there are
    #[arg(long)]
    pub(crate) real: bool,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "auto", ignore_case = true, value_parser = methods())]
    pub(crate) method: Method,
    #[command(flatten)]
    pub(crate) common: Common,
    /// Coordinates of all solutions together, in a chain or a set [default: 4194304]
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = positive())]
    pub(crate) max_coordinates: Option<u32>,
    /// Cells of one cylindrical decomposition [default: 4194304]
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = positive())]
    pub(crate) max_cells: Option<u32>,
}

#[derive(Args)]
#[command(next_help_heading = "Graph")]
pub(crate) struct Topology {
    /// Write the graph for Graphviz
    #[arg(long, value_name = "FILE")]
    pub(super) dot: Vec<PathBuf>,
    /// Add enough vertices to draw the edges straight
    #[arg(long)]
    pub(crate) straight: bool,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "auto", ignore_case = true)]
    pub(super) method: Analysis,
    #[command(flatten)]
    pub(crate) common: Common,
}

#[derive(Args)]
pub(crate) struct Arrange {
    #[command(flatten)]
    pub(crate) common: Common,
    /// Points where pairs of curves meet [default: 4194304]
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = positive())]
    pub(super) max_points: Option<u32>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Analysis {
    Auto,
    Sturm,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Order {
    Falling,
    Rising,
}

// A file is a list so that a second one is refused, where any other flag overrides itself.
#[derive(Args)]
pub(crate) struct Common {
    /// Equations, as arguments
    #[arg(value_name = "EQUATION", help_heading = "Input")]
    pub(crate) equations: Vec<OsString>,
    /// Read from a file; - is standard input
    #[arg(short, long, value_name = "FILE", help_heading = "Input")]
    pub(super) file: Vec<PathBuf>,
    /// The variables and their order [default: those that occur]
    #[arg(long, value_name = "X,Y", help_heading = "Input")]
    pub(super) vars: Option<String>,
    /// Give a parameter its value; repeatable
    #[arg(long = "let", value_name = "NAME=VALUE", help_heading = "Input")]
    pub(super) parameters: Vec<String>,
    /// Read a list of numbers as one polynomial, with its powers in this order
    #[arg(long, value_name = "ORDER", ignore_case = true, help_heading = "Input")]
    pub(super) coefficients: Option<Order>,

    /// Draw the curves and their marked points
    #[arg(long, value_name = "FILE", help_heading = "Picture")]
    pub(super) svg: Vec<PathBuf>,
    /// The ranges that the picture shows [default: every feature]
    #[arg(long, value_name = "X0,X1,Y0,Y1", help_heading = "Picture", value_parser = picture::parse_view)]
    pub(super) view: Option<View>,
    /// Mark no points but isolated ones
    #[arg(long, help_heading = "Picture")]
    pub(super) no_marks: bool,

    /// Write JSON, with an exact box around each point
    #[arg(long, help_heading = "Output")]
    pub(crate) json: bool,
    /// Boxes are at most 2^-N wide
    #[arg(long, value_name = "N", default_value_t = 64, help_heading = "Output", value_parser = value_parser!(u32).range(0..=MAX_BITS))]
    pub(super) bits: u32,
    /// Significant digits, correctly rounded
    #[arg(long, value_name = "N", default_value_t = 16, help_heading = "Output", value_parser = value_parser!(u32).range(1..=MAX_DIGITS))]
    pub(crate) digits: u32,
    /// Also give each coordinate's minimal polynomial, and square roots in closed form
    #[arg(long, help_heading = "Output")]
    pub(super) exact: bool,
    /// Write to a file, whole or not at all
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub(super) output: Vec<PathBuf>,

    /// Use at most N threads [default: all cores]
    #[arg(long, value_name = "N", help_heading = "Running", value_parser = value_parser!(u16).range(1..=MAX_THREADS))]
    pub(super) threads: Option<u16>,
    /// Stop after this time
    #[arg(long, value_name = "SECONDS", help_heading = "Running", value_parser = values::seconds)]
    pub(crate) timeout: Option<Duration>,
    /// Show the time of each phase on standard error
    #[arg(long, help_heading = "Running")]
    pub(crate) stats: bool,

    /// Size of the input, or of a batch line [default: 64]
    #[arg(long, value_name = "MIB", help_heading = "Limits", value_parser = positive())]
    pub(super) max_input: Option<u32>,
    /// Depth of brackets [default: 10000]
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = positive())]
    pub(super) max_nesting: Option<u32>,
    /// Exponent of a variable [default: 1000000]
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = positive())]
    pub(super) max_exponent: Option<u32>,
    /// Number of variables [default: 1000]
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = positive())]
    pub(super) max_variables: Option<u32>,
    /// Digits of a coefficient [default: 5000000]
    #[arg(long, value_name = "N", help_heading = "Limits", value_parser = positive())]
    pub(super) max_digits: Option<u32>,
    /// Size of the expanded input [default: 256]
    #[arg(long, value_name = "MIB", help_heading = "Limits", value_parser = positive())]
    pub(super) max_expansion: Option<u32>,
    /// Size of a resultant
    #[arg(long, value_name = "MIB", default_value_t = 1024, help_heading = "Limits", value_parser = positive())]
    pub(super) max_resultant: u32,
}

/// Whether the next argument belongs to this flag.
pub(super) fn takes_value(flag: &str) -> bool {
    const SWITCHES: [&str; 10] = [
        "--close",
        "--y-down",
        "--no-marks",
        "--json",
        "--exact",
        "--real",
        "--stats",
        "--straight",
        "--help",
        "-h",
    ];
    !flag.contains('=') && !SWITCHES.contains(&flag)
}

/// The flags of `solve`, as they are explained beside an objective.
fn for_optimum(flag: Arg) -> Arg {
    match flag.get_id().as_str() {
        "equations" => flag.value_name("TEXT").help("The objective, and then the constraints"),
        "batch" => flag.help("Answer each line of a file as a problem"),
        "conditions" => flag.help("Add a constraint; repeatable"),
        "svg" => flag.help("Draw the set, the optimal level curve and the optimal points"),
        "free" | "real" | "method" | "coefficients" => flag.hide(true),
        _ => flag,
    }
}

fn positive() -> impl TypedValueParser<Value = u32> {
    value_parser!(u32).range(1..)
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name())).map(|name| {
        let found = Method::ALL.iter().find(|method| method.name().eq_ignore_ascii_case(&name));
        *found.expect("the name is one of the possible values")
    })
}

#[test]
fn the_switches_are_those_that_take_no_value() {
    use clap::CommandFactory;

    let mut cli = Cli::command();
    cli.build();
    for flag in cli.get_subcommands().flat_map(clap::Command::get_arguments) {
        if let Some(name) = flag.get_long() {
            assert_eq!(
                takes_value(&format!("--{name}")),
                flag.get_action().takes_values(),
                "{name}"
            );
        }
    }
}
