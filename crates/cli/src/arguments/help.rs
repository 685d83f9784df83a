//! The text of `--help`.

use std::fmt::Write;

use super::Command;
use super::flags::{Action, Flag, Value};

/// Where the explanations start.
const COLUMN: usize = 24;

pub(super) fn overview() -> String {
    let mut out = String::from(
        "Exact real solutions of polynomial systems\n\nUsage: bivsolve COMMAND [OPTIONS]\n\nCommands:\n",
    );
    for command in Command::ALL {
        let _ = writeln!(out, "  {:<13}{}", command.name(), command.description().summary);
    }
    out += "  completions  Print a completion script for bash, fish or zsh\n\nExamples:\n";
    for example in Command::ALL.iter().flat_map(|command| command.description().examples.first()) {
        let _ = writeln!(out, "  {example}");
    }
    out + "\n`bivsolve COMMAND --help` lists a command's options; --version prints the version.\n"
}

pub(super) fn of(command: Command) -> String {
    let about = command.description();
    let usage = format!("bivsolve {} [OPTIONS] {}", command.name(), about.operands);
    let mut out = format!("{}\n\nUsage: {usage}\n\nExamples:\n", about.summary);
    out.extend(about.examples.iter().flat_map(|example| ["  ", example, "\n"]));
    for (heading, flags) in about.sections {
        let _ = writeln!(out, "\n{heading}:");
        flags.iter().for_each(|flag| write_flag(&mut out, flag));
    }
    out + "\n" + about.notes
}

fn write_flag(out: &mut String, flag: &Flag) {
    let mut usage = flag.short.map(|short| format!("{short}, ")).unwrap_or_default() + flag.name;
    if let Action::Value(value, _) = &flag.action {
        usage.extend([" ", value.placeholder()]);
    }
    let _ = writeln!(out, "  {usage:<width$}{}", flag.help, width = COLUMN - 2);
    if let Action::Value(Value::Choice(names), _) = &flag.action {
        let _ = writeln!(out, "{:COLUMN$}One of {}", "", names().join(", "));
    }
}
