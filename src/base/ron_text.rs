//! Finds the parts of a RON text without understanding them, so that one can be read or replaced by itself.

use std::ops::Range;

/// A token is a string, a comment, a word or a number, or else one character.
pub(super) fn token_length(text: &str) -> usize {
    let through = |start: usize, end: &str| text[start..].find(end).map_or(text.len(), |at| start + at + end.len());
    match text.as_bytes() {
        [b'/', b'/', ..] => through(2, "\n"),
        [b'/', b'*', ..] => through(2, "*/"),
        [b'r', b'"' | b'#', ..] => {
            let hashes = text[1..].bytes().take_while(|&byte| byte == b'#').count();
            if text[1 + hashes..].starts_with('"') {
                through(2 + hashes, &format!("\"{}", &text[1..=hashes]))
            } else {
                1
            }
        }
        [b'"', inside @ ..] => {
            let mut is_escaped = false;
            let closes = |&byte: &u8| {
                let closes = byte == b'"' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                closes
            };
            inside.iter().position(closes).map_or(text.len(), |at| at + 2)
        }
        _ => match text.find(|letter: char| !letter.is_alphanumeric() && letter != '_' && letter != '.') {
            Some(0) => text.ceil_char_boundary(1),
            end => end.unwrap_or(text.len()),
        },
    }
}

/// The tokens from `start` on, each with its offset, less white space.
fn tokens(text: &str, mut start: usize) -> impl Iterator<Item = (usize, &str)> {
    let next = move || {
        let (at, rest) = (start, Some(&text[start..]).filter(|rest| !rest.is_empty())?);
        start += token_length(rest);
        Some((at, &text[at..start]))
    };
    std::iter::from_fn(next).filter(|(_, token)| !token.trim().is_empty())
}

fn is_comment(token: &str) -> bool {
    token.starts_with("//") || token.starts_with("/*")
}

/// What lies between the commas of the first brackets from `start` on. Nothing, if those never close.
pub(crate) fn items(text: &str, start: usize) -> Option<Vec<Range<usize>>> {
    let (mut items, mut item, mut depth) = (Vec::new(), None::<Range<usize>>, 0_usize);
    for (at, token) in tokens(text, start).filter(|(_, token)| !is_comment(token)) {
        match (token, depth) {
            (",", 1) => items.extend(item.take()),
            (")" | "]" | "}", 1) => return Some(items.into_iter().chain(item).collect()),
            (_, 0) => {}
            _ => item.get_or_insert(at..at).end = at + token.len(),
        }
        match token {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// Where the value of a field of the outermost struct is.
pub(crate) fn field(text: &str, name: &str) -> Option<Range<usize>> {
    items(text, 0)?.into_iter().find_map(|item| {
        let mut words = tokens(&text[..item.end], item.start).filter(|(_, token)| !is_comment(token));
        let [(_, key), (_, colon), (value, _)] = [words.next()?, words.next()?, words.next()?];
        (key.eq_ignore_ascii_case(name) && colon == ":").then_some(value..item.end)
    })
}

/// The text with this field of the outermost struct set or added, and all else as it was.
pub(crate) fn with_field(text: &str, name: &str, value: &str) -> Option<String> {
    let (place, new) = match field(text, name) {
        Some(old) => (old, value.to_owned()),
        None => {
            let last = items(text, 0)?.pop()?;
            let line = text[..last.start].rsplit('\n').next().unwrap_or_default();
            let gap = if line.trim().is_empty() { format!("\n{line}") } else { " ".to_owned() };
            (last.end..last.end, format!(",{gap}{name}: {value}"))
        }
    };
    Some([&text[..place.start], &new, &text[place.end..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_is_set_or_added_and_comments_stay() {
        let text = "( // a, b: )\n  a: [(b: 1), \"),\"], /* b: */\n  c: 2, // end\n)";
        assert_eq!(with_field(text, "C", "3").unwrap(), text.replace('2', "3"));
        assert_eq!(with_field(text, "b", "4").unwrap(), text.replace("c: 2", "c: 2,\n  b: 4"));
        let list = items(text, field(text, "a").unwrap().start).unwrap();
        assert_eq!(list.into_iter().map(|item| &text[item]).collect::<Vec<_>>(), ["(b: 1)", "\"),\""]);
        assert_eq!(with_field("(a: [1)", "b", "2"), None);
    }
}
