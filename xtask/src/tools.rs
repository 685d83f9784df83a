//! Running other programs, and cargo for other targets.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::error::{Error, Result};
use crate::files::workspace;

/// Runs a command to its successful end.
pub(crate) fn finish(command: &mut Command) -> Result<()> {
    printed(command.stdout(Stdio::inherit())).map(drop)
}

/// The standard output of a command that succeeds.
pub(crate) fn printed(command: &mut Command) -> Result<String> {
    let output =
        command.stderr(Stdio::inherit()).output().map_err(Error::at(command.get_program()))?;
    if !output.status.success() {
        let words = [command.get_program()].into_iter().chain(command.get_args());
        return Err(Error::Command(
            Vec::from_iter(words.map(|word| word.to_string_lossy())).join(" "),
        ));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

/// A subcommand of cargo, in the workspace.
pub(crate) fn cargo(subcommand: &str) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(workspace()).arg(subcommand);
    command
}

/// The same for another target. Where rustup has not installed that, Debian's packages stand in.
pub(crate) fn cargo_for(target: &'static str, subcommand: &str) -> Result<Command> {
    let libraries =
        printed(Command::new("rustc").args(["--print", "target-libdir", "--target", target]))?;
    let mut command = cargo(subcommand);
    if !Path::new(libraries.trim()).is_dir() {
        let has_debian_rust = std::fs::read_to_string("/etc/os-release")
            .is_ok_and(|text| text.lines().any(|line| line == "ID=debian"));
        if !has_debian_rust {
            return Err(Error::NoTarget(target));
        }
        eprintln!("note: using Debian's Rust; `rustup target add {target}` would spare that");
        command = Command::new(workspace().join(".ci/debian-cargo"));
        command.current_dir(workspace()).arg(subcommand);
    }
    command.args(["--target", target]);
    Ok(command)
}

/// The `bivsolve` command for this machine, as `cargo run --release` builds it.
pub(crate) fn release_command() -> Result<PathBuf> {
    built(cargo("build").arg("--release"), None)
}

/// Runs a `cargo build`, and returns the last file that it made with this ending, or else the last program.
pub(crate) fn built(build: &mut Command, ending: Option<&str>) -> Result<PathBuf> {
    let messages = printed(build.arg("--message-format=json-render-diagnostics"))?;
    let file = |line: &str| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        let name = match ending {
            Some(ending) => message["filenames"]
                .as_array()?
                .iter()
                .filter_map(|name| name.as_str())
                .find(|name| name.ends_with(ending)),
            None => message["executable"].as_str(),
        };
        name.map(PathBuf::from)
    };
    messages.lines().rev().find_map(file).ok_or(Error::Build)
}
