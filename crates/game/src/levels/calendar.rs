//! Today's date, which decides the Daily.

use bevy::prelude::Resource;
use jiff::civil::Date;

/// The source of today's date.
#[derive(Resource, Default)]
pub(crate) struct Calendar {
    /// A date to use in place of the system's, so that a test can pass midnight.
    pub fixed: Option<Date>,
}

impl Calendar {
    /// The date in the player's time zone.
    pub fn today(&self) -> Date {
        self.fixed.unwrap_or_else(|| jiff::Zoned::now().date())
    }
}
