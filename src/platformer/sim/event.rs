//! What can happen in a tick of the platformer.

use super::actor::Kind;

pub(crate) type Events = crate::base::events::Events<Happening>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Happening {
    Jumped,
    Landed,
    Skidded,
    Threw,
    Coin,
    /// A block jolts without breaking.
    Bumped,
    /// A head or a shell meets something that does not give.
    Thud,
    BrickBroke,
    CoinFromBlock,
    ItemAppeared,
    PoweredUp,
    GainedLife,
    Stomped,
    Squashed,
    Kicked,
    KnockedOut(Kind),
    CannonFired,
    Fizzled,
    Hurt,
    Died,
    Checkpoint,
    Won,
}
