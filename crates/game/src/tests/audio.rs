//! Tests that synthesise and measure every tune and sound effect. If `LEVELSMITH_KEEP` names a folder, they also write
//! the sounds there.

use std::collections::BTreeMap;
use std::f32::consts::TAU;
use std::ops::{Range, RangeInclusive};
use std::path::Path;

use ebur128::EbuR128;
use levelsmith_catalog::{Content, Mode, shipped};
use levelsmith_platformer::theme::Theme;
use levelsmith_ui::audio::Sound;
use levelsmith_ui::audio::synth::{SAMPLES_PER_SECOND, to_wav};

use crate::modes;

/// The highest sample that is allowed, where 1 is full scale. Above it, the rounding off of peaks would be heard.
const HIGHEST_PEAK: f32 = 0.75;
const TUNE_LUFS: RangeInclusive<f64> = -24.0..=-20.0;
/// The allowed loudness of an effect's loudest 400 ms. The range is wide, because a click fills little of that time.
const EFFECT_LUFS: RangeInclusive<f64> = -45.0..=-12.0;
const MAX_TUNE_LIKENESS: f32 = 0.6;
const MAX_EFFECT_LIKENESS: f32 = 0.95;
/// The pitches that are analysed, as MIDI numbers. The range is a whole number of octaves.
const PITCHES: Range<i32> = 24..120;
const EIGHTHS_PER_TUNE: usize = 128;
const EFFECT_FRAME_SAMPLES: usize = SAMPLES_PER_SECOND as usize / 40;

/// A synthesised sound, with samples from -1 to 1.
struct Rendered {
    name: String,
    samples: Vec<f32>,
}

impl Rendered {
    fn of(name: String, wav: &[u8]) -> Self {
        if let Some(folder) = std::env::var_os("LEVELSMITH_KEEP") {
            std::fs::write(Path::new(&folder).join(format!("{name}.wav")), wav).unwrap();
        }
        let samples = hound::WavReader::new(wav).unwrap().into_samples::<i16>();
        Self { name, samples: samples.map(|sample| f32::from(sample.unwrap()) / f32::from(i16::MAX)).collect() }
    }

    fn peak(&self) -> f32 {
        self.samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak))
    }

    /// The loudness by ITU-R BS.1770 of the whole sound, and of its loudest 400 ms.
    fn lufs(&self) -> [f64; 2] {
        let mut meter = EbuR128::new(1, SAMPLES_PER_SECOND, ebur128::Mode::I).unwrap();
        let momentary = self.samples.chunks(EFFECT_FRAME_SAMPLES).map(|frame| {
            meter.add_frames_f32(frame).unwrap();
            meter.loudness_momentary().unwrap()
        });
        let loudest = momentary.fold(f64::MIN, f64::max);
        [meter.loudness_global().unwrap(), loudest]
    }

    /// The strength of each of the [`PITCHES`] in each frame of samples, by Goertzel's method.
    fn spectra(&self, frame_samples: usize) -> impl Iterator<Item = Vec<f32>> {
        let strength = |frame: &[f32], pitch: i32| {
            let hertz = 440.0 * ((pitch - 69) as f32 / 12.0).exp2();
            let turn = 2.0 * (TAU * hertz / SAMPLES_PER_SECOND as f32).cos();
            let (last, before) =
                frame.iter().fold((0.0, 0.0), |(last, before), sample| (sample + turn * last - before, last));
            (last * last + before * before - turn * last * before).max(0.0).sqrt()
        };
        self.samples.chunks(frame_samples).map(move |frame| PITCHES.map(|pitch| strength(frame, pitch)).collect())
    }
}

/// The cosine of the angle between two vectors. The shorter one is padded with zeros.
fn likeness(a: &[f32], b: &[f32]) -> f32 {
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    dot(a, b) / (dot(a, a) * dot(b, b)).sqrt()
}

fn check_levels(all: &[Rendered], loudness: impl Fn(&Rendered) -> f64, allowed: RangeInclusive<f64>) {
    for sound in all {
        let (name, peak, lufs) = (&sound.name, sound.peak(), loudness(sound));
        println!("{name:20} peak {peak:.2}, {lufs:.1} LUFS");
        assert!(peak <= HIGHEST_PEAK && allowed.contains(&lufs), "{name}: peak {peak}, {lufs} LUFS");
    }
}

fn check_pairs(all: &[Rendered], likeness: impl Fn(usize, usize) -> f32, most: f32) {
    let pairs = (0..all.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let (a, b) = pairs.max_by(|&(a, b), &(c, d)| likeness(a, b).total_cmp(&likeness(c, d))).unwrap();
    let finding = format!("{} and {} are the most alike, by {:.2}", all[a].name, all[b].name, likeness(a, b));
    println!("{finding}");
    assert!(likeness(a, b) <= most, "{finding}");
}

#[test]
fn tunes_are_equally_loud_and_unlike_in_any_key() {
    let tune_in = |mode: Mode, theme: Theme| {
        let mut content = shipped::levels(mode).remove(0).content;
        if let Content::Platformer(course) = &mut content {
            course.theme = theme;
        }
        (modes::info(mode).tune)(&content)
    };
    let all = Mode::ALL.iter().flat_map(|&mode| Theme::ALL.map(|theme| tune_in(mode, theme)));
    let by_seed: BTreeMap<_, _> = all.map(|tune| (tune.seed, tune)).collect();
    assert_eq!(by_seed.len(), Theme::ALL.len() + Mode::ALL.len() - 1);
    let tunes: Vec<_> =
        by_seed.iter().map(|(seed, tune)| Rendered::of(format!("tune {seed}"), &tune.to_wav())).collect();
    check_levels(&tunes, |tune| tune.lufs()[0], TUNE_LUFS);

    // A score tells how far each pitch class stands out in each eighth, so that neither tempo nor octave counts.
    let classes = |spectrum: Vec<f32>| {
        let mean = spectrum.iter().sum::<f32>() / 12.0;
        std::array::from_fn(|class| spectrum.iter().skip(class).step_by(12).sum::<f32>() - mean)
    };
    let scores: Vec<Vec<[f32; 12]>> =
        tunes.iter().map(|tune| tune.spectra(tune.samples.len() / EIGHTHS_PER_TUNE).map(classes).collect()).collect();
    let in_best_key = |a: usize, b: usize| {
        let mut moved = scores[b].clone();
        let in_next_key = |_| {
            moved.iter_mut().for_each(|classes| classes.rotate_left(1));
            likeness(scores[a].as_flattened(), moved.as_flattened())
        };
        (0..12).map(in_next_key).fold(f32::MIN, f32::max)
    };
    check_pairs(&tunes, in_best_key, MAX_TUNE_LIKENESS);
}

#[test]
fn effects_are_heard_unclipped_and_unlike() {
    // A sound is synthesised once, and then found by its name.
    let mut by_name = BTreeMap::new();
    for sound in inventory::iter::<Sound> {
        assert!(by_name.insert(sound.name, sound).is_none(), "two sounds are called {}", sound.name);
    }
    let render = |sound: &Sound| Rendered::of(sound.name.to_owned(), &to_wav(sound.notes, sound.seconds()));
    let effects: Vec<_> = by_name.into_values().map(render).collect();
    check_levels(&effects, |effect| effect.lufs()[1], EFFECT_LUFS);
    let spectra: Vec<Vec<f32>> =
        effects.iter().map(|it| it.spectra(EFFECT_FRAME_SAMPLES).flatten().collect()).collect();
    check_pairs(&effects, |a, b| likeness(&spectra[a], &spectra[b]), MAX_EFFECT_LIKENESS);
}
