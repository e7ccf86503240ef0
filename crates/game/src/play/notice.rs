//! Cards of text over a level in play.

use bevy_egui::egui::{Align2, Color32, Pos2, Rect, Vec2, pos2, vec2};
use levelsmith_ui::gui::{Gui, Text};

/// The height of the strip along the bottom that is kept free for the control prompts.
const PROMPTS_HEIGHT_POINTS: f32 = 48.0;
/// The gap that a card keeps from anything that it must not hide. This is about half a diamond.
const CLEARANCE_POINTS: f32 = 26.0;

/// A card with lines of text, centred horizontally over the level.
pub(crate) struct Notice<'a> {
    lines: &'a [Text<'a>],
    size: Vec2,
    padding: f32,
}

impl<'a> Notice<'a> {
    pub fn new(gui: &Gui, lines: &'a [Text<'a>]) -> Self {
        let sizes = lines.iter().map(|&line| gui.measure(line));
        let text = sizes.fold(Vec2::ZERO, |all, line| vec2(all.x.max(line.x), all.y + line.y));
        let padding = (text.y / 8.0).clamp(5.0, 12.0);
        Self { lines, size: text + vec2(52.0, 2.0 * padding), padding }
    }

    fn rect(&self, window: Rect, drop: f32) -> Rect {
        Rect::from_min_size(window.center_top() + vec2(-self.size.x / 2.0, self.padding - 2.0 + drop), self.size)
    }

    /// How far below the top the card must be drawn to hide the fewest of these places. Of equally good positions the
    /// top is preferred, and then the bottom.
    pub fn drop_clear_of(&self, window: Rect, places: &[Pos2]) -> f32 {
        let lowest = window.bottom() - PROMPTS_HEIGHT_POINTS - self.rect(window, 0.0).bottom();
        let hidden = |&drop: &f32| {
            places.iter().filter(|&&at| self.rect(window, drop).expand(CLEARANCE_POINTS).contains(at)).count()
        };
        [0.0, 1.0, 0.2, 0.8, 0.4, 0.6].map(|share| share * lowest).into_iter().min_by_key(hidden).unwrap_or(0.0)
    }

    /// Draws the card `drop` points below the top. As `leaving` goes from 0 to 1, it slides out over the nearer edge.
    pub fn draw(&self, gui: &Gui, colour: Color32, drop: f32, leaving: f32) {
        let way_out =
            if drop < gui.window().height() / 2.0 { -drop - self.size.y - 40.0 } else { gui.window().height() - drop };
        let card = self.rect(gui.window(), drop + leaving * leaving * way_out);
        gui.slab(card, 16.0, colour);
        let mut y = card.top() + self.padding;
        for line in self.lines {
            y = gui.text(pos2(card.center().x, y), line.anchor(Align2::CENTER_TOP)).bottom();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_card_keeps_to_the_top_unless_it_would_hide_something() {
        let (card, window) = (
            Notice { lines: &[], size: vec2(600.0, 60.0), padding: 6.0 },
            Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 720.0)),
        );
        let (aside, high, low) = (pos2(100.0, 70.0), pos2(800.0, 70.0), pos2(500.0, 660.0));
        assert_eq!(card.drop_clear_of(window, &[aside, low]), 0.0);
        assert_eq!(card.rect(window, card.drop_clear_of(window, &[high])).bottom(), 720.0 - PROMPTS_HEIGHT_POINTS);
        let between = card.rect(window, card.drop_clear_of(window, &[high, low]));
        assert!(high.y < between.top() && between.bottom() < low.y);
    }
}
