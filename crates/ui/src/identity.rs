//! Ids for the things that people make, and timestamps that put two versions of a thing in order.

use std::fmt;
use std::path::Path;

use levelsmith_core::files::read_bytes;
use serde::{Deserialize, Serialize};
use web_time::{SystemTime, UNIX_EPOCH};

/// The identity of a level, a draft, an attempt or a Run. It stays the same when the thing is renamed or changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Id(pub u64);

impl Id {
    /// A new random id.
    pub fn fresh() -> Self {
        Self(rand::random())
    }

    /// An id that is a hash of the bytes. A thing that was stored without an id gets this one, which is the same on
    /// every computer.
    pub fn of_bytes(bytes: &[u8]) -> Self {
        Self(u64::from_be_bytes(*blake3::hash(bytes).as_bytes().first_chunk().expect("a hash has 32 bytes")))
    }

    /// A hash of a file's contents, if it can be read. It shows whether another copy of the game has written the file.
    pub fn of_file(path: &Path) -> Option<Self> {
        read_bytes(path).ok().map(|bytes| Self::of_bytes(&bytes))
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}

/// When something was changed, in milliseconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Timestamp(pub u64);

impl Timestamp {
    /// An unknown time: later than the default, which means never, and earlier than any real time.
    pub const LONG_AGO: Self = Self(1);

    pub fn of(time: SystemTime) -> Self {
        Self(time.duration_since(UNIX_EPOCH).map_or(0, |since| since.as_millis() as u64))
    }

    /// The present time, but later than `earlier` even if that came from a clock that runs ahead of this one.
    pub fn after(earlier: Self) -> Self {
        Self::of(SystemTime::now()).max(Self(earlier.0.saturating_add(1)))
    }
}
