//! The generator's dials, beside the level that they make.

use std::collections::HashMap;
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Rect, TextureHandle, pos2, vec2};

use super::{Screen, add_screen, capitalised};
use crate::base::dials::Scale;
use crate::base::seed::fresh_seed;
use crate::catalog::{Level, Mode, Recipe, Source};
use crate::game::generation::Forge;
use crate::game::jobs::Poll;
use crate::game::play::{Launch, Launcher};
use crate::game::ui::theme::{DEEP_CORAL, INK, SOFT_INK};
use crate::game::ui::{Framing, Gui, Icon, Text, Thumbnails, area};

const DIFFICULTY_STRIDE_THOUSANDTHS: i32 = 50;
const DIAL_STRIDE: i32 = 10;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Designs>();
    add_screen(app, Screen::Custom, draw);
}

/// Where the player left each mode's dials.
#[derive(Resource, Default)]
pub(super) struct Designs(HashMap<Mode, Recipe>);

impl Designs {
    pub fn of(&mut self, mode: Mode) -> &mut Recipe {
        self.0.entry(mode).or_insert_with(|| Recipe::new(mode, fresh_seed()))
    }
}

/// The last level that was ready in full. It stays up while the next is made, so that nothing flickers.
struct Preview {
    level: Arc<Level>,
    difficulty: f32,
    shortfall: Option<String>,
    highlight: TextureHandle,
    whole: TextureHandle,
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    mut designs: ResMut<Designs>,
    mut forge: ResMut<Forge>,
    mut thumbnails: ResMut<Thumbnails>,
    mut preview: Local<Option<Preview>>,
) {
    gui.dim();
    let recipe = designs.of(launcher.chosen.0);
    preview.take_if(|preview| preview.level.mode() != recipe.mode);
    let help = draw_dials(&mut gui, recipe);
    let poll = forge.generate(recipe);
    if let Poll::Ready(level) = &poll
        && preview.as_ref().is_none_or(|preview| !Arc::ptr_eq(&preview.level, level))
        && let [Some(highlight), Some(whole)] =
            [Framing::Highlight, Framing::Whole].map(|framing| thumbnails.get(&gui, level, framing))
    {
        let difficulty = level.metric("difficulty").unwrap_or_default() as f32;
        *preview = Some(Preview {
            level: Arc::clone(level),
            difficulty,
            shortfall: recipe.shortfall(level),
            highlight,
            whole,
        });
    }
    draw_preview(&mut gui, preview.as_ref(), &poll, help);
    if let Some(sketch) = forge.sketch(&Source::Recipe(recipe.clone())).filter(|_| matches!(poll, Poll::Working(_))) {
        let space = area(588.0, 126.0, 634.0, 396.0);
        gui.fill(space, 12.0, INK);
        let (frame, tiles) = Gui::fit(&sketch, space.shrink(8.0));
        gui.sketch(frame, &sketch, tiles);
    }
    if gui.heading("Custom") {
        launcher.navigator.back();
    }
    if gui.button(area(40.0, 590.0, 500.0, 62.0), "Play") {
        launcher.launch(Launch::of(Source::Recipe(recipe.clone())));
    }
}

/// Returns the help for the dial that has the focus.
fn draw_dials(gui: &mut Gui, recipe: &mut Recipe) -> &'static str {
    let dials = recipe.mode.generator().dials;
    let stride = (474.0 / (dials.len() + 2) as f32).min(62.0);
    let row = |index: usize| area(40.0, 108.0 + stride * index as f32, 500.0, stride - 11.0);
    let order = &mut recipe.order;
    let mut help = "";
    let mut explain = |gui: &Gui, text| help = if gui.is_last_focused() { text } else { help };

    let thousandths = i32::from(order.difficulty_thousandths);
    let shown = format!("{}%", thousandths / 10);
    order.difficulty_thousandths =
        gui.slider(row(0), "Difficulty", &shown, thousandths, 0..=1000, DIFFICULTY_STRIDE_THOUSANDTHS) as u16;
    explain(gui, "From gentle to hard");

    gui.seed_field(row(1), &mut order.seed);
    explain(gui, "Choose it for a random one, or type your own");

    for (index, (dial, value)) in dials.iter().zip(&mut order.dials).enumerate() {
        let (rect, label, shown) = (row(index + 2), capitalised(dial.key), capitalised(&dial.show(*value)));
        *value = match dial.scale {
            Scale::Choice(names) => gui.choice(rect, &label, &shown, *value as usize, names.len()) as i16,
            Scale::Range { .. } | Scale::Signed => {
                let (min, max) = dial.bounds();
                gui.slider(rect, &label, &shown, (*value).into(), min.into()..=max.into(), DIAL_STRIDE) as i16
            }
        };
        explain(gui, dial.help);
    }
    help
}

fn draw_preview(gui: &mut Gui, preview: Option<&Preview>, poll: &Poll<Arc<Level>>, help: &str) {
    let panel = area(570.0, 108.0, 670.0, 544.0);
    gui.panel(panel);
    let inner = panel.shrink(18.0);
    // A level that the highlight shows whole needs no strip under it.
    let has_strip = preview.is_some_and(|preview| preview.whole.aspect_ratio() > 2.0);
    gui.picture(
        inner.with_max_y(inner.top() + if has_strip { 322.0 } else { 396.0 }),
        12,
        preview.map(|preview| &preview.highlight),
    );
    let shortfall = preview.and_then(|preview| preview.shortfall.as_deref()).map(capitalised);
    let note = shortfall
        .as_ref()
        .map_or(Text::new(help, 18.0).colour(SOFT_INK), |text| Text::new(text, 15.0).colour(DEEP_CORAL));
    gui.text(pos2(inner.center().x, inner.bottom() - 14.0), note.within(inner.width(), 2));
    let line = inner.top() + 428.0;
    let Some(preview) = preview else { return };
    let strip_size = vec2(inner.width(), 62.0)
        .min(vec2(62.0 * preview.whole.aspect_ratio(), inner.width() / preview.whole.aspect_ratio()));
    if has_strip {
        gui.picture(
            Rect::from_center_size(pos2(inner.center().x, inner.top() + 364.0), strip_size),
            6,
            Some(&preview.whole),
        );
    }
    match poll {
        Poll::Failed(cause) => {
            _ = gui
                .text(pos2(inner.center().x, line), Text::new(cause, 19.0).colour(DEEP_CORAL).within(inner.width(), 2))
        }
        Poll::Working(progress) => {
            gui.meter(Rect::from_center_size(pos2(inner.center().x, line), vec2(300.0, 20.0)), *progress)
        }
        Poll::Ready(_) => {
            gui.icon(pos2(inner.left() + 28.0, line + 4.0), 58.0, Icon::Proven);
            gui.text(
                pos2(inner.left() + 66.0, line - 10.0),
                Text::new(preview.level.name(), 27.0).left().within(340.0, 1),
            );
            let proof = format!("Proven winnable   {}", preview.level.code().unwrap_or_default());
            gui.text(
                pos2(inner.left() + 66.0, line + 20.0),
                Text::new(&proof, 16.0).colour(SOFT_INK).left().within(560.0, 1),
            );
            gui.text(pos2(inner.right() - 124.0, line - 10.0), Text::new("Measured", 16.0).colour(SOFT_INK).right());
            let meter = area(inner.right() - 116.0, line - 22.0, 116.0, 24.0);
            gui.meter(meter, preview.difficulty);
            gui.text(meter.center(), Text::new(&format!("{:.0}%", preview.difficulty * 100.0), 15.0));
        }
    }
}
