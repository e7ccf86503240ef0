//! Plays sound effects and the background tune. Every sound is synthesised.

pub mod synth;
mod tune;

use std::collections::HashMap;

use bevy::audio::Volume;
use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
pub use synth::{Note, Sound, Wave};
pub use tune::{Scale, Tune};

use super::jobs::{Job, JobContext, JobQueue, Jobs};
use super::settings::Settings;
pub use crate::sound;

/// The tune's volume relative to the effects, which it stays well under.
const TUNE_GAIN: f32 = 0.5;
/// How long a sound's entity outlives the sound, so that the speakers can finish what they have buffered.
const LINGER_SECONDS: f32 = 0.5;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Sounds>().init_resource::<Music>();
    app.add_systems(PostUpdate, (play_sounds, remove_finished_sounds, play_tune, set_tune_volume));
}

/// The sound effects to play at the end of this frame.
#[derive(Resource, Default, Deref, DerefMut)]
pub struct Sounds(Vec<&'static Sound>);

/// The tune that should be playing.
#[derive(Resource, Default, PartialEq)]
pub struct Music(pub Option<Tune>);

/// The time until a sound's entity is despawned. Without an audio device, no sound ever ends by itself.
#[derive(Component)]
struct SoundTimer(Timer);

/// Marks the entity that plays this tune.
#[derive(Component)]
struct PlayingTune(Tune);

/// The sound effects that have been synthesised. Each is synthesised when it is first played, and so comes a frame late
/// that once.
#[derive(Default)]
struct SoundCache {
    by_name: HashMap<&'static str, Handle<AudioSource>>,
    /// The sounds that should play as soon as they are synthesised.
    due: Vec<&'static Sound>,
}

/// The job that turns a sound effect's notes into a WAV file.
#[derive(Serialize, Deserialize)]
struct Synthesise {
    notes: Vec<Note>,
    seconds: f32,
}

impl Job for Synthesise {
    type Reply = ByteBuf;

    const QUEUE: JobQueue = JobQueue::single_threaded("sounds");

    fn run(self, _: &JobContext<Self::Reply>) -> Result<Self::Reply, String> {
        Ok(synth::to_wav(&self.notes, self.seconds).into())
    }
}

impl Job for Tune {
    type Reply = ByteBuf;

    const QUEUE: JobQueue = JobQueue::single_threaded("tunes");

    fn run(self, _: &JobContext<Self::Reply>) -> Result<Self::Reply, String> {
        Ok(self.to_wav().into())
    }
}

/// Converts a volume setting to Bevy's volume. The setting is squared, because loudness is not heard in proportion.
fn volume(percent: u8, gain: f32) -> Volume {
    let share = f32::from(percent.min(100)) / 100.0;
    Volume::Linear(share * share * gain)
}

fn play_sounds(
    mut commands: Commands,
    (mut cued, settings): (ResMut<Sounds>, Res<Settings>),
    mut sources: ResMut<Assets<AudioSource>>,
    mut cache: Local<SoundCache>,
    mut synthesising: Local<Jobs<&'static str, Synthesise>>,
) {
    let SoundCache { by_name, due } = &mut *cache;
    due.extend(cued.drain(..).filter(|_| settings.effects_percent > 0));
    due.sort_by_key(|sound| sound.name);
    due.dedup_by_key(|sound| sound.name);
    due.retain(|&sound| {
        let job = || Synthesise { notes: sound.notes.to_vec(), seconds: sound.seconds() };
        if !by_name.contains_key(sound.name)
            && let Some(bytes) = synthesising.take(sound.name, job)
        {
            by_name.insert(sound.name, sources.add(AudioSource { bytes: bytes[..].into() }));
        }
        let Some(source) = by_name.get(sound.name) else { return true };
        commands.spawn((
            AudioPlayer(source.clone()),
            PlaybackSettings::ONCE.with_volume(volume(settings.effects_percent, 1.0)),
            SoundTimer(Timer::from_seconds(sound.seconds() + LINGER_SECONDS, TimerMode::Once)),
        ));
        false
    });
}

fn remove_finished_sounds(mut commands: Commands, time: Res<Time<Real>>, mut sounds: Query<(Entity, &mut SoundTimer)>) {
    for (entity, mut timer) in &mut sounds {
        if timer.0.tick(time.delta()).is_finished() {
            commands.entity(entity).despawn();
        }
    }
}

fn play_tune(
    mut commands: Commands,
    music: Res<Music>,
    playing: Option<Single<(Entity, &PlayingTune)>>,
    mut sources: ResMut<Assets<AudioSource>>,
    mut composing: Local<Jobs<u64, Tune>>,
) {
    composing.sweep();
    if let Some(playing) = playing {
        let (entity, PlayingTune(tune)) = *playing;
        if music.0 != Some(*tune) {
            commands.entity(entity).despawn();
        }
    } else if let Some(tune) = music.0
        && let Some(bytes) = composing.want(tune.seed, || tune).ready()
    {
        let silent = PlaybackSettings::LOOP.with_volume(Volume::SILENT);
        commands.spawn((AudioPlayer(sources.add(AudioSource { bytes: bytes[..].into() })), silent, PlayingTune(tune)));
    }
}

fn set_tune_volume(settings: Res<Settings>, mut sink: Single<&mut AudioSink, With<PlayingTune>>) {
    sink.set_volume(volume(settings.music_percent, TUNE_GAIN));
}
