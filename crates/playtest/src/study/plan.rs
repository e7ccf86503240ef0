//! A study's plan: its protocol with the levels generated and stored, so that every participant gets the same ones.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use levelsmith_catalog::{CODE_ALPHABET, Content, Level, Loaded, Mode, Recipe, shipped};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{exists, read_text, write_atomically};
use levelsmith_core::help::Help;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_evolve::resumable::Resumable;
use levelsmith_evolve::settings::Preset;
use levelsmith_metroidvania::generator::config::Config;
use levelsmith_metroidvania::generator::run::Run;
use levelsmith_platformer::coevolution::ladder::Ladder;
use rand::seq::{IndexedRandom, SliceRandom};
use serde::{Deserialize, Serialize};

use super::participant::Participant;
use super::protocol::{Levels, Protocol};
use super::{MAX_LEVELS, Question};
use crate::log::{self, EXTENSION, Enrolment, Heading, Line, RungFacts, Seat};

const VERSION: u32 = 1;
const FILE: &str = "plan.ron";
const CODE_LETTERS: usize = 6;
/// The greatest number of levels in a series that participants are asked to rank.
pub const MAX_RANKED_LEVELS: usize = 6;
/// The first seed of the stock rooms, which are used when no world is supplied. They come from revision 1 of the
/// generator, because its rooms have no levers, like those of the thesis' generators.
const STOCK_SEED: u64 = 1;
const STOCK_DIFFICULTY: f64 = 0.3;

/// A study's protocol, together with its generated levels.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    version: u32,
    pub protocol: Protocol,
    /// The levels of each of the protocol's series.
    pub levels: Vec<Vec<Item>>,
}

/// One level of a plan.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Item {
    pub name: String,
    pub rung: Option<RungFacts>,
    pub level: Content,
}

/// What a participant does next.
#[derive(Clone, Debug, PartialEq)]
pub enum Step<'a> {
    Play { level: usize },
    Answer { question: &'a Question, level: Option<usize> },
    Done,
}

impl Item {
    fn of(level: Level) -> Self {
        Self { name: level.name, rung: None, level: level.content }
    }

    pub fn to_level(&self) -> Arc<Level> {
        Arc::new(Level { name: self.name.clone(), code: None, content: self.level.clone(), solution: None })
    }
}

impl Plan {
    /// Loads the plan in `folder`, or generates it and saves it there. The protocol's paths are relative to `beside`.
    pub fn open(folder: &Path, protocol: &Protocol, beside: &Path, job: &JobControl) -> Result<Self> {
        let path = folder.join(FILE);
        if exists(&path) {
            return Self::load(&path);
        }
        let (all, mut done) = (protocol.series.iter().map(|series| series.levels.len()).sum::<usize>(), 0);
        let (mut levels, mut stock) = (Vec::new(), Vec::new());
        for series in &protocol.series {
            let mut items = Vec::new();
            for source in &series.levels {
                let part = job.for_part(done, all);
                items.extend(make_levels(source, protocol, beside, &mut stock, &part)?);
                part.report(1.0);
                done += 1;
            }
            levels.push(items);
        }
        // Levels whose generation was cancelled must not be saved as the plan.
        if job.should_stop() {
            return Err(Error::invalid("it was called off"));
        }
        let plan = Self { version: VERSION, protocol: protocol.clone(), levels };
        plan.check()?;
        plan.save(&path).map(|()| plan)
    }

    fn load(path: &Path) -> Result<Self> {
        let plan = from_ron(&read_text(path)?, VERSION).and_then(|plan: Self| plan.check().map(|()| plan));
        plan.map_err(|error| error.in_file(path))
    }

    fn save(&self, path: &Path) -> Result<()> {
        write_atomically(path, to_ron(self, 6).as_bytes())
    }

    /// Saves the plan for participants elsewhere, without the notes and the folder names of whoever runs the study.
    pub fn export(&self, path: &Path) -> Result<()> {
        let world = self.protocol.world.as_ref().and_then(|world| world.file_name()).map(PathBuf::from);
        Self { protocol: Protocol { about: String::new(), world, ..self.protocol.clone() }, ..self.clone() }.save(path)
    }

    /// Reads a protocol or an exported plan, and returns the protocol. An exported plan is also saved in the folder
    /// that `folder_of` gives, unless that has a plan already.
    pub fn import(path: &Path, folder_of: impl Fn(&Protocol) -> PathBuf) -> Result<Protocol> {
        #[derive(Deserialize)]
        struct Either {
            protocol: Option<serde::de::IgnoredAny>,
        }
        let file: Either = from_ron(&read_text(path)?, VERSION).map_err(|error| error.in_file(path))?;
        if file.protocol.is_none() {
            return Protocol::load(path);
        }
        let plan = Self::load(path)?;
        let kept = folder_of(&plan.protocol).join(FILE);
        if !exists(&kept) {
            plan.save(&kept)?;
        }
        Ok(plan.protocol)
    }

    /// Checks the protocol, and the number of levels in each series.
    fn check(&self) -> Result<()> {
        self.protocol.check()?;
        let is_ranked = self.protocol.at_the_end.iter().any(|question| matches!(question, Question::Ranking { .. }));
        let counts = if is_ranked { 2..=MAX_RANKED_LEVELS } else { 1..=MAX_LEVELS };
        let count = |index| self.levels.get(index).map_or(0, Vec::len);
        match self.protocol.series.iter().enumerate().find(|&(index, _)| !counts.contains(&count(index))) {
            Some((index, series)) => Err(Error::invalid(format!(
                "series {:?} has {} levels, and must have {} to {}",
                series.name,
                count(index),
                counts.start(),
                counts.end()
            ))),
            None => Ok(()),
        }
    }

    /// A hash of the levels, the questions and the rules, which identifies the study wherever it is run.
    fn id(&self) -> String {
        let fingerprints: Vec<Vec<u32>> =
            self.levels.iter().map(|items| items.iter().map(|item| item.to_level().fingerprint()).collect()).collect();
        let design = to_ron(
            &(fingerprints, self.protocol.shuffle, &self.protocol.after_each_level, &self.protocol.at_the_end),
            0,
        );
        // The default list of forbidden help is left out of the hash, so that existing studies keep their ids.
        let forbidden =
            Some(&self.protocol.forbid).filter(|&forbid| *forbid != Help::EASING).map(|forbid| to_ron(forbid, 0));
        format!("{:08x}", crc32fast::hash((design + &forbidden.unwrap_or_default()).as_bytes()))
    }

    /// Enrols a new participant in one of the series that have the fewest so far. Their random code reveals neither who
    /// they are nor which series they are in.
    pub fn enrol(&self, folder: &Path, others: &[Participant], bot: Option<String>) -> Result<Participant> {
        let rng = &mut rand::rng();
        let mut indices: Vec<usize> = (0..self.protocol.series.len()).collect();
        indices.shuffle(rng);
        let peers = || others.iter().filter(|other| other.heading.bot.is_some() == bot.is_some());
        let size = |&index: &usize| {
            peers().filter(|other| other.heading.about.seat.series == self.protocol.series[index].name).count()
        };
        let index = indices.into_iter().min_by_key(size).unwrap_or_default();
        let mut order: Vec<usize> = (1..=self.levels[index].len()).collect();
        if self.protocol.shuffle {
            order.shuffle(rng);
        }
        let participant: String = (0..CODE_LETTERS)
            .filter_map(|_| CODE_ALPHABET.as_bytes().choose(rng).map(|&letter| char::from(letter)))
            .collect();
        let path: PathBuf = folder.join(format!("participant-{participant}.{EXTENSION}"));
        let seat = Seat {
            study_name: self.protocol.name.clone(),
            study_id: self.id(),
            series: self.protocol.series[index].name.clone(),
            participant,
        };
        let heading = Heading::new(bot, Enrolment { seat, order });
        log::append(&path, &Line::Participant(heading.clone().into()))?;
        Participant::of_lines(&path, heading, Vec::new())
    }

    /// The levels of a participant's series, or `None` if the participant does not belong to this study.
    pub fn levels_of(&self, participant: &Participant) -> Option<&[Item]> {
        let Enrolment { seat, order } = &participant.heading.about;
        let index = self.protocol.series.iter().position(|series| series.name == seat.series)?;
        Some(self.levels[index].as_slice()).filter(|items| items.len() == order.len())
    }
}

fn recipe(mode: Mode, revision: u8, seed: u64, dials: &BTreeMap<String, String>) -> Result<Recipe> {
    dials
        .iter()
        .try_fold(Recipe::new(mode, seed).with_revision(revision)?, |recipe, (key, value)| recipe.with_dial(key, value))
}

/// Generates or loads the levels of one source. `stock` caches the stock rooms, as several series may use them.
fn make_levels(
    source: &Levels,
    protocol: &Protocol,
    beside: &Path,
    stock: &mut Vec<Level>,
    job: &JobControl,
) -> Result<Vec<Item>> {
    let seeds = |first: u64, count: u16| {
        (0..u64::from(count).min(MAX_LEVELS as u64 + 1)).map(move |index| first.wrapping_add(index))
    };
    let mut supplied = |count: u16, job: &JobControl| -> Result<Vec<Level>> {
        if let Some(world) = &protocol.world {
            // The Library has already warned of any level in this file that is left out.
            return Ok(Loaded::read(&beside.join(world))?.levels.into_iter().take(count.into()).collect());
        }
        for (index, seed) in seeds(STOCK_SEED, count).enumerate().skip(stock.len()) {
            let recipe = recipe(Mode::Coop, 1, seed, &BTreeMap::new())?.with_difficulty(STOCK_DIFFICULTY)?;
            stock.push(recipe.generate_in(&job.for_part(index, count.into()))?);
        }
        Ok(stock.iter().take(count.into()).cloned().collect())
    };
    let levels: Result<Vec<Level>> = match source {
        Levels::Code(code) => Ok(vec![Recipe::from_code(code)?.generate_in(job)?]),
        Levels::File(path) => Level::load(beside.join(path)),
        Levels::Generated { mode, seed, count, difficulty, revision, dials } => seeds(*seed, *count)
            .enumerate()
            .map(|(index, seed)| {
                let recipe = recipe(*mode, *revision, seed, dials)?.with_difficulty(*difficulty)?;
                recipe.generate_in(&job.for_part(index, usize::from(*count)))
            })
            .collect(),
        Levels::Supplied { count } => supplied(*count, job),
        Levels::OnSupplied { count, seed, revision, dials } => {
            let (bases, job) = (supplied(*count, &job.for_part(0, 2))?, job.for_part(1, 2));
            let rooms = bases.len();
            let refill = |(index, (base, seed)): (usize, (Level, u64))| {
                let room = base.room().ok_or_else(|| Error::invalid("the supplied world must hold co-op levels"))?;
                // Unless the dials say otherwise, the room gets as many diamonds as its base, so that only their places
                // differ.
                let mut dials = dials.clone();
                dials.entry("diamonds".to_owned()).or_insert(room.diamonds.len().clamp(1, 12).to_string());
                let level = recipe(Mode::Coop, *revision, seed, &dials)?.generate_on(room, &job.for_part(index, rooms));
                level
                    .map(|level| Level { name: base.name.clone(), ..level })
                    .map_err(|error| Error::invalid(format!("on {:?}, {error}", base.name)))
            };
            bases.into_iter().zip(seeds(*seed, *count)).enumerate().map(refill).collect()
        }
        Levels::Rungs { ladder: name, seed, levels_per_rung } => {
            let ladder = if ["best", "classic", "paper"].contains(&name.as_str()) {
                shipped::ladder(name)
            } else {
                Ladder::load(&beside.join(name))?
            };
            let title = Path::new(name).file_stem().unwrap_or_default().to_string_lossy();
            let rungs =
                (0..ladder.rungs.len()).flat_map(|rung| std::iter::repeat_n(rung, usize::from(*levels_per_rung)));
            let item = |(rung, seed): (usize, u64)| {
                let level = Recipe::new(Mode::Platformer, seed).generate_by(&ladder.rungs[rung].generator, job)?;
                Ok(Item { rung: Some(RungFacts::of(&title, &ladder, rung)), ..Item::of(level) })
            };
            return rungs.zip(seeds(*seed, u16::MAX)).map(item).collect();
        }
        Levels::EvolvedCave { seed, generations } => {
            let config = Config { generations: *generations, ..Config::preset(Preset::Paper) };
            config.check().map_err(Error::invalid)?;
            let mut run = Run::new(config, *seed);
            while !run.is_finished() && !job.should_stop() {
                run.step();
            }
            let level =
                Level::evolved_by(&run, job).map_err(|cause| Error::invalid(format!("with seed {seed}, {cause}")))?;
            Ok(vec![Level { name: format!("{}, fitness {:.3}", level.name, run.best_fitness()), ..level }])
        }
    };
    Ok(levels?.into_iter().map(Item::of).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples");

    #[test]
    fn a_study_and_a_plan_of_version_1_open_whole() {
        let (samples, folder) = (Path::new(SAMPLES), tempfile::tempdir().unwrap());
        let protocol = Protocol::load(&samples.join("study-v1.ron")).unwrap();
        let made = Plan::open(folder.path(), &protocol, samples, &JobControl::default()).unwrap();
        let modes: Vec<Mode> = made.levels[0].iter().map(|item| item.level.mode()).collect();
        assert_eq!(modes[..5], [Mode::Rope, Mode::Platformer, Mode::Coop, Mode::Coop, Mode::Platformer]);
        assert_eq!(Plan::load(&folder.path().join(FILE)).unwrap().id(), made.id());

        std::fs::copy(samples.join("plan-v1.ron"), folder.path().join(FILE)).unwrap();
        let kept = Plan::open(folder.path(), &protocol, samples, &JobControl::default()).unwrap();
        assert!(kept.protocol.name == "One level" && kept.levels[0][0].rung.as_ref().unwrap().number == 1);
    }

    #[test]
    fn the_study_in_the_docs_opens_as_it_is_printed() {
        let page = include_str!("../../../../docs/playtests.md");
        let example = page.split("```ron").nth(1).and_then(|block| block.split("```").next()).unwrap();
        let (protocol, folder) = (Protocol::parse(example).unwrap(), tempfile::tempdir().unwrap());
        let plan = Plan::open(folder.path(), &protocol, folder.path(), &JobControl::default()).unwrap();
        assert_eq!(plan.levels.iter().map(Vec::len).collect::<Vec<_>>(), [4, 2]);
    }

    #[test]
    fn faults_in_a_study_are_named() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("mine.ron");
        let level = "Generated(mode: Rope, seed: 1, count: 1, difficulty: 0)";
        for (levels, more, cause) in [
            ("File(\"gone.txt\")", "", "gone.txt: cannot read"),
            ("Code(\"XYZ\")", "", "wrong or missing letter"),
            ("Sorted", "", "mine.ron: line 1"),
            ("", "", "has 0 levels"),
            (level, "at_the_end: [Ranking(text: \"Best?\")]", "must have 2 to 6"),
            (level, "after_each_level: [Ranking(text: \"Best?\")]", "belongs in `at_the_end`"),
        ] {
            std::fs::write(
                &path,
                format!("(version: 1, name: \"x\", series: [(name: \"a\", levels: [{levels}])], {more})"),
            )
            .unwrap();
            let plan = Protocol::load(&path)
                .and_then(|protocol| Plan::open(folder.path(), &protocol, folder.path(), &JobControl::default()));
            assert!(plan.unwrap_err().to_string().contains(cause), "{cause}");
        }
    }
}
