//! Reading XML as people save it, within limits that keep the parser's stack, memory and time small.

use std::fmt::Display;

use roxmltree::{Document, Node};

use super::error::{Error, Result};
use super::files::place_after;

const MAX_NESTING: usize = 32;
const MAX_ATTRIBUTES: usize = 64;
/// The most nodes that a file may have. The parser keeps about 80 bytes for each element, comment and attribute, and
/// for the text after each tag.
const MAX_NODES: usize = 3_000_000;

/// Parses the text, and hands its root element to `read`.
pub fn parse<T>(text: &str, read: impl FnOnce(Element) -> Result<T>) -> Result<T> {
    check_limits(text)?;
    let text = without_declaration(text);
    let document = Document::parse(&text).map_err(|error| {
        let place = error.pos();
        let cause = error.to_string().replace(&format!(" at {place}"), "");
        Error::invalid(format!("this is not well-formed XML: {cause}")).at(place.row as usize, place.col as usize)
    })?;
    read(Element(document.root_element()))
}

/// Removes the XML declaration. The text is decoded already, and a blank line or a comment before the declaration would
/// be an error.
fn without_declaration(text: &str) -> String {
    let prologue = |&start: &usize| {
        text[..start].split("-->").all(|part| part.trim().is_empty() || part.trim().starts_with("<!--"))
    };
    let Some(start) = text.find("<?xml").filter(prologue) else { return text.to_owned() };
    let end = text[start..].find("?>").map_or(start, |at| start + at + 2);
    [&text[..start], &text[start..end].replace(|letter| letter != '\n', " "), &text[end..]].concat()
}

fn check_limits(text: &str) -> Result<()> {
    if 2 * text.matches('<').count() + text.matches('=').count() > MAX_NODES {
        return Err(Error::invalid("this has too many tags and attributes; split it into several files"));
    }
    let (mut depth, mut rest) = (0_usize, text);
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let asides = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        if let Some((inside, close)) =
            asides.into_iter().find_map(|(open, close)| Some((rest.strip_prefix(open)?, close)))
        {
            rest = inside.split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let (length, attributes) = measure_tag(rest);
        match &rest[..length] {
            tag if tag.starts_with("</") => depth = depth.saturating_sub(1),
            tag => depth += usize::from(!tag.ends_with("/>")),
        }
        if depth > MAX_NESTING || attributes > MAX_ATTRIBUTES {
            let (line, column) = place_after(&text[..text.len() - rest.len()]);
            let cause = format!("elements may nest {MAX_NESTING} deep and have {MAX_ATTRIBUTES} attributes at most");
            return Err(Error::invalid(cause).at(line, column));
        }
        rest = &rest[length..];
    }
    Ok(())
}

/// The length of the tag that the text starts with, and its number of attributes.
fn measure_tag(text: &str) -> (usize, usize) {
    let (mut quote, mut attributes) = (None, 0);
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (at + 1, attributes),
            (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    (text.len(), attributes)
}

/// An XML element whose names are matched in any letter case.
#[derive(Clone, Copy)]
pub struct Element<'a>(Node<'a, 'a>);

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    pub fn is(self, name: &str) -> bool {
        self.name().eq_ignore_ascii_case(name)
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.0.children().filter(Node::is_element).map(Self)
    }

    pub fn each<T>(self, name: &str, read: impl Fn(Self) -> Result<T>) -> Result<Vec<T>> {
        let read = |child: Self| {
            if child.is(name) { read(child) } else { Err(child.error(format!("only <{name}> belongs here"))) }
        };
        self.children().map(read).collect()
    }

    pub fn error(self, cause: impl Display) -> Error {
        let place = self.0.document().text_pos_at(self.0.range().start);
        Error::invalid(format!("<{}>: {cause}", self.name())).at(place.row as usize, place.col as usize)
    }

    pub fn optional(self, name: &str) -> Option<&'a str> {
        self.0
            .attributes()
            .find(|attribute| attribute.name().eq_ignore_ascii_case(name))
            .map(|attribute| attribute.value())
    }

    pub fn number(self, name: &str) -> Result<f32> {
        let text = self.optional(name).ok_or_else(|| self.error(format!("{name} is missing")))?;
        let number = text.trim().parse().ok().filter(|number: &f32| number.is_finite());
        number.ok_or_else(|| self.error(format!("{name} is {text:.24?}, which is not a number such as 40 or 40.5")))
    }

    pub fn count(self, name: &str) -> Result<u32> {
        let number = self.number(name)?;
        let is_count = number >= 0.0 && number.fract() == 0.0;
        is_count.then_some(number as u32).ok_or_else(|| self.error(format!("{name} is {number}, which is no count")))
    }

    pub fn pair(self, first: &str, second: &str) -> Result<[f32; 2]> {
        Ok([self.number(first)?, self.number(second)?])
    }

    pub fn size(self) -> Result<[f32; 2]> {
        let size = self.pair("width", "height")?;
        if size[0].min(size[1]) > 0.0 { Ok(size) } else { Err(self.error("width and height must be positive")) }
    }

    pub fn flag(self, name: &str) -> Result<bool> {
        match self.optional(name).unwrap_or("false").trim().to_lowercase().as_str() {
            "true" | "1" => Ok(true),
            "false" | "0" => Ok(false),
            other => Err(self.error(format!("{name} is {other:.24?}, not true or false"))),
        }
    }
}
