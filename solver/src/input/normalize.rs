//! Turns pasted mathematics, in Unicode or LaTeX, into plain ASCII.

use unicode_normalization::UnicodeNormalization;

/// The commands of side conditions, which count only as whole words.
const COMMANDS: &[(&[&str], &str)] = &[
    (&["in"], " in "),
    (&["ne", "neq"], " != "),
    (&["lt"], "<"),
    (&["gt"], ">"),
    (&["equiv"], "≡"),
    (&["mod", "bmod", "pmod"], " mod "),
    (&["mid", "vert"], "|"),
    (&["gcd"], " gcd"),
    (&["ast", "star"], "*"),
    (&["N"], " N"),
    (&["Z"], " Z"),
    (&["mathbb", "Bbb", "mathbf"], " "),
];

/// The commands that only choose a font for the words in their braces.
const FONTS: [&str; 6] = ["text", "textrm", "textit", "mathrm", "mbox", "operatorname"];

/// Longer commands stand before their prefixes.
const REPLACEMENTS: &[(&str, &str)] = &[
    ("**", "^"),
    ("==", "="),
    ("+/-", "±"),
    ("\\begin{cases}", ""),
    ("\\end{cases}", ""),
    ("\\left", ""),
    ("\\right", ""),
    ("\\cdot", "*"),
    ("\\times", "*"),
    ("\\leqslant", "<="),
    ("\\leq", "<="),
    ("\\le", "<="),
    ("\\geqslant", ">="),
    ("\\geq", ">="),
    ("\\ge", ">="),
    ("\\pm", "±"),
    ("\\lvert", "|"),
    ("\\rvert", "|"),
    ("\\qquad", " "),
    ("\\quad", " "),
    ("\\\\", ","),
    ("\\,", " "),
    ("\\;", " "),
    ("\\ ", " "),
    ("\\!", ""),
    ("\\(", ""),
    ("\\)", ""),
    ("\\[", ""),
    ("\\]", ""),
    ("$", ""),
    ("&", ""),
    ("\\{", "{"),
    ("\\}", "}"),
    ("~", " "),
];

/// The names that Greek letters become, from α on.
pub const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The operator that a raised or lowered character stands for.
fn script(c: char) -> Option<char> {
    match c {
        '₀'..='₎' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ' => Some('_'),
        '²' | '³' | '¹' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' | 'ᶻ' => {
            Some('^')
        }
        _ => None,
    }
}

fn push_plain(c: char, text: &mut String) {
    match c {
        '−' | '–' | '—' | '‐' | '‑' | '‒' => text.push('-'),
        '·' | '⋅' | '×' | '∙' | '•' | '∗' => text.push('*'),
        '≤' | '⩽' | '≦' => text.push_str("<="),
        '≥' | '⩾' | '≧' => text.push_str(">="),
        '≠' => text.push_str(" != "),
        '∈' | '∊' => text.push_str(" in "),
        '∣' => text.push('|'),
        'ˆ' => text.push('^'),
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2061}'..='\u{2063}' => {}
        'α'..='ω' => *text += &format!(" {}", GREEK[c as usize - 'α' as usize]),
        _ if c.is_whitespace() => text.push(' '),
        _ if c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') => text.push('\u{fffd}'),
        _ => text.push(c),
    }
}

/// Writes out the `COMMANDS` and the `FONTS`.
fn plain_commands(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, command)) = rest.split_once('\\') {
        text += before;
        let after = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let name = &command[..command.len() - after.len()];
        let braced = after.trim_start().strip_prefix('{').and_then(|inside| {
            let (words, after) = inside.split_at(inside.find(['{', '}'])?);
            Some((words, after.strip_prefix('}')?))
        });
        let plain = COMMANDS.iter().find(|(names, _)| names.contains(&name));
        let written;
        (written, rest) = match (plain, braced) {
            (_, Some((words, after))) if FONTS.contains(&name) => (format!(" {words} "), after),
            (Some((_, plain)), _) => (plain.to_string(), after),
            _ => command.strip_prefix('\\').map_or(("\\".into(), command), |after| ("\\\\".into(), after)),
        };
        text += &written;
    }
    text + rest
}

pub fn normalize(input: &str) -> String {
    let mut text = String::new();
    let characters: Vec<char> = input.chars().collect();
    for run in characters.chunk_by(|a, b| script(*a) == script(*b)) {
        let operator = script(run[0]);
        text.extend(operator.into_iter().flat_map(|operator| [operator, '{']));
        run.iter().copied().nfkc().for_each(|c| push_plain(c, &mut text));
        text.extend(operator.map(|_| '}'));
    }
    // Most texts hold none of the first characters.
    let mut text = REPLACEMENTS.iter().fold(plain_commands(&text), |text, (from, to)| {
        if text.as_bytes().contains(&from.as_bytes()[0]) { text.replace(from, to) } else { text }
    });
    if text.contains('\\') {
        text = GREEK.iter().fold(text, |text, name| text.replace(&format!("\\{name}"), &format!(" {name}")));
    }
    let text = text.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    text.trim_matches([' ', '"', '“', '”']).trim_end_matches(['.', ',', ';', ' ']).into()
}
