//! How late and how sloppy the bots are that stand in for people.

#[derive(Clone, Copy, Debug)]
pub struct Skill {
    pub name: &'static str,
    /// In moves of a tenth of a second.
    pub reaction_moves: usize,
    /// The standard deviation, in ticks, of when a change of buttons really comes.
    pub timing_ticks: f32,
    /// The chance that it misses a change altogether.
    pub lapse: f32,
}

pub const PANEL: [Skill; 3] = [
    Skill { name: "novice", reaction_moves: 3, timing_ticks: 3.0, lapse: 0.04 },
    Skill { name: "regular", reaction_moves: 2, timing_ticks: 2.2, lapse: 0.02 },
    Skill { name: "expert", reaction_moves: 2, timing_ticks: 1.3, lapse: 0.005 },
];
