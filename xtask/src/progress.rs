//! A progress bar on standard error, if that is a terminal.

use std::io::{IsTerminal, stderr};

const BAR_WIDTH: usize = 24;
const LABEL_WIDTH: usize = 40;

pub(crate) struct Progress {
    done: usize,
    total: usize,
}

impl Progress {
    pub(crate) fn new(total: usize) -> Self {
        Self { done: 0, total }
    }

    /// Shows that the next step has begun.
    pub(crate) fn step(&mut self, label: &str) {
        let bar = "#".repeat(BAR_WIDTH * self.done / self.total.max(self.done + 1));
        let label: String = label.chars().filter(|c| !c.is_control()).take(LABEL_WIDTH).collect();
        draw(&format!("[{bar:BAR_WIDTH$}] {}/{} {label}", self.done, self.total));
        self.done += 1;
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        draw("");
    }
}

fn draw(line: &str) {
    if stderr().is_terminal() {
        eprint!("\r\x1b[2K{line}");
    }
}
