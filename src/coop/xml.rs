//! Geometry Friends worlds.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::room::{Elevator, Obstacle, Room, Tip, Who, is_in_room};
use crate::base::error::{Error, Result};
use crate::base::files::MAX_LEVELS_IN_A_FILE;
use crate::base::xml::{self, Element};

/// Each group is named for the character that it stops: the green one is the rectangle.
const OBSTACLE_GROUPS: [(&str, Option<Who>); 3] =
    [("BlackObstacles", None), ("GreenObstacles", Some(Who::Rectangle)), ("YellowObstacles", Some(Who::Circle))];
const ELEVATOR_GROUPS: [(&str, Who); 2] = [("GreenElevators", Who::Rectangle), ("OrangeElevators", Who::Circle)];
const NOT_NEEDED_TO_PLAY: [&str; 2] = ["HighScores", "Medals"];
/// Of several, the original takes the first.
const SINGLE_ELEMENTS: [&str; 3] = ["BallStartingPosition", "SquareStartingPosition", "TimeLimit"];
const MAX_WARNINGS: usize = 20;
/// Placing an error takes a pass over the text, so a world with more bad levels is refused whole.
const MAX_BAD_LEVELS: usize = 100;
/// Where the original parks a character that takes no part.
const ABSENT: [f32; 2] = [-1000.0; 2];

pub(crate) struct XmlWorld {
    pub name: Option<String>,
    /// In the order of their numbers.
    pub rooms: BTreeMap<usize, Result<Room>>,
}

pub(crate) fn import(text: &str, warnings: &mut Vec<String>) -> Result<XmlWorld> {
    xml::parse(text, |root| read_world(root, warnings))
}

fn read_world(root: Element, warnings: &mut Vec<String>) -> Result<XmlWorld> {
    if !root.is("Levels") {
        return Err(root.error("a Geometry Friends world starts with <Levels>"));
    }
    if let Some(level) = root.children().nth(MAX_LEVELS_IN_A_FILE) {
        return Err(level.error(format!("a world may have at most {MAX_LEVELS_IN_A_FILE} levels")));
    }
    let (mut rooms, mut bad_levels) = (BTreeMap::new(), 0);
    for (number, level) in numbered_levels(root, warnings) {
        let room = read_room(level, warnings);
        bad_levels += usize::from(room.is_err());
        if bad_levels > MAX_BAD_LEVELS {
            return Err(rooms.into_values().find_map(Result::err).unwrap_or_else(|| level.error("it cannot be read")));
        }
        rooms.insert(number, room);
    }
    if rooms.is_empty() {
        return Err(root.error("it holds no levels"));
    }
    Ok(XmlWorld { name: root.optional("worldName").map(str::to_owned), rooms })
}

/// The original finds a level by the number in its name. Those that it cannot find come after the others.
fn numbered_levels<'a>(root: Element<'a>, warnings: &mut Vec<String>) -> BTreeMap<usize, Element<'a>> {
    let (mut levels, mut strays) = (BTreeMap::new(), Vec::new());
    for element in root.children() {
        let name = element.name().to_lowercase();
        let number = name.strip_prefix("level").and_then(|digits| digits.parse::<u32>().ok());
        match number.map(|number| number as usize).filter(|number| *number > 0 && !levels.contains_key(number)) {
            Some(number) => _ = levels.insert(number, element),
            None if name.starts_with("level") || element.children().any(|part| part.is("Collectibles")) => {
                strays.push(element)
            }
            None => warn(warnings, || element.error("this is no level, and is left out")),
        }
    }
    for (number, stray) in (levels.keys().last().map_or(1, |last| last + 1)..).zip(strays) {
        warn(warnings, || stray.error(format!("it has no number of its own, and is taken as level {number}")));
        levels.insert(number, stray);
    }
    levels
}

fn warn(warnings: &mut Vec<String>, warning: impl FnOnce() -> Error) {
    match warnings.len() {
        ..MAX_WARNINGS => warnings.push(warning().to_string()),
        MAX_WARNINGS => warnings.push("more elements are left out than are named here".to_owned()),
        _ => {}
    }
}

fn read_room(level: Element, warnings: &mut Vec<String>) -> Result<Room> {
    for needed in ["BallStartingPosition", "SquareStartingPosition", "Collectibles"] {
        if !level.children().any(|part| part.is(needed)) {
            return Err(level.error(format!("it has no <{needed}>")));
        }
    }
    let (mut room, mut is_met) = (Room::default(), [false; SINGLE_ELEMENTS.len()]);
    for part in level.children() {
        let start = || Ok(Some(part.pair("X", "Y")?).filter(|&at| is_in_room(at.into())));
        let single = SINGLE_ELEMENTS.iter().position(|name| part.is(name));
        if single.is_some_and(|single| std::mem::replace(&mut is_met[single], true)) {
            warn(warnings, || part.error("the level has one already, so this one is left out"));
        } else if let Some(&(_, only)) = OBSTACLE_GROUPS.iter().find(|(name, _)| part.is(name)) {
            room.obstacles.extend(part.each("Obstacle", |obstacle| read_obstacle(obstacle, only))?);
        } else if let Some(&(_, carries)) = ELEVATOR_GROUPS.iter().find(|(name, _)| part.is(name)) {
            room.elevators.extend(part.each("Elevator", |elevator| read_elevator(elevator, carries))?);
        } else if part.is("BallStartingPosition") {
            room.circle = start()?;
        } else if part.is("SquareStartingPosition") {
            room.rectangle = start()?;
        } else if part.is("Collectibles") {
            room.diamonds.extend(part.each("Collectible", |diamond| diamond.pair("X", "Y"))?);
        } else if part.is("TimeLimit") {
            room.time_limit_seconds = Some(part.number("value")?).filter(|&seconds| seconds != 0.0);
        } else if part.is("Description") {
            room.description
                .extend(part.each("Line", |line| Ok(line.optional("value").unwrap_or_default().to_owned()))?);
        } else if part.is("Tips") {
            room.tips.extend(part.each("Tip", read_tip)?);
        } else if !NOT_NEEDED_TO_PLAY.iter().any(|name| part.is(name)) {
            warn(warnings, || part.error("this is not part of our game, and is left out"));
        }
    }
    // In the order in which they are written, so that a round trip changes nothing.
    room.obstacles.sort_by_key(|each| OBSTACLE_GROUPS.iter().position(|&(_, only)| only == each.only));
    room.elevators.sort_by_key(|each| each.carries == Who::Circle);
    room.check().map(|()| room).map_err(|cause| level.error(cause))
}

fn read_obstacle(element: Element, only: Option<Who>) -> Result<Obstacle> {
    let ([x, y], size) = (element.pair("X", "Y")?, element.size()?);
    let at = if element.flag("centered")? { [x - size[0] / 2.0, y - size[1] / 2.0] } else { [x, y] };
    Ok(Obstacle { at, size, only })
}

fn read_elevator(element: Element, carries: Who) -> Result<Elevator> {
    let (from, end) = (element.pair("startX", "startY")?, element.pair("endX", "endY")?);
    // The direction gives only the axis: real files have ends that lie the other way, or off the axis.
    let to = match element.optional("direction").map(|direction| direction.trim().to_lowercase()) {
        Some(direction) if direction.starts_with("horizontal") => [end[0], from[1]],
        Some(direction) if direction.starts_with("vertical") => [from[0], end[1]],
        Some(other) => return Err(element.error(format!("direction is {other:?}, not Horizontal-… or Vertical-…"))),
        None => end,
    };
    let diamonds_needed = if element.optional("collNeeded").is_some() { element.count("collNeeded")? } else { 0 };
    Ok(Elevator { carries, size: element.size()?, from, to, diamonds_needed, repeats: element.flag("repeatMov")? })
}

fn read_tip(element: Element) -> Result<Tip> {
    let parts: Vec<&str> = ["message", "tip"].into_iter().filter_map(|name| element.optional(name)).collect();
    Ok(Tip { text: parts.join(" ").trim().to_owned(), at: element.pair("X", "Y")?, radius: element.number("radius")? })
}

pub(crate) fn export(name: Option<&str>, rooms: &[&Room], warnings: &mut Vec<String>) -> String {
    let name = name.map(|name| format!(" worldName=\"{}\"", escaped(name))).unwrap_or_default();
    let mut text = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Levels{name}>\n");
    for (room, number) in rooms.iter().zip(1..) {
        if room.elevators.iter().any(|each| each.from[0] != each.to[0] && each.from[1] != each.to[1]) {
            warnings
                .push(format!("XML cannot hold level {number}'s slanting elevator; it will move straight up or down"));
        }
        writeln!(text, "  <Level{number}>\n{}  </Level{number}>", room_elements(room))
            .expect("a string takes any text");
    }
    text + "</Levels>\n"
}

fn room_elements(room: &Room) -> String {
    let place = |[x, y]: [f32; 2]| format!("X=\"{x}\" Y=\"{y}\"");
    let size = |[width, height]: [f32; 2]| format!("width=\"{width}\" height=\"{height}\"");
    let group = |name: &str, items: Vec<String>| {
        format!(
            "    <{name}>\n{}    </{name}>\n",
            items.iter().map(|item| format!("      <{item} />\n")).collect::<String>()
        )
    };
    let tip = |tip: &Tip| {
        format!("Tip message=\"\" tip=\"{}\" {} radius=\"{}\"", escaped(&tip.text), place(tip.at), tip.radius)
    };
    let mut text =
        group("Description", room.description.iter().map(|line| format!("Line value=\"{}\"", escaped(line))).collect());
    text += &group("Tips", room.tips.iter().map(tip).collect());
    text.extend(room.time_limit_seconds.map(|seconds| format!("    <TimeLimit value=\"{seconds}\" />\n")));
    for (name, start) in [("Ball", room.circle), ("Square", room.rectangle)] {
        text += &format!("    <{name}StartingPosition {} />\n", place(start.unwrap_or(ABSENT)));
    }
    text += &group("Collectibles", room.diamonds.iter().map(|&at| format!("Collectible {}", place(at))).collect());
    for (name, only) in OBSTACLE_GROUPS {
        let obstacle = |each: &Obstacle| format!("Obstacle {} {} centered=\"false\"", size(each.size), place(each.at));
        text += &group(name, room.obstacles.iter().filter(|each| each.only == only).map(obstacle).collect());
    }
    for (name, carries) in ELEVATOR_GROUPS {
        let elevator = |each: &Elevator| format!("Elevator {} {}", size(each.size), elevator_motion(each));
        text += &group(name, room.elevators.iter().filter(|each| each.carries == carries).map(elevator).collect());
    }
    text
}

fn elevator_motion(elevator: &Elevator) -> String {
    let Elevator { from: [start_x, start_y], to: [end_x, end_y], diamonds_needed, repeats, .. } = *elevator;
    let direction = match () {
        () if end_y < start_y => "Vertical-Up",
        () if end_y > start_y => "Vertical-Down",
        () if end_x < start_x => "Horizontal-Left",
        () => "Horizontal-Right",
    };
    format!(
        "startX=\"{start_x}\" startY=\"{start_y}\" endX=\"{end_x}\" endY=\"{end_y}\" collNeeded=\"{diamonds_needed}\" \
         repeatMov=\"{repeats}\" direction=\"{direction}\""
    )
}

fn escaped(text: &str) -> String {
    let escape = |letter| match letter {
        '&' | '<' | '>' | '"' | '\n' | '\r' | '\t' => format!("&#{};", u32::from(letter)),
        // XML has no way to write these.
        '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.to_string(),
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}
