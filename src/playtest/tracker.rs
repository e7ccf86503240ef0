//! Any mode's simulation, as far as recordings need it.

use std::any::Any;

use crate::art::picture::Pictured;
use crate::base::replay::{Buttons, Recordable};
use crate::base::simulation::{Simulation, Status};
use crate::catalog::{Level, with_level};
use crate::coop;

pub(crate) trait Tracker: Send + Sync {
    /// Carries on after a loss where the mode allows that. Tells whether this tick was a death.
    fn step(&mut self, buttons: Buttons) -> bool;
    fn status(&self) -> Status;
    /// Of each character, in tiles.
    fn places(&self) -> Vec<[f32; 2]>;
    /// If it is a co-op room with both characters.
    fn pair(&self) -> Option<&coop::World>;

    /// Midway between the characters.
    fn place(&self) -> [f32; 2] {
        let places = self.places();
        [0, 1].map(|axis| places.iter().map(|place| place[axis]).sum::<f32>() / places.len().max(1) as f32)
    }

    #[cfg(feature = "game")]
    fn players(&self) -> Vec<String> {
        if self.pair().is_some() {
            vec!["circle".to_owned(), "rectangle".to_owned()]
        } else {
            vec!["player".to_owned()]
        }
    }
}

struct Tracked<S: Pictured>(S::World);

impl<S: Pictured<World: Send + Sync + 'static>> Tracker for Tracked<S> {
    fn step(&mut self, buttons: Buttons) -> bool {
        if self.0.status() == Status::Lost && !S::revive(&mut self.0) {
            return false;
        }
        let setbacks = S::setbacks(&self.0);
        self.0.step(Recordable::from_buttons(buttons));
        self.0.status() == Status::Lost || S::setbacks(&self.0) > setbacks
    }

    fn status(&self) -> Status {
        self.0.status()
    }

    fn places(&self) -> Vec<[f32; 2]> {
        S::places(&self.0)
    }

    fn pair(&self) -> Option<&coop::World> {
        (&self.0 as &dyn Any)
            .downcast_ref::<coop::World>()
            .filter(|world| world.circle.is_some() && world.rectangle.is_some())
    }
}

pub(crate) fn track(level: &Level) -> Box<dyn Tracker> {
    fn boxed<S: Pictured<World: Send + Sync + 'static> + 'static>(level: &S) -> Box<dyn Tracker> {
        Box::new(Tracked::<S>(level.start()))
    }
    with_level!(&level.content, level => boxed(level))
}
