//! The grammar of equations.

use super::Pointed;
use rug::Integer;
use winnow::ascii::{digit1, space0};
use winnow::combinator::{alt, cut_err, delimited, eof, fail, opt, peek, preceded, repeat, separated, terminated};
use winnow::error::{ContextError, StrContext};
use winnow::stream::Location;
use winnow::token::{one_of, take_while};
use winnow::{LocatingSlice, ModalResult, Parser, Stateful};

/// Brackets and exponents inside each other.
const DEPTH: u32 = 40;

pub struct Expression {
    pub offset: usize,
    pub kind: Kind,
}

pub enum Kind {
    Number(Integer),
    Name(String),
    /// A term of the sequence.
    Term(Box<Expression>),
    /// The summands, each with whether it is subtracted.
    Sum(Vec<(bool, Expression)>),
    /// The factors, each with whether it divides.
    Product(Vec<(bool, Expression)>),
    Power(Box<Expression>, Box<Expression>),
}

/// How a side of a relation is marked.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Plain,
    Absolute,
    EitherSign,
}

/// Sides joined by relations: `=`, `<`, `<=`, `>` or `>=`.
pub struct Clause {
    pub first: (Mark, Expression),
    pub rest: Vec<(String, (Mark, Expression))>,
}

#[derive(Clone, Debug)]
struct State<'a> {
    sequence: Option<&'a str>,
    depth: u32,
}

type Input<'a> = Stateful<LocatingSlice<&'a str>, State<'a>>;

/// The name that takes both a number and a shifted variable as its index, as in G(0) and G(n+1).
pub fn sequence_name(text: &str) -> Option<&str> {
    let mut indexed = Vec::new();
    for (open, _) in text.match_indices(['(', '[', '_']) {
        let before = text[..open].trim_end();
        let word = &before[before.trim_end_matches(|c: char| c.is_ascii_alphanumeric()).len()..];
        let index = text[open + 1..].trim_start_matches(['{', '(', ' ']);
        indexed.push((word.trim_start_matches(|c: char| c.is_ascii_digit()), index));
    }
    let numbered = |index: &str| {
        let after = index.trim_start_matches(|c: char| c.is_ascii_digit());
        after.len() < index.len() && after.trim_start_matches([')', ']', '}', ' ']).starts_with('=')
    };
    let shifted = |index: &str| {
        let after = index.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        index.starts_with(|c: char| c.is_ascii_alphabetic()) && after.trim_start().starts_with(['+', '-'])
    };
    let has = |name, test: &dyn Fn(&str) -> bool| indexed.iter().any(|(other, index)| *other == name && test(index));
    indexed.iter().map(|(name, _)| *name).find(|name| !name.is_empty() && has(*name, &numbered) && has(*name, &shifted))
}

/// The place of a `(3)` that stands apart at the start or the end of an equation.
fn equation_number(text: &str) -> Option<usize> {
    let is_number = |&(open, _): &(usize, &str)| {
        let Some((inside, after)) = text[open + 1..].split_once(')') else { return false };
        let (before, operand) = (&text[..open], |c: char| c.is_ascii_alphanumeric() || "()|}".contains(c));
        let leads = (before.is_empty() || before.trim_end().ends_with([',', ';']))
            && after.starts_with(' ')
            && after.trim_start().starts_with(operand);
        let trails = (after.is_empty() || after.trim_start().starts_with([',', ';']))
            && before.ends_with(' ')
            && before.trim_end().ends_with(operand);
        inside.starts_with(|c: char| c.is_ascii_digit())
            && inside.chars().all(|c| c.is_ascii_digit() || c == '.')
            && (leads || trails)
    };
    text.match_indices('(').find(is_number).map(|(open, _)| open)
}

pub fn parse(text: &str, sequence: Option<&str>) -> Result<Vec<Clause>, Pointed> {
    if let Some(offset) = equation_number(text) {
        return Err(Pointed::new(
            offset,
            "this looks like the number of an equation: remove it, or write `*` if it is a factor",
        ));
    }
    let input = Stateful { input: LocatingSlice::new(text), state: State { sequence, depth: 0 } };
    let end = expect(preceded(space0, eof), "an operator, a comma or the end");
    terminated(separated(1.., clause, alt((symbol(","), symbol(";")))), end).parse(input).map_err(|error| {
        let label = |context: &StrContext| if let StrContext::Label(label) = context { Some(*label) } else { None };
        let expected = error.inner().context().find_map(label).unwrap_or("an equation");
        let rest = text[error.offset()..].trim_start();
        let command = rest.strip_prefix('\\').and_then(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next());
        let found = match command {
            Some(name) => format!("the LaTeX command `\\{name}`, which is not supported"),
            None => rest.chars().next().map_or("the end".into(), |c| format!("`{c}`")),
        };
        Pointed::new(text.len() - rest.len(), format!("expected {expected}, found {found}"))
    })
}

fn symbol<'a>(text: &'static str) -> impl Parser<Input<'a>, &'a str, winnow::error::ErrMode<ContextError>> {
    preceded(space0, text)
}

fn expect<'a, T>(
    parser: impl Parser<Input<'a>, T, winnow::error::ErrMode<ContextError>>,
    what: &'static str,
) -> impl Parser<Input<'a>, T, winnow::error::ErrMode<ContextError>> {
    cut_err(parser).context(StrContext::Label(what))
}

fn place(input: &mut Input) -> ModalResult<usize> {
    space0.parse_next(input)?;
    Ok(input.current_token_start())
}

fn clause(input: &mut Input) -> ModalResult<Clause> {
    let relation = alt((symbol("<="), symbol(">="), symbol("="), symbol("<"), symbol(">"))).map(String::from);
    (side, repeat(0.., (relation, side))).map(|(first, rest)| Clause { first, rest }).parse_next(input)
}

fn side(input: &mut Input) -> ModalResult<(Mark, Expression)> {
    alt((
        delimited(symbol("|"), sum, expect(symbol("|"), "a closing `|`")).map(|inner| (Mark::Absolute, inner)),
        delimited(symbol("abs("), sum, expect(symbol(")"), "a closing `)`")).map(|inner| (Mark::Absolute, inner)),
        preceded(alt((symbol("±"), symbol("+-"))), sum).map(|inner| (Mark::EitherSign, inner)),
        sum.map(|inner| (Mark::Plain, inner)),
    ))
    .parse_next(input)
}

/// One or more signs, and whether they make a minus.
fn signs(input: &mut Input) -> ModalResult<bool> {
    repeat(1..=2, alt((symbol("+"), symbol("-")))).fold(|| false, |minus, sign| minus ^ (sign == "-")).parse_next(input)
}

fn sum(input: &mut Input) -> ModalResult<Expression> {
    let offset = place(input)?;
    let mut terms = vec![(opt(signs).parse_next(input)?.unwrap_or(false), product(input)?)];
    while let Some(minus) = opt(signs).parse_next(input)? {
        terms.push((minus, product(input)?));
    }
    Ok(Expression { offset, kind: Kind::Sum(terms) })
}

fn product(input: &mut Input) -> ModalResult<Expression> {
    const OPERAND: &str = "a number, a name or `(`";
    let offset = place(input)?;
    let mut factors = vec![(false, expect(power, OPERAND).parse_next(input)?)];
    loop {
        if let Some(operator) = opt(alt((symbol("*"), symbol("/")))).parse_next(input)? {
            factors.push((operator == "/", expect(signed_power, OPERAND).parse_next(input)?));
        } else if opt(peek((space0, digit1, space0, winnow::combinator::not('^')))).parse_next(input)?.is_some() {
            // `1 000` and `x 2` are more likely slips than products.
            return expect(fail, "an operator before this number").parse_next(input);
        } else if let Some(factor) = opt(power).parse_next(input)? {
            factors.push((false, factor));
        } else {
            return Ok(Expression { offset, kind: Kind::Product(factors) });
        }
    }
}

fn signed_power(input: &mut Input) -> ModalResult<Expression> {
    let (offset, minus, inner) = (place, opt(signs), power).parse_next(input)?;
    Ok(Expression { offset, kind: Kind::Sum(vec![(minus.unwrap_or(false), inner)]) })
}

fn power(input: &mut Input) -> ModalResult<Expression> {
    if input.state.depth >= DEPTH {
        return expect(fail, "fewer brackets and exponents inside each other").parse_next(input);
    }
    input.state.depth += 1;
    let exponent = preceded(symbol("^"), expect(alt((glued_exponent, signed_power)), "an exponent"));
    let parsed = (atom, opt(exponent)).parse_next(input);
    input.state.depth -= 1;
    Ok(match parsed? {
        (base, Some(exponent)) => Expression { offset: base.offset, kind: Kind::Power(base.into(), exponent.into()) },
        (base, None) => base,
    })
}

/// The `a` of `2^a3^b`. In `2^z17^z2` the digits may belong to the name, so that is not read.
fn glued_exponent(input: &mut Input) -> ModalResult<Expression> {
    let (offset, letter) = (place, one_of(|c: char| c.is_ascii_alphabetic())).parse_next(input)?;
    peek((digit1, '^', winnow::combinator::not(letter))).parse_next(input)?;
    Ok(Expression { offset, kind: Kind::Name(letter.into()) })
}

/// `\frac{a}{b}`.
fn fraction(input: &mut Input) -> ModalResult<Kind> {
    let (above, below) =
        preceded(alt(("\\frac", "\\tfrac", "\\dfrac")), expect((group, group), "two groups in braces"))
            .parse_next(input)?;
    Ok(Kind::Product(vec![(false, above), (true, below)]))
}

fn group(input: &mut Input) -> ModalResult<Expression> {
    alt((
        delimited(symbol("("), sum, expect(symbol(")"), "a closing `)`")),
        delimited(symbol("{"), sum, expect(symbol("}"), "a closing `}`")),
        delimited(symbol("["), sum, expect(symbol("]"), "a closing `]`")),
    ))
    .parse_next(input)
}

fn word<'a>(input: &mut Input<'a>) -> ModalResult<&'a str> {
    (one_of(|c: char| c.is_ascii_alphabetic()), take_while(0.., |c: char| c.is_ascii_alphanumeric()))
        .take()
        .parse_next(input)
}

fn number(input: &mut Input) -> ModalResult<Kind> {
    let value = digit1.parse_to().parse_next(input)?;
    if opt(peek((one_of(['e', 'E', '.']), digit1))).parse_next(input)?.is_some() {
        return expect(fail, "an integer written in full, or as a power such as 10^6").parse_next(input);
    }
    Ok(Kind::Number(value))
}

fn atom(input: &mut Input) -> ModalResult<Expression> {
    let offset = place(input)?;
    let at = move |kind| Expression { offset, kind };
    let Some(name) = opt(word).parse_next(input)? else {
        return alt((number.map(at), fraction.map(at), group)).parse_next(input);
    };
    if input.state.sequence == Some(name) {
        let bare = alt((number, word.map(|index: &str| Kind::Name(index.into())))).map(at);
        let index = alt((group, preceded('_', alt((group, bare)))));
        return expect(index, "an index, as in G(n)").map(|index| at(Kind::Term(index.into()))).parse_next(input);
    }
    let part = || take_while(0.., |c: char| c.is_ascii_alphanumeric());
    let subscript = preceded('_', alt((delimited('{', part(), '}'), part())));
    let name =
        repeat(0.., subscript).fold(|| name.to_string(), |name, part| format!("{name}_{part}")).parse_next(input)?;
    Ok(at(Kind::Name(name)))
}
