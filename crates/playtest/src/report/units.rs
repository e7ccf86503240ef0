//! Sorts recordings and answers into groups that may be pooled, and measures each participant's play of each level.

use std::collections::BTreeMap;
use std::sync::Arc;

use levelsmith_catalog::Level;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_core::statistics::Weighted;

use crate::corpus::Corpus;
use crate::event::Kind;
use crate::log::{Answer, Outcome, Play, RungFacts};
use crate::recording::Recording;
use crate::study::Question;

/// Identifies a group of plays that may be pooled. People's groups sort before bots', and studies before the rest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GroupKey {
    pub bot: Option<String>,
    pub has_partner: bool,
    pub setting: Setting,
    pub name: String,
    pub id: String,
}

/// Where a level was played.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Setting {
    Study,
    Ladder,
    FreePlay,
}

/// The plays and answers that may be pooled.
#[derive(Default)]
pub(super) struct Group<'a> {
    /// The series by name. Outside a study there is one series, with an empty name.
    pub series: BTreeMap<&'a str, SeriesPlays<'a>>,
}

/// The plays and answers of one series of levels.
#[derive(Default)]
pub(super) struct SeriesPlays<'a> {
    /// The plays of each level. The key is the level's number and 0 in a study, and elsewhere its rung and fingerprint.
    pub levels: BTreeMap<(usize, u32), LevelPlays<'a>>,
    /// The answers to questions about the whole series, by participant.
    pub answers: BTreeMap<&'a str, Vec<&'a Answer>>,
}

/// Everybody's plays of one level.
#[derive(Default)]
pub(super) struct LevelPlays<'a> {
    /// Each participant's play, by their code. Outside a study, each recording counts as a participant.
    pub units: BTreeMap<&'a str, Unit<'a>>,
}

/// The unit of analysis: one participant's play of one level. It has several recordings if it was interrupted.
#[derive(Default)]
pub(super) struct Unit<'a> {
    pub recordings: Vec<&'a Recording>,
    pub answers: Vec<&'a Answer>,
    /// The number of events of each [`Kind`].
    pub events: [u32; Kind::ALL.len()],
}

/// Sorts the corpus's recordings and answers into groups.
pub(super) fn groups_of(corpus: &Corpus) -> BTreeMap<GroupKey, Group<'_>> {
    let mut groups = BTreeMap::<GroupKey, Group>::new();
    for recording in &corpus.recordings {
        let (play, level) = (&recording.heading.about, &recording.level);
        let (setting, name, id) = match (&play.study, &play.rung) {
            (Some(slot), _) => (Setting::Study, slot.seat.study_name.clone(), slot.seat.study_id.clone()),
            (_, Some(rung)) => (Setting::Ladder, rung.ladder.clone(), rung.ladder_id.clone()),
            _ => (Setting::FreePlay, level.mode().key(), String::new()),
        };
        let (series, place, who) = match &play.study {
            Some(slot) => (slot.seat.series.as_str(), (slot.level, 0), &slot.seat.participant),
            None => {
                ("", (play.rung.as_ref().map_or(0, |rung| rung.number), level.fingerprint()), &recording.heading.id)
            }
        };
        let group = groups
            .entry(GroupKey {
                bot: recording.heading.bot.clone(),
                has_partner: play.partner.is_some(),
                setting,
                name,
                id,
            })
            .or_default();
        let unit =
            group.series.entry(series).or_default().levels.entry(place).or_default().units.entry(who).or_default();
        unit.recordings.push(recording);
        let counted = recording.counted_marks().into_iter().filter_map(|(mark, counts)| mark.kind.filter(|_| counts));
        counted.for_each(|kind| unit.events[kind as usize] += 1);
    }
    for participant in &corpus.participants {
        let seat = &participant.heading.about.seat;
        let is_theirs_with_partner =
            |play: &Play| play.partner.is_some() && play.study.as_ref().is_some_and(|slot| slot.seat == *seat);
        let key = GroupKey {
            has_partner: corpus.recordings.iter().any(|recording| is_theirs_with_partner(&recording.heading.about)),
            bot: participant.heading.bot.clone(),
            setting: Setting::Study,
            name: seat.study_name.clone(),
            id: seat.study_id.clone(),
        };
        let series = groups.entry(key).or_default().series.entry(&seat.series).or_default();
        for answer in &participant.answers {
            match answer.level {
                Some(level) => series
                    .levels
                    .entry((level, 0))
                    .or_default()
                    .units
                    .entry(&seat.participant)
                    .or_default()
                    .answers
                    .push(answer),
                None => series.answers.entry(&seat.participant).or_default().push(answer),
            }
        }
    }
    groups
}

impl Unit<'_> {
    /// The recordings in which something was played. The others hold only marks.
    fn played(&self) -> impl Iterator<Item = &Recording> {
        self.recordings.iter().copied().filter(|recording| !recording.attempts.is_empty())
    }

    /// Whether the game was killed in the last attempt, so that nobody knows how the level would have ended.
    fn is_cut_off(&self) -> bool {
        self.played().last().and_then(|recording| recording.attempts.last()?.ending.as_ref()).is_none()
    }

    /// Whether the first attempt that had an outcome was won without a death. An attempt that was only interrupted is
    /// neither won nor lost.
    fn wins_first_try(&self) -> Option<bool> {
        self.played().zip(1..).find_map(|(recording, place)| {
            let outcome = recording.attempts.first()?.ending.as_ref().map(|ending| ending.outcome);
            match outcome {
                _ if recording.deaths.iter().any(|death| death.attempt == 1) => Some(false),
                Some(Outcome::Left) if place < self.played().count() => None,
                None if recording.attempts.len() > 1 => Some(false),
                outcome => outcome.map(|outcome| outcome == Outcome::Won),
            }
        })
    }
}

impl GroupKey {
    pub fn title(&self) -> String {
        format!("{}: {}", ["Study", "Ladder", "Free play"][self.setting as usize], self.name)
    }

    pub fn played_by(&self) -> String {
        let people = if self.has_partner { "a person with the partner" } else { "people" };
        self.bot.as_ref().map_or(people.to_owned(), |name| format!("bot: {name}"))
    }
}

impl<'a> Group<'a> {
    pub fn units(&self) -> impl Iterator<Item = &Unit<'a>> {
        self.series.values().flat_map(|series| series.levels.values()).flat_map(|plays| plays.units.values())
    }

    /// The measures that are shown for this group: those of play, every kind of event, and its Likert questions.
    pub fn measures(&self) -> Vec<Measure> {
        let mut measures = Measure::OF_PLAY.to_vec();
        let kinds = Kind::ALL.map(Some);
        measures.extend(
            [None].into_iter().chain(kinds).flat_map(|kind| [Measure::Events(kind), Measure::EventsPerMinute(kind)]),
        );
        let overall = self.series.values().flat_map(|series| series.answers.values()).flatten();
        for answer in self.units().flat_map(|unit| &unit.answers).chain(overall) {
            let measure = Measure::Answer(answer.question.text().to_owned());
            if matches!(answer.question, Question::Likert { .. }) && !measures.contains(&measure) {
                measures.push(measure);
            }
        }
        measures
    }
}

impl SeriesPlays<'_> {
    /// Returns one value for each participant: their mean over the levels, since one person's levels are not
    /// independent of each other.
    pub fn values(&self, measure: &Measure) -> Vec<Weighted> {
        let mut by_participant = BTreeMap::<&str, Vec<Weighted>>::new();
        let own = self.levels.values().flat_map(|plays| &plays.units).map(|(who, unit)| (who, measure.of(unit)));
        for (who, value) in own.chain(self.answers.iter().map(|(who, answers)| (who, measure.among(answers)))) {
            value.into_iter().for_each(|value| by_participant.entry(who).or_default().push(value));
        }
        let pooled = |own: Vec<Weighted>| match measure {
            Measure::EventsPerMinute(_) => Weighted::pooled(&own),
            _ => Weighted::pooled(&own).value.into(),
        };
        by_participant.into_values().map(pooled).collect()
    }
}

impl<'a> LevelPlays<'a> {
    /// Returns the measure's value for each participant who has one.
    pub fn values(&self, measure: &Measure) -> Vec<Weighted> {
        self.units.values().filter_map(|unit| measure.of(unit)).collect()
    }

    pub fn recordings(&self) -> impl Iterator<Item = &'a Recording> {
        self.units.values().flat_map(|unit| unit.recordings.iter().copied())
    }

    /// The level itself, or `None` if there are only answers about it and no recording.
    pub fn level(&self) -> Option<&'a Arc<Level>> {
        self.recordings().next().map(|recording| &recording.level)
    }

    pub fn rung(&self) -> Option<&'a RungFacts> {
        self.recordings().next()?.heading.about.rung.as_ref()
    }

    /// The level's name for a table, with its number in a study and its rung.
    pub fn label(&self, key: &GroupKey, (number, _): (usize, u32)) -> String {
        let number = (key.setting == Setting::Study).then(|| format!("{number}."));
        let rung = self.rung().map(|rung| format!("(rung {})", rung.number));
        number
            .into_iter()
            .chain(self.level().map(|level| level.name().to_owned()))
            .chain(rung)
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// A quantity that is measured for each participant on each level.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Measure {
    Won,
    /// Whether the level was won with no death and no restart.
    FirstTry,
    Seconds,
    WinningSeconds,
    Attempts,
    Deaths,
    /// The number of events of one kind, or of all kinds.
    Events(Option<Kind>),
    EventsPerMinute(Option<Kind>),
    /// The answer to the Likert question with this text.
    Answer(String),
}

impl Measure {
    /// The measures that every recording has.
    pub const OF_PLAY: [Self; 6] =
        [Self::Won, Self::FirstTry, Self::Seconds, Self::WinningSeconds, Self::Attempts, Self::Deaths];

    /// Whether the measure is a yes or no, whose mean is shown as a percentage.
    pub fn is_rate(&self) -> bool {
        matches!(self, Self::Won | Self::FirstTry)
    }

    /// The measure's name in CSV files, and its name for people.
    pub fn names(&self) -> [String; 2] {
        let of = |kind: &Option<Kind>| kind.map_or(["events", "All events"], |kind| [kind.key(), kind.title()]);
        match self {
            Self::Won => ["won", "Won"].map(String::from),
            Self::FirstTry => ["won_first_try", "Won at the first try"].map(String::from),
            Self::Seconds => ["seconds", "Seconds played"].map(String::from),
            Self::WinningSeconds => ["winning_seconds", "Seconds of the winning attempt"].map(String::from),
            Self::Attempts => ["attempts", "Attempts"].map(String::from),
            Self::Deaths => ["deaths", "Deaths"].map(String::from),
            Self::Events(kind) => of(kind).map(String::from),
            Self::EventsPerMinute(kind) => [format!("{}_per_minute", of(kind)[0]), format!("{} a minute", of(kind)[1])],
            Self::Answer(text) => [format!("answer: {text}"), format!("“{text}”")],
        }
    }

    /// Finds the answer to this measure's question, if the measure is a question.
    fn among(&self, answers: &[&Answer]) -> Option<Weighted> {
        let Self::Answer(text) = self else { return None };
        answers.iter().find(|answer| answer.question.text() == text).map(|answer| (answer.values[0] as f64).into())
    }

    /// Measures one participant's play of one level. Returns `None` if the value is unknown.
    pub fn of(&self, unit: &Unit) -> Option<Weighted> {
        if unit.recordings.is_empty() || matches!(self, Self::Answer(_)) {
            return self.among(&unit.answers);
        }
        let sum = |of: fn(&Recording) -> f64| unit.recordings.iter().map(|recording| of(recording)).sum::<f64>();
        let win = unit.recordings.iter().flat_map(|recording| &recording.attempts).find(|attempt| attempt.is_won());
        let events =
            |kind: &Option<Kind>| f64::from(kind.map_or(unit.events.iter().sum(), |kind| unit.events[kind as usize]));
        let value = match self {
            Self::Won if win.is_none() && unit.is_cut_off() => return None,
            Self::Won => win.is_some().into(),
            Self::FirstTry => unit.wins_first_try()?.into(),
            Self::Seconds => sum(Recording::seconds),
            Self::WinningSeconds => f64::from(win?.ticks) / f64::from(TICKS_PER_SECOND),
            Self::Attempts => sum(|recording| recording.attempts.len() as f64),
            Self::Deaths => sum(|recording| recording.deaths.len() as f64),
            Self::Events(kind) => events(kind),
            Self::EventsPerMinute(kind) => {
                let weight = Some(sum(Recording::seconds)).filter(|&seconds| seconds > 0.0)?;
                return Some(Weighted { value: events(kind) * 60.0 / weight, weight });
            }
            Self::Answer(_) => return None,
        };
        Some(f64::into(value))
    }
}
