//! Running the binary, and reading what it prints.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

#[derive(Debug, PartialEq)]
pub(crate) struct Run {
    pub(crate) code: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Run {
    pub(crate) fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code().unwrap(), out, err }
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    pub(crate) fn json_lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Asserts exit code 2, with `cause` in the message.
    #[track_caller]
    pub(crate) fn assert_refused(&self, cause: &str) {
        assert!(self.code == 2 && self.err.contains(cause), "expected `{cause}`: {self:?}");
    }
}

/// Starts the binary with pipes for all three streams.
pub(crate) fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bivsolve"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

pub(crate) fn run(arguments: &[&str]) -> Run {
    Run::of(start(arguments))
}

pub(crate) fn run_with_input(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let (mut child, input) = (start(arguments), input.as_ref());
    let mut pipe = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The command may rightly stop before it has read everything.
        scope.spawn(move || drop(pipe.write_all(input)));
        Run::of(child)
    })
}

/// An empty folder of this name, under the build's own temporary folder.
pub(crate) fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// A system that takes far longer than any time limit in these tests.
pub(crate) const SLOW: &str = "(x + 2y + 3)^150 + x^149 y - 7, (3x - y + 1)^150 + x y^148 + 5";
