//! Where the comments of a text are, in each of the formats that has them.

#[derive(Clone, Copy, Debug)]
pub(super) struct Syntax {
    /// What opens and closes each kind of comment.
    comments: &'static [(&'static str, &'static str)],
    has_strings: bool,
}

impl Syntax {
    pub fn of(extension: &str) -> Self {
        match extension {
            "xml" => Self { comments: &[("<!--", "-->")], has_strings: false },
            "bnf" => Self { comments: &[("#", "\n")], has_strings: false },
            _ => Self { comments: &[("//", "\n"), ("/*", "*/")], has_strings: true },
        }
    }

    /// The offset of the first `wanted` that is in no comment.
    pub fn find_outside_comments(self, text: &str, wanted: char) -> Option<usize> {
        let (mut rest, mut is_in_string, mut is_escaped) = (text, false, false);
        while let Some(letter) = rest.chars().next() {
            if letter == wanted {
                return Some(text.len() - rest.len());
            }
            let comment = self.comments.iter().find(|(opening, _)| !is_in_string && rest.starts_with(opening));
            rest = match comment {
                Some((opening, closing)) => rest[opening.len()..].split_once(closing).map_or("", |(_, after)| after),
                None => &rest[letter.len_utf8()..],
            };
            is_in_string ^= self.has_strings && letter == '"' && !is_escaped;
            is_escaped = letter == '\\' && !is_escaped;
        }
        None
    }
}
