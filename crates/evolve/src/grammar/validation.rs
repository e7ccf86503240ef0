//! Validates a grammar by trying every alternative. Evolution would silently breed out a mistyped one.

use std::collections::VecDeque;

use levelsmith_core::error::Result;
use levelsmith_core::seed::{RandomDraws, Rng, stream};

use super::bnf::fault_at;
use super::{Grammar, MAX_SYMBOLS, Symbol};

const TRIES_PER_ALTERNATIVE: usize = 40;

/// One step of a path through the grammar: a rule, one of its alternatives, and the index of the symbol that leads on.
type Step = (usize, usize, Option<usize>);

/// A sentence, with enough bookkeeping to trace a fault in it back to the grammar's source.
struct Sample {
    sentence: String,
    /// Where each text begins: in the sentence, and in the grammar's source.
    texts: Vec<(usize, usize)>,
}

impl Grammar {
    /// Checks that every alternative gives some sentence that `read` accepts. `read` fails with an offset and a cause.
    pub fn validate(
        &self,
        source: &str,
        read: impl Fn(&str) -> std::result::Result<(), (usize, String)>,
    ) -> Result<()> {
        let mut rng = stream(0, 0);
        for (rule, path) in self.paths_to_rules() {
            for choice in 0..self.rules[rule].len() {
                let path = [path.as_slice(), &[(rule, choice, None)]].concat();
                let samples = (0..TRIES_PER_ALTERNATIVE).filter_map(|tried| self.sample(&path, tried / 4, &mut rng));
                let mut faults = samples.map(|sample| read(&sample.sentence).err().map(|fault| (sample, fault)));
                let Some(Some((sample, (at, cause)))) = faults.next() else { continue };
                if faults.all(|fault| fault.is_some()) {
                    let text = sample.texts.iter().rfind(|&&(start, _)| start <= at);
                    let offset = text.map_or(0, |&(start, offset)| source.floor_char_boundary(offset + at - start));
                    return Err(fault_at(source, offset, cause));
                }
            }
        }
        Ok(())
    }

    /// Lists each rule that is reachable from the start, with the shortest path to it.
    fn paths_to_rules(&self) -> Vec<(usize, Vec<Step>)> {
        let (mut paths, mut pending) = (Vec::new(), VecDeque::from([(0, Vec::new())]));
        let mut is_met: Vec<bool> = (0..self.rules.len()).map(|rule| rule == 0).collect();
        while let Some((rule, path)) = pending.pop_front() {
            for (choice, symbols) in self.rules[rule].iter().enumerate() {
                for (place, symbol) in symbols.iter().enumerate() {
                    if let Symbol::Rule(inner) = *symbol
                        && !std::mem::replace(&mut is_met[inner], true)
                    {
                        pending.push_back((inner, [path.as_slice(), &[(rule, choice, Some(place))]].concat()));
                    }
                }
            }
            paths.push((rule, path));
        }
        paths
    }

    /// Derives a random sentence that follows the path. Subtrees off the path are at most `extra_depth` deeper than
    /// they must be.
    fn sample(&self, path: &[Step], extra_depth: usize, rng: &mut Rng) -> Option<Sample> {
        let mut sample = Sample { sentence: String::new(), texts: Vec::new() };
        let mut pending = vec![(&Symbol::Rule(0), path, extra_depth)];
        for _ in 0..MAX_SYMBOLS {
            let Some((symbol, path, spare)) = pending.pop() else { return Some(sample) };
            match *symbol {
                Symbol::Text(ref text, offset) => {
                    sample.texts.push((sample.sentence.len(), offset));
                    sample.sentence += text;
                }
                Symbol::Number(least, most) => sample.sentence += &rng.one_of(&[least, most]).to_string(),
                Symbol::Rule(rule) => {
                    let (choices, room) = (&self.rules[rule], self.least_depths[rule] + spare);
                    let (choice, onward) =
                        path.first().map(|&(_, choice, onward)| (choice, onward)).unwrap_or_else(|| {
                            let fitting: Vec<usize> =
                                (0..choices.len()).filter(|&choice| self.depth_of(&choices[choice]) <= room).collect();
                            (rng.one_of(&fitting), None)
                        });
                    for (place, symbol) in choices[choice].iter().enumerate().rev() {
                        let is_on_path = onward == Some(place);
                        pending.push(if is_on_path {
                            (symbol, &path[1..], spare)
                        } else {
                            (symbol, &[], spare.saturating_sub(1))
                        });
                    }
                }
            }
        }
        None
    }
}
