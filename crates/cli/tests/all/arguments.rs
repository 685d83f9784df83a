//! The command line itself.

use crate::run::run;

#[test]
fn bad_arguments_name_their_cause() {
    for (arguments, cause) in [
        (&["x^2 = 2"][..], "unrecognized subcommand"),
        (&["solve", "x", "--jsno"], "'--json'"),
        (&["solve", "x", "-json"], "did you mean --json?"),
        (&["solve", "x", "-out"], "there is no option -out"),
        (&["solve", "x", "--json=1"], "unexpected value '1' for '--json'"),
        (&["solve", "x", "--bits"], "a value is required for '--bits"),
        (&["solve", "x", "--digits", "0"], "not in 1..=1000000"),
        (&["solve", "x", "--threads", "-1"], "not in 1..=1024"),
        (&["solve", "x", "--timeout", "NaN"], "positive number of seconds"),
        (&["solve", "x", "--method", "newton"], "possible values: auto"),
        (&["solve", "x = a", "--let", "a"], "NAME=VALUE"),
        (&["solve", "x = a", "--let", "a=x"], "--let a: `x` is not one of"),
        (&["solve", "x", "--vars", "x,x"], "listed twice"),
        (&["solve", "x", "-f", "a"], "only one of"),
        (&["solve", "-f", "a", "-f", "b"], "one file at most"),
        (&["completions", "csh"], "possible values: bash"),
    ] {
        run(arguments).assert_refused(cause);
    }
}

#[test]
fn an_equation_may_start_with_a_minus_sign() {
    assert_eq!(run(&["solve", "-x"]), run(&["solve", "x"]));
    assert_eq!(run(&["solve", "--", "-t"]), run(&["solve", "-2t"]));
}

#[test]
fn the_last_of_a_repeated_flag_counts() {
    let repeated = run(&["solve", "--digits", "9", "-x^2 + 2", "--method", "GRID", "--digits=3"]);
    assert_eq!(repeated, run(&["solve", "x^2 = 2", "--digits", "3"]));
}

#[test]
fn help_and_completions_list_the_flags() {
    assert!(run(&["--help"]).out.contains("bivsolve solve 'x^2"));
    assert_eq!(run(&[]), run(&["--help"]));
    assert_eq!(run(&["--help", "topology"]), run(&["topology", "--help"]));
    assert_eq!(run(&["--version"]).out.trim(), concat!("bivsolve ", env!("CARGO_PKG_VERSION")));
    for arguments in
        [["solve", "-h"], ["completions", "bash"], ["completions", "fish"], ["completions", "zsh"]]
    {
        let done = run(&arguments);
        assert!(
            done.code == 0
                && ["where", "max-input", "auto"].iter().all(|word| done.out.contains(word))
        );
    }
}
