//! The commands in the README and in `docs/` print what those pages say.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::run::scratch;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The path of each page from the root, and its text.
fn pages() -> Vec<(String, String)> {
    let entries = fs::read_dir(root().join("docs")).unwrap();
    let names = entries.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let names = names.filter(|name| name.ends_with(".md")).chain(["README.md".into()]);
    names.map(|name| (name.clone(), fs::read_to_string(root().join(name)).unwrap())).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Whether it succeeds, and both its streams.
fn run_in_shell(command: &str, folder: &Path) -> (bool, String) {
    let program = format!("exec 2>&1; bivsolve() {{ \"$BIVSOLVE\" \"$@\"; }}; {command}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &program]).env("BIVSOLVE", env!("CARGO_BIN_EXE_bivsolve"));
    let output = shell.current_dir(folder).output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn each_console_block_is_what_the_command_prints() {
    let (folder, mut count) = (scratch("docs"), 0);
    for (name, page) in pages() {
        for block in blocks(&page, "console") {
            for example in format!("\n{block}").split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                // JSON is shown wrapped.
                let is_kept = |c: &char| !(command.contains("--json") && c.is_whitespace());
                let [printed, shown] = [&run_in_shell(command, &folder).1, shown]
                    .map(|text| String::from_iter(text.trim_end().chars().filter(is_kept)));
                assert_eq!(printed, shown, "{name}: {command}");
                count += 1;
            }
        }
        for line in blocks(&page, "sh").flat_map(str::lines).filter(|l| l.starts_with("bivsolve "))
        {
            let (succeeds, printed) = run_in_shell(line, &folder);
            assert!(succeeds, "{name}: {line}: {printed}");
        }
    }
    assert!(count > 20);
}

#[test]
fn each_page_with_rust_is_a_doctest() {
    let listed = fs::read_to_string(root().join("crates/testkit/src/lib.rs")).unwrap();
    for (name, page) in pages() {
        assert!(blocks(&page, "rust").count() == 0 || listed.contains(&name), "{name}");
    }
}
