//! The Lab's diagram of the champion's neural network.

use bevy_egui::egui::epaint::MarginF32;
use bevy_egui::egui::{Pos2, pos2, vec2};
use levelsmith_platformer::coevolution::wiring::Wiring;
use levelsmith_ui::gui::theme::{CORAL, INK, SAND, TEAL};
use levelsmith_ui::gui::{Gui, Text};

const MAX_LINKS: usize = 22;
const LONGEST_BAR: f32 = 30.0;
const NAME_SIZE: f32 = 14.0;
/// The room around the plot for the title, and for the names on both sides.
const PLOT_MARGIN: MarginF32 = MarginF32 { left: 146.0, right: 64.0, top: 54.0, bottom: 10.0 };

/// A network, reduced to what the diagram shows.
pub(super) struct Diagram {
    /// The network with only the strongest links out of each layer, strongest first.
    wiring: Wiring,
    /// The signed influence of each input, as a share of the largest.
    leanings: Vec<f32>,
}

impl Diagram {
    pub fn of(mut wiring: Wiring) -> Self {
        let leanings = wiring.leanings();
        let largest = leanings.iter().fold(f32::MIN_POSITIVE, |largest, leaning| largest.max(leaning.abs()));
        wiring.links.sort_by(|a, b| b.2.abs().total_cmp(&a.2.abs()));
        let mut kept = [0; 3];
        wiring.links.retain(|&((layer, _), ..)| {
            kept[layer] += 1;
            kept[layer] <= MAX_LINKS
        });
        Self { wiring, leanings: leanings.into_iter().map(|leaning| leaning / largest).collect() }
    }
}

/// Draws the diagram in the next place of the current flow.
pub(super) fn draw_network(gui: &mut Gui, diagram: Option<&Diagram>) {
    let space = gui.place();
    let plot = space - PLOT_MARGIN;
    gui.fill(space, 12.0, SAND);
    gui.text(space.left_top() + vec2(12.0, 16.0), Text::new("The champion's network", 16.0).left());
    let Some(Diagram { wiring: Wiring { inputs, hidden, outputs, links }, leanings }) = diagram else {
        gui.text_in(space, Text::new("This player has none", 17.0).soft());
        return;
    };
    let mut legend = space.left_top() + vec2(12.0, 38.0);
    for (meaning, colour) in [("for", TEAL), ("against", CORAL)] {
        gui.line([legend, legend + vec2(18.0, 0.0)], 3.0, colour);
        legend.x = gui.text(legend + vec2(24.0, 0.0), Text::new(meaning, NAME_SIZE).soft().left()).right() + 14.0;
    }
    let layers = [inputs.len(), *hidden, outputs.len()];
    let place = |(layer, index): (usize, usize)| -> Pos2 {
        plot.lerp_inside(vec2(layer as f32 / 2.0, (index as f32 + 0.5) / layers[layer] as f32))
    };
    let strongest = links.first().map_or(1.0, |link| link.2.abs()).max(1e-6);
    for &(from, to, weight) in links.iter().rev() {
        let (strength, colour) = (weight.abs() / strongest, if weight > 0.0 { TEAL } else { CORAL });
        let bow = (from.0 == to.0).then(|| place(from).lerp(place(to), 0.5) + vec2(16.0, 0.0));
        let path = [Some(place(from)), bow, Some(place(to))].into_iter().flatten();
        gui.line(path, 0.6 + 2.4 * strength, colour.gamma_multiply(0.3 + 0.7 * strength));
    }
    for (layer, &count) in layers.iter().enumerate() {
        let radius = (plot.height() / count.max(1) as f32 / 2.5).clamp(0.8, 5.0);
        (0..count).for_each(|index| gui.dot(place((layer, index)), 2.0 * radius, INK));
    }
    for (index, name) in inputs.iter().enumerate() {
        let (y, leaning) = (place((0, index)).y, leanings.get(index));
        gui.text(pos2(plot.left() - 10.0, y), Text::new(name, NAME_SIZE).right());
        if let Some(leaning) = leaning {
            let start = pos2(space.left() + 10.0, y);
            let end = start + vec2(2.0 + LONGEST_BAR * leaning.abs(), 0.0);
            gui.line([start, end], 7.0, if *leaning > 0.0 { TEAL } else { CORAL });
        }
    }
    for (index, name) in outputs.iter().enumerate() {
        gui.text(pos2(plot.right() + 10.0, place((2, index)).y), Text::new(name, NAME_SIZE).left());
    }
}
