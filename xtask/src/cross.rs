//! `cargo xtask cross`: the NEON kernels and the fixtures under qemu.

use std::fs;
use std::process::Command;

use crate::error::{Error, Result};
use crate::files::workspace;
use crate::tools::{built, cargo_for, finish, printed, release_command};

const TARGET: &str = "aarch64-unknown-linux-gnu";
const EMULATOR: [&str; 3] = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"];
/// Each folder of fixtures, with the subcommand that answers it.
const FOLDERS: [(&str, &str); 3] =
    [("paper", "solve"), ("degenerate", "solve"), ("curves", "topology")];

pub(crate) fn run() -> Result<()> {
    finish(for_arm("test")?.args(["--lib", "--package", "zmod"]))?;
    let (own, arm) =
        (release_command()?, built(for_arm("build")?.args(["--package", "bivsolve-cli"]), None)?);
    let mut count = 0;
    for (folder, subcommand) in FOLDERS {
        let folder = workspace().join("fixtures").join(folder);
        for entry in fs::read_dir(&folder).map_err(Error::at(&folder))? {
            let path = entry.map_err(Error::at(&folder))?.path();
            if path.extension().is_some_and(|ending| ending == "txt") {
                let answer = |program: &mut Command| {
                    printed(program.args([subcommand, "--json", "--file"]).arg(&path))
                };
                if answer(&mut Command::new(&own))?
                    != answer(Command::new(EMULATOR[0]).args(&EMULATOR[1..]).arg(&arm))?
                {
                    return Err(Error::DiffersOnArm(path));
                }
                count += 1;
            }
        }
    }
    println!("{count} fixtures have the same output on {TARGET}");
    Ok(())
}

fn for_arm(subcommand: &str) -> Result<Command> {
    let mut command = cargo_for(TARGET, subcommand)?;
    command.args(["--profile", "emulated"]);
    command.env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc");
    command.env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", EMULATOR.join(" "));
    Ok(command)
}
