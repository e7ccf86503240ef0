//! The hero's movement. It is like the platformer hero's, but has only one running speed, and power-ups change it.

use levelsmith_core::collision::{Body, Face, Sub, Tiles};
use levelsmith_core::feel::{
    CORNER_SLACK, FALLING_GRAVITY, Flight, Gravity, HALF_WIDTH, JUMP_SPEED, JumpTimers, RELEASED_GRAVITY,
    RISING_GRAVITY, SMALL_HEIGHT, TERMINAL_SPEED, friction, steered,
};
use levelsmith_core::grid::{Cell, Grid, cell};

use super::Input;
use super::abilities::AbilityState;
use super::event::{Events, Happening};
use crate::power::{Gear, Power};
use crate::tile::{Lock, Tile};

// The hero's running speed. Speeds are in subpixels per tick.
pub const RUN_SPEED: Sub = 560;
const DASH_SPEED: Sub = 1460;

const DASH_TICKS: u8 = 14;
/// The ticks from the start of one dash until the next may start.
const DASH_CYCLE_TICKS: u8 = 36;
/// The speed of a wingbeat, in percent of a jump's.
const WINGBEAT_PERCENT: Sub = 80;

/// The hero's state. It can be stepped on tiles alone, without a world.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hero {
    pub body: Body,
    pub vx: Sub,
    pub vy: Sub,
    /// The way that the hero faces: -1 for left, or 1 for right.
    pub facing: i8,
    pub grounded: bool,
    pub gear: Gear,
    /// The buttons that were held during the last tick.
    pub held: Input,
    /// Whether the wings have been used since the last landing. They work once between two landings, as does the dash.
    pub has_flapped: bool,
    pub has_dashed: bool,
    /// The ticks left of the dash's cycle, counted down from its start.
    pub dash_ticks: u8,
    pub ability: AbilityState,
    takeoff: JumpTimers,
}

/// The cave's tiles as they block the hero in this tick.
pub(super) struct HeroTerrain<'a> {
    tiles: &'a Grid<Tile>,
    gear: Gear,
    ability: AbilityState,
    /// The hero's sideways motion, which is negative to the left.
    way: i32,
    is_dashing: bool,
    is_dropping: bool,
}

impl Tiles for HeroTerrain<'_> {
    #[inline]
    fn blocks(&self, at: Cell, face: Face) -> bool {
        let is_ledge_met = face == Face::Floor && !self.is_dropping;
        match self.tiles.tile(at) {
            Tile::Air | Tile::Spikes | Tile::Ivy | Tile::Hook => false,
            Tile::Rock => true,
            Tile::Ledge => is_ledge_met,
            Tile::Water if self.gear.has(Power::Fins) => is_ledge_met && self.tiles.tile(at.above()) != Tile::Water,
            Tile::Water => true,
            Tile::Cracked => match face {
                Face::Wall => true,
                Face::Floor => self.ability != AbilityState::Pounding,
                Face::Ceiling => !self.gear.has(Power::Pound),
            },
            // A dash may end inside a veil, so a veil holds nobody in.
            Tile::Door(Lock::Veil) => face == Face::Wall && !self.is_dashing,
            Tile::Door(Lock::Crawl) => self.ability != AbilityState::Rolling,
            Tile::Door(lock) => match lock.opener() {
                Some(key) => !self.gear.has(key),
                None => face == Face::Wall && lock.is_bolted_against(self.way),
            },
        }
    }
}

impl Hero {
    pub fn new(at: Cell, gear: Gear) -> Self {
        Self {
            body: Body::standing_in(at, HALF_WIDTH, SMALL_HEIGHT),
            vx: 0,
            vy: 0,
            facing: 1,
            grounded: true,
            gear,
            held: Input::default(),
            has_flapped: false,
            has_dashed: false,
            dash_ticks: 0,
            ability: AbilityState::None,
            takeoff: JumpTimers::default(),
        }
    }

    #[inline]
    pub fn is_dashing(&self) -> bool {
        self.dash_ticks > DASH_CYCLE_TICKS - DASH_TICKS
    }

    #[inline]
    pub(crate) fn can_dash(&self) -> bool {
        self.gear.has(Power::Dash) && !self.has_dashed && self.dash_ticks == 0
    }

    #[inline]
    pub(crate) fn can_flap(&self) -> bool {
        self.gear.has(Power::Wings) && !self.has_flapped
    }

    /// The cell in which the hero stands, clings, hangs or swims. At an edge, this may not be the cell that its middle
    /// is in.
    #[inline]
    pub(crate) fn foothold(&self, tiles: &Grid<Tile>) -> Option<Cell> {
        let (middle, [left, right]) = (self.body.cell(), self.body.cols());
        if self.ability.is_hold() {
            return Some(middle);
        }
        let bears = |at: &Cell| tiles.tile(at.below()).is_floor();
        [middle, cell(left, middle.row), cell(right, middle.row)].into_iter().find(|at| self.grounded && bears(at))
    }

    /// Whether the hero is within `margin` of spikes, which fill the middle of the lower half of their tile.
    #[inline]
    pub(crate) fn is_near_spikes(&self, tiles: &Grid<Tile>, margin: Sub) -> bool {
        let reach = Body { half_width: HALF_WIDTH + margin, y: self.body.y + margin, ..self.body };
        let pricks = |at| {
            tiles.get(at) == Some(&Tile::Spikes)
                && Body::standing_in(at, HALF_WIDTH, 2 * HALF_WIDTH).is_within(margin, &self.body)
        };
        reach.cols().into_iter().any(|col| pricks(cell(col, reach.rows()[1])) || pricks(cell(col, self.body.rows()[1])))
    }

    /// Moves the hero by one tick.
    #[inline]
    pub fn step(&mut self, input: Input, tiles: &Grid<Tile>, events: &mut Events) {
        let pressed = |button| input.holds(button) && !self.held.holds(button);
        let [jump_pressed, dash_pressed, down_pressed] = [Input::JUMP, Input::DASH, Input::DOWN].map(pressed);
        self.held = input;
        self.dash_ticks = self.dash_ticks.saturating_sub(1);
        if dash_pressed {
            self.throw_grapple(tiles, events);
        }
        if self.keep_to_rope(jump_pressed || (dash_pressed && self.can_dash()))
            || self.swim(tiles, events)
            || self.pound(down_pressed, tiles, events)
        {
            return;
        }
        let was_clinging = self.ability == AbilityState::Clinging;
        if was_clinging {
            self.ability = AbilityState::None;
        }
        let is_cramped = self.roll(tiles, events);
        let (jump_pressed, dash_pressed) = (jump_pressed && !is_cramped, dash_pressed && !is_cramped);
        if !self.is_dashing() {
            self.steer();
        }
        if dash_pressed && self.can_dash() {
            self.launch(0);
            (self.dash_ticks, self.has_dashed, self.vx) = (DASH_CYCLE_TICKS, true, RUN_SPEED * Sub::from(self.facing));
            events.push(Happening::Dashed, &self.body);
        }
        self.jump_if_asked(jump_pressed, events);
        let is_dashing = self.is_dashing();
        let terrain = self.terrain(tiles);
        let distance = if is_dashing { DASH_SPEED * Sub::from(self.facing) } else { self.vx };
        if self.body.slide_onto_ledges(&terrain, distance, if self.vy >= 0 { CORNER_SLACK } else { 0 }).is_some() {
            self.vx = 0;
        }
        if !is_dashing {
            self.move_vertically(&terrain, events);
            if !self.grounded {
                self.cling(was_clinging, tiles, events);
            }
        }
    }

    #[inline]
    pub(super) fn terrain<'a>(&self, tiles: &'a Grid<Tile>) -> HeroTerrain<'a> {
        let (is_dashing, is_dropping) = (self.is_dashing(), self.held.holds(Input::DOWN));
        let way = if is_dashing { self.facing.into() } else { self.vx };
        HeroTerrain { tiles, gear: self.gear, ability: self.ability, way, is_dashing, is_dropping }
    }

    #[inline]
    fn steer(&mut self) {
        let direction = self.held.axis(Input::LEFT, Input::RIGHT);
        self.vx = steered(self.vx, direction, self.top_speed(), friction(self.grounded));
        self.turn();
    }

    /// Faces the way that the held buttons point, if they point any way.
    #[inline]
    pub(super) fn turn(&mut self) {
        if let direction @ (-1 | 1) = self.held.axis(Input::LEFT, Input::RIGHT) {
            self.facing = direction as i8;
        }
    }

    /// Counts the hero as grounded, and gives it back its wingbeat and its dash.
    #[inline]
    pub(super) fn find_footing(&mut self) {
        (self.grounded, self.has_flapped, self.has_dashed) = (true, false, false);
    }

    #[inline]
    fn jump_if_asked(&mut self, pressed: bool, events: &mut Events) {
        let speed = JUMP_SPEED * self.gear.jump_speed_percent() / 100;
        if self.takeoff.is_due(pressed, self.grounded) {
            self.launch(speed);
            events.push(Happening::Jumped, &self.body);
        } else if pressed && self.can_flap() && !self.is_dashing() {
            self.launch(speed * WINGBEAT_PERCENT / 100);
            self.has_flapped = true;
            events.push(Happening::Flapped, &self.body);
        }
    }

    /// Leaves the ground with this upward speed.
    pub(super) fn launch(&mut self, speed: Sub) {
        (self.vy, self.grounded, self.takeoff) = (-speed, false, JumpTimers::default());
    }

    #[inline]
    fn move_vertically(&mut self, terrain: &HeroTerrain, events: &mut Events) {
        let (spring, weight) = (self.gear.jump_speed_percent(), self.gear.gravity_percent());
        // Letting go brakes a stronger jump harder, so that a short hop stays short.
        let rising = match self.held.holds(Input::JUMP) {
            true => RISING_GRAVITY * weight / 100,
            false => RELEASED_GRAVITY * spring * spring / 10_000,
        };
        let terminal_speed = self.slide_speed(terrain.tiles).unwrap_or(TERMINAL_SPEED * weight / 100);
        let gravity = Gravity { rising, falling: FALLING_GRAVITY * weight / 100, terminal_speed };
        match gravity.carry(&mut self.body, &mut self.vy, terrain) {
            Flight::Rose(_) => {}
            Flight::Fell => self.grounded = false,
            Flight::Landed(speed) => {
                if !self.grounded && speed > FALLING_GRAVITY {
                    events.push(Happening::Landed, &self.body);
                }
                self.find_footing();
            }
        }
    }
}
