//! PARI's certified `thue`, as an oracle and a peer, and random forms for it.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

/// F(x, y) = m, with the coefficients of F by descending degree in x.
pub struct Thue {
    pub form: Vec<i64>,
    pub m: i64,
}

impl Thue {
    /// Forms with one-digit coefficients and these degrees in turn, each with a planted solution. Some are reducible.
    pub fn random(degrees: &[usize]) -> impl Iterator<Item = Thue> {
        let mut state = 1909u64;
        let mut random = move |most: i64| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            (state >> 33) as i64 % (2 * most + 1) - most
        };
        let one = move |&degree: &usize| {
            let (form, x, y) = (Vec::from_iter((0..=degree).map(|_| random(9))), random(4), random(4));
            let m = form.iter().zip(0..).fold(0, |sum, (c, i)| sum * x + c * y.pow(i));
            Thue { form, m }
        };
        degrees.iter().cycle().map(one).filter(|own| own.m != 0 && own.form[0] != 0 && own.form.last() != Some(&0))
    }

    pub fn equation(&self) -> String {
        let degree = self.form.len() - 1;
        let terms: Vec<_> = self.form.iter().zip(0..).map(|(c, i)| format!("({c})*x^{}*y^{i}", degree - i)).collect();
        format!("{} = {}", terms.join(" + "), self.m)
    }

    /// A line for `gp` that prints the solutions. Unless it certifies them, it assumes the Riemann hypothesis.
    pub fn script(&self, certifies: bool) -> String {
        format!("print(thue(thueinit(Pol({:?}), {}), {}))\n", self.form, u8::from(certifies), self.m)
    }
}

/// The solutions of each equation, as "x,y". Certifying them can take a minute for one sextic.
pub fn solutions(equations: &[Thue], certifies: bool) -> Vec<BTreeSet<String>> {
    let mut command = Command::new("gp");
    let mut gp = command
        .args(["-f", "-q", "-s", "500M"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("gp is installed");
    let (script, mut input) = (
        String::from_iter(equations.iter().map(|equation| equation.script(certifies))),
        gp.stdin.take().expect("it is piped"),
    );
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = String::from_utf8(gp.wait_with_output().expect("gp ends").stdout).expect("it prints text");
    let pairs = |line: &str| {
        let plain = line.replace(' ', "");
        plain.trim_matches(['[', ']']).split("],[").filter(|pair| !pair.is_empty()).map(String::from).collect()
    };
    output.lines().map(pairs).collect()
}
