//! Completion scripts for shells.

use std::fmt::Write;

use super::Command;
use super::flags::{Action, Flag, Value};
use crate::failure::Failure;

const SHELLS: &str = "bash fish zsh";

pub(super) fn script(shell: Option<&str>) -> Result<String, Failure> {
    let names: Vec<&str> = Command::ALL.iter().map(|command| command.name()).collect();
    let commands = names.join(" ") + " completions help";
    match shell {
        Some("bash") => Ok(bash(&commands)),
        Some("fish") => Ok(fish(&commands)),
        Some("zsh") => Ok(zsh(&commands)),
        _ => Err(Failure::with_hint(
            "`completions` needs one of bash, fish and zsh",
            "in bash, `source <(bivsolve completions bash)` turns them on",
        )),
    }
}

fn spellings(flag: &Flag) -> impl Iterator<Item = &'static str> {
    flag.short.into_iter().chain([flag.name])
}

fn bash(commands: &str) -> String {
    let offer = |words: &str| format!("COMPREPLY=($(compgen -W '{words}' -- \"$2\"))");
    let mut cases = String::new();
    for command in Command::ALL {
        let name = command.name();
        for flag in command.flags() {
            let action = match &flag.action {
                Action::Switch(_) => continue,
                Action::Value(Value::File, _) => "compopt -o default".into(),
                Action::Value(Value::Choice(names), _) => offer(&names().join(" ")),
                Action::Value(Value::Other(_), _) => ":".into(),
            };
            let patterns: Vec<String> =
                spellings(flag).map(|flag| format!("{name}:{flag}")).collect();
            let _ = writeln!(cases, "    {}) {action} ;;", patterns.join("|"));
        }
        let flags: Vec<&str> = command.flags().map(|flag| flag.name).chain(["--help"]).collect();
        let _ = writeln!(cases, "    {name}:*) {} ;;", offer(&flags.join(" ")));
    }
    let (commands, shells) = (offer(commands), offer(SHELLS));
    format!(
        r#"_bivsolve() {{
  COMPREPLY=()
  if ((COMP_CWORD == 1)); then {commands}; return; fi
  case "${{COMP_WORDS[1]}}:$3" in
{cases}    completions:*) {shells} ;;
  esac
}}
complete -F _bivsolve bivsolve
"#
    )
}

fn fish(commands: &str) -> String {
    let within = |name| format!("complete -c bivsolve -n '__fish_seen_subcommand_from {name}'");
    let mut out = String::from("complete -c bivsolve -f\n");
    let _ = writeln!(out, "complete -c bivsolve -n __fish_use_subcommand -a '{commands}'");
    let _ = writeln!(out, "{} -a '{SHELLS}'", within("completions"));
    for command in Command::ALL {
        for flag in command.flags() {
            let short = flag.short.map(|short| format!(" -s {}", &short[1..])).unwrap_or_default();
            let value = match &flag.action {
                Action::Switch(_) => String::new(),
                Action::Value(Value::File, _) => " -rF".into(),
                Action::Value(Value::Choice(names), _) => format!(" -xa '{}'", names().join(" ")),
                Action::Value(Value::Other(_), _) => " -x".into(),
            };
            let (start, long) = (within(command.name()), &flag.name[2..]);
            let _ = writeln!(out, "{start} -l {long}{short}{value} -d '{}'", flag.help);
        }
    }
    out
}

fn zsh(commands: &str) -> String {
    let mut cases = String::new();
    for command in Command::ALL {
        let _ = writeln!(cases, "  {}) _arguments \\", command.name());
        for flag in command.flags() {
            let value = match &flag.action {
                Action::Switch(_) => String::new(),
                Action::Value(Value::File, _) => ":file:_files".into(),
                Action::Value(Value::Choice(names), _) => format!(":name:({})", names().join(" ")),
                Action::Value(Value::Other(placeholder), _) => format!(":{placeholder}: "),
            };
            for spelling in spellings(flag) {
                let _ = writeln!(cases, "    '*{spelling}[{}]{value}' \\", flag.help);
            }
        }
        cases += "    '*:equation: ' ;;\n";
    }
    format!(
        r"#compdef bivsolve
if ((CURRENT == 2)); then compadd {commands}; return; fi
shift words
((CURRENT--))
case $words[1] in
{cases}  completions) compadd {SHELLS} ;;
esac
"
    )
}

#[test]
fn help_texts_need_no_quoting() {
    for flag in Command::ALL.iter().flat_map(|command| command.flags()) {
        assert!(!flag.help.contains(['\'', ':', '[', ']', '\\']), "{}", flag.name);
    }
}
