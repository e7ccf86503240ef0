//! Dials: a generator's own settings. They are described as data, so that flags, menus and share codes need not know
//! any mode.

use super::numbers::whole_number;

/// One setting of a generator, such as the number of gaps. `--set KEY=VALUE` sets it.
#[derive(Debug)]
pub struct Dial {
    pub key: &'static str,
    pub help: &'static str,
    pub scale: Scale,
    pub default: i16,
}

/// The values that a dial can take.
#[derive(Debug)]
pub enum Scale {
    /// The value is an index into these names.
    Choice(&'static [&'static str]),
    Range {
        min: i16,
        max: i16,
        unit: &'static str,
    },
    /// The value runs from -1 to 1, and is stored in hundredths.
    Signed,
}

impl Dial {
    /// The dial's lowest and highest stored value.
    pub fn bounds(&self) -> (i16, i16) {
        match self.scale {
            Scale::Choice(names) => (0, names.len() as i16 - 1),
            Scale::Range { min, max, .. } => (min, max),
            Scale::Signed => (-100, 100),
        }
    }

    pub fn accepts(&self, value: i16) -> bool {
        let (min, max) = self.bounds();
        (min..=max).contains(&value)
    }

    pub fn parse(&self, text: &str) -> Result<i16, String> {
        let value = match self.scale {
            Scale::Choice(names) => {
                let text = whole_number(text).map_or(text.to_owned(), |number: u32| number.to_string());
                names.iter().position(|name| name.eq_ignore_ascii_case(&text)).map(|at| at as i16)
            }
            Scale::Range { .. } => whole_number(text).filter(|&value| self.accepts(value)),
            Scale::Signed => {
                text.parse().ok().filter(|share: &f64| share.abs() <= 1.0).map(|share| (share * 100.0).round() as i16)
            }
        };
        value.ok_or_else(|| format!("{} cannot be {text:?}; it takes {}", self.key, self.options()))
    }

    pub fn options(&self) -> String {
        match self.scale {
            Scale::Choice(names) => names.join(", "),
            Scale::Range { min, max, unit } => format!("{min} to {max}{unit}"),
            Scale::Signed => "-1 to 1".to_owned(),
        }
    }

    pub fn show(&self, value: i16) -> String {
        match self.scale {
            Scale::Choice(names) => names[value as usize].to_owned(),
            Scale::Range { unit, .. } => format!("{value}{unit}"),
            Scale::Signed => (f64::from(value) / 100.0).to_string(),
        }
    }
}
