//! The solvers against the fixtures, and the tasks as a user runs them.

mod bench;
mod families;
mod fixtures;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Runs a task with no peer in reach: what it prints, or its complaint.
fn xtask(words: &str, paths: &[&Path]) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.envs(["BIVSOLVE_MSOLVE", "BIVSOLVE_GP", "CXX"].map(|name| (name, "no-such-program")));
    let output = command.args(words.split(' ')).args(paths).output().unwrap();
    let [out, complaint] = [output.stdout, output.stderr].map(|o| String::from_utf8(o).unwrap());
    if output.status.success() { Ok(out) } else { Err(complaint) }
}

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    drop(fs::remove_dir_all(&folder));
    fs::create_dir_all(&folder).unwrap();
    folder
}
