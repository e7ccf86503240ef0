//! Shows the presses of a rope puzzle's solution, numbered along the sweet's path, each with the stretch in which it
//! works.

use bevy_egui::egui::vec2;
use levelsmith_core::simulation::TICK_SECONDS;
use levelsmith_rope::World;
use levelsmith_rope::metrics::WIDEST_WINDOW_TICKS;
use levelsmith_rope::proof::Proof;
use levelsmith_rope::script::Script;
use levelsmith_ui::gui::theme::{GOLD, INK, SAND};
use levelsmith_ui::gui::{Gui, Text};
use serde::{Deserialize, Serialize};

use super::{EditorPanel, Point};

const NUMBER_SIZE: f32 = 22.0;

/// One press of a solution, as the workshop shows it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PressMark {
    pub part: usize,
    /// A description of the press, such as "cut within 0.3 s".
    words: String,
    /// Where the sweet is at the press.
    at: Point,
    /// The sweet's position in each tick in which the press would also work. It is empty if the timing hardly matters.
    stretch: Vec<Point>,
}

/// Works out where each press of a solution happens, and how much leeway it has.
pub(super) fn marks(proof: &Proof) -> Vec<PressMark> {
    let mark = |(index, [first, own, last]): (usize, [u32; 3])| {
        let (part, unpressed) = (proof.script.0[index].part, Script(proof.script.0[..index].into()));
        let mut world = unpressed.outcome(World::new(proof.puzzle), first);
        let mut stretch = vec![world.sweet.at.into()];
        unpressed.play(&mut world, last, |world| stretch.push(world.sweet.at.into()));
        let at = stretch[((own - first) as usize).min(stretch.len() - 1)];
        let (verb, seconds) = (
            proof.puzzle.parts[part].kind().descriptor().verb.unwrap_or_default(),
            (last + 1 - first) as f32 * TICK_SECONDS,
        );
        match last - first >= WIDEST_WINDOW_TICKS {
            true => PressMark { part, words: format!("{verb} at ease"), at, stretch: Vec::new() },
            false => PressMark { part, words: format!("{verb} within {seconds:.2} s"), at, stretch },
        }
    };
    proof.windows(WIDEST_WINDOW_TICKS).into_iter().enumerate().map(mark).collect()
}

pub(super) fn draw(gui: &Gui, panel: &EditorPanel) {
    let (marks, mut taken) = (&panel.analysis.presses, Vec::new());
    for ends in marks.iter().flat_map(|mark| mark.stretch.windows(2)) {
        gui.line([ends[0], ends[1]].map(panel.place), 7.0, GOLD);
    }
    for (mark, number) in marks.iter().zip(1..) {
        // Numbers for presses at the same place are drawn side by side.
        let mut at = (panel.place)(mark.at) + vec2(NUMBER_SIZE, -NUMBER_SIZE) * 0.7;
        while taken.iter().any(|other| at.distance(*other) < NUMBER_SIZE) {
            at.x += NUMBER_SIZE / 2.0;
        }
        taken.push(at);
        gui.dot(at, NUMBER_SIZE, GOLD);
        gui.text(at, Text::new(&number.to_string(), 15.0).colour(INK));
    }
    let steps: Vec<String> = marks.iter().zip(1..).map(|(mark, number)| format!("{number}: {}", mark.words)).collect();
    gui.text_in(panel.areas.caption, Text::new(&steps.join("   ·   "), 15.0).colour(SAND).left());
}
