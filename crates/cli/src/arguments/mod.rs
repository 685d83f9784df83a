//! The command line.

mod checks;
mod commands;
mod paths;
mod values;

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser};
pub(crate) use commands::{Arrange, Common, Solve, Topology};
use commands::{Cli, Command};
pub(crate) use paths::Intersect;

use problem::Goal;

use crate::failure::Failure;

pub(crate) enum Request {
    /// The help, the version or a completion script.
    Print(String),
    Solve(Box<Solve>),
    Topology(Box<Topology>),
    Arrange(Box<Arrange>),
    Intersect(Box<Intersect>),
}

pub(crate) fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Request, Failure> {
    let arguments = equations_last(arguments.collect())?;
    let in_full = || Cli::try_parse_from(&arguments).map(|cli| cli.command);
    let command = match named_command(&arguments).map_or_else(in_full, Ok) {
        Ok(command) => command,
        Err(error)
            if matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) =>
        {
            return Ok(Request::Print(error.to_string()));
        }
        Err(error) => {
            let message = error.to_string();
            return Err(Failure::refused(message.trim_start_matches("error: ").trim_end()));
        }
    };
    match command {
        Command::Solve(solve) => solve.check().map(|()| Request::Solve(solve)),
        Command::Minimize(flags) => aimed(*flags, Goal::Minimize),
        Command::Maximize(flags) => aimed(*flags, Goal::Maximize),
        Command::Topology(topology) => topology.check().map(|()| Request::Topology(topology)),
        Command::Arrange(arrange) => arrange.check().map(|()| Request::Arrange(arrange)),
        Command::Intersect(flags) => flags.check().map(|()| Request::Intersect(flags)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "bivsolve", &mut script);
            Ok(Request::Print(String::from_utf8_lossy(&script).into_owned()))
        }
    }
}

/// One of the commonest commands, if its flags are in order. Setting up the flags of all commands
/// takes longer than solving a small system, so that is left for help and errors.
fn named_command(arguments: &[OsString]) -> Option<Command> {
    fn flags<T: Args>(arguments: &[OsString]) -> Option<T> {
        let command = T::augment_args(clap::Command::new("bivsolve")).args_override_self(true);
        T::from_arg_matches_mut(&mut command.try_get_matches_from(&arguments[1..]).ok()?).ok()
    }
    match arguments.get(1)?.to_str()? {
        "solve" => flags(arguments).map(Command::Solve),
        "minimize" => flags(arguments).map(Command::Minimize),
        "maximize" => flags(arguments).map(Command::Maximize),
        "topology" => flags(arguments).map(Command::Topology),
        "arrange" => flags(arguments).map(Command::Arrange),
        _ => None,
    }
}

fn aimed(flags: Solve, goal: Goal) -> Result<Request, Failure> {
    flags.check().map(|()| Request::Solve(Solve { goal: Some(goal), ..flags }.into()))
}

/// Moves the equations behind a `--`, since they may start with a minus sign, and joins each flag to
/// its value for the same reason.
fn equations_last(arguments: Vec<OsString>) -> Result<Vec<OsString>, Failure> {
    let mut rest = arguments.into_iter();
    let mut flags: Vec<OsString> = rest.by_ref().take(2).collect();
    match flags.get(1).and_then(|name| name.to_str()) {
        Some("solve" | "topology" | "arrange" | "intersect") => {}
        Some("minimize" | "minimise" | "maximize" | "maximise") => {}
        Some("-h" | "--help") if rest.len() > 0 => {
            return Ok([flags.swap_remove(0), "help".into()].into_iter().chain(rest).collect());
        }
        None if flags.len() < 2 => return Ok(vec!["bivsolve".into(), "--help".into()]),
        _ => return Ok(flags.into_iter().chain(rest).collect()),
    }
    let mut equations = Vec::new();
    while let Some(mut argument) = rest.next() {
        let text = argument.to_string_lossy().into_owned();
        if text == "--" {
            equations.extend(rest.by_ref());
        } else if text == "-" {
            flags.push("--file=-".into());
        } else if !is_flag(&text) {
            equations.push(argument);
        } else if !text.starts_with("--") && text.len() > 2 {
            let hint = format!(
                "did you mean -{text}? An equation that looks like an option goes after --"
            );
            return Err(Failure::with_hint(format!("there is no option {text}"), hint));
        } else {
            if commands::takes_value(&text)
                && let Some(value) = rest.next()
            {
                argument.extend(["=".into(), value]);
            }
            flags.push(argument);
        }
    }
    Ok([flags, vec!["--".into()], equations].concat())
}

/// An equation may start with a minus sign: `-x^2 + 1` and `-xy` are equations, `-json` is not.
fn is_flag(text: &str) -> bool {
    let Some(name) = text.strip_prefix('-') else { return false };
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphabetic());
    name.starts_with('-') || is_word && name.contains(|letter| !"xyz".contains(letter))
}
