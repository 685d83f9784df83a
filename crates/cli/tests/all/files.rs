//! Files and pipes, in and out.

use std::fs;

use crate::run::{SLOW, run, run_with_input, scratch};

#[test]
fn every_way_in_gives_the_same_answer() {
    let expected = run(&["solve", "x^2 + y^2 = 4", "x*y = 1"]);
    let text = "\u{feff}# two curves\r\nx² + y² = 4\r\nx·y = 1\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let file = scratch("input").join("system.txt");
    fs::write(&file, &utf16).unwrap();
    let file = file.to_str().unwrap();
    assert_eq!(run(&["solve", "-f", file]), expected);
    assert_eq!(run_with_input(&["solve"], text), expected);
    assert_eq!(run_with_input(&["solve", "-f", "-"], "x,y\n0\nx^2+y^2-4,\nx*y-1\n"), expected);
    assert_eq!(run_with_input(&["solve"], b"x\xb2 + y\xb2 = 4\nx\xb7y = 1"), expected);
    run(&["solve", file]).assert_refused("read it with -f");
}

#[test]
fn unreadable_input_is_refused() {
    run(&["solve", "-f", "missing.txt"]).assert_refused("cannot read missing.txt");
    run(&["solve", "systems/dense-20.txt"]).assert_refused("there is no such file");
    run(&["solve"]).assert_refused("nothing to read");
    run_with_input(&["solve"], b"x\x81 = 2").assert_refused("column 2: the text is not valid");
    let long = " ".repeat(2 << 20);
    run_with_input(&["solve", "--max-input", "1"], long).assert_refused("limit of 1 MiB");
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let folder = scratch("output");
    let file = folder.join("answer.txt");
    let path = file.to_str().unwrap();
    let expected = run(&["solve", "x^2 = 2"]).out;
    assert_eq!(run(&["solve", "x^2 = 2", "-o", path]).out, "");
    assert_eq!(run(&["solve", "x +", "-o", path]).code, 2);
    let stopped = ["solve", "--batch", "-", "-o", path, "--timeout", "0.1"];
    assert_eq!(run_with_input(&stopped, format!("x = 1\n{SLOW}\n")).code, 4);
    assert_eq!(fs::read_to_string(&file).unwrap(), expected);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    run(&["solve", SLOW, "-o", &format!("{path}/below")]).assert_refused("cannot write");
}

#[test]
#[cfg(unix)]
fn a_file_behind_standard_output_is_not_replaced() {
    let log = scratch("stream").join("log.txt");
    fs::write(&log, "before\n").unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_bivsolve"));
    command.args(["solve", "x", "-o", "/dev/stdout"]);
    command.stdout(fs::File::options().append(true).open(&log).unwrap());
    assert!(command.status().unwrap().success());
    assert_eq!(fs::read_to_string(&log).unwrap(), format!("before\n{}", run(&["solve", "x"]).out));
}

#[test]
fn no_output_replaces_the_input_or_belies_its_name() {
    let folder = scratch("overwrite");
    let [file, detour, png] =
        ["a", "../overwrite/a", "a.PNG"].map(|name| folder.join(name).display().to_string());
    fs::write(&file, "x = y").unwrap();
    for (command, input, output) in [
        ("solve", "-f", "-o"),
        ("solve", "--batch", "-o"),
        ("solve", "-f", "--svg"),
        ("topology", "-f", "--dot"),
    ] {
        run(&[command, input, &file, output, &detour]).assert_refused("would be overwritten");
    }
    run(&["topology", "x", "--svg", &png]).assert_refused("--svg writes SVG, not PNG");
    run(&["topology", "x", "--dot", "a.svg"]).assert_refused("--dot writes DOT, not SVG");
    assert_eq!(fs::read_to_string(&file).unwrap(), "x = y");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
