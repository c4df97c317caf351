//! The appendix as a LaTeX document that needs only the standard distribution.

use super::Appendix;
use pellucid_solver::input::GREEK;
use pellucid_verifier::format::Problem;
use pellucid_verifier::report::Table;

/// Characters in a line of the outline.
const LINE: usize = 100;
/// Characters across the table of solutions, and in one line of a cell.
const TABLE_WIDTH: usize = 80;
const CELL_WIDTH: usize = 30;

/// Text that LaTeX prints as it stands. A character that it may lack becomes its code point.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '\\' | '^' | '~' | '{' | '}' | '_' | '<' | '>' | '|' | '"' => format!("\\texttt{{\\symbol{{{}}}}}", c as u32),
        '#' | '$' | '%' | '&' => format!("\\{c}"),
        '–' => "--".into(),
        'ő' => "\\H{o}".into(),
        ' '..='~' => c.to_string(),
        _ => format!("(U+{:04X})", c as u32),
    };
    text.chars().map(escape).collect()
}

/// A name with its subscript, as a Greek letter if it is the name of one.
fn symbol(name: &str) -> String {
    match name.split_once('_').filter(|(_, subscript)| !subscript.is_empty() && !subscript.contains('_')) {
        Some((stem, subscript)) => format!("{}_{{{subscript}}}", symbol(stem)),
        None if GREEK.contains(&name) && name != "omicron" => format!("\\{name}{{}}"),
        None if name.len() > 1 => format!("\\mathit{{{}}}", name.replace('_', "\\_")),
        None => name.into(),
    }
}

/// Mathematics in the input language, for use between dollar signs.
fn formula(text: &str) -> String {
    let characters: Vec<char> = text.replace("<=", "≤").replace(">=", "≥").chars().collect();
    let in_word = |c: &char| c.is_ascii_alphanumeric() || *c == '_';
    let (mut latex, mut raised) = (String::new(), false);
    for token in characters.chunk_by(|a, b| in_word(a) && in_word(b)) {
        let token: String = token.iter().collect();
        let (digits, name) = token.split_at(token.find(|c: char| !c.is_ascii_digit()).unwrap_or(token.len()));
        let digits =
            digits.as_bytes().chunks(CELL_WIDTH).map(String::from_utf8_lossy).collect::<Vec<_>>().join("\\allowbreak ");
        let name = match name {
            "*" => "\\cdot ".into(),
            "≤" => "\\le ".into(),
            "≥" => "\\ge ".into(),
            "±" => "\\pm ".into(),
            "," => ",\\allowbreak\\ ".into(),
            "∈" => "\\in ".into(),
            "ℤ" => "\\mathbf{Z}".into(),
            _ => symbol(name),
        };
        latex += &if raised { format!("{{{digits}{name}}}") } else { digits + &name };
        raised = token == "^";
    }
    latex
}

/// Words in which those that are mathematics are set as such.
fn prose(text: &str, names: &[&str]) -> String {
    let text = text.replace(" in Z[", " ∈ ℤ[").replace(" in Z", " ∈ ℤ");
    let is_math = |word: &str| {
        let letters = word
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit()));
        word != "a" && letters.filter(|part| !part.is_empty()).all(|part| part == "t" || names.contains(&part))
    };
    let words: Vec<&str> = text.split(' ').collect();
    let run = |run: &[&str]| {
        let joined = run.join(" ");
        let (body, stop) = joined.split_at(joined.trim_end_matches([';', ',', '.', ':']).len());
        match is_math(run[0]) {
            true => format!("${}${stop}", formula(body)),
            false => escaped(&joined),
        }
    };
    words.chunk_by(|a, b| is_math(a) == is_math(b) && !a.ends_with(';')).map(run).collect::<Vec<_>>().join(" ")
}

/// The solutions, in as many blocks side by side as fit.
fn table(Table(rows): &Table) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let total: usize = (0..columns).map(|column| width(column) + 3).sum();
    if total > TABLE_WIDTH {
        let line = |row: &Vec<String>| {
            row.iter()
                .zip(&rows[0])
                .map(|(value, name)| format!("${}={}$", formula(name), formula(value)))
                .collect::<Vec<_>>()
        };
        let items: String = rows[1..].iter().map(|row| format!("\\item {}\n", line(row).join(", "))).collect();
        return format!("\\begin{{itemize}}\\raggedright\n{items}\\end{{itemize}}\n");
    }
    let blocks = (TABLE_WIDTH / total).min((rows.len() - 1).div_ceil(10)).max(1);
    let height = (rows.len() - 1).div_ceil(blocks);
    let cells = |row: Option<&Vec<String>>| {
        let cell = |column: usize| match row.and_then(|row| row.get(column)) {
            Some(remark) if column >= rows[0].len() => escaped(remark),
            cell => cell.map_or(String::new(), |cell| format!("${}$", formula(cell))),
        };
        (0..columns).map(cell).collect::<Vec<_>>().join(" & ")
    };
    let line = |row: &dyn Fn(usize) -> usize| {
        (0..blocks).map(|block| cells(rows.get(row(block)))).collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    let body: String = (0..height).map(|i| line(&|block| 1 + block * height + i)).collect();
    let layout = vec!["r".repeat(columns); blocks].join("|");
    format!("\\begin{{longtable}}{{{layout}}}\n{}\\hline\n\\endhead\n{body}\\end{{longtable}}\n", line(&|_| 0))
}

/// The outline in lines that fit the page. It holds no backslash, so it cannot end its environment.
fn outline(text: &str) -> String {
    let mut lines = String::new();
    for line in text.lines() {
        let mut rest: String = line
            .chars()
            .map(|c| {
                if c == '–' {
                    '-'
                } else if c.is_ascii() && c != '\\' {
                    c
                } else {
                    '?'
                }
            })
            .collect();
        while rest.len() > LINE {
            let cut = rest[..LINE].rfind(' ').filter(|&cut| cut > LINE / 2).unwrap_or(LINE);
            lines += &format!("{}\n", &rest[..cut]);
            rest = format!("    {}", rest[cut..].trim_start());
        }
        lines += &(rest + "\n");
    }
    lines
}

pub fn document(appendix: &Appendix) -> String {
    let Appendix { problem, report, file, digest, .. } = appendix;
    let statement = problem.statement();
    let equations = statement.split("--").next().unwrap_or_default().trim();
    let subject = if equations.is_empty() {
        "The problem of finding every $d$".into()
    } else {
        format!("The problem\n\\begin{{center}}${}$\\end{{center}}", formula(equations))
    };
    let mut names = problem.unknowns();
    if let Problem::Recurrence(recurrence) = problem {
        names.push(&recurrence.sequence);
    }
    let provided = match &report.assumptions[..] {
        [] => String::new(),
        assumptions => format!("Assume that {}.\n", escaped(&assumptions.join(" and "))),
    };
    let solutions = match report.solutions.len() {
        0 => "has no solutions.\n".into(),
        _ => format!("has exactly {}.\n{}", report.count(), table(&Table::new(problem, &report.solutions))),
    };
    let cite = |reference: &&str| {
        format!("\\item {}\n", escaped(reference).replace(&escaped("y^2 = x(x^2 - n^2)"), "$y^2 = x(x^2 - n^2)$"))
    };
    format!(
        r"\documentclass{{article}} % Compile twice, to align the table.
\usepackage{{longtable}}
\addtolength{{\textwidth}}{{3cm}}\addtolength{{\hoffset}}{{-1.5cm}}
\begin{{document}}
\appendix
% For a paper, copy from here to the matching comment, and load longtable.
\section{{A certified list of solutions}}

\noindent\textbf{{Theorem.}} {provided}{subject}
where {meaning},
{solutions}
\noindent Status: {verdict}.

\subsection*{{Outline of the proof}}
{{\footnotesize\begin{{verbatim}}
{outline}\end{{verbatim}}}}

\subsection*{{Certificate}}
The proof in full is the file \texttt{{{file}}}, which the program \texttt{{verify}} of Pellucid checks. Its SHA-256 is
\begin{{center}}\small\texttt{{{digest}}}\end{{center}}

\subsection*{{References}}
\begin{{enumerate}}
{references}\end{{enumerate}}
% Copy up to here.
\end{{document}}
",
        meaning = prose(&problem.meaning(), &names),
        verdict = escaped(&report.verdict()),
        outline = outline(&appendix.outline),
        file = escaped(file),
        references = appendix.references.iter().map(cite).collect::<String>(),
    )
}
