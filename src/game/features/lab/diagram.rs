//! The Lab's drawings: a chart of the generations, and the champion's network.

use bevy_egui::egui::{Pos2, Rect, pos2, vec2};

use crate::evolve::history::Record;
use crate::game::ui::theme::{CORAL, INK, SAND, SOFT_INK, TEAL};
use crate::game::ui::{Gui, Text};
use crate::platformer::coevolution::player::Wiring;

const MOST_POINTS: usize = 120;
const MOST_LINKS: usize = 140;
const OUTPUT_NAMES: [&str; 4] = ["left", "right", "jump", "run"];

fn frame(gui: &Gui, space: Rect, title: &str) -> Rect {
    gui.fill(space, 12.0, SAND);
    gui.text(space.left_top() + vec2(12.0, 16.0), Text::new(title, 16.0).left());
    space.with_min_y(space.top() + 22.0).shrink(12.0)
}

/// The best and the mean objective, which both lie between 0 and 1.
pub(super) fn draw_chart(gui: &Gui, space: Rect, title: &str, records: &[Record]) {
    let plot = frame(gui, space, title);
    let stride = records.len().div_ceil(MOST_POINTS).max(1);
    let last = (records.len().div_ceil(stride).max(2) - 1) as f32;
    for (column, colour, label, inset) in [(3, TEAL, "mean", 12.0), (2, CORAL, "best", 62.0)] {
        gui.text(space.right_top() + vec2(-inset, 16.0), Text::new(label, 15.0).colour(colour).right());
        let point = |(index, group): (usize, &[Record])| {
            let mean = group.iter().map(|record| record.values[column]).sum::<f32>() / group.len() as f32;
            plot.lerp_inside(vec2(index as f32 / last, 1.0 - mean))
        };
        gui.line(records.chunks(stride).enumerate().map(point), 2.5, colour);
    }
}

/// Its strongest links: teal for positive and coral for negative.
pub(super) fn draw_network(gui: &Gui, space: Rect, wiring: Option<Wiring>) {
    let plot = frame(gui, space, "The champion's network");
    let Some(Wiring { layers, mut links }) = wiring else {
        gui.text(plot.center(), Text::new("This player has none", 17.0).colour(SOFT_INK));
        return;
    };
    let plot = plot.with_max_x(plot.right() - 44.0);
    let place = |(layer, index): (usize, usize)| -> Pos2 {
        plot.lerp_inside(vec2(layer as f32 / 2.0, (index as f32 + 0.5) / layers[layer] as f32))
    };
    let stronger_first = |a: &(_, _, f32), b: &(_, _, f32)| b.2.abs().total_cmp(&a.2.abs());
    if links.len() > MOST_LINKS {
        links.select_nth_unstable_by(MOST_LINKS, stronger_first);
        links.truncate(MOST_LINKS);
    }
    links.sort_by(stronger_first);
    let strongest = links.first().map_or(1.0, |link| link.2.abs()).max(1e-6);
    for &(from, to, weight) in links.iter().rev() {
        let (strength, bow) = (weight.abs() / strongest, if from.0 == to.0 { 16.0 } else { 0.0 });
        let path = [place(from), place(from).lerp(place(to), 0.5) + vec2(bow, 0.0), place(to)];
        gui.line(
            path,
            0.6 + 1.6 * strength,
            if weight > 0.0 { TEAL } else { CORAL }.gamma_multiply(0.3 + 0.7 * strength),
        );
    }
    for (layer, count) in layers.into_iter().enumerate() {
        let radius = (plot.height() / count.max(1) as f32 / 2.5).clamp(0.8, 5.0);
        (0..count).for_each(|index| {
            gui.fill(Rect::from_center_size(place((layer, index)), vec2(2.0, 2.0) * radius), radius, INK)
        });
    }
    for (index, name) in OUTPUT_NAMES.into_iter().enumerate() {
        gui.text(pos2(plot.right() + 10.0, place((2, index)).y), Text::new(name, 14.0).left());
    }
}
