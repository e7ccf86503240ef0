//! A grammar in BNF, and the mapping of grammatical evolution from codons to its sentences.

mod bnf;
mod validation;
use levelsmith_core::seed::{RandomDraws, Rng};

/// One gene of grammatical evolution. Its remainder picks an alternative or a number.
pub(crate) type Codon = u32;

const MAX_WRAPS: usize = 3;
const MAX_DEPTH: usize = 100;
/// The limit on symbols in one derivation. Rules without a choice take no codon, so a few could otherwise spell out
/// gigabytes.
const MAX_SYMBOLS: usize = 10_000;

/// One element of an alternative.
#[derive(Clone, Debug)]
enum Symbol {
    /// Literal text, with its offset in the grammar's source.
    Text(String, usize),
    Rule(usize),
    /// A whole number in a range that includes both ends.
    Number(u32, u32),
}

/// A context-free grammar in which every rule can be expanded to a finite sentence.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The alternatives of each rule. The first rule is the start.
    rules: Vec<Vec<Vec<Symbol>>>,
    /// The depth of each rule's shallowest derivation tree.
    least_depths: Vec<usize>,
}

impl Grammar {
    fn depth_of(&self, choice: &[Symbol]) -> usize {
        let depth = |symbol: &Symbol| if let Symbol::Rule(rule) = symbol { self.least_depths[*rule] } else { 0 };
        choice.iter().map(depth).max().unwrap_or(0).saturating_add(1)
    }

    /// Every literal text in the grammar.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let symbols = self.rules.iter().flatten().flatten();
        symbols.filter_map(|symbol| if let Symbol::Text(text, _) = symbol { Some(text.as_str()) } else { None })
    }

    /// Removes the alternatives that contain an unwanted text. A rule stays whole if it would lose all of its
    /// shallowest alternatives.
    pub fn without(mut self, is_unwanted: impl Fn(&str) -> bool) -> Self {
        for rule in 0..self.rules.len() {
            let mut kept = self.rules[rule].clone();
            kept.retain(|choice| {
                !choice.iter().any(|symbol| matches!(symbol, Symbol::Text(text, _) if is_unwanted(text)))
            });
            if kept.iter().any(|choice| self.depth_of(choice) == self.least_depths[rule]) {
                self.rules[rule] = kept;
            }
        }
        self
    }

    /// Maps codons to a sentence. Returns `None` if the codons run out even after wrapping, or the tree gets too large.
    pub fn sentence(&self, codons: &[Codon]) -> Option<String> {
        let mut supply = codons.iter().cycle().take(codons.len() * (1 + MAX_WRAPS));
        self.derive(|_, _| supply.next().copied())
    }

    /// Makes the codons of a random tree that is at most `extra_depth` deeper than the shallowest. A `full` tree goes
    /// as deep as it may.
    pub fn random_codons(&self, extra_depth: usize, full: bool, rng: &mut Rng) -> Vec<Codon> {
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

    /// Expands the start rule, leftmost symbol first. `next_codon` is given the rule to choose for, or `None` for a
    /// number, and the depth.
    fn derive(&self, mut next_codon: impl FnMut(Option<usize>, usize) -> Option<Codon>) -> Option<String> {
        let (mut sentence, mut pending) = (String::new(), vec![(&Symbol::Rule(0), 0)]);
        for _ in 0..MAX_SYMBOLS {
            let Some((symbol, depth)) = pending.pop() else { return Some(sentence) };
            match *symbol {
                Symbol::Text(ref text, _) => sentence += text,
                Symbol::Number(least, most) => {
                    sentence += &(u64::from(least)
                        + u64::from(next_codon(None, depth)?) % (u64::from(most - least) + 1))
                        .to_string();
                }
                Symbol::Rule(_) if depth == MAX_DEPTH => return None,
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

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::*;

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
            let [grown, full] = [false, true].map(|full| {
                grammar.sentence(&grammar.random_codons(extra, full, &mut rng)).unwrap().split(',').count()
            });
            assert!(full == 1 + extra && grown <= full);
        }
    }

    #[test]
    fn quotes_and_rules_over_several_lines_read_as_in_other_tools() {
        let plain = Grammar::parse("<s> ::= <d><d>-x\n<d> ::= 1 | 2|3").unwrap();
        for text in [
            "<s> ::= <d> <d> '-' \"x\" ;\n<d> ::= \"1\" | '2' | 3 ;",
            "<s> ::=\n  <d><d>-x\n<d> ::= 1 |\n  2 | # or\n  3",
            "<s> ::= <d><d>-x\n<d> ::= [1.0, 3]",
        ] {
            let grammar = Grammar::parse(text).unwrap();
            assert!((0..9).all(|n| grammar.sentence(&[n / 3, n]) == plain.sentence(&[n / 3, n])), "{text}");
        }
        assert_eq!(
            Grammar::parse("<s> ::= '<|#\"' \" \" [").unwrap_err().to_string(),
            "line 1, column 20: the closing ] is missing"
        );
        assert_eq!(Grammar::parse("<s> ::= '<|#\"' \" \"").unwrap().sentence(&[]).unwrap(), "<|#\" ");
    }

    #[test]
    fn unwanted_alternatives_go_but_no_rule_is_emptied() {
        let sentences = |unwanted: &str| {
            let grammar = Grammar::parse("<s> ::= a | b | c").unwrap().without(|text| unwanted.contains(text));
            (0..3).filter_map(|codon| grammar.sentence(&[codon])).collect::<String>()
        };
        assert_eq!(["b", "abc"].map(sentences), ["aca", "abc"]);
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
