//! The list of actors: everything that moves, apart from the hero and the mechanisms.
//!
//! Each has a file here with its rules, and its look in `crates/art/src/platformer/`. Speeds are in subpixels per tick,
//! and gravity is in subpixels per tick per tick.

mod armadillo;
mod cannon;
mod copycat;
mod ember;
pub(crate) mod enemy;
mod fireball;
mod items;
mod plant;
pub mod ram;
mod shell;
mod snail;
mod spiky;
mod walker;

use levelsmith_core::collision::Sub;
use levelsmith_core::grid::Cell;

use super::actor::Actor;
use super::hero::Hero;
use super::terrain::Terrain;
use crate::descriptor::EnemyDescriptor;

/// Declares [`Species`] from lines of the form `Variant = descriptor`.
macro_rules! species {
    ($($species:ident = $descriptor:path,)*) => {
        /// A species of enemy, which a symbol places in a level.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Species {
            $($species,)*
        }

        impl Species {
            pub const ALL: &[Self] = &[$(Self::$species),*];

            #[inline]
            pub const fn descriptor(self) -> &'static EnemyDescriptor {
                match self {
                    $(Self::$species => &$descriptor,)*
                }
            }

            /// The compiler's message for a species whose symbol already stands for something else.
            pub(crate) const fn symbol_clash_message(self) -> &'static str {
                match self {
                    $(Self::$species => concat!(
                        "a symbol in the descriptor of ",
                        stringify!($species),
                        " is taken; docs/formats.md lists the symbols in use, under Platformer tiles"
                    ),)*
                }
            }

            /// Moves an enemy of this species by one tick. Each call is a direct one, so that it can be inlined.
            #[inline]
            fn act(self, actor: &mut Actor, terrain: &Terrain, hero: &Hero) -> Option<ActorEvent> {
                match self {
                    $(Self::$species => ($descriptor.act)(actor, terrain, hero),)*
                }
            }
        }
    };
}

species! {
    Walker = walker::DESCRIPTOR,
    Snail = snail::DESCRIPTOR,
    Armadillo = armadillo::DESCRIPTOR,
    Spiky = spiky::DESCRIPTOR,
    Ram = ram::DESCRIPTOR,
    Copycat = copycat::DESCRIPTOR,
}

/// What an actor is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Enemy(Species),
    RestingShell(Species),
    SlidingShell(Species),
    Plant,
    Cannon,
    Shot,
    /// A missile that the guardian spits.
    Ember,
    /// A shock wave that runs along the floor from the guardian's quake.
    Wave,
    /// The power-up that makes the hero grow.
    Battery,
    /// The power-up that lets the hero throw fire.
    Lantern,
    Heart,
    Fireball,
    /// An actor that is removed from the world at the end of the tick.
    Gone,
}

/// Something that an actor did in a tick, to which the world must respond.
pub enum ActorEvent {
    HitWall(Cell),
    Threatened,
    Fired,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Enemy(species) | Self::RestingShell(species) | Self::SlidingShell(species) => {
                species.descriptor().name
            }
            Self::Plant => "Plant",
            Self::Cannon => "Cannon",
            Self::Shot => "Shot",
            Self::Ember => "Ember",
            Self::Wave => "Wave",
            Self::Battery => "Battery",
            Self::Lantern => "Lantern",
            Self::Heart => "Heart",
            Self::Fireball => "Fireball",
            Self::Gone => "Gone",
        }
    }

    /// Half the width of an actor of this kind, and its height, in pixels.
    pub(super) fn size_pixels(self) -> [Sub; 2] {
        match self {
            Self::Plant => plant::SIZE_PIXELS,
            Self::Ember | Self::Wave => ember::SIZE_PIXELS,
            Self::Fireball => fireball::SIZE_PIXELS,
            Self::Battery | Self::Lantern | Self::Heart => items::SIZE_PIXELS,
            _ => enemy::SIZE_PIXELS,
        }
    }
}

impl Actor {
    /// Moves the actor by one tick.
    #[inline]
    pub(super) fn act(&mut self, terrain: &Terrain, hero: &Hero) -> Option<ActorEvent> {
        self.age = self.age.saturating_add(1);
        match self.kind {
            Kind::Enemy(species) => return species.act(self, terrain, hero),
            Kind::RestingShell(_) => self.drop(terrain),
            Kind::SlidingShell(_) => return self.travel(terrain, shell::SPEED).map(ActorEvent::HitWall),
            Kind::Plant => plant::lurk(self, &hero.body),
            Kind::Cannon => return cannon::aim(self, &hero.body),
            Kind::Ember | Kind::Wave => return self.body.slide(terrain, self.speed()).map(ActorEvent::HitWall),
            Kind::Shot => self.body.x += self.speed(),
            Kind::Fireball => return fireball::bounce_along(self, terrain),
            Kind::Battery | Kind::Lantern | Kind::Heart => items::wander(self, terrain),
            Kind::Gone => {}
        }
        None
    }

    /// The nominal horizontal speed of an enemy or an enemy's missile, with right as positive. Other actors have 0.
    /// Every species gets a walker's speed here, however it really moves, and evolved players rely on that value.
    pub fn speed(&self) -> Sub {
        let speed = match self.kind {
            Kind::Enemy(_) => enemy::WALKING_SPEED,
            Kind::SlidingShell(_) => shell::SPEED,
            Kind::Shot => cannon::SHOT_SPEED,
            Kind::Ember | Kind::Wave => ember::SPEED,
            _ => 0,
        };
        Sub::from(self.facing) * speed
    }

    /// Whether touching the actor, other than by a stomp, hurts the hero.
    #[inline]
    pub fn is_harmful(&self) -> bool {
        match self.kind {
            Kind::Enemy(_) | Kind::Shot | Kind::Ember | Kind::Wave => true,
            Kind::SlidingShell(_) => self.age > shell::KICK_GRACE_TICKS,
            Kind::Plant => plant::is_out_of_pipe(self),
            _ => false,
        }
    }

    pub(crate) fn is_stompable(&self) -> bool {
        match self.kind {
            Kind::Enemy(species) => species.descriptor().is_stompable(),
            kind => !matches!(kind, Kind::Plant | Kind::Ember | Kind::Wave),
        }
    }
}
