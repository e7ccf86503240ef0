//! The settings of an evolution. A preset gives them all, and a file or flags change single ones.

/// A named set of values for all of an evolution's settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Preset {
    /// A usable result in seconds
    Quick,
    /// The paper's own settings
    Paper,
    /// What measured best
    Best,
}

/// Declares a `Config` with these fields, and `Changes`, which overrides them from flags or a file.
///
/// A setting that older files lack names, after `or`, the function that gives its value for those files.
#[macro_export]
macro_rules! settings {
    ($heading:literal; $($(#[doc = $doc:literal])* $(#[arg($($arg:tt)*)])? $name:ident: $type:ty $([or $absent:literal])?,)*) => {
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct Config {
            $($(#[doc = $doc])* $(#[serde(default = $absent)])? pub $name: $type,)*
        }

        #[derive(Clone, Debug, Default, PartialEq, clap::Args, serde::Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[group(skip)]
        pub struct Changes {
            /// The version of a settings file
            #[arg(skip)]
            pub version: Option<u32>,
            $($(#[doc = $doc])* #[arg(long, help_heading = $heading, $($($arg)*)?)] pub $name: Option<$type>,)*
        }

        impl Config {
            /// Applies the settings that `changes` gives, and keeps the rest.
            pub fn with(self, changes: &Changes) -> Self {
                Self { $($name: changes.$name.unwrap_or(self.$name),)* }
            }

            /// Whether the flags, laid over a file's changes, would leave every setting as it is.
            pub fn agrees_with(&self, in_file: &Changes, flags: &Changes) -> bool {
                self.clone().with(in_file).with(flags) == *self
            }
        }
    };
}

/// Checks that settings are within their ranges. Each entry is a name, a value, a minimum and a maximum.
pub fn check_ranges(ranges: &[(&str, f64, f64, f64)]) -> Result<(), String> {
    match ranges.iter().find(|&&(_, value, least, most)| !(least..=most).contains(&value)) {
        Some((name, value, least, most)) => {
            Err(format!("{name} must lie between {least} and {most}, and {value} does not"))
        }
        None => Ok(()),
    }
}
