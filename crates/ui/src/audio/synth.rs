//! The synthesiser, which turns notes into samples.

use std::f32::consts::{PI, TAU};
use std::io::Cursor;

use levelsmith_core::seed::stream;
use rand::RngExt;
use serde::{Deserialize, Serialize};

pub const SAMPLES_PER_SECOND: u32 = 32_000;
/// The time in which a note rises to its full volume. It is just long enough not to click.
const ATTACK_SECONDS: f32 = 0.004;
/// The width of a band of noise, as a share of its frequency. Much wider bands all sound the same, and much narrower
/// ones whistle.
const NOISE_BANDWIDTH: f32 = 0.4;

/// The timbre of a note.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Wave {
    /// A round, plain tone.
    Sine,
    /// A tone like that of a small struck bar.
    Chime,
    /// A hollow tone, like a softened square wave.
    Reed,
    /// A band of noise around the pitch.
    Noise,
}

/// One tone of a sound effect or a tune, which fades out over its length.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Note {
    wave: Wave,
    /// The pitches at the note's start and end, as MIDI numbers, where 69 is 440 Hz.
    pitch: [f32; 2],
    start_seconds: f32,
    seconds: f32,
    gain: f32,
}

/// A sound effect. Make one with [`sound!`](crate::sound).
#[derive(Debug)]
pub struct Sound {
    /// The sound's name, which must be unique.
    pub name: &'static str,
    pub notes: &'static [Note],
}

/// Makes a `&'static Sound` from a name and notes. The tests measure every sound that is made this way.
#[macro_export]
macro_rules! sound {
    ($name:literal, $($note:expr),+ $(,)?) => {{
        const SOUND: Sound = Sound { name: $name, notes: &[$($note),+] };
        $crate::register_sound!(SOUND);
        &SOUND
    }};
}

/// Adds a sound to the list that the tests measure.
#[cfg(feature = "testing")]
#[macro_export]
macro_rules! register_sound {
    ($sound:expr) => {
        $crate::inventory::submit!($sound);
    };
}

/// Does nothing, because only tests keep a list of sounds.
#[cfg(not(feature = "testing"))]
#[macro_export]
macro_rules! register_sound {
    ($sound:expr) => {};
}

#[cfg(feature = "testing")]
inventory::collect!(Sound);

/// A state-variable band-pass filter, which stays stable while its pitch slides.
#[derive(Default)]
struct Resonator {
    band: f32,
    low: f32,
}

impl Resonator {
    /// Filters one sample. The centre frequency is given in cycles per sample.
    fn filter(&mut self, sample: f32, cycles_per_sample: f32) -> f32 {
        let step = (PI * cycles_per_sample).tan();
        let band = (self.band + step * (sample - self.low)) / (1.0 + step * (step + NOISE_BANDWIDTH));
        (self.band, self.low) = (2.0 * band - self.band, self.low + 2.0 * step * band);
        band
    }
}

impl Note {
    pub const fn new(wave: Wave, pitch: f32, seconds: f32, gain: f32) -> Self {
        Self { wave, pitch: [pitch; 2], start_seconds: 0.0, seconds, gain }
    }

    /// Makes the note slide to this pitch by its end.
    pub const fn sliding_to(self, pitch: f32) -> Self {
        Self { pitch: [self.pitch[0], pitch], ..self }
    }

    /// Makes the note start this long after the start of its sound.
    pub const fn at(self, start_seconds: f32) -> Self {
        Self { start_seconds, ..self }
    }

    /// Mixes the note into the samples. What runs past their end wraps round, which makes a loop seamless.
    fn add_to(&self, samples: &mut [f32]) {
        let rate = SAMPLES_PER_SECOND as f32;
        let (first, count) = ((self.start_seconds * rate) as usize, (self.seconds * rate) as usize);
        let [mut hertz, last_hertz] = self.pitch.map(|pitch| 440.0 * ((pitch - 69.0) / 12.0).exp2());
        let slide = (last_hertz / hertz).powf(1.0 / count as f32);
        let (mut phase, mut resonator, mut rng) = (0.0_f32, Resonator::default(), stream(0, 0));
        for index in 0..count {
            let left = 1.0 - index as f32 / count as f32;
            let angle = phase * TAU;
            let value = match self.wave {
                Wave::Sine => angle.sin(),
                Wave::Chime => 0.8 * angle.sin() + 0.25 * left.powi(4) * (4.0 * angle).sin(),
                Wave::Reed => 0.8 * angle.sin() + 0.25 * (3.0 * angle).sin() + 0.1 * (5.0 * angle).sin(),
                Wave::Noise => resonator.filter(rng.random_range(-1.0..1.0), hertz / rate),
            };
            let envelope = (index as f32 / (ATTACK_SECONDS * rate)).min(1.0) * left * left;
            samples[(first + index) % samples.len()] += value * envelope * self.gain;
            phase = (phase + hertz / rate).fract();
            hertz *= slide;
        }
    }
}

impl Sound {
    pub fn seconds(&self) -> f32 {
        self.notes.iter().map(|note| note.start_seconds + note.seconds).fold(0.0, f32::max)
    }
}

/// Synthesises the notes as a mono 16-bit WAV file of this length.
pub fn to_wav(notes: &[Note], seconds: f32) -> Vec<u8> {
    let mut samples = vec![0.0; (seconds * SAMPLES_PER_SECOND as f32) as usize + 1];
    notes.iter().for_each(|note| note.add_to(&mut samples));
    let format = hound::WavSpec {
        channels: 1,
        sample_rate: SAMPLES_PER_SECOND,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let mut bytes = Cursor::new(Vec::new());
    let written = hound::WavWriter::new(&mut bytes, format).and_then(|mut writer| {
        // Where notes add up to a peak, `tanh` rounds it off so that it does not clip.
        samples.iter().try_for_each(|sample| writer.write_sample((sample.tanh() * f32::from(i16::MAX)) as i16))?;
        writer.finalize()
    });
    written.expect("memory takes any sound");
    bytes.into_inner()
}

#[cfg(test)]
mod tests {
    use bevy::audio::{AudioSource, Decodable};

    use super::*;

    #[test]
    fn bevy_hears_the_pitch_that_was_written() {
        const CONCERT_A: Sound = Sound { name: "test", notes: &[Note::new(Wave::Sine, 69.0, 1.0, 0.5)] };
        let samples: Vec<f32> =
            AudioSource { bytes: to_wav(CONCERT_A.notes, CONCERT_A.seconds()).into() }.decoder().collect();
        let first_half = &samples[..samples.len() / 2];
        let cycles = first_half.windows(2).filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0).count();
        assert!((219..=221).contains(&cycles), "{cycles}");
    }
}
