//! Share codes: a recipe in letters and digits that survive being read aloud.
//!
//! The bytes are the mode, the generator's revision, then as variable-length numbers the seed, the difficulty, the
//! Journey step plus one and a pair for each dial that is off its default, and last a 16-bit checksum. The code of a
//! level has the mode's top bit set, and 16 bits of the level's fingerprint before the checksum. From
//! revision 3 on, the code of a level also has the number of the accepted draft, after the Journey step.

use std::sync::LazyLock;

use data_encoding::{Encoding, Specification};
use levelsmith_core::drafts::FIRST_REVISION_WITH_NAMED_DRAFTS;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::mode_level::GenerationParams;

use super::{Level, Mode, Recipe};

const GROUP_LETTERS: usize = 4;
const HAS_LEVEL_CHECK: u8 = 0x80;
pub const ALPHABET: &str = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/// Crockford's base 32, which accepts either case and look-alike letters.
static BASE32: LazyLock<Encoding> = LazyLock::new(|| {
    let mut crockford = Specification::new();
    crockford.symbols.push_str(ALPHABET);
    crockford.translate.from.push_str("OIL");
    crockford.translate.to.push_str("011");
    crockford.encoding().expect("the alphabet has 32 letters")
});

/// The facts that a generated level's share code holds about that level.
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
struct LevelCheck {
    fingerprint: [u8; 2],
    /// The number of the accepted draft. Codes of revisions 1 and 2 name none.
    draft: Option<u32>,
}

/// The contents of the share code from which a recipe was read. They no longer count once the recipe is changed.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct Quoted {
    params: GenerationParams,
    /// The check of the level. Codes of release 1 have none, nor do codes of levels that were not yet generated.
    check: Option<LevelCheck>,
}

impl Recipe {
    /// The recipe's share code. The code that [`Level::code`] gives also carries a check of the level.
    pub fn code(&self) -> String {
        self.spell(self.unchanged_quote().and_then(|quoted| quoted.check))
    }

    fn unchanged_quote(&self) -> Option<&Quoted> {
        self.quoted.as_deref().filter(|quoted| quoted.params == self.params)
    }

    /// The draft named by the share code from which this recipe was read.
    pub(super) fn named_draft(&self) -> Option<u32> {
        self.unchanged_quote()?.check?.draft
    }

    /// The share code of the level that this recipe gave. A level that was asked for by a code keeps that code.
    pub(super) fn code_of(&self, level: &Level, draft: u32) -> Result<String> {
        let draft = (self.params.revision >= FIRST_REVISION_WITH_NAMED_DRAFTS).then_some(draft);
        let check = LevelCheck { fingerprint: (level.fingerprint() as u16).to_le_bytes(), draft };
        match self.unchanged_quote().map_or(Some(check), |quoted| quoted.check) {
            Some(promised) if promised.fingerprint != check.fingerprint => Err(Error::invalid(
                "this share code gives another level here than where it was made; ask for the level's file instead",
            )),
            check => Ok(self.spell(check)),
        }
    }

    fn spell(&self, check: Option<LevelCheck>) -> String {
        let params = &self.params;
        let step = params.journey_step.map_or(0, |step| u64::from(step) + 1);
        let mut numbers = vec![params.seed, params.difficulty_thousandths.into(), step];
        numbers.extend(check.and_then(|check| check.draft).map(u64::from));
        for (index, (dial, &value)) in self.mode.generator().dials.iter().zip(&params.dials).enumerate() {
            if value != dial.default {
                numbers.extend([index as u64, value.abs_diff(dial.bounds().0).into()]);
            }
        }
        let mut bytes = vec![self.mode.tag() | check.map_or(0, |_| HAS_LEVEL_CHECK), params.revision];
        numbers.into_iter().for_each(|number| push_number(&mut bytes, number));
        bytes.extend(check.into_iter().flat_map(|check| check.fingerprint));
        bytes.extend(checksum(&bytes));
        let letters: Vec<char> = BASE32.encode(&bytes).chars().collect();
        letters.chunks(GROUP_LETTERS).map(String::from_iter).collect::<Vec<_>>().join("-")
    }

    /// Reads a share code. Case, spaces and dashes do not matter.
    pub fn from_code(code: &str) -> Result<Self> {
        let mistyped = || Error::invalid("this share code has a wrong or missing letter");
        let letters: String = code.chars().filter(|letter| letter.is_alphanumeric()).collect();
        let bytes = BASE32.decode(letters.to_uppercase().as_bytes()).map_err(|_| mistyped())?;
        let Some(([tag, revision, numbers @ ..], _)) =
            bytes.split_last_chunk().filter(|(body, sum)| checksum(body) == **sum)
        else {
            return Err(mistyped());
        };
        let mode = Mode::ALL.iter().copied().find(|mode| mode.tag() == tag & !HAS_LEVEL_CHECK);
        let mode = mode.ok_or_else(|| Error::invalid("this share code is for a mode of a newer Levelsmith"))?;
        let (numbers, fingerprint) = match numbers.split_last_chunk() {
            Some((numbers, &bits)) if tag & HAS_LEVEL_CHECK != 0 => (numbers, Some(bits)),
            _ => (numbers, None),
        };
        Self::new(mode, 0)
            .with_revision(*revision)
            .map_err(|cause| Error::invalid(format!("this share code needs a newer Levelsmith: {cause}")))?;
        let names_draft = fingerprint.is_some() && *revision >= FIRST_REVISION_WITH_NAMED_DRAFTS;
        let (mut recipe, draft) = from_numbers(mode, numbers, names_draft)
            .ok_or_else(|| Error::invalid("this share code has settings that only a newer Levelsmith knows"))?;
        recipe.params.revision = *revision;
        let check = fingerprint.map(|fingerprint| LevelCheck { fingerprint, draft });
        recipe.quoted = Some(Box::new(Quoted { params: recipe.params.clone(), check }));
        Ok(recipe)
    }
}

fn from_numbers(mode: Mode, mut bytes: &[u8], names_draft: bool) -> Option<(Recipe, Option<u32>)> {
    let mut recipe = Recipe::new(mode, take_number(&mut bytes)?);
    let params = &mut recipe.params;
    params.difficulty_thousandths = take_number(&mut bytes).filter(|&thousandths| thousandths <= 1000)? as u16;
    params.journey_step = take_number(&mut bytes)?.checked_sub(1).map(u16::try_from).transpose().ok()?;
    let draft = if names_draft { Some(take_number(&mut bytes)?.try_into().ok()?) } else { None };
    while !bytes.is_empty() {
        let index = usize::try_from(take_number(&mut bytes)?).ok()?;
        let dial = mode.generator().dials.get(index)?;
        let value = dial.bounds().0.checked_add_unsigned(take_number(&mut bytes)?.try_into().ok()?);
        params.dials[index] = value.filter(|&value| dial.accepts(value))?;
    }
    Some((recipe, draft))
}

fn checksum(bytes: &[u8]) -> [u8; 2] {
    (crc32fast::hash(bytes) as u16).to_le_bytes()
}

/// Appends a variable-length number: seven bits per byte, lowest first, with the top bit set if more bytes follow.
fn push_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn take_number(bytes: &mut &[u8]) -> Option<u64> {
    let digits = bytes.split_off(..=bytes.iter().position(|byte| byte & 0x80 == 0)?)?;
    digits.iter().rev().try_fold(0, |number: u64, byte| Some(number.checked_mul(0x80)? | u64::from(byte & 0x7f)))
}

#[cfg(test)]
mod tests {
    use levelsmith_core::drafts::Drafts;
    use levelsmith_core::job_control::JobControl;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn a_code_gives_back_its_recipe(seed: u64, difficulty in 0.0..=1.0_f64, step: Option<u16>, length in 60..=600_u32) {
            let recipe = Recipe::new(Mode::Platformer, seed).with_difficulty(difficulty).unwrap();
            let mut recipe = recipe.with_dial("length", &length.to_string()).unwrap();
            recipe.params.journey_step = step;
            let sloppy = format!(" {} ", recipe.code().to_lowercase().replace('-', " ").replace('0', "O"));
            prop_assert_eq!(Recipe::from_code(&sloppy).unwrap(), recipe);
        }

        #[test]
        fn any_numbers_are_read_or_refused(bytes: Vec<u8>) {
            if let Some((recipe, _)) = from_numbers(Mode::Platformer, &bytes, false) {
                prop_assert_eq!(Recipe::from_code(&recipe.code()).unwrap(), recipe);
            }
        }
    }

    #[test]
    fn any_one_wrong_letter_is_noticed() {
        let code = Recipe::new(Mode::Platformer, 123_456).code().replace('-', "");
        for (place, right) in code.char_indices() {
            for wrong in ALPHABET.chars().filter(|&letter| letter != right) {
                assert!(Recipe::from_code(&format!("{}{wrong}{}", &code[..place], &code[place + 1..])).is_err());
            }
        }
    }

    #[test]
    fn a_levels_code_checks_the_level_until_the_recipe_is_changed() {
        let recipe = Recipe::new(Mode::Platformer, 1);
        let level = recipe.generate().unwrap();
        let read = Recipe::from_code(level.code().unwrap()).unwrap();
        assert!(read == recipe && read.code() != recipe.code() && read.generate().unwrap() == level);

        let of_another = recipe.code_of(&Recipe::new(Mode::Platformer, 2).generate().unwrap(), 0).unwrap();
        let misled = Recipe::from_code(&of_another).unwrap();
        assert!(misled.generate().unwrap_err().to_string().contains("gives another level here"));
        let harder = |recipe: Recipe| recipe.with_difficulty(0.9).unwrap().generate().unwrap();
        assert_eq!(harder(misled), harder(recipe));
    }

    #[test]
    fn a_code_gives_the_draft_that_it_names_although_an_earlier_one_can_be_proven() {
        for &mode in Mode::ALL {
            let recipe = Recipe::new(mode, 5);
            let recipe = if mode == Mode::Metroidvania { recipe.with_dial("size", "4x3").unwrap() } else { recipe };
            let first = recipe.generate().unwrap();
            let accepted = Recipe::from_code(first.code().unwrap()).unwrap().named_draft().unwrap();
            let later = |draft| {
                let made = mode.generate(&recipe.params, &mut Drafts::only(Some(draft)), &JobControl::default())?;
                let level = Level { content: made.level, ..first.clone() };
                Some((recipe.code_of(&level, draft).unwrap(), level.content))
            };
            let (code, content) = (accepted + 1..accepted + 5).find_map(later).unwrap();
            let again = Recipe::from_code(&code).unwrap().generate().unwrap();
            assert!(again.content == content && content != first.content && again.code() == Some(&code), "{mode:?}");
        }
    }

    #[test]
    fn a_code_from_a_later_revision_says_so() {
        let mut recipe = Recipe::new(Mode::Platformer, 1);
        recipe.params.revision = 200;
        let code = recipe.code();
        assert!(Recipe::from_code(&code).unwrap_err().to_string().contains("revision 200 of the platformer generator"));
    }
}
