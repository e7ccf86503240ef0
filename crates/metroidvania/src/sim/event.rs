//! What can happen in a tick of the metroidvania.

use crate::power::Power;

pub(crate) type Events = levelsmith_core::events::Events<Happening>;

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
    /// Cracked rock.
    Shattered,
    Unbolted,
    Travelled,
    WardBroke,
    /// A guardian's wind-up has begun.
    Threatened,
    /// A spark, by a guardian's shield.
    Repelled,
    GuardianSlain,
    Shot,
    Fizzled,
    EnemyFired,
    EnemyPounced,
    EnemyHit,
    /// With its archetype.
    EnemySlain(u8),
    Found(Power),
    FoundHeart,
    LitLantern,
    Hurt,
    KnockedOut,
    /// Put back on safe ground or at a lantern.
    Returned,
    Won,
}
