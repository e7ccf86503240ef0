//! The list of all that moves apart from the hero. Each has a file here with its rules, and its look in
//! `art/platformer/`. Speeds are in subpixels a tick, and gravity in subpixels a tick each tick.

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

/// Each line gives an enemy that a letter places in a level, and its rules.
macro_rules! species {
    ($($species:ident = $descriptor:path,)*) => {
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

            /// Each call is a direct one, so that it can be inlined.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Enemy(Species),
    RestingShell(Species),
    SlidingShell(Species),
    Plant,
    Cannon,
    Shot,
    /// What the guardian spits.
    Ember,
    /// What runs along the floor from the guardian's quake.
    Wave,
    /// Makes the hero grow.
    Battery,
    /// Lets the hero throw fire.
    Lantern,
    Heart,
    Fireball,
    /// Leaves the world at the end of the tick.
    Gone,
}

/// What an actor did that the world must answer.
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

    /// Half its width, and its height.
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

    /// An enemy's speed to the right.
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

    /// Whether touching it, other than by a stomp, hurts.
    #[inline]
    pub fn is_harmful(&self) -> bool {
        match self.kind {
            Kind::Enemy(_) | Kind::Shot | Kind::Ember | Kind::Wave => true,
            Kind::SlidingShell(_) => self.age > shell::KICK_GRACE_TICKS,
            Kind::Plant => plant::is_out_of_pipe(self),
            _ => false,
        }
    }

    pub fn is_stompable(&self) -> bool {
        match self.kind {
            Kind::Enemy(species) => species.descriptor().is_stompable(),
            kind => !matches!(kind, Kind::Plant | Kind::Ember | Kind::Wave),
        }
    }
}
