//! The events of a tick, which drive sounds and effects.

use crate::power::Power;

pub(crate) type Events = levelsmith_core::events::Events<Happening>;

/// The kind of an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Happening {
    Jumped,
    Flapped,
    Dashed,
    Landed,
    Clung,
    Grappled,
    Splashed,
    Rolled,
    Pounded,
    /// A tile of cracked rock broke.
    Shattered,
    Unbolted,
    Travelled,
    WardBroke,
    /// A guardian's wind-up has begun.
    Threatened,
    /// A spark bounced off a guardian that is shielded or asleep.
    Repelled,
    GuardianSlain,
    Shot,
    Fizzled,
    EnemyFired,
    EnemyPounced,
    EnemyHit,
    /// An enemy of this archetype was slain.
    EnemySlain(u8),
    Found(Power),
    FoundHeart,
    LitLantern,
    Hurt,
    KnockedOut,
    /// The hero was put back on safe ground or at a lantern.
    Returned,
    Won,
}
