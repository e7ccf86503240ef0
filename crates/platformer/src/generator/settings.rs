//! The platformer's dials, and the settings that the generator derives from its parameters.

use levelsmith_core::dials::{Dial, Scale};
use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::seed::{RandomDraws, Rng, in_turn, stream};

use super::element::Element;
use super::ideas::{self, Idea};
use super::places::Place;
use super::revisions::Revision;
use super::scene_plan::FEWEST_COLUMNS_WITH_FINALE;
use crate::calibration::density_at;
use crate::theme::Theme;

const AMOUNT: Scale = Scale::Range { min: 0, max: 200, unit: "%" };
pub(super) const USUAL_AMOUNT: i16 = 100;
pub(super) const USUAL_COLUMNS: i16 = 190;
const JOURNEY_LEVELS_PER_THEME: usize = 3;
const FIRST_LESSON_COLUMNS: i32 = 110;
const COLUMNS_MORE_PER_LESSON: i32 = 8;
const LONGEST_LESSON_COLUMNS: i32 = 182;
/// Below this difficulty a level is plain open country, unless a dial asks for more. That suits a first level, and an
/// agent that can only run and jump.
const PLACES_DIFFICULTY: f32 = 0.05;
/// The difficulty from which a level may have two ideas.
const TWO_IDEAS_DIFFICULTY: f32 = 0.2;
const TWO_IDEAS_CHANCE: f32 = 0.5;

/// The generator's dials. Share codes know a dial by its position here, so a new one goes at the end.
pub const DIALS: &[Dial] = &[
    Dial {
        key: "generator",
        help: "Six passes over the whole level, or a Markov chain of chunks",
        scale: Scale::Choice(&["any", "multipass", "chunks"]),
        default: 0,
    },
    Dial {
        key: "style",
        help: "Paced, with set pieces and coins, or plain as in the paper",
        scale: Scale::Choice(&["designed", "paper"]),
        default: 0,
    },
    Dial {
        key: "theme",
        help: "The country overland",
        scale: Scale::Choice(&["any", "meadow", "canyon", "snow"]),
        default: 0,
    },
    Dial {
        key: "length",
        help: "Start to finish",
        scale: Scale::Range { min: 60, max: 600, unit: " tiles" },
        default: USUAL_COLUMNS,
    },
    Dial { key: "enemies", help: "Fewer or more enemies and cannons", scale: AMOUNT, default: USUAL_AMOUNT },
    Dial { key: "gaps", help: "Fewer or more pits", scale: AMOUNT, default: USUAL_AMOUNT },
    Dial { key: "hills", help: "Flatter or hillier ground", scale: AMOUNT, default: USUAL_AMOUNT },
    Dial {
        key: "place",
        help: "Open country, a cave, the sky, a climb, or a keep with a guardian",
        scale: Scale::Choice(&["any", "overland", "cavern", "heights", "tower", "fortress"]),
        default: 0,
    },
    Dial { key: "idea", help: "What the level is about", scale: Scale::Choice(&ideas::DIAL_VALUES), default: 0 },
];

/// One of the paper's two ways of laying the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize, serde::Deserialize)]
pub enum Method {
    Multipass,
    Chunks,
}

/// Whether a level is paced and decorated, or left as the paper's generators make it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Designed,
    Paper,
}

/// What the generator's parameters come to for one level, with every `any` decided.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub revision: &'static Revision,
    pub difficulty: f32,
    pub method: Method,
    pub style: Style,
    pub theme: Theme,
    pub place: Place,
    /// The level's main idea, and a second one that joins it later. A level with neither is built as in revision 1.
    pub ideas: [Option<Idea>; 2],
    pub has_gems: bool,
    pub cols: i32,
    /// The element that this level introduces.
    pub lesson: Option<Element>,
    // Each of these three multiplies a probability.
    pub enemies: f32,
    pub gaps: f32,
    pub hills: f32,
    // These two say how far `gaps` and `hills` are above 100%, from 0 to 1. They are 0 in revisions that ignore that.
    pub extra_gaps: f32,
    pub extra_hills: f32,
    /// Whether drafts that miss the difficulty are tried only after many others. Lessons and the paper's style take
    /// what comes.
    pub insists_on_difficulty: bool,
}

impl Settings {
    pub fn new(params: &GenerationParams) -> Self {
        let mut rng = stream(params.seed, 0);
        let methods = [Method::Multipass, Method::Chunks];
        let (any_method, any_theme) = (rng.one_of(&methods), rng.one_of(&Theme::OVERLAND));
        let step = params.journey_step.map(usize::from);
        let journey_theme = step.map(|step| Theme::OVERLAND[step / JOURNEY_LEVELS_PER_THEME % Theme::OVERLAND.len()]);
        let revision = Revision::numbered(params.revision);
        let lesson = step.and_then(|step| revision.lessons().get(step).copied());
        // A lesson must have its element, which the dials could rule out.
        let is_harmless =
            |dial: &Dial| revision.lessons_follow_theme_and_length && matches!(dial.key, "theme" | "length");
        let is_fixed = |index: usize| lesson.is_some() && !is_harmless(&DIALS[index]);
        let dial = |index: usize| if is_fixed(index) { DIALS[index].default } else { params.dials[index] };
        let [generator, style, theme, length, enemies, gaps, hills, place, idea] = std::array::from_fn(dial);
        let lesson_cols = step
            .filter(|_| lesson.is_some() && length == USUAL_COLUMNS)
            .map(|step| FIRST_LESSON_COLUMNS + COLUMNS_MORE_PER_LESSON * step as i32);
        let amount = |percent| f32::from(percent) / f32::from(USUAL_AMOUNT);
        let extra = |percent| if revision.has_extra_gaps_and_hills { (amount(percent) - 1.0).max(0.0) } else { 0.0 };
        let plain = Self {
            revision,
            difficulty: params.difficulty(),
            method: if generator == 0 { any_method } else { methods[generator as usize - 1] },
            style: [Style::Designed, Style::Paper][style as usize],
            theme: if theme == 0 { journey_theme.unwrap_or(any_theme) } else { Theme::OVERLAND[theme as usize - 1] },
            place: Place::Overland,
            ideas: [None; 2],
            has_gems: false,
            cols: lesson_cols.map_or(length.into(), |cols| cols.min(LONGEST_LESSON_COLUMNS)),
            lesson,
            enemies: amount(enemies),
            gaps: amount(gaps),
            hills: amount(hills),
            extra_gaps: extra(gaps),
            extra_hills: extra(hills),
            insists_on_difficulty: style == 0 && lesson.is_none(),
        };
        let (place, idea) = match lesson {
            _ if !revision.has_places || (plain.style == Style::Paper && (place, idea) == (0, 0)) => return plain,
            Some(element) => match taught_in(element) {
                Some((place, idea)) => return Self { ideas: [Some(idea), None], ..plain.in_place(place) },
                None => return Self { has_gems: true, ..plain },
            },
            None if (place, idea) == (0, 0) && plain.difficulty < PLACES_DIFFICULTY => {
                return Self { has_gems: true, ..plain };
            }
            None => (chosen(&Place::ALL, place), chosen(revision.ideas(), idea)),
        };
        let suits = |place: &Place| {
            (theme == 0 || *place == Place::Overland)
                && (gaps > 0 || *place != Place::Heights)
                && (enemies > 0 || *place != Place::Fortress)
                && (!revision.fits_place_to_dials || place.can_have(plain.extra_gaps > 0.0, length))
                && idea.is_none_or(|idea| idea.can_lead_in(*place))
        };
        let places: Vec<Place> = Place::ALL.into_iter().filter(suits).collect();
        let place = place.unwrap_or(if places.is_empty() { Place::Overland } else { in_turn(&places, params.seed) });
        let odds = Idea::ALL.map(|it| f32::from(u8::from(enemies > 0 || !it.subject().is_enemy())));
        plain.in_place(place).with_ideas(idea, odds, &mut rng)
    }

    pub fn in_place(self, place: Place) -> Self {
        Self {
            style: Style::Designed,
            theme: place.descriptor().theme.unwrap_or(self.theme),
            place,
            has_gems: true,
            ..self
        }
    }

    /// Chooses the level's ideas. Those that are not given are drawn from what suits the place, by the `odds` of each.
    pub fn with_ideas(self, given: Option<Idea>, odds: [f32; Idea::ALL.len()], rng: &mut Rng) -> Self {
        let known = self.revision.ideas();
        let has_partner = self.difficulty >= TWO_IDEAS_DIFFICULTY && rng.chance(TWO_IDEAS_CHANCE);
        let mut draw = |is_eligible: &dyn Fn(Idea) -> bool| {
            let weights = Idea::ALL
                .map(|idea| if known.contains(&idea) && is_eligible(idea) { odds[idea as usize] } else { 0.0 });
            rng.weighted(&weights).map(|index| Idea::ALL[index])
        };
        let can_lead = |idea: Idea| idea.can_lead_in(self.place);
        let first = given.or_else(|| draw(&can_lead)).or_else(|| known.iter().copied().find(|&idea| can_lead(idea)));
        let first = first.expect("every place has an idea");
        let second = draw(&|idea| idea != first && idea.can_join_in(self.place));
        Self { ideas: [Some(first), second.filter(|_| has_partner)], ..self }
    }

    /// Settings in the paper's style, for a generator whose probabilities are given.
    pub fn paper(cols: i32) -> Self {
        let (method, style, theme) = (Method::Multipass, Style::Paper, Theme::Meadow);
        let (place, ideas, [enemies, gaps, hills]) = (Place::Overland, [None; 2], [1.0; 3]);
        Self {
            revision: Revision::OF_LADDERS,
            difficulty: 0.5,
            method,
            style,
            theme,
            place,
            ideas,
            has_gems: false,
            cols,
            lesson: None,
            enemies,
            gaps,
            hills,
            extra_gaps: 0.0,
            extra_hills: 0.0,
            insists_on_difficulty: false,
        }
    }

    /// Whether the level may have this element.
    pub fn allows(&self, element: Element) -> bool {
        match self.lesson {
            _ if self.gaps == 0.0 && matches!(element, Element::Gap | Element::Leap) => false,
            Some(newest) => element <= newest,
            None => self.style == Style::Paper || self.difficulty >= element.least_difficulty(),
        }
    }

    /// How far a draft's hazard density is from the wanted one. Drafts are tried nearest first, but the paper's style
    /// takes them as they come.
    pub fn distance_from_wanted(&self, density: f64) -> f64 {
        let wanted = (0.02 + 0.9 * density_at(self.difficulty)) * (self.enemies + self.gaps) / 2.0;
        if self.style == Style::Paper { 0.0 } else { (density - f64::from(wanted)).abs() }
    }
}

impl Place {
    /// Whether the place can meet these dials. A tower has no pits and a size of its own, and a finale needs room.
    fn can_have(self, has_extra_gaps: bool, length: i16) -> bool {
        match self {
            Self::Tower => !has_extra_gaps && length == USUAL_COLUMNS,
            _ => self.descriptor().finale.is_none() || i32::from(length) >= FEWEST_COLUMNS_WITH_FINALE,
        }
    }
}

/// The option that a dial's value chooses, or `None` for 0, which stands for `any`.
pub(super) fn chosen<T: Copy>(options: &[T], dial: i16) -> Option<T> {
    options.get(usize::try_from(dial - 1).ok()?).copied()
}

/// The place and the idea of an element's lesson. The basic elements have neither.
fn taught_in(element: Element) -> Option<(Place, Idea)> {
    match element {
        Element::Idea(idea) => Some((idea.descriptor().taught_in, idea)),
        Element::Summit => Some((Place::Tower, Idea::Springs)),
        _ => None,
    }
}
