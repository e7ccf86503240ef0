//! The champion's network.

use bevy_egui::egui::{Margin, Pos2, pos2, vec2};

use crate::game::kit::ui::theme::{CORAL, INK, SAND, TEAL};
use crate::game::kit::ui::{Gui, Text};
use crate::platformer::coevolution::player::Wiring;

const MOST_LINKS: usize = 140;
const OUTPUT_NAMES: [&str; 4] = ["left", "right", "jump", "run"];
/// Room for the title, and for the outputs' names.
const PLOT_MARGIN: Margin = Margin { left: 12, right: 56, top: 34, bottom: 12 };

/// With only its strongest links, the strongest first.
pub(super) fn thinned(Wiring { layers, mut links }: Wiring) -> Wiring {
    let stronger_first = |a: &(_, _, f32), b: &(_, _, f32)| b.2.abs().total_cmp(&a.2.abs());
    if links.len() > MOST_LINKS {
        links.select_nth_unstable_by(MOST_LINKS, stronger_first);
        links.truncate(MOST_LINKS);
    }
    links.sort_by(stronger_first);
    Wiring { layers, links }
}

/// Takes the next place. Teal links are positive and coral ones negative.
pub(super) fn draw_network(gui: &mut Gui, wiring: Option<&Wiring>) {
    let space = gui.place();
    let plot = space - PLOT_MARGIN;
    gui.fill(space, 12.0, SAND);
    gui.text(space.left_top() + vec2(12.0, 16.0), Text::new("The champion's network", 16.0).left());
    let Some(Wiring { layers, links }) = wiring else {
        gui.text_in(space, Text::new("This player has none", 17.0).soft());
        return;
    };
    let place = |(layer, index): (usize, usize)| -> Pos2 {
        plot.lerp_inside(vec2(layer as f32 / 2.0, (index as f32 + 0.5) / layers[layer] as f32))
    };
    let strongest = links.first().map_or(1.0, |link| link.2.abs()).max(1e-6);
    for &(from, to, weight) in links.iter().rev() {
        let (strength, colour) = (weight.abs() / strongest, if weight > 0.0 { TEAL } else { CORAL });
        let bow = (from.0 == to.0).then(|| place(from).lerp(place(to), 0.5) + vec2(16.0, 0.0));
        let path = [Some(place(from)), bow, Some(place(to))].into_iter().flatten();
        gui.line(path, 0.6 + 1.6 * strength, colour.gamma_multiply(0.3 + 0.7 * strength));
    }
    for (layer, &count) in layers.iter().enumerate() {
        let radius = (plot.height() / count.max(1) as f32 / 2.5).clamp(0.8, 5.0);
        (0..count).for_each(|index| gui.dot(place((layer, index)), 2.0 * radius, INK));
    }
    for (index, name) in OUTPUT_NAMES.into_iter().enumerate() {
        gui.text(pos2(plot.right() + 10.0, place((2, index)).y), Text::new(name, 14.0).left());
    }
}
