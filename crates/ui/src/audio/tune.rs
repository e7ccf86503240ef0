//! A quiet looping tune, composed from a seed: four phrases in the form A A' B A over a chord progression.

use levelsmith_core::seed::{RandomDraws, Rng, in_turn, stream};
use serde::{Deserialize, Serialize};

use super::synth::{Note, Wave, to_wav};

const MAJOR_SCALE: [i32; 7] = [0, 2, 4, 5, 7, 9, 11];
const EIGHTHS_PER_BAR: i32 = 8;
/// Which melody each phrase plays.
const MELODIES: [u64; 4] = [0, 0, 1, 0];
/// The chord progressions. Each gives, for each phrase, the scale degree of each bar's chord.
///
/// A tune's seed picks its progression, its backing and its voice. The lengths of those three lists share no factor, so
/// that no two tunes have all three in common.
const PROGRESSIONS: [[[i32; 4]; 4]; 5] = [
    [[0, 3, 0, 4], [0, 3, 4, 0], [5, 2, 3, 4], [0, 3, 4, 0]],
    [[0, 5, 3, 4], [0, 5, 4, 0], [3, 4, 2, 5], [0, 3, 4, 0]],
    [[0, 2, 5, 3], [0, 2, 3, 0], [5, 3, 0, 4], [0, 5, 3, 0]],
    [[0, 4, 5, 2], [0, 4, 1, 0], [1, 5, 1, 4], [0, 2, 4, 0]],
    [[0, 0, 3, 1], [0, 5, 1, 0], [3, 3, 5, 4], [0, 1, 3, 0]],
];
const BACKINGS: [Backing; 4] = [Backing::Held, Backing::Rippling, Backing::Bouncing, Backing::Driving];
/// The melody's instruments, each with the gain that makes it as loud as the others.
const VOICES: [(Wave, f32); 3] = [(Wave::Reed, 0.18), (Wave::Sine, 0.17), (Wave::Chime, 0.2)];
/// The melody's rhythms. Each lists the eighths of a bar on which a note starts.
const RHYTHMS: [&[i32]; 5] = [&[0, 2, 3, 4, 6], &[0, 3, 4, 6], &[0, 1, 2, 4], &[0, 2, 4, 5, 6], &[0, 3, 6]];
const CLOSING_RHYTHM: &[i32] = &[0, 2, 4];
/// The share of an eighth by which every second eighth comes late over a bouncing backing.
const SWING: f32 = 0.16;

/// The parameters from which a piece of background music is composed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tune {
    /// The seed of the composition, which must be unique among the tunes.
    pub seed: u64,
    pub beats_per_minute: f32,
    /// The key's tonic, as a MIDI number.
    pub tonic: i32,
    pub scale: Scale,
}

/// A musical mode. Each variant's value is the degree of the major scale on which that mode begins.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Scale {
    Major = 0,
    Dorian = 1,
    Phrygian = 2,
    Lydian = 3,
    Mixolydian = 4,
    Minor = 5,
}

/// The pattern of the accompaniment.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Backing {
    /// A bass note, and then the chord.
    Bouncing,
    /// The chord's notes one after another.
    Rippling,
    /// The whole chord for the whole bar.
    Held,
    /// A bass note on every eighth, and a drum.
    Driving,
}

impl Tune {
    /// Composes and synthesises one loop of the tune as a WAV file.
    pub fn to_wav(self) -> Vec<u8> {
        let mut notes = Vec::new();
        let mut bar = 0;
        for (chords, melody) in in_turn(&PROGRESSIONS, self.seed).into_iter().zip(MELODIES) {
            let mut rng = stream(self.seed, melody);
            for (place, chord) in chords.into_iter().enumerate() {
                self.add_backing(bar, chord, &mut notes);
                self.add_melody(bar, chord, place + 1 == chords.len(), &mut rng, &mut notes);
                bar += 1;
            }
        }
        to_wav(&notes, self.seconds_at(bar, 0))
    }

    fn seconds_at(self, bar: i32, eighth: i32) -> f32 {
        let swing = if in_turn(&BACKINGS, self.seed) == Backing::Bouncing { SWING } else { 0.0 };
        ((bar * EIGHTHS_PER_BAR + eighth) as f32 + swing * (eighth % 2) as f32) * 30.0 / self.beats_per_minute
    }

    fn pitch(self, degree: i32) -> f32 {
        let semitones = |degree: i32| 12 * degree.div_euclid(7) + MAJOR_SCALE[degree.rem_euclid(7) as usize];
        (self.tonic + semitones(degree + self.scale as i32) - semitones(self.scale as i32)) as f32
    }

    /// Adds one bar of the accompaniment.
    fn add_backing(self, bar: i32, chord: i32, notes: &mut Vec<Note>) {
        let beat = self.seconds_at(0, 2);
        let bass = |degree, beats: f32, gain| Note::new(Wave::Reed, self.pitch(chord + degree), beats * beat, gain);
        let tone = |third, beats: f32, gain| Note::new(Wave::Sine, self.pitch((chord + third) % 7), beats * beat, gain);
        let tick = Note::new(Wave::Noise, 112.0, 0.05, 0.025);
        for eighth in 0..EIGHTHS_PER_BAR {
            let played = match (in_turn(&BACKINGS, self.seed), eighth) {
                (Backing::Bouncing, 0 | 4) => vec![bass(eighth - 14, 1.8, 0.2)],
                (Backing::Bouncing, 2 | 6) => {
                    [0, 2, 4].map(|third| tone(third, 1.0, 0.06)).into_iter().chain([tick]).collect()
                }
                (Backing::Rippling, 0) => vec![bass(-14, 4.0, 0.18)],
                (Backing::Rippling, _) => vec![tone([2, 0, 2, 4][eighth as usize % 4], 1.2, 0.08)],
                (Backing::Held, 0) => {
                    [0, 2, 4].map(|third| tone(third, 5.0, 0.06)).into_iter().chain([bass(-14, 4.0, 0.15)]).collect()
                }
                (Backing::Driving, 2 | 6) => {
                    vec![bass(-10, 0.7, 0.17), tone(2, 0.8, 0.07), Note::new(Wave::Noise, 92.0, 0.09, 0.06)]
                }
                (Backing::Driving, _) => vec![bass(-14, 0.7, 0.17), tick],
                _ => Vec::new(),
            };
            notes.extend(played.into_iter().map(|note| note.at(self.seconds_at(bar, eighth))));
        }
    }

    /// Adds one bar of the melody. Strong beats fall on notes of the chord, and the other notes step between them.
    fn add_melody(self, bar: i32, chord: i32, is_closing: bool, rng: &mut Rng, notes: &mut Vec<Note>) {
        let rhythm = rng.one_of(&RHYTHMS);
        let mut degree = 0;
        for &eighth in if is_closing { CLOSING_RHYTHM } else { rhythm } {
            let is_last = is_closing && eighth == 4;
            degree = match eighth {
                _ if is_last => 7 + (chord + 3) % 7 - 3,
                0 | 4 => 7 + (chord + rng.one_of(&[0, 2, 4]) + 2) % 7 - 2,
                _ => degree + rng.one_of(&[-1, -1, 1, 1, 2]),
            };
            let seconds = self.seconds_at(0, if is_last { 6 } else { 3 });
            let (voice, gain) = in_turn(&VOICES, self.seed);
            notes.push(Note::new(voice, self.pitch(degree), seconds, gain).at(self.seconds_at(bar, eighth)));
        }
    }
}
