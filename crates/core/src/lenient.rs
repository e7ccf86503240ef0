//! A serde adapter that reads data as people and other programs write it: names in any letter case, and `3.0` for `3`.
//!
//! [`Lenient`] wraps a deserializer, and in turn each visitor, seed and accessor that serde passes to or from it.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

/// The bound below which a float holds every whole number exactly.
const EXACT_FLOATS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
/// The bytes that the allocator is assumed to take for each string or list, beside its contents.
const ALLOCATION_OVERHEAD: usize = 32;

/// A seed that reads a `T` from RON. The items of its lists and maps are charged to `bytes_left`.
pub(super) fn ron_seed<'de, T: Deserialize<'de>>(bytes_left: &Cell<usize>) -> impl DeserializeSeed<'de, Value = T> {
    Lenient { inner: PhantomData, expected: Expected::Anything, format: Format::Ron { bytes_left } }
}

/// Reads tagged or flattened types, which serde fills from a buffer. Their keys and tags must be in lower case.
pub fn buffered<'de, D: Deserializer<'de>, T: Deserialize<'de>>(inner: D) -> Result<T, D::Error> {
    T::deserialize(Lenient { inner, expected: Expected::Anything, format: Format::Buffered })
}

/// Reads an enum's name in any letter case. Use it as `deserialize_with` inside a tagged or flattened type, where
/// [`buffered`] cannot tell names from text.
pub fn any_case<'de, D: Deserializer<'de>, T: Deserialize<'de>>(inner: D) -> Result<T, D::Error> {
    T::deserialize(Lenient { inner, expected: Expected::Anything, format: Format::Other })
}

#[derive(Clone, Copy)]
enum Format<'a> {
    Ron { bytes_left: &'a Cell<usize> },
    Buffered,
    Other,
}

#[derive(Clone, Copy)]
enum Expected {
    Anything,
    WholeNumber,
    Boolean,
    /// The value must be the name of one of these fields or variants.
    NameAmong(&'static [&'static str]),
    LowerCaseName,
}

struct Lenient<'a, T> {
    inner: T,
    expected: Expected,
    format: Format<'a>,
}

impl<'a, T> Lenient<'a, T> {
    fn wrap<U>(&self, inner: U, expected: Expected) -> Lenient<'a, U> {
        Lenient { inner, expected, format: self.format }
    }

    /// Charges an item of a list to the memory budget. A short text can stand for much memory, so the limit on a file's
    /// size is not enough.
    fn charge<Item, E: de::Error>(&self, item: Option<Item>) -> Result<Option<Item>, E> {
        if let (Some(_), Format::Ron { bytes_left }) = (&item, self.format) {
            let bytes = size_of::<Item>() + if std::mem::needs_drop::<Item>() { ALLOCATION_OVERHEAD } else { 0 };
            let left = bytes_left.get().checked_sub(bytes);
            bytes_left.set(left.ok_or_else(|| E::custom("the lists in this file have too many items"))?);
        }
        Ok(item)
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Lenient<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        let deserializer = self.wrap(deserializer, self.expected);
        self.inner.deserialize(deserializer)
    }
}

/// Passes these methods on to the inner deserializer, with a lenient visitor.
macro_rules! forward_requests {
    ($($method:ident($($argument:ident: $type:ty),*)),*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, Self::Error> {
            let visitor = self.wrap(visitor, self.expected);
            self.inner.$method($($argument,)* visitor)
        }
    )*};
}

/// Asks for any value in place of an integer, so that a float reaches the visitor.
macro_rules! request_whole_numbers {
    ($($method:ident),*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            let visitor = self.wrap(visitor, Expected::WholeNumber);
            self.inner.deserialize_any(visitor)
        }
    )*};
}

type Names = &'static [&'static str];

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Lenient<'_, D> {
    type Error = D::Error;

    forward_requests! {
        deserialize_any(), deserialize_f32(), deserialize_f64(), deserialize_char(), deserialize_str(),
        deserialize_string(), deserialize_bytes(), deserialize_byte_buf(), deserialize_option(), deserialize_unit(),
        deserialize_seq(), deserialize_map(), deserialize_tuple(length: usize),
        deserialize_unit_struct(name: &'static str), deserialize_newtype_struct(name: &'static str),
        deserialize_tuple_struct(name: &'static str, length: usize)
    }

    request_whole_numbers! {
        deserialize_i8, deserialize_i16, deserialize_i32, deserialize_i64,
        deserialize_u8, deserialize_u16, deserialize_u32, deserialize_u64
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        let visitor = self.wrap(visitor, Expected::Boolean);
        match self.format {
            // RON parses `True` as an identifier, and not as a boolean.
            Format::Ron { .. } => self.inner.deserialize_identifier(visitor),
            _ => self.inner.deserialize_bool(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let visitor = self.wrap(visitor, Expected::NameAmong(fields));
        self.inner.deserialize_struct(name, fields, visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let visitor = self.wrap(visitor, Expected::NameAmong(variants));
        self.inner.deserialize_enum(name, variants, visitor)
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        let is_tag = matches!((self.expected, self.format), (Expected::Anything, Format::Buffered));
        let visitor = self.wrap(visitor, if is_tag { Expected::LowerCaseName } else { self.expected });
        self.inner.deserialize_identifier(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.inner.deserialize_ignored_any(visitor)
    }

    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

/// Passes these values on to the inner visitor unchanged.
macro_rules! forward_values {
    ($($method:ident($($value:ident: $type:ty)?)),*) => {$(
        fn $method<E: de::Error>(self, $($value: $type)?) -> Result<Self::Value, E> {
            self.inner.$method($($value)?)
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Lenient<'_, V> {
    type Value = V::Value;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.inner.expecting(formatter)
    }

    forward_values! {
        visit_bool(value: bool), visit_i64(value: i64), visit_u64(value: u64), visit_char(value: char),
        visit_bytes(value: &[u8]), visit_borrowed_bytes(value: &'de [u8]), visit_byte_buf(value: Vec<u8>),
        visit_none(), visit_unit()
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<V::Value, E> {
        let is_whole = number.fract() == 0.0 && number.abs() < EXACT_FLOATS;
        match (self.expected, self.format) {
            (Expected::WholeNumber, _) | (_, Format::Buffered) if is_whole => self.inner.visit_i64(number as i64),
            (Expected::WholeNumber, _) => Err(E::custom("this number must be whole")),
            _ => self.inner.visit_f64(number),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<V::Value, E> {
        match self.expected {
            Expected::NameAmong(names) => {
                self.inner.visit_str(names.iter().copied().find(|name| name.eq_ignore_ascii_case(text)).unwrap_or(text))
            }
            Expected::LowerCaseName => self.inner.visit_string(text.to_ascii_lowercase()),
            Expected::Boolean => match text.to_ascii_lowercase().parse() {
                Ok(value) => self.inner.visit_bool(value),
                Err(_) => Err(E::custom("write `true` or `false` here")),
            },
            Expected::Anything | Expected::WholeNumber => self.inner.visit_str(text),
        }
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<V::Value, E> {
        if let Expected::Anything = self.expected { self.inner.visit_borrowed_str(text) } else { self.visit_str(text) }
    }

    fn visit_string<E: de::Error>(self, text: String) -> Result<V::Value, E> {
        if let Expected::Anything = self.expected { self.inner.visit_string(text) } else { self.visit_str(&text) }
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        let deserializer = self.wrap(deserializer, Expected::Anything);
        self.inner.visit_some(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        let deserializer = self.wrap(deserializer, Expected::Anything);
        self.inner.visit_newtype_struct(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<V::Value, A::Error> {
        let items = self.wrap(items, Expected::Anything);
        self.inner.visit_seq(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<V::Value, A::Error> {
        let is_untyped = matches!((self.expected, self.format), (Expected::Anything, Format::Buffered));
        let entries = self.wrap(entries, if is_untyped { Expected::LowerCaseName } else { self.expected });
        self.inner.visit_map(entries)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, variant: A) -> Result<V::Value, A::Error> {
        let variant = self.wrap(variant, self.expected);
        self.inner.visit_enum(variant)
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Lenient<'_, A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        let item = self.inner.next_element_seed(self.wrap(seed, Expected::Anything))?;
        self.charge(item)
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Lenient<'_, A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        let key = self.inner.next_key_seed(self.wrap(seed, self.expected))?;
        self.charge(key)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(self.wrap(seed, Expected::Anything))
    }
}

impl<'a, 'de, A: EnumAccess<'de>> EnumAccess<'de> for Lenient<'a, A> {
    type Error = A::Error;
    type Variant = Lenient<'a, A::Variant>;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self::Variant), A::Error> {
        let seed = self.wrap(seed, self.expected);
        let (name, inner) = self.inner.variant_seed(seed)?;
        Ok((name, Lenient { inner, expected: Expected::Anything, format: self.format }))
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for Lenient<'_, A> {
    type Error = A::Error;

    forward_requests! { tuple_variant(length: usize) }

    fn unit_variant(self) -> Result<(), A::Error> {
        self.inner.unit_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        let seed = self.wrap(seed, Expected::Anything);
        self.inner.newtype_variant_seed(seed)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, A::Error> {
        let visitor = self.wrap(visitor, Expected::NameAmong(fields));
        self.inner.struct_variant(fields, visitor)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use serde::Deserialize;

    use super::*;
    use crate::versioned::from_ron;

    #[derive(Debug, PartialEq, Deserialize)]
    enum Theme {
        Meadow,
        Tower { floors: u8 },
    }

    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Sample {
        names: BTreeMap<String, String>,
        themes: Vec<Theme>,
        is_on: bool,
        at: (i16, f32),
    }

    #[test]
    fn case_and_needless_decimals_make_no_difference_to_ron_and_strings_stay_as_they_are() {
        let read = |rest: &str| from_ron::<Sample>(&format!("(names: {{\"THEMES\": \"TRUE 3.0\"}},\n{rest})"), 1);
        let clean = read("themes: [Meadow, Tower(floors: 2)], is_on: true, at: (-3, 4.05)").unwrap();
        assert_eq!(clean.names["THEMES"], "TRUE 3.0");
        assert_eq!(read("Themes: [MEADOW, tower(FLOORS: 2.0)], is_on: TRUE, at: (-3.00, 4.05)").unwrap(), clean);
        let error = read("themes: [], is_on: False, at: (3.5, 4)").unwrap_err().to_string();
        assert!(error.starts_with("line 2, column 3") && error.ends_with("this number must be whole"), "{error}");
    }

    #[test]
    fn case_and_needless_decimals_make_no_difference_to_tagged_json() {
        #[derive(Debug, PartialEq, Deserialize)]
        #[serde(tag = "type", rename_all = "snake_case")]
        enum Line {
            Visit {
                #[serde(deserialize_with = "any_case")]
                theme: Theme,
                note: String,
                tick: u32,
            },
        }
        let text = r#"{"Tick": 7.0, "TYPE": "Visit", "theme": {"TOWER": {"Floors": 2.0}}, "note": "Mine"}"#;
        let line: Line = buffered(&mut serde_json::Deserializer::from_str(text)).unwrap();
        assert_eq!(line, Line::Visit { theme: Theme::Tower { floors: 2 }, note: "Mine".to_owned(), tick: 7 });
    }

    #[test]
    fn lists_that_would_take_more_than_the_budget_are_refused() {
        let read = |bytes| ron::Options::default().from_str_seed("[1, 2, 3]", ron_seed::<Vec<u32>>(&Cell::new(bytes)));
        assert_eq!(read(12).unwrap(), [1, 2, 3]);
        assert!(read(11).unwrap_err().to_string().contains("too many items"));
    }
}
