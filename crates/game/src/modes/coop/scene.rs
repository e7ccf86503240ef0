//! Draws a co-op room, with its pieces and its tips.

use bevy::prelude::*;
use levelsmith_art::coop::pieces::PieceView;
use levelsmith_art::coop::{draw_room, in_tiles};
use levelsmith_art::picture::Paintable;
use levelsmith_coop::World;
use levelsmith_coop::room::ROOM_SIZE;
use levelsmith_ui::canvas::{Drawing, Frame, GeneratedSheet, SceneCamera};
use levelsmith_ui::gui::theme::CREAM;
use levelsmith_ui::gui::{Gui, Text};

use super::MODE;
use crate::play::{HudState, Mirror, Mirrored, Mirrors, Notice, Scene, Session, hud};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Scene::Spawn(MODE), spawn_room).add_systems(Scene::Follow(MODE), follow_pieces);
    app.add_systems(Scene::Draw(MODE), draw_pieces).add_systems(Scene::Hud(MODE), draw_hud);
}

impl Mirrored for PieceView {
    fn name(&self) -> &'static str {
        self.identity().0
    }

    fn follows(&self, earlier: &Self) -> bool {
        let [(name, index, _), (earlier_name, earlier_index, _)] = [self.identity(), earlier.identity()];
        (index, name) == (earlier_index, earlier_name)
    }
}

fn spawn_room(mut commands: Commands, session: Res<Session>) {
    let (room, mut drawing) = (&session.world::<World>().layout.room, Drawing::default());
    draw_room(room, drawing.redraw());
    let walls = GeneratedSheet { svg: room.own_svg().unwrap_or_default().into(), is_an_edit: false };
    commands.spawn((Name::new("Room"), drawing, walls));
}

fn follow_pieces(session: Res<Session>, mut pieces: Mirrors<PieceView>) {
    pieces.follow(PieceView::all_in(session.world()));
}

fn draw_pieces(
    frame: Res<Frame>,
    mut camera: ResMut<SceneCamera>,
    mut pieces: Query<(&Mirror<PieceView>, &mut Drawing)>,
) {
    camera.fit(in_tiles(ROOM_SIZE));
    for (Mirror { before, now }, mut drawing) in &mut pieces {
        let shift = (before.identity().2 - now.identity().2) * (1.0 - frame.blend);
        now.draw(shift, frame.seconds_since_cut, drawing.redraw());
    }
}

fn draw_hud(mut gui: ResMut<Gui>, session: Res<Session>, mut hud_state: ResMut<HudState>) {
    hud::draw_tallies(&mut gui, &session, None);
    let world: &World = session.world();
    let centres = [world.circle.map(|circle| circle.centre), world.rectangle.map(|it| it.shape.centre)];
    let tips = world
        .layout
        .room
        .tips
        .iter()
        .filter(|tip| !tip.text.is_empty() && !hud_state.is_stuck && hud::can_show_notice(&session));
    let near =
        tips.into_iter().find(|tip| centres.iter().flatten().any(|centre| centre.distance(tip.at.into()) < tip.radius));
    hud_state.has_notice = near.is_some();
    if let Some(tip) = near {
        Notice::new(&gui, &[Text::new(&tip.text, 19.0).within(640.0, 3)]).draw(&gui, CREAM, 0.0, 0.0);
    }
}
