//! Where the comments of a text are, in each of the formats that has them.

use super::ron_text::token_length;

/// The offset of the first `wanted` that is in no comment. The format goes by the extension, and is RON's by default.
pub(super) fn find_outside_comments(text: &str, extension: &str, wanted: char) -> Option<usize> {
    let mut rest = text;
    while !rest.is_empty() {
        let through = |start: usize, end: &str| rest[start..].find(end).map_or(rest.len(), |at| start + at + end.len());
        let (length, is_comment) = match extension {
            "xml" if rest.starts_with("<!--") => (through(4, "-->"), true),
            "bnf" if rest.starts_with('#') => (through(1, "\n"), true),
            "bnf" if rest.starts_with(['"', '\'']) => (through(1, &rest[..1]), false),
            "xml" | "bnf" => (rest.ceil_char_boundary(1), false),
            _ => (token_length(rest), rest.starts_with("//") || rest.starts_with("/*")),
        };
        if !is_comment && let Some(at) = rest[..length].find(wanted) {
            return Some(text.len() - rest.len() + at);
        }
        rest = &rest[length..];
    }
    None
}
