//! A quiet looping tune, composed from a seed: four phrases in the form A A' B A over a round of chords.

use serde::{Deserialize, Serialize};

use super::synth::{Note, Wave, to_wav};
use crate::base::seed::{Dice, Rng, stream};

const MAJOR_SCALE: [i32; 7] = [0, 2, 4, 5, 7, 9, 11];
const EIGHTHS_A_BAR: i32 = 8;
/// The degree of each bar's chord, and which melody the phrase plays.
const PHRASES: [([i32; 4], u64); 4] = [([0, 5, 3, 4], 0), ([0, 5, 4, 0], 0), ([3, 4, 2, 5], 1), ([0, 3, 4, 0], 0)];
/// The eighths of a bar on which the melody may move.
const RHYTHMS: [&[i32]; 5] = [&[0, 2, 3, 4, 6], &[0, 3, 4, 6], &[0, 1, 2, 4], &[0, 2, 4, 5, 6], &[0, 3, 6]];
const CLOSING_RHYTHM: &[i32] = &[0, 2, 4];
/// Every second eighth comes late by this share of one.
const SWING: f32 = 0.16;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tune {
    /// No two tunes share one.
    pub seed: u64,
    pub beats_a_minute: f32,
    /// The key, as a MIDI number.
    pub tonic: i32,
    pub scale: Scale,
}

/// Each is the major scale, begun on this degree.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Scale {
    Major = 0,
    Dorian = 1,
    Phrygian = 2,
    Lydian = 3,
    Minor = 5,
}

impl Tune {
    pub fn to_wav(self) -> Vec<u8> {
        let mut notes = Vec::new();
        let mut bar = 0;
        for (chords, melody) in PHRASES {
            let mut rng = stream(self.seed, melody);
            for (place, chord) in chords.into_iter().enumerate() {
                self.accompany(bar, chord, &mut notes);
                self.sing(bar, chord, place + 1 == chords.len(), &mut rng, &mut notes);
                bar += 1;
            }
        }
        to_wav(&notes, self.seconds_at(bar, 0))
    }

    fn seconds_at(self, bar: i32, eighth: i32) -> f32 {
        ((bar * EIGHTHS_A_BAR + eighth) as f32 + SWING * (eighth % 2) as f32) * 30.0 / self.beats_a_minute
    }

    fn pitch(self, degree: i32) -> f32 {
        let semitones = |degree: i32| 12 * degree.div_euclid(7) + MAJOR_SCALE[degree.rem_euclid(7) as usize];
        (self.tonic + semitones(degree + self.scale as i32) - semitones(self.scale as i32)) as f32
    }

    fn accompany(self, bar: i32, chord: i32, notes: &mut Vec<Note>) {
        let beat = self.seconds_at(0, 2);
        for (eighth, degree) in [(0, chord - 14), (4, chord - 10)] {
            notes.push(Note::new(Wave::Reed, self.pitch(degree), 1.8 * beat, 0.2).at(self.seconds_at(bar, eighth)));
        }
        for eighth in [2, 6] {
            let start = self.seconds_at(bar, eighth);
            notes.extend(
                [0, 2, 4].map(|third| {
                    Note::new(Wave::Sine, self.pitch((chord + third) % 7 - 7) + 12.0, beat, 0.06).at(start)
                }),
            );
            notes.push(Note::new(Wave::Noise, 112.0, 0.05, 0.025).at(start));
        }
    }

    /// Strong beats fall on notes of the chord, and the others step between them.
    fn sing(self, bar: i32, chord: i32, is_closing: bool, rng: &mut Rng, notes: &mut Vec<Note>) {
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
            notes.push(Note::new(Wave::Chime, self.pitch(degree), seconds, 0.2).at(self.seconds_at(bar, eighth)));
        }
    }
}
