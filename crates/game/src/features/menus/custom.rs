//! The Custom screen: the generator's dials, beside a preview of the level that they give.

use std::collections::HashMap;
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{Rect, TextureHandle, vec2};
use levelsmith_catalog::{Level, Mode, Recipe, Source};
use levelsmith_core::dials::Scale;
use levelsmith_core::seed::fresh_seed;
use levelsmith_ui::gui::theme::{DEEP_CORAL, INK};
use levelsmith_ui::gui::{Flow, Gui, Icon, Text, add_screen};
use levelsmith_ui::jobs::Poll;
use levelsmith_ui::wording::capitalised;

use super::CUSTOM;
use crate::levels::{Framing, LevelJobs, Thumbnails};
use crate::play::{Launch, Launcher};

const DIFFICULTY_STRIDE_THOUSANDTHS: i32 = 50;
const DIAL_STRIDE: i32 = 10;
const STRIP_HEIGHT: f32 = 62.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CustomRecipes>();
    add_screen(app, CUSTOM, draw);
}

/// The dials and the seed that the player last set for each mode.
#[derive(Resource, Default)]
pub(super) struct CustomRecipes(HashMap<Mode, Recipe>);

impl CustomRecipes {
    pub fn of(&mut self, mode: Mode) -> &mut Recipe {
        self.0.entry(mode).or_insert_with(|| Recipe::new(mode, fresh_seed()))
    }
}

/// The last level whose pictures were ready. It stays up while the next is generated, so that nothing flickers.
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
    mut recipes: ResMut<CustomRecipes>,
    mut jobs: ResMut<LevelJobs>,
    mut thumbnails: ResMut<Thumbnails>,
    mut preview: Local<Option<Preview>>,
) {
    gui.dim();
    let recipe = recipes.of(launcher.chosen.0);
    preview.take_if(|preview| preview.level.mode() != recipe.mode);
    let body = gui.body();
    let [left, right] = gui.split(body, Flow::across(2).gap(30.0), [Some(500.0), None]);
    let [dials, play] = gui.split(left, Flow::down(0.0).gap(20.0), [None, Some(62.0)]);
    let rows = Flow::down(51.0).gap(11.0).fitting(recipe.params.dials.len() + 2);
    let help = gui.inside(dials, rows, |gui| draw_dials(gui, recipe));
    let poll = jobs.generate(recipe);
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
    let pictures =
        gui.panel(right, Flow::down(0.0).margin(18.0).gap(6.0), |gui| draw_preview(gui, preview.as_ref(), &poll, help));
    if let Some(sketch) = jobs.sketch(&Source::Recipe(recipe.clone())).filter(|_| matches!(poll, Poll::Working(_))) {
        gui.fill(pictures, 12.0, INK);
        let (frame, tiles) = Gui::fit(&sketch, pictures.shrink(8.0));
        gui.sketch(frame, &sketch, tiles);
    }
    if gui.heading("Custom") {
        launcher.navigator.back();
    }
    if gui.inside(play, Flow::across(1), |gui| gui.button("Play")) {
        launcher.launch(Launch::of(Source::Recipe(recipe.clone())));
    }
}

/// Draws the dials, and returns the help text of the one that has the focus.
fn draw_dials(gui: &mut Gui, recipe: &mut Recipe) -> &'static str {
    let dials = recipe.mode.generator().dials;
    let params = &mut recipe.params;

    let thousandths = i32::from(params.difficulty_thousandths);
    let shown = format!("{}%", thousandths / 10);
    params.difficulty_thousandths =
        gui.slider("Difficulty", &shown, thousandths, 0..=1000, DIFFICULTY_STRIDE_THOUSANDTHS) as u16;
    let mut help = if gui.is_last_focused() { "From gentle to hard" } else { "" };

    if gui.seed_field(&mut params.seed) {
        help = "Type or paste a seed, or draw a random one";
    }
    let mut explain = |gui: &Gui, text| help = if gui.is_last_focused() { text } else { help };

    for (dial, value) in dials.iter().zip(&mut params.dials) {
        let (label, shown) = (capitalised(dial.key), capitalised(&dial.show(*value)));
        *value = match dial.scale {
            Scale::Choice(names) => gui.choice(&label, &shown, *value as usize, names.len()) as i16,
            Scale::Range { .. } | Scale::Signed => {
                let (min, max) = dial.bounds();
                gui.slider(&label, &shown, (*value).into(), min.into()..=max.into(), DIAL_STRIDE) as i16
            }
        };
        explain(gui, dial.help);
    }
    help
}

/// Draws the preview panel's contents, and returns the rectangle of its pictures.
fn draw_preview(gui: &mut Gui, preview: Option<&Preview>, poll: &Poll<Arc<Level>>, help: &str) -> Rect {
    let pictures = gui.sized(396.0).place();
    // Only a level that is too wide for the highlight gets a strip that shows it whole.
    match preview.filter(|preview| preview.whole.aspect_ratio() > 2.0) {
        Some(Preview { highlight, whole, .. }) => {
            let [top, strip] = gui.split(pictures, Flow::down(0.0).gap(12.0), [None, Some(STRIP_HEIGHT)]);
            let size =
                strip.size().min(vec2(STRIP_HEIGHT * whole.aspect_ratio(), strip.width() / whole.aspect_ratio()));
            gui.picture(top, 12, Some(highlight));
            gui.picture(Rect::from_center_size(strip.center(), size), 6, Some(whole));
        }
        None => gui.picture(pictures, 12, preview.map(|preview| &preview.highlight)),
    }
    let line = gui.sized(60.0).place();
    match (poll, preview) {
        (Poll::Failed(cause), _) => _ = gui.text_in(line, Text::new(cause, 19.0).colour(DEEP_CORAL).lines(2)),
        (Poll::Working(progress), _) => gui.meter(Rect::from_center_size(line.center(), vec2(300.0, 20.0)), *progress),
        (Poll::Ready(_), Some(preview)) => draw_facts(gui, line, preview),
        (Poll::Ready(_), None) => {}
    }
    let shortfall = preview.and_then(|preview| preview.shortfall.as_deref()).map(capitalised);
    let note = shortfall.as_ref().map_or(Text::new(help, 18.0).soft(), |text| Text::new(text, 15.0).colour(DEEP_CORAL));
    gui.rest().label(note.lines(2));
    pictures
}

fn draw_facts(gui: &mut Gui, space: Rect, preview: &Preview) {
    let [seal, words] = gui.split(space, Flow::across(2).gap(8.0), [Some(58.0), None]);
    gui.icon(seal.center(), 58.0, Icon::Proven);
    let [top, bottom] = gui.split(words, Flow::down(0.0).gap(0.0), [Some(36.0), None]);
    let [name, label, meter] = gui.split(top, Flow::across(3).height(24.0).gap(8.0), [None, Some(84.0), Some(116.0)]);
    gui.text_in(name, Text::new(preview.level.name(), 27.0).left());
    gui.text_in(label, Text::new("Measured", 16.0).soft().right());
    gui.meter(meter, preview.difficulty);
    gui.text_in(meter, Text::new(&format!("{:.0}%", preview.difficulty * 100.0), 15.0));
    let proof = format!("Proven winnable   {}", preview.level.code().unwrap_or_default());
    gui.text_in(bottom, Text::new(&proof, 16.0).soft().left());
}
