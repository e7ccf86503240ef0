//! Plays the cues and the tune of the mode on screen. Every sound is synthesised.

pub(super) mod stock;
mod synth;
mod tune;

use std::collections::HashMap;
use std::sync::Arc;

use bevy::audio::Volume;
use bevy::prelude::*;
pub(super) use synth::{Note, Sound, Wave, sound};
pub(super) use tune::Tune;

use super::canvas::Artisans;
use super::jobs::{Jobs, Workers};
use super::mode::{Cues, Modes};
use super::play::Session;
use super::saves::Settings;
use crate::catalog::Mode;

/// The tune stays well under the effects.
const TUNE_GAIN: f32 = 0.5;
/// Lets the speakers finish what they have buffered.
const LINGER_SECONDS: f32 = 0.5;

pub(super) fn plugin(app: &mut App) {
    let composing = Jobs::new(app.world().resource::<Artisans>().0.clone());
    app.init_resource::<Cues>().insert_resource(Composer(composing));
    // On a thread of their own, or a tune would hold them up.
    let synthesising = Jobs::new(Workers::new("effects", 1));
    app.insert_resource(Effects { synthesising, recorded: HashMap::new(), due: Vec::new() });
    app.add_systems(PostUpdate, (play_cues, remove_finished_sounds, play_tune, set_tune_volume));
}

/// Without an audio device no sound ever ends by itself, so each gets a timer.
#[derive(Component)]
struct Sounding(Timer);

#[derive(Component)]
struct TuneOf(Mode);

#[derive(Resource)]
struct Composer(Jobs<Mode, Arc<[u8]>>);

/// Each is synthesised when it is first cued, and so comes a frame late that once.
#[derive(Resource)]
struct Effects {
    synthesising: Jobs<&'static str, Arc<[u8]>>,
    recorded: HashMap<&'static str, Handle<AudioSource>>,
    due: Vec<&'static Sound>,
}

/// Squared, because loudness is not heard in proportion.
fn volume(percent: u8, gain: f32) -> Volume {
    let share = f32::from(percent.min(100)) / 100.0;
    Volume::Linear(share * share * gain)
}

fn play_cues(
    mut commands: Commands,
    mut cues: ResMut<Cues>,
    settings: Res<Settings>,
    mut sources: ResMut<Assets<AudioSource>>,
    mut effects: ResMut<Effects>,
) {
    let Effects { synthesising, recorded, due } = &mut *effects;
    due.extend(cues.sounds.drain(..).filter(|_| settings.effects_percent > 0));
    due.sort_by_key(|sound| sound.name);
    due.dedup_by_key(|sound| sound.name);
    synthesising.sweep();
    due.retain(|&sound| {
        if !recorded.contains_key(sound.name)
            && let Some(bytes) = synthesising.want(sound.name, move |_| Ok(sound.to_wav())).ready()
        {
            recorded.insert(sound.name, sources.add(AudioSource { bytes }));
        }
        let Some(source) = recorded.get(sound.name) else { return true };
        commands.spawn((
            AudioPlayer(source.clone()),
            PlaybackSettings::ONCE.with_volume(volume(settings.effects_percent, 1.0)),
            Sounding(Timer::from_seconds(sound.seconds() + LINGER_SECONDS, TimerMode::Once)),
        ));
        false
    });
}

fn remove_finished_sounds(mut commands: Commands, time: Res<Time<Real>>, mut sounds: Query<(Entity, &mut Sounding)>) {
    for (entity, mut sounding) in &mut sounds {
        if sounding.0.tick(time.delta()).is_finished() {
            commands.entity(entity).despawn();
        }
    }
}

fn play_tune(
    mut commands: Commands,
    session: Res<Session>,
    modes: Res<Modes>,
    playing: Option<Single<(Entity, &TuneOf)>>,
    mut composer: ResMut<Composer>,
    mut sources: ResMut<Assets<AudioSource>>,
) {
    composer.0.sweep();
    let entry = modes.get(session.level.mode());
    if let Some(playing) = playing {
        let (entity, TuneOf(mode)) = *playing;
        if *mode != entry.mode {
            commands.entity(entity).despawn();
        }
    } else if let Some(bytes) = composer.0.want(entry.mode, |_| Ok(entry.tune.to_wav())).ready() {
        let silent = PlaybackSettings::LOOP.with_volume(Volume::SILENT);
        commands.spawn((AudioPlayer(sources.add(AudioSource { bytes })), silent, TuneOf(entry.mode)));
    }
}

fn set_tune_volume(settings: Res<Settings>, mut sink: Single<&mut AudioSink, With<TuneOf>>) {
    sink.set_volume(volume(settings.music_percent, TUNE_GAIN));
}
