//! Reads BNF as other tools write it: with or without quotes, and with rules that run over several lines.

use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{offset_in, place_after};
use levelsmith_core::numbers::whole_number;

use super::{Grammar, MAX_DEPTH, Symbol};

const MAX_RULES: usize = 1000;
const MAX_ALTERNATIVES: usize = 10_000;
const QUOTES: [char; 2] = ['"', '\''];

/// The result of parsing. An error holds the faulty slice of the source, which gives its position, and the cause.
type ParseResult<'a, T> = std::result::Result<T, (&'a str, String)>;

/// A rule as it is written, before names are resolved.
struct Rule<'a> {
    name: &'a str,
    /// The rule's tokens. Each is a bar, a quoted text, a `<name>`, a `[range]`, or a run of anything else.
    tokens: Vec<&'a str>,
}

/// Makes an error with the line and column of a byte offset in the source.
pub(super) fn fault_at(source: &str, offset: usize, cause: String) -> Error {
    let (line, column) = place_after(&source[..offset]);
    Error::invalid(cause).at(line, column)
}

impl Grammar {
    /// Parses BNF. An error gives the line and column of the fault.
    pub fn parse(source: &str) -> Result<Self> {
        read(source).map_err(|(piece, cause)| fault_at(source, offset_in(source, piece), cause))
    }
}

fn read(source: &str) -> ParseResult<'_, Grammar> {
    let written = split_into_rules(source)?;
    let names: Vec<&str> = written.iter().map(|rule| rule.name).collect();
    // Where texts are quoted, the spaces between them are only layout.
    let keeps_spaces = !written.iter().flat_map(|rule| &rule.tokens).any(|token| token.starts_with(QUOTES));
    let mut rules: Vec<Vec<Vec<Symbol>>> = Vec::new();
    let mut count = 0;
    for rule in &written {
        let alternatives = rule.tokens.split(|&token| token == "|");
        count += alternatives.clone().count();
        if count > MAX_ALTERNATIVES {
            return Err((rule.name, format!("a grammar may have at most {MAX_ALTERNATIVES} alternatives")));
        }
        rules.push(
            alternatives.map(|tokens| symbols(source, tokens, &names, keeps_spaces)).collect::<ParseResult<_>>()?,
        );
    }
    let mut grammar = Grammar { least_depths: vec![usize::MAX; rules.len()], rules };
    for _ in 0..MAX_DEPTH {
        let least = |rule: &Vec<Vec<Symbol>>| rule.iter().map(|choice| grammar.depth_of(choice)).min();
        grammar.least_depths = grammar.rules.iter().map(|rule| least(rule).unwrap_or(usize::MAX)).collect();
    }
    match grammar.least_depths.iter().position(|&depth| depth > MAX_DEPTH) {
        Some(rule) => Err((names[rule], format!("{} never comes to an end", names[rule]))),
        None => Ok(grammar),
    }
}

fn split_into_rules(source: &str) -> ParseResult<'_, Vec<Rule<'_>>> {
    let mut rules: Vec<Rule> = Vec::new();
    for line in source.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let head = line.split_once("::=").filter(|(name, _)| !name.contains(['#', '"', '\'']));
        let body = match head.map(|(name, body)| (name.trim(), body)) {
            Some((name, _)) if rules.iter().any(|rule| rule.name == name) => {
                return Err((line, format!("{name} is defined twice")));
            }
            Some(_) if rules.len() == MAX_RULES => {
                return Err((line, format!("a grammar may have at most {MAX_RULES} rules")));
            }
            Some((name, body)) if name.starts_with('<') && name.ends_with('>') => {
                rules.push(Rule { name, tokens: Vec::new() });
                body
            }
            None if !rules.is_empty() && !looks_like_rule(line) => line,
            _ => return Err((line, "a line should begin with `<name> ::=`, or go on with the rule above".to_owned())),
        };
        let tokens = tokens(body)?;
        rules.last_mut().into_iter().for_each(|rule| rule.tokens.extend(&tokens));
    }
    if rules.is_empty() { Err((&source[..0], "the grammar has no rules".to_owned())) } else { Ok(rules) }
}

/// Whether the line looks like the start of a rule with a mistyped `::=`.
fn looks_like_rule(line: &str) -> bool {
    let after_name = line.strip_prefix('<').and_then(|rest| rest.split_once('>')).map(|(_, after)| after.trim_start());
    after_name.is_some_and(|after| after.starts_with([':', '=']))
}

/// Splits one line into tokens, without its comment or a closing semicolon.
fn tokens(mut rest: &str) -> ParseResult<'_, Vec<&str>> {
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next().filter(|&first| first != '#') {
        let through = |closing: char| {
            rest[1..].find(closing).map(|at| at + 2).ok_or((rest, format!("the closing {closing} is missing")))
        };
        let length = match first {
            '|' => 1,
            '<' => through('>')?,
            '[' => through(']')?,
            '"' | '\'' => through(first)?,
            _ => rest.find(['|', '<', '[', '"', '\'', '#']).unwrap_or(rest.len()),
        };
        tokens.push(&rest[..length]);
        rest = &rest[length..];
    }
    if let Some(last) = tokens.last_mut() {
        *last = last.trim_end().trim_end_matches(';');
    }
    Ok(tokens)
}

fn symbols<'a>(source: &str, tokens: &[&'a str], names: &[&str], keeps_spaces: bool) -> ParseResult<'a, Vec<Symbol>> {
    let text = |text: &str| Symbol::Text(text.to_owned(), offset_in(source, text));
    let symbol = |(index, &token): (usize, &&'a str)| {
        let inside = || &token[1..token.len() - 1];
        match token.chars().next() {
            Some('"' | '\'') => Ok(text(inside())),
            Some('<') => {
                let rule = names.iter().position(|&name| name == token);
                rule.map(Symbol::Rule).ok_or((token, format!("there is no rule {token}")))
            }
            Some('[') => {
                let ends = inside().split_once(',').and_then(|(a, b)| whole_number(a).zip(whole_number(b)));
                let range = ends.filter(|(least, most)| least <= most).map(|(least, most)| Symbol::Number(least, most));
                range.ok_or((token, "a range is two whole numbers, the lower first, such as [600,1600]".to_owned()))
            }
            _ => {
                let token = if keeps_spaces && index > 0 { token } else { token.trim_start() };
                Ok(text(if keeps_spaces && index + 1 < tokens.len() { token } else { token.trim_end() }))
            }
        }
    };
    tokens.iter().enumerate().map(symbol).collect()
}
