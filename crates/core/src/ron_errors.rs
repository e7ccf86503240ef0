//! Turns the RON parser's errors into advice for someone who edits a file by hand. The advice never names a Rust type.

use ron::error::{Error as Fault, SpannedError};

use super::error::Error;

/// A known name is suggested for a wrong one if their Jaro similarity is above this.
const SIMILAR: f64 = 0.8;
const INTEGER_RANGES: [(&str, i128, i128); 9] = [
    ("u8", 0, u8::MAX as i128),
    ("u16", 0, u16::MAX as i128),
    ("u32", 0, u32::MAX as i128),
    ("u64", 0, u64::MAX as i128),
    ("usize", 0, usize::MAX as i128),
    ("i8", i8::MIN as i128, i8::MAX as i128),
    ("i16", i16::MIN as i128, i16::MAX as i128),
    ("i32", i32::MIN as i128, i32::MAX as i128),
    ("i64", i64::MIN as i128, i64::MAX as i128),
];

pub(super) fn explain(error: SpannedError) -> Error {
    Error::invalid(advice(error.code)).at(error.span.start.line, error.span.start.col)
}

fn advice(fault: Fault) -> String {
    let advice = match fault {
        Fault::Message(message) => return message,
        Fault::NoSuchStructField { expected, found, .. } => {
            return format!("there is no field `{found:.40}` here; {}", choices(&found, expected));
        }
        Fault::NoSuchEnumVariant { expected, found, .. } => {
            return format!("`{found:.40}` is not known here; {}", choices(&found, expected));
        }
        Fault::MissingStructField { field, .. } => return format!("the field `{field}` is missing; add it"),
        Fault::DuplicateStructField { field, .. } => return format!("the field `{field}` is given twice; remove one"),
        Fault::ExpectedDifferentLength { expected, found } => {
            let needed = expected.split(' ').find(|word| word.parse::<usize>().is_ok()).unwrap_or("more");
            return format!("these brackets need {needed} values, and have {found}");
        }
        Fault::InvalidValueForType { expected, .. } => match INTEGER_RANGES.iter().find(|range| range.0 == expected) {
            Some((_, least, most)) => {
                return format!("write a whole number from {least} to {most} here, without quotes");
            }
            None => "this kind of value does not belong here",
        },
        Fault::UnexpectedChar(character) => {
            return format!("no value begins with {character:?}; text goes in straight double quotes");
        }
        Fault::ExpectedDifferentStructName { .. } | Fault::ExpectedNamedStructLike(_) => {
            "put an opening `(` here, as fields go in round brackets; a whole file looks like `(version: 1, ...)`"
        }
        Fault::ExpectedStructLike | Fault::ExpectedUnit => "put an opening `(` here",
        Fault::ExpectedStructLikeEnd | Fault::ExpectedOptionEnd => {
            "put a closing `)` here, or remove the value that is one too many"
        }
        Fault::ExpectedArray => "put an opening `[` here, as a list goes in square brackets",
        Fault::ExpectedArrayEnd => "put a closing `]` here",
        Fault::ExpectedMap => "put an opening `{` here",
        Fault::ExpectedMapEnd => "put a closing `}` here",
        Fault::ExpectedComma => "put a comma or a closing bracket here",
        Fault::ExpectedMapColon => "put a colon between the field's name and its value",
        Fault::ExpectedIdentifier | Fault::SuggestRawIdentifier(_) | Fault::InvalidIdentifier(_) => {
            "write a word without quotes here, such as a field's name or `true`; a comment begins with `//`"
        }
        Fault::ExpectedString | Fault::ExpectedByteString => "write text in straight double quotes here",
        Fault::ExpectedStringEnd => "this text has no closing double quote",
        Fault::InvalidEscape(_) => "a backslash in text begins an escape; write `\\\\` for the backslash itself",
        Fault::ExpectedFloat | Fault::ExpectedInteger | Fault::InvalidIntegerDigit { .. } => {
            "write a number such as 40 or 40.5 here, without quotes"
        }
        Fault::IntegerOutOfBounds => "this number is too large",
        Fault::Eof => "the file ends too early; close its open brackets",
        Fault::UnclosedLineComment => "the file ends in a comment; close its open brackets",
        Fault::UnclosedBlockComment => "this comment has no closing `*/`",
        Fault::TrailingCharacters => "this follows the file's last bracket; remove it, or a `)` that comes too early",
        Fault::ExceededRecursionLimit => "the brackets are nested too deeply",
        other => return other.to_string(),
    };
    advice.to_owned()
}

fn choices(wrong: &str, known: &[&str]) -> String {
    let wrong = format!("{wrong:.40}").to_lowercase();
    let similarities = known.iter().map(|name| (strsim::jaro(&name.to_lowercase(), &wrong), name));
    match similarities.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((similarity, name)) if similarity > SIMILAR => format!("did you mean `{name}`?"),
        _ => format!("choose from `{}`", known.join("`, `")),
    }
}
