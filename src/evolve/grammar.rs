//! A grammar in BNF, and the mapping of grammatical evolution from codons to its sentences.

use crate::base::error::{Error, Result};
use crate::base::files::place_after;
use crate::base::seed::{Dice, Rng};

pub(crate) type Codon = u32;

const MOST_WRAPS: usize = 3;
const MOST_DEPTH: usize = 100;
/// Rules without a choice take no codon, so a few of them could otherwise spell out gigabytes.
const MOST_SYMBOLS: usize = 10_000;
const MOST_RULES: usize = 1000;

#[derive(Clone, Debug)]
enum Symbol {
    Text(String),
    Rule(usize),
    /// Both ends are included.
    Number(u32, u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Grammar {
    /// For each rule, its alternatives. The first rule is the start.
    rules: Vec<Vec<Vec<Symbol>>>,
    /// For each rule, the depth of its shallowest tree.
    least_depths: Vec<usize>,
}

impl Grammar {
    pub fn parse(text: &str) -> Result<Self> {
        // Every piece is a slice of the text, which gives its place.
        let fault = |piece: &str, cause: String| {
            let (line, column) = place_after(&text[..piece.as_ptr().addr() - text.as_ptr().addr()]);
            Error::invalid(cause).at(line, column)
        };
        let mut written: Vec<(&str, Vec<&str>)> = Vec::new();
        for line in
            text.lines().filter_map(|line| line.split('#').next()).map(str::trim).filter(|line| !line.is_empty())
        {
            let body = match line.split_once("::=").map(|(name, body)| (name.trim(), body)) {
                Some((name, _)) if written.iter().any(|rule| rule.0 == name) => {
                    return Err(fault(line, format!("{name} is defined twice")));
                }
                Some(_) if written.len() == MOST_RULES => {
                    return Err(fault(line, format!("a grammar may have at most {MOST_RULES} rules")));
                }
                Some((name, body)) if name.starts_with('<') && name.ends_with('>') => {
                    written.push((name, Vec::new()));
                    body
                }
                None if line.starts_with('|') && !written.is_empty() => &line[1..],
                _ => {
                    return Err(fault(
                        line,
                        "a line should begin with `<name> ::=`, or go on a rule with `|`".to_owned(),
                    ));
                }
            };
            written.last_mut().into_iter().for_each(|rule| rule.1.extend(body.split('|').map(str::trim)));
        }
        if written.is_empty() {
            return Err(Error::invalid("the grammar has no rules"));
        }
        let names: Vec<&str> = written.iter().map(|rule| rule.0).collect();
        let alternatives = |rule: &(&str, Vec<&str>)| -> Result<Vec<_>> {
            rule.1.iter().map(|body| symbols(body, &names).map_err(|(piece, cause)| fault(piece, cause))).collect()
        };
        let rules = written.iter().map(alternatives).collect::<Result<Vec<_>>>()?;
        let mut grammar = Self { least_depths: vec![usize::MAX; rules.len()], rules };
        for _ in 0..MOST_DEPTH {
            let least = |rule: &Vec<Vec<Symbol>>| {
                rule.iter().map(|choice| grammar.depth_of(choice)).min().unwrap_or(usize::MAX)
            };
            grammar.least_depths = grammar.rules.iter().map(least).collect();
        }
        match grammar.least_depths.iter().position(|&depth| depth > MOST_DEPTH) {
            Some(rule) => Err(fault(names[rule], format!("{} never comes to an end", names[rule]))),
            None => Ok(grammar),
        }
    }

    fn depth_of(&self, choice: &[Symbol]) -> usize {
        let depth = |symbol: &Symbol| if let Symbol::Rule(rule) = symbol { self.least_depths[*rule] } else { 0 };
        choice.iter().map(depth).max().unwrap_or(0).saturating_add(1)
    }

    /// Nothing if the codons run out even after wrapping, or the tree gets too deep.
    pub fn sentence(&self, codons: &[Codon]) -> Option<String> {
        let mut supply = codons.iter().cycle().take(codons.len() * (1 + MOST_WRAPS));
        self.derive(|_, _| supply.next().copied())
    }

    /// Codons for a random tree that is at most `extra_depth` deeper than the shallowest. A `full` one goes as deep as it may.
    pub fn sprout(&self, extra_depth: usize, full: bool, rng: &mut Rng) -> Vec<Codon> {
        let mut codons = Vec::new();
        self.derive(|rule, depth| {
            let mut codon: Codon = rand::RngExt::random_range(rng, 0..Codon::MAX / 2);
            if let Some(rule) = rule {
                let (choices, room) = (&self.rules[rule], (self.least_depths[0] + extra_depth).saturating_sub(depth));
                let mut fitting: Vec<usize> =
                    (0..choices.len()).filter(|&choice| self.depth_of(&choices[choice]) <= room).collect();
                let recurs = |&choice: &usize| {
                    choices[choice].iter().any(|symbol| matches!(symbol, Symbol::Rule(inner) if *inner == rule))
                };
                if full && fitting.iter().any(recurs) {
                    fitting.retain(recurs);
                }
                codon = codon - codon % choices.len() as Codon + rng.one_of(&fitting) as Codon;
            }
            codons.push(codon);
            Some(codon)
        });
        codons
    }

    /// Leftmost first. `next_codon` is told the rule that it chooses for, if it is not for a number, and the depth.
    fn derive(&self, mut next_codon: impl FnMut(Option<usize>, usize) -> Option<Codon>) -> Option<String> {
        let (mut sentence, mut pending) = (String::new(), vec![(&Symbol::Rule(0), 0)]);
        for _ in 0..MOST_SYMBOLS {
            let Some((symbol, depth)) = pending.pop() else { return Some(sentence) };
            match *symbol {
                Symbol::Text(ref text) => sentence += text,
                Symbol::Number(least, most) => {
                    sentence += &(u64::from(least)
                        + u64::from(next_codon(None, depth)?) % (u64::from(most - least) + 1))
                        .to_string();
                }
                Symbol::Rule(_) if depth == MOST_DEPTH => return None,
                Symbol::Rule(rule) => {
                    let choices = &self.rules[rule];
                    let choice =
                        if choices.len() > 1 { next_codon(Some(rule), depth)? as usize % choices.len() } else { 0 };
                    pending.extend(choices[choice].iter().rev().map(|symbol| (symbol, depth + 1)));
                }
            }
        }
        None
    }
}

/// A fault comes with the piece of text that has it.
fn symbols<'a>(mut rest: &'a str, names: &[&str]) -> std::result::Result<Vec<Symbol>, (&'a str, String)> {
    let mut symbols = Vec::new();
    while let Some(start) = rest.find(['<', '[']) {
        symbols.push(Symbol::Text(rest[..start].to_owned()));
        rest = &rest[start..];
        let closing = if rest.starts_with('<') { '>' } else { ']' };
        let piece;
        (piece, rest) =
            rest.split_at(1 + rest.find(closing).ok_or((rest, format!("the closing {closing} is missing")))?);
        symbols.push(if closing == '>' {
            Symbol::Rule(
                names.iter().position(|&name| name == piece).ok_or((piece, format!("there is no rule {piece}")))?,
            )
        } else {
            let ends = piece[1..piece.len() - 1]
                .split_once(',')
                .and_then(|(a, b)| Some((a.trim().parse().ok()?, b.trim().parse().ok()?)));
            let (least, most) = ends
                .filter(|(a, b)| a <= b)
                .ok_or((piece, "a range is two whole numbers, the lower first, such as [600,1600]".to_owned()))?;
            Symbol::Number(least, most)
        });
    }
    symbols.push(Symbol::Text(rest.to_owned()));
    Ok(symbols)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::seed::stream;

    const LIST: &str = "<list> ::= <item> | <item>,<list>  # comment\n<item> ::= a\n  | b[10, 12]";

    #[test]
    fn codons_choose_by_remainder_and_wrap_three_times_at_most() {
        let grammar = Grammar::parse(LIST).unwrap();
        assert_eq!(grammar.sentence(&[7, 4, 2, 1, 5]).unwrap(), "a,b12");
        assert_eq!(grammar.sentence(&[1, 0, 0, 1]).unwrap(), "a,b11");
        assert_eq!(grammar.sentence(&[1, 0]), None);
    }

    #[test]
    fn a_full_tree_reaches_its_depth_and_a_grown_one_stays_within_it() {
        let (grammar, mut rng) = (Grammar::parse(LIST).unwrap(), stream(1, 0));
        for extra in 0..6 {
            let [grown, full] = [false, true]
                .map(|full| grammar.sentence(&grammar.sprout(extra, full, &mut rng)).unwrap().split(',').count());
            assert!(full == 1 + extra && grown <= full);
        }
    }

    #[test]
    fn faults_are_placed() {
        for (text, expected) in [
            ("<a> ::= x <b>", "line 1, column 11: there is no rule <b>"),
            ("<a> ::= x\n<b> ::= <b>y", "line 2, column 1: <b> never comes to an end"),
            ("<a> ::= [9,1]", "line 1, column 9: a range"),
            ("\n  a = b", "line 2, column 3: a line should"),
        ] {
            assert!(Grammar::parse(text).unwrap_err().to_string().starts_with(expected), "{text}");
        }
    }
}
