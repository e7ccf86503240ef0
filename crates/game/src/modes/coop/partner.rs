//! The AI partner in the window: its buttons, its background searches, its signals, and the person's requests.

use bevy::prelude::*;
use levelsmith_art::coop::characters::{CharacterPose, Face};
use levelsmith_art::coop::{cels, in_tiles};
use levelsmith_art::figure::{Figure, Layer};
use levelsmith_coop::partner::agent::Request;
use levelsmith_coop::partner::question::{Answer, Question};
use levelsmith_coop::partner::signal::Bubble;
use levelsmith_coop::reachability::Reachability;
use levelsmith_coop::room::{INTERIOR, Room, Who};
use levelsmith_coop::{Partner, World};
use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_ui::canvas::{Drawing, Frame, InScene};
use levelsmith_ui::jobs::{Job, JobContext, JobHandle, JobQueue, Workers};
use levelsmith_ui::settings::Settings;
use serde::{Deserialize, Serialize};

use super::characters::{Body, POINTER};
use super::{ASK_TO_WAIT, MODE, POINT};
use crate::play::hud::can_show_notice;
use crate::play::{HudState, Intent, Mirror, PLAYING, Scene, Seating, Session};

// These gaps are in the room's pixels.
const BUBBLE_GAP: f32 = 34.0;
const POINTER_GAP: f32 = 58.0;
/// The partner stops this far short of a person who calls it over.
const ELBOW_ROOM: f32 = 24.0;
const TARGET_OPACITY: f32 = 0.48;

pub(super) fn plugin(app: &mut App) {
    let spawn = |mut commands: Commands| {
        _ = commands.spawn((Name::new("Partner"), PartnerInPlay::default(), Drawing::at_depth(2), InScene))
    };
    app.add_systems(Scene::Spawn(MODE), spawn).add_systems(Scene::Draw(MODE), draw_signals);
    app.add_systems(Scene::Steer(MODE), (take_seat, read_requests, think).chain());
    app.add_systems(FixedPreUpdate, press_buttons.run_if(in_state(PLAYING)));
}

/// The partner, if it has a seat, and the search that a worker is running for it.
#[derive(Component, Default)]
pub(crate) struct PartnerInPlay {
    pub partner: Option<Partner>,
    thinking: Option<(Question, JobHandle<Answer>)>,
}

/// A background job that answers one of the partner's questions. The world is sent as the inputs that led to it.
#[derive(Serialize, Deserialize)]
struct Think {
    room: Room,
    inputs: Replay,
    question: Question,
}

impl Job for Think {
    type Reply = Answer;

    const QUEUE: JobQueue = JobQueue::single_threaded("partner");

    fn run(self, link: &JobContext<Answer>) -> Result<Answer, String> {
        let world = self.inputs.play(World::new(&self.room), |_| {});
        Ok(self.question.answer(&world, &Reachability::of_diamonds(&self.room), link))
    }
}

/// Gives the partner whichever character the person is not playing, and removes it when a second person joins.
fn take_seat(
    (session, seating, settings): (Res<Session>, Res<Seating>, Res<Settings>),
    mut in_play: Single<&mut PartnerInPlay>,
    mut hud_state: ResMut<HudState>,
) {
    let seat = seating.partner(&session, &settings).filter(|_| !session.is_watching);
    if in_play.partner.as_ref().map(|it| it.agent.who) != seat.map(|seat| seat.character) {
        let partner = seat.map(|seat| Partner::new(session.world(), seat.character, session.attempt.number.into()));
        **in_play = PartnerInPlay { partner, thinking: None };
    }
    in_play.partner.iter_mut().zip(seat).for_each(|(partner, seat)| partner.agent.role = seat.role);
    hud_state.are_mode_actions_idle = seat.is_none();
}

fn read_requests(session: Res<Session>, intent: Res<Intent>, mut in_play: Single<&mut PartnerInPlay>) {
    let Some(Partner { agent, .. }) = &mut in_play.partner else { return };
    if intent.has_just_pressed(ASK_TO_WAIT.action) {
        agent.set_request(if agent.request() == Request::Wait { Request::Nothing } else { Request::Wait });
    } else if intent.has_just_pressed(POINT.action) {
        agent.set_request(next_pointed_at(session.world(), agent.who, agent.request()).unwrap_or_default());
    }
}

/// Returns the request that follows `last` when the person points: each diamond in turn from the nearest, then the
/// place beside the person, and then none.
fn next_pointed_at(world: &World, partner: Who, last: Request) -> Option<Request> {
    let (own, person) = world.bounds(partner).zip(world.bounds(partner.other()))?;
    let mut diamonds: Vec<(usize, Vec2)> = world.diamonds().collect();
    diamonds.sort_by(|a, b| a.1.distance(person.centre()).total_cmp(&b.1.distance(person.centre())));
    let aside = (own.centre().x - person.centre().x).signum() * ((own.size().x + person.size().x) / 2.0 + ELBOW_ROOM);
    let beside = Block::around(vec2(person.centre().x + aside, person.max.y - own.size().y / 2.0), own.size() / 2.0);
    let mut all = diamonds.into_iter().map(|(index, _)| Request::Diamond(index)).chain([Request::Place(beside)]);
    match last {
        Request::Nothing | Request::Wait => all.next(),
        Request::Diamond(_) => all.skip_while(|&request| request != last).nth(1),
        Request::Place(_) => None,
    }
}

fn think(session: Res<Session>, workers: Res<Workers>, mut in_play: Single<&mut PartnerInPlay>) {
    let PartnerInPlay { partner: Some(Partner { agent, .. }), thinking } = &mut **in_play else { return };
    let world: &World = session.world();
    thinking.take_if(|(question, _)| Some(question.seed()) != agent.question.map(Question::seed));
    match (agent.question, thinking.as_ref().and_then(|(_, ticket)| ticket.take_reply())) {
        (_, Some(reply)) => agent.receive(reply.unwrap_or(Answer::Plan(None)), world),
        (Some(question), None) if thinking.is_none() => {
            let (room, inputs) = (world.layout.room.clone(), session.inputs().iter().copied().collect());
            *thinking = Some((question, workers.submit(Think { room, inputs, question })));
        }
        _ => {}
    }
}

/// Presses the partner's buttons. The partner never starts a level, since that is for the person to do.
fn press_buttons(session: Res<Session>, mut in_play: Single<&mut PartnerInPlay>, mut intent: ResMut<Intent>) {
    let world = session.played.world().filter(|_| can_show_notice(&session));
    if let Some((partner, world)) = in_play.partner.as_mut().zip(world) {
        partner.input_without_thinking(world).to_buttons().letters().for_each(|letter| intent.tap(letter));
    }
}

fn draw_signals(
    (session, frame): (Res<Session>, Res<Frame>),
    characters: Query<&Mirror<Body>>,
    in_play: Single<(&PartnerInPlay, &mut Drawing)>,
) {
    let (in_play, mut drawing) = in_play.into_inner();
    let (figures, world, beat) = (drawing.redraw(), session.world::<World>(), (frame.seconds_since_cut * 5.0).sin());
    let Some(Partner { agent, .. }) = in_play.partner.as_ref().filter(|_| session.is_running()) else { return };
    if let Some(place) = agent.signal.target {
        let pose = CharacterPose {
            face: Face::Blinking,
            gaze: Vec2::ZERO,
            squash: Vec2::ONE,
            // The target is drawn over the characters, or a rider would hide the tall rectangle that it asks for.
            layer: Layer::Player,
            opacity: TARGET_OPACITY + 0.06 * beat,
        };
        Body { who: agent.who.other(), shape: place.into(), velocity: Vec2::ZERO, morph: 0.0 }.draw(&pose, figures);
    }
    let pointed_at = match agent.request() {
        Request::Diamond(diamond) => Some(world.layout.room.diamonds[diamond].into()),
        Request::Place(place) => Some(place.centre()),
        Request::Nothing | Request::Wait => None,
    };
    let over = |at: Vec2, gap: f32| in_tiles(at.with_y((at.y - gap).max(INTERIOR.min.y - BUBBLE_GAP / 2.0)));
    figures.extend(pointed_at.map(|at| Figure {
        tint: [0.3, 0.95, 0.9, 1.0],
        ..Figure::centred(POINTER, Layer::Effects, over(at, POINTER_GAP + 4.0 * beat))
    }));
    let own = characters.iter().find(|it| it.now.who == agent.who).map(|it| it.now.since(&it.before, frame.blend));
    let is_planning = matches!(agent.question, Some(Question::Plan { .. }));
    let bubble = (agent.request() == Request::Wait)
        .then_some(Bubble::Wait)
        .or(agent.signal.bubble)
        .or(is_planning.then_some(Bubble::Wait));
    if let Some((own, bubble)) = own.zip(bubble) {
        // The bubble keeps clear of a rider's face, and of the target for a tall rectangle.
        let aside = if world.circle.is_some_and(|it| it.is_riding()) { 2.0 * BUBBLE_GAP } else { 0.0 };
        let at = own.shape.centre + Vec2::X * aside * (INTERIOR.centre().x - own.shape.centre.x).signum();
        let scale = [if bubble == Bubble::Now { 1.1 + 0.1 * beat } else { 1.0 }; 2];
        figures.push(Figure {
            scale,
            ..Figure::centred(cels::bubble(bubble), Layer::Effects, over(at, own.reach().y + BUBBLE_GAP))
        });
    }
}
