//! Seeded damage to a text, for fuzzing. `LEVELSMITH_FUZZ_ROUNDS` makes a longer run.

use std::ops::Range;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

const AWKWARD_NUMBERS: [&str; 16] = [
    "0",
    "1",
    "-1",
    "2",
    "7",
    "0.5",
    "255",
    "999",
    "-999",
    "32767",
    "65535",
    "4294967295",
    "18446744073709551615",
    "1e38",
    "NaN",
    "inf",
];
const AWKWARD_TEXT: [&str; 12] = ["é", "😀", "\0", "\"", "\\", "\n", "<", "[]", "()", "|", "None", "-"];

/// Damaged copies of the text, `count` of them for each round.
pub fn mutants(text: &str, count: u64) -> impl Iterator<Item = String> {
    let rounds = std::env::var("LEVELSMITH_FUZZ_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).map(move |seed| {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut letters: Vec<char> = text.chars().collect();
        (0..=seed % 2).for_each(|_| damage(&mut letters, &mut rng));
        letters.into_iter().collect()
    })
}

fn damage(letters: &mut Vec<char>, rng: &mut Xoshiro256PlusPlus) {
    if letters.is_empty() {
        return;
    }
    // A line is drawn first and then a place in it, so that long rows of tiles or weights do not take all the damage.
    let starts: Vec<usize> = (0..letters.len()).filter(|&at| at == 0 || letters[at - 1] == '\n').collect();
    let start = *starts.choose(rng).unwrap();
    let line = start..(start + run(letters, start, |letter| letter != '\n').len() + 1).min(letters.len());
    let at = rng.random_range(line.clone());
    let next = |is_wanted: fn(char) -> bool| run(letters, at, |letter| !is_wanted(letter)).end;
    let (gone, new): (Range<usize>, String) = match rng.random_range(0..12) {
        0 => (line, String::new()),
        1 => (start..start, String::from_iter(&letters[line]).repeat(rng.random_range(1..20))),
        2 => (at..letters.len(), String::new()),
        3 => (at..at + 1, (*AWKWARD_TEXT.choose(rng).unwrap()).to_owned()),
        4 => (at..at + 1, letters.choose(rng).unwrap().to_string()),
        5 => {
            (run(letters, (next(|letter| letter == '[') + 1).min(letters.len()), |letter| letter != ']'), String::new())
        }
        _ => {
            let number = run(letters, next(|letter| letter.is_ascii_digit()), |letter| "0123456789.".contains(letter));
            (number, (*AWKWARD_NUMBERS.choose(rng).unwrap()).to_owned())
        }
    };
    letters.splice(gone, new.chars());
}

fn run(letters: &[char], start: usize, belongs: impl Fn(char) -> bool) -> Range<usize> {
    start..start + letters[start..].iter().take_while(|&&letter| belongs(letter)).count()
}
