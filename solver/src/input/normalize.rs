//! Turns pasted mathematics, in Unicode or LaTeX, into plain ASCII.

use unicode_normalization::UnicodeNormalization;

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
    (" and ", ", "),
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
        '∣' => text.push('|'),
        'ˆ' => text.push('^'),
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2061}'..='\u{2063}' => {}
        'α'..='ω' => *text += &format!(" {}", GREEK[c as usize - 'α' as usize]),
        _ if c.is_whitespace() => text.push(' '),
        _ if c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') => text.push('\u{fffd}'),
        _ => text.push(c),
    }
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
    let text = REPLACEMENTS.iter().fold(text, |text, (from, to)| text.replace(from, to));
    let text = GREEK.iter().fold(text, |text, name| text.replace(&format!("\\{name}"), &format!(" {name}")));
    text.trim_matches([' ', '"', '“', '”']).trim_end_matches(['.', ',', ';', ' ']).into()
}
