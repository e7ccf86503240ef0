//! The skill levels of the reference bots, which imitate people by reacting late and timing their inputs badly.

/// How slowly and how inexactly one reference bot plays.
#[derive(Clone, Copy, Debug)]
pub struct Skill {
    pub name: &'static str,
    /// The bot's reaction time, in moves of a tenth of a second.
    pub reaction_moves: usize,
    /// The standard deviation, in ticks, of the moment at which a change of buttons takes place.
    pub timing_ticks: f32,
    /// The chance that the bot misses a change of buttons altogether.
    pub lapse: f32,
}

/// The three reference bots, from the weakest to the strongest.
pub const REFERENCE_BOTS: [Skill; 3] = [
    Skill { name: "novice", reaction_moves: 3, timing_ticks: 3.0, lapse: 0.04 },
    Skill { name: "regular", reaction_moves: 2, timing_ticks: 2.2, lapse: 0.02 },
    Skill { name: "expert", reaction_moves: 2, timing_ticks: 1.3, lapse: 0.005 },
];
