//! How the hero moves. Distances match the Mario AI Framework's, at two thirds of its pace.

use levelsmith_core::collision::{Body, PIXEL, Sub};
use levelsmith_core::feel::{
    CORNER_SLACK, FALLING_GRAVITY, Flight, Gravity, HALF_WIDTH, JUMP_SPEED, JumpTimers, RELEASED_GRAVITY,
    RISING_GRAVITY, SMALL_HEIGHT, TERMINAL_SPEED, friction, steered,
};
use levelsmith_core::grid::Cell;

use super::Input;
use super::event::{EventKind, Events};
use super::terrain::Terrain;

// Speeds are in subpixels per tick, and changes of speed in subpixels per tick per tick.
pub const WALK_SPEED: Sub = 464;
pub const RUN_SPEED: Sub = 928;
const CRAWL_SPEED: Sub = 200;
const SLIDE_FRICTION: Sub = 20;
const BOUNCE_SPEED: Sub = 1500;

const MERCY_TICKS: u8 = 120;
/// The ticks after a stomp in which stompable enemies do no harm, which lets the hero rise clear of them.
const BOUNCE_GRACE_TICKS: u8 = 5;

const BIG_HEIGHT: Sub = 24 * PIXEL;

/// The whole rows that the hero's feet rise in a jump.
pub(crate) const JUMP_ROWS: i32 = 4;
/// How many rows above an enemy's starting tile the hero can begin a rise, by the enemy's leap and the bounce off it.
pub(crate) const BOUNCE_ROWS: i32 = 7;

/// The hero's power-up. Each hit takes him one step back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Power {
    Small,
    Grown,
    Fire,
}

/// The state of the player's character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hero {
    pub body: Body,
    pub vx: Sub,
    pub vy: Sub,
    /// The direction that the hero faces: -1 for left or 1 for right.
    pub facing: i8,
    pub power: Power,
    pub grounded: bool,
    pub ducking: bool,
    pub skidding: bool,
    /// The buttons that were held during the last tick.
    pub held: Input,
    /// The ticks of invincibility that are left after a hit.
    pub mercy_ticks: u8,
    pub bounce_ticks: u8,
    /// Whether a spring threw the hero, who then rises as if jump were held.
    is_sprung: bool,
    /// The speed at which the held input keeps the hero, once he has reached it. It is `Sub::MAX` until then.
    cruising_speed: Sub,
    takeoff: JumpTimers,
}

/// What the hero did to the rest of the world in one tick.
pub(super) struct HeroEffects {
    pub struck: Option<Cell>,
    pub threw: bool,
}

impl Hero {
    pub(super) fn new(at: Cell) -> Self {
        Self {
            body: Body::standing_in(at, HALF_WIDTH, SMALL_HEIGHT),
            vx: 0,
            vy: 0,
            facing: 1,
            power: Power::Small,
            grounded: false,
            ducking: false,
            skidding: false,
            held: Input::default(),
            mercy_ticks: 0,
            bounce_ticks: 0,
            is_sprung: false,
            cruising_speed: Sub::MAX,
            takeoff: JumpTimers::default(),
        }
    }

    pub(super) fn find_footing(&mut self, terrain: &Terrain) {
        self.grounded = { self.body }.fall(terrain, 1);
    }

    /// The wanted input, but with jump released for the one tick that a second jump needs, as a person would release
    /// it.
    #[inline]
    pub(crate) fn with_a_fresh_jump(&self, wanted: Input) -> Input {
        if self.grounded && self.held.holds(Input::JUMP) { wanted.without(Input::JUMP) } else { wanted }
    }

    pub(crate) fn is_big(&self) -> bool {
        self.power != Power::Small
    }

    #[inline(always)]
    pub(super) fn step(&mut self, input: Input, terrain: &Terrain, events: &mut Events) -> HeroEffects {
        let threw = !self.is_cruising(input) && self.take_input(input, terrain, events);
        let slack = if self.vy >= 0 { CORNER_SLACK } else { 0 };
        if self.body.slide_onto_ledges(terrain, self.vx, slack).is_some() {
            self.vx = 0;
        }
        let struck = self.move_vertically(terrain, events);
        HeroEffects { struck, threw }
    }

    /// Whether [`Self::take_input`] would change nothing and can be skipped, as in most ticks.
    #[inline(always)]
    fn is_cruising(&self, input: Input) -> bool {
        let is_steady = (input == self.held) & (self.vx == self.cruising_speed);
        is_steady
            & (self.mercy_ticks | self.bounce_ticks == 0)
            & self.takeoff.is_settled(self.grounded)
            & (self.power == Power::Small)
    }

    #[cfg(test)]
    pub(super) fn stop_cruising(&mut self) {
        self.cruising_speed = Sub::MAX;
    }

    /// Applies one tick's input to the hero's posture and speed. Returns whether he throws a fireball.
    #[inline(always)]
    fn take_input(&mut self, input: Input, terrain: &Terrain, events: &mut Events) -> bool {
        let pressed = |button| input.holds(button) && !self.held.holds(button);
        let (jump_pressed, run_pressed, vx_before) = (pressed(Input::JUMP), pressed(Input::RUN), self.vx);
        self.held = input;
        self.mercy_ticks = self.mercy_ticks.saturating_sub(1);
        self.bounce_ticks = self.bounce_ticks.saturating_sub(1);

        self.take_posture(terrain);
        self.steer(events);
        self.jump_if_asked(jump_pressed, events);
        let is_plain = self.vx == vx_before && !self.is_big() && !input.holds(Input::DUCK);
        self.cruising_speed = if is_plain { self.vx } else { Sub::MAX };
        run_pressed && self.power == Power::Fire
    }

    #[inline(always)]
    fn take_posture(&mut self, terrain: &Terrain) {
        self.ducking = self.held.holds(Input::DUCK) && (self.grounded || self.ducking);
        if !self.is_big() || self.ducking {
            self.body.height = SMALL_HEIGHT;
        } else if self.body.height != BIG_HEIGHT {
            let upright = Body { height: BIG_HEIGHT, ..self.body };
            self.ducking = upright.is_in_wall(terrain);
            if !self.ducking {
                self.body = upright;
            }
        }
    }

    #[inline(always)]
    fn steer(&mut self, events: &mut Events) {
        let direction = self.held.axis(Input::LEFT, Input::RIGHT);
        let crawling = self.ducking && self.grounded;
        let top_speed = match () {
            () if crawling => CRAWL_SPEED,
            () if self.held.holds(Input::RUN) => RUN_SPEED,
            () => WALK_SPEED,
        };
        let onward_speed = self.vx * direction;
        self.vx =
            steered(self.vx, direction, top_speed, if crawling { SLIDE_FRICTION } else { friction(self.grounded) });
        if direction != 0 {
            self.facing = direction as i8;
        }
        let skidding = self.grounded && onward_speed < if self.skidding { 0 } else { -WALK_SPEED / 2 };
        if skidding && !self.skidding {
            events.push(EventKind::Skidded, &self.body);
        }
        self.skidding = skidding;
    }

    #[inline(always)]
    fn jump_if_asked(&mut self, pressed: bool, events: &mut Events) {
        if self.takeoff.is_due(pressed, self.grounded) {
            self.launch(JUMP_SPEED);
            events.push(EventKind::Jumped, &self.body);
        }
    }

    fn launch(&mut self, speed: Sub) {
        self.vy = -speed;
        (self.grounded, self.is_sprung) = (false, false);
        self.takeoff = JumpTimers::default();
    }

    #[inline(always)]
    fn move_vertically(&mut self, terrain: &Terrain, events: &mut Events) -> Option<Cell> {
        let rising = if self.held.holds(Input::JUMP) | self.is_sprung { RISING_GRAVITY } else { RELEASED_GRAVITY };
        let gravity = Gravity { rising, falling: FALLING_GRAVITY, terminal_speed: TERMINAL_SPEED };
        match gravity.carry(&mut self.body, &mut self.vy, terrain) {
            Flight::Rose(struck) => return struck,
            Flight::Fell => self.grounded = false,
            Flight::Landed(_) if self.grounded => {}
            Flight::Landed(_) => {
                self.grounded = true;
                events.push(EventKind::Landed, &self.body);
            }
        }
        None
    }

    pub(super) fn bounce(&mut self) {
        self.launch(BOUNCE_SPEED);
        self.bounce_ticks = BOUNCE_GRACE_TICKS;
    }

    pub(super) fn spring(&mut self, speed: Sub) {
        self.launch(speed);
        self.is_sprung = true;
    }

    /// Takes one power-up from the hero in place of a life. Returns false if he has none.
    pub(super) fn absorb_hit(&mut self) -> bool {
        self.power = match self.power {
            Power::Small => return false,
            Power::Grown => Power::Small,
            Power::Fire => Power::Grown,
        };
        self.mercy_ticks = MERCY_TICKS;
        true
    }
}
