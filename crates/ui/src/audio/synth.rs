//! Notes to samples.

use std::f32::consts::{PI, TAU};
use std::io::Cursor;

use levelsmith_core::seed::stream;
use rand::RngExt;
use serde::{Deserialize, Serialize};

pub const SAMPLES_A_SECOND: u32 = 32_000;
/// Long enough not to click.
const ATTACK_SECONDS: f32 = 0.004;
/// Of a band of noise, as a share of its pitch. Much wider ones all sound the same, and much narrower ones whistle.
const NOISE_BANDWIDTH: f32 = 0.4;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Wave {
    /// Round and plain.
    Sine,
    /// Like a small struck bar.
    Chime,
    /// Hollow, like a square wave with its edge taken off.
    Reed,
    /// A band of it round the pitch.
    Noise,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Note {
    wave: Wave,
    /// In MIDI numbers, where 69 is 440 Hz: where it starts and where it slides to.
    pitch: [f32; 2],
    start_seconds: f32,
    seconds: f32,
    gain: f32,
}

#[derive(Debug)]
pub struct Sound {
    /// No two sounds share one.
    pub name: &'static str,
    pub notes: &'static [Note],
}

/// A `&'static Sound` from its name and its notes. The tests measure every one that is made so.
#[macro_export]
macro_rules! sound {
    ($name:literal, $($note:expr),+ $(,)?) => {{
        const SOUND: Sound = Sound { name: $name, notes: &[$($note),+] };
        $crate::register_sound!(SOUND);
        &SOUND
    }};
}

/// Adds a sound to the list that the tests measure. Other builds keep no list.
#[cfg(feature = "testing")]
#[macro_export]
macro_rules! register_sound {
    ($sound:expr) => {
        $crate::inventory::submit!($sound);
    };
}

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
    fn ring(&mut self, sample: f32, cycles_a_sample: f32) -> f32 {
        let step = (PI * cycles_a_sample).tan();
        let band = (self.band + step * (sample - self.low)) / (1.0 + step * (step + NOISE_BANDWIDTH));
        (self.band, self.low) = (2.0 * band - self.band, self.low + 2.0 * step * band);
        band
    }
}

impl Note {
    pub const fn new(wave: Wave, pitch: f32, seconds: f32, gain: f32) -> Self {
        Self { wave, pitch: [pitch; 2], start_seconds: 0.0, seconds, gain }
    }

    pub const fn sliding_to(self, pitch: f32) -> Self {
        Self { pitch: [self.pitch[0], pitch], ..self }
    }

    pub const fn at(self, start_seconds: f32) -> Self {
        Self { start_seconds, ..self }
    }

    /// What runs past the end wraps round, which makes a loop seamless.
    fn add_to(&self, samples: &mut [f32]) {
        let rate = SAMPLES_A_SECOND as f32;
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
                Wave::Noise => resonator.ring(rng.random_range(-1.0..1.0), hertz / rate),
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

pub fn to_wav(notes: &[Note], seconds: f32) -> Vec<u8> {
    let mut samples = vec![0.0; (seconds * SAMPLES_A_SECOND as f32) as usize + 1];
    notes.iter().for_each(|note| note.add_to(&mut samples));
    let format = hound::WavSpec {
        channels: 1,
        sample_rate: SAMPLES_A_SECOND,
        bits_per_sample: 16,
        sample_format: hound::SampleFormat::Int,
    };
    let mut bytes = Cursor::new(Vec::new());
    let written = hound::WavWriter::new(&mut bytes, format).and_then(|mut writer| {
        // Where notes pile up, they are rounded off instead of clipped.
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
