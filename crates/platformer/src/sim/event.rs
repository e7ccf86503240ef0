//! The events that can happen in a tick of the platformer.

use super::actor::Kind;
use super::actors::Species;

pub(crate) type Events = levelsmith_core::events::Events<EventKind>;

/// Something that happened in a tick, for which the window plays a sound or an effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EventKind {
    Jumped,
    Landed,
    Skidded,
    Threw,
    Coin,
    /// A block jolts without breaking.
    Bumped,
    /// The hero's head or a shell hits a block that does not give.
    Thud,
    BrickBroke,
    CoinFromBlock,
    ItemAppeared,
    PoweredUp,
    GainedLife,
    Stomped,
    Squashed(Species),
    Kicked,
    KnockedOut(Kind),
    CannonFired,
    Fizzled,
    Gem,
    Sprang,
    /// A crumbling block has begun to give way.
    Cracked,
    Crumbled,
    Switched,
    /// A crusher or the guardian comes down.
    Slammed,
    /// A ram or the guardian is about to attack.
    Threatened,
    Spat,
    GuardianStruck,
    GuardianBeaten,
    Hurt,
    Died,
    Checkpoint,
    Won,
}
