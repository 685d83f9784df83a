//! The command line itself.

use crate::run::run;

#[test]
fn bad_arguments_name_their_cause() {
    for (arguments, cause) in [
        (&["x^2 = 2"][..], "unknown command"),
        (&["solve", "x", "--jsno"], "did you mean --json?"),
        (&["solve", "x", "-json"], "did you mean --json?"),
        (&["solve", "x", "--json=1"], "--json: takes no value"),
        (&["solve", "x", "--bits"], "--bits: needs a value"),
        (&["solve", "x", "--digits", "0"], "from 1 to"),
        (&["solve", "x", "--threads", "-1"], "from 1 to"),
        (&["solve", "x", "--timeout", "NaN"], "positive number of seconds"),
        (&["solve", "x", "--method", "newton"], "one of auto"),
        (&["solve", "x", "--vars", "x,x"], "listed twice"),
        (&["solve", "x", "-f", "a"], "only one of"),
        (&["solve", "-f", "a", "-f", "b"], "one file at most"),
        (&["completions", "csh"], "bash, fish and zsh"),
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
fn help_and_completions_list_the_flags() {
    assert!(run(&["--help"]).out.contains("bivsolve solve 'x^2"));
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
