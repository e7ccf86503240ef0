//! RON as people type it: `True`, `meadow` for `Meadow`, `3.0` for a whole number. No place in the text moves.

use ron::error::{Error, SpannedError};

use super::ron_text::token_length;

/// The text with the spelling mended that may have caused this error, if there is such a thing.
pub(super) fn mend(text: &str, error: &SpannedError) -> Option<String> {
    let name = match &error.code {
        Error::NoSuchEnumVariant { expected, found, .. } | Error::NoSuchStructField { expected, found, .. } => {
            expected.iter().find(|name| name.eq_ignore_ascii_case(found)).map(|&name| (found.as_str(), name))
        }
        _ => None,
    };
    let is_field = matches!(error.code, Error::NoSuchStructField { .. });
    let mut mended = String::with_capacity(text.len());
    let mut rest = text;
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest));
        // The same word may be a field in one place and a variant in another.
        let misnamed = name.filter(|&(found, _)| token == found && after.trim_start().starts_with(':') == is_field);
        let spelling = misnamed.map_or_else(|| plain_spelling(token), |(_, name)| name);
        mended.push_str(spelling);
        mended.extend(std::iter::repeat_n(' ', token.len() - spelling.len()));
        rest = after;
    }
    (mended != text).then_some(mended)
}

fn plain_spelling(token: &str) -> &str {
    let is_whole = |(digits, fraction): &(&str, &str)| {
        digits.parse::<u64>().is_ok() && fraction.bytes().all(|digit| digit == b'0')
    };
    let boolean = ["true", "false"].into_iter().find(|word| word.eq_ignore_ascii_case(token));
    boolean.or(token.split_once('.').filter(is_whole).map(|(digits, _)| digits)).unwrap_or(token)
}

#[cfg(test)]
mod tests {
    use serde::Deserialize;

    use crate::base::versioned::from_ron;

    #[derive(Debug, PartialEq, Deserialize)]
    enum Theme {
        Meadow,
    }

    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Sample {
        names: Vec<String>,
        theme: Theme,
        is_on: bool,
        at: (i16, f32),
    }

    #[test]
    fn case_and_needless_decimals_make_no_difference_and_strings_stay_as_they_are() {
        let names = r##"names: ["a \" TRUE 3.0 MEADOW", r#"" TRUE"#] /* " */"##;
        let read = |rest: &str| from_ron::<Sample>(&format!("({names}, // \"\n{rest})"), 1);
        let clean = read("theme: Meadow, is_on: true, at: (-3, 4.05)").unwrap();
        assert_eq!(read("Theme: MEADOW, is_on: TRUE, at: (-3.00, 4.05)").unwrap(), clean);
        assert_eq!(
            read("theme: meadow, is_on: True, at: (3.5, 4)").unwrap_err().to_string(),
            "line 2, column 35: this number must be whole"
        );
    }
}
