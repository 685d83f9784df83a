//! Running another program under a time limit.

use std::fs::File;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::harness::{Run, Timing};

/// Times `command` from its start to its exit, with `input` on standard input, and keeps what it
/// prints. A run that passes `limit` is killed.
pub(crate) fn time(command: &mut Command, input: &Path, limit: Duration) -> Result<Timing<String>> {
    let program = command.get_program().to_owned();
    let input = File::open(input).map_err(Error::at(input))?;
    command.stdin(input).stdout(Stdio::piped()).stderr(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn().map_err(Error::at(&program))?;
    let (output, (sender, receiver)) = (child.stdout.take(), mpsc::channel());
    // Waiting for the end of the output needs no polling, which would blur short times.
    thread::spawn(move || sender.send(output.and_then(|pipe| io::read_to_string(pipe).ok())));
    let Ok(output) = receiver.recv_timeout(limit) else {
        child.kill().and_then(|()| child.wait()).map_err(Error::at(&program))?;
        return Ok(Timing::Over(limit.as_secs_f64()));
    };
    let status = child.wait().map_err(Error::at(&program))?;
    let seconds = start.elapsed().as_secs_f64();
    Ok(match output.filter(|_| status.success()) {
        Some(kept) => Timing::Done(Run { seconds, phases: Vec::new(), kept }),
        None => Timing::Failed("fails".into()),
    })
}

/// The last line that `command` prints, if it succeeds.
pub(super) fn last_line(command: &mut Command) -> Option<String> {
    let output = command.stdin(Stdio::null()).output().ok().filter(|out| out.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().lines().last()?.into())
}
