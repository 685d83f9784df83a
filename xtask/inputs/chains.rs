//! Systems in many variables, as text: the families with a formula among those of Boulier, Chen,
//! Lemaire and Moreno Maza, Real Root Isolation of Regular Chains (2009).

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

fn tower(n: usize, d: usize, step: impl Fn(usize) -> String) -> String {
    let above = (2..=n).map(|i| format!("{} = x{}", step(i), i - 1));
    format!("x1^{d} = 2\n{}", joined(above, "\n"))
}

/// `x_1^d = 2` and `x_i^d + x_i^(d/2) = x_(i-1)`, for an even `d`.
pub fn nql(n: usize, d: usize) -> String {
    tower(n, d, |i| format!("x{i}^{d} + x{i}^{}", d / 2))
}

/// `x_1^d = 2` and `x_i^d = x_(i-1)`.
pub fn simple_nql(n: usize, d: usize) -> String {
    tower(n, d, |i| format!("x{i}^{d}"))
}

/// The sum of all variables is one, with each in turn raised to the power `d`.
pub fn nld(d: usize, n: usize) -> String {
    let term = move |i, j| if i == j { format!("x{j}^{d}") } else { format!("x{j}") };
    joined((1..=n).map(|i| joined((1..=n).map(|j| term(i, j)), " + ") + " = 1"), "\n")
}

/// The cyclic `n`-roots.
pub fn cyclic(n: usize) -> String {
    let run = |first: usize, length| {
        joined((first..first + length).map(|i| format!("x{}", i % n + 1)), "*")
    };
    let sums = (1..n).map(|length| joined((0..n).map(|first| run(first, length)), " + "));
    format!("{}\n{} = 1", joined(sums, "\n"), run(0, n))
}

/// Katsura's system, in `n + 1` variables.
pub fn katsura(n: i64) -> String {
    let u = move |i: i64| format!("x{}", n + 1 - i.abs());
    let convolution = |m: i64| {
        let products = (m - n..=n).map(|i| format!("{}*{}", u(i), u(m - i)));
        format!("{} = {}", joined(products, " + "), u(m))
    };
    format!("{}\n{} = 1", joined((0..n).map(convolution), "\n"), joined((-n..=n).map(u), " + "))
}
