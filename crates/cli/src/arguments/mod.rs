//! The command line. One table of flags drives parsing, the help and the completions.

mod commands;
mod completions;
mod curves;
mod flags;
mod help;
mod options;
mod values;

use std::ffi::{OsStr, OsString};

pub(crate) use commands::Command;
use flags::{Action, Flag};
pub(crate) use options::{Algorithm, Options};

use crate::failure::Failure;

pub(crate) enum Request {
    /// The help, the version or a completion script.
    Print(String),
    Run(Command, Box<Options>),
}

pub(crate) fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Request, Failure> {
    let Some(first) = arguments.next() else {
        return Ok(Request::Print(help::overview()));
    };
    let text = match &*first.to_string_lossy() {
        "-h" | "--help" | "help" => match arguments.next() {
            Some(name) => help::of(command_named(&name.to_string_lossy())?),
            None => help::overview(),
        },
        "-V" | "--version" => format!("bivsolve {}\n", env!("CARGO_PKG_VERSION")),
        "completions" => completions::script(arguments.next().as_deref().and_then(OsStr::to_str))?,
        name => return parse_options(command_named(name)?, arguments),
    };
    Ok(Request::Print(text))
}

fn command_named(name: &str) -> Result<Command, Failure> {
    Command::ALL.iter().copied().find(|command| command.name() == name).ok_or_else(|| {
        let hint = "a command comes first, as in `bivsolve solve 'x^2 = 2'`; --help lists them";
        Failure::with_hint(format!("unknown command `{name}`"), hint)
    })
}

fn parse_options(
    command: Command,
    mut arguments: impl Iterator<Item = OsString>,
) -> Result<Request, Failure> {
    let mut options = Box::<Options>::default();
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        match &*text {
            "-h" | "--help" => return Ok(Request::Print(help::of(command))),
            "--" => options.equations.extend(arguments.by_ref().map(|a| a.display().to_string())),
            "-" => options.set_file(&argument).map_err(Failure::refused)?,
            _ if !is_flag(&text) => options.equations.push(text.into_owned()),
            _ => {
                let (name, attached) = text.split_once('=').unzip();
                let name = name.unwrap_or(&text);
                let applied = match (&find_flag(command, name)?.action, attached) {
                    (Action::Switch(_), Some(_)) => Err("takes no value".into()),
                    (Action::Switch(set), None) => {
                        set(&mut options);
                        Ok(())
                    }
                    (Action::Value(_, set), Some(value)) => set(&mut options, value.as_ref()),
                    (Action::Value(value, set), None) => match arguments.next() {
                        Some(argument) => set(&mut options, &argument),
                        None => Err(format!("needs a value ({})", value.placeholder())),
                    },
                };
                applied.map_err(|reason| Failure::refused(format!("{name}: {reason}")))?;
            }
        }
    }
    options.check()?;
    options.check_pictures()?;
    Ok(Request::Run(command, options))
}

/// An equation may start with a minus sign: `-x^2 + 1` and `-xy` are equations, `-json` is not.
fn is_flag(text: &str) -> bool {
    let Some(name) = text.strip_prefix('-') else { return false };
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphabetic());
    name.starts_with('-') || is_word && name.contains(|letter| !"xyz".contains(letter))
}

fn find_flag(command: Command, written: &str) -> Result<&'static Flag, Failure> {
    let named = |flag: &&Flag| written == flag.name || Some(written) == flag.short;
    command.flags().find(named).ok_or_else(|| {
        let distance =
            |flag: &&Flag| edit_distance(&flag.name[2..], written.trim_start_matches('-'));
        let hint = match command.flags().min_by_key(distance).filter(|flag| distance(flag) <= 2) {
            Some(flag) => format!("did you mean {}?", flag.name),
            None => {
                "--help lists the options; an equation that looks like one goes after --".into()
            }
        };
        Failure::with_hint(format!("`{}` has no option {written}", command.name()), hint)
    })
}

fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j].min(row[j + 1]) + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
