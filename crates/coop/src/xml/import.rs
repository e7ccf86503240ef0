//! Reads an XML world in the way that Geometry Friends does.

use std::collections::BTreeMap;

use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::MAX_LEVELS_IN_A_FILE;
use levelsmith_core::xml::{self, Element};

use super::{DIRECTIONS, ELEVATOR_GROUPS, OBSTACLE_GROUPS};
use crate::room::{Elevator, Obstacle, Room, Tip, Who, is_in_room};

const NOT_NEEDED_TO_PLAY: [&str; 2] = ["HighScores", "Medals"];
/// The elements that a level has only once. If there are several, Geometry Friends takes the first.
const SINGLE_ELEMENTS: [&str; 3] = ["BallStartingPosition", "SquareStartingPosition", "TimeLimit"];
const MAX_WARNINGS: usize = 20;
/// A world with more bad levels than this is refused whole, since finding each error's line takes a pass over the text.
const MAX_BAD_LEVELS: usize = 100;

/// The contents of one Geometry Friends file.
pub struct XmlWorld {
    pub name: Option<String>,
    /// Each level's room or error, by the level's number.
    pub rooms: BTreeMap<usize, Result<Room>>,
}

/// Reads a world. A bad level becomes an error among its rooms, and whatever is left out gets a warning.
pub fn import(text: &str, warnings: &mut Vec<String>) -> Result<XmlWorld> {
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

/// Numbers a world's levels. Geometry Friends finds a level by the number in its name, and levels that it cannot find
/// come after the others.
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
    let (mut room, mut is_met) = (Room { heavy_circle: true, ..Room::default() }, [false; SINGLE_ELEMENTS.len()]);
    for part in level.children() {
        let start = || Ok(Some(part.pair("X", "Y")?).filter(|&at| is_in_room(at.into())));
        let single = SINGLE_ELEMENTS.iter().position(|name| part.is(name));
        if single.is_some_and(|single| std::mem::replace(&mut is_met[single], true)) {
            warn(warnings, || part.error("the level has one already, so this one is left out"));
        } else if let Some(&(_, only)) = OBSTACLE_GROUPS.iter().find(|(name, _)| part.is(name)) {
            room.obstacles.extend(read_blocks(part, "Obstacle", warnings, |obstacle| read_obstacle(obstacle, only))?);
        } else if let Some(&(_, carries)) = ELEVATOR_GROUPS.iter().find(|(name, _)| part.is(name)) {
            room.elevators
                .extend(read_blocks(part, "Elevator", warnings, |elevator| read_elevator(elevator, carries))?);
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
    // The pieces are sorted into the order of export, so that a round trip changes nothing.
    room.obstacles.sort_by_key(|each| OBSTACLE_GROUPS.iter().position(|&(_, only)| only == each.only));
    room.elevators.sort_by_key(|each| each.carries == Who::Circle);
    room.check().map(|()| room).map_err(|cause| level.error(cause))
}

/// Reads a group of obstacles or elevators. One of no size, as a stray click in an editor makes, is left out.
fn read_blocks<T>(
    group: Element,
    name: &str,
    warnings: &mut Vec<String>,
    read: impl Fn(Element) -> Result<T>,
) -> Result<Vec<T>> {
    let mut blocks = Vec::new();
    for element in group.each(name, Ok)? {
        if element.pair("width", "height")?.contains(&0.0) {
            warn(warnings, || element.error("it has no size, and is left out"));
        } else {
            blocks.push(read(element)?);
        }
    }
    Ok(blocks)
}

fn read_obstacle(element: Element, only: Option<Who>) -> Result<Obstacle> {
    let ([x, y], size) = (element.pair("X", "Y")?, element.size()?);
    let at = if element.flag("centered")? { [x - size[0] / 2.0, y - size[1] / 2.0] } else { [x, y] };
    Ok(Obstacle { at, size, only })
}

fn read_elevator(element: Element, carries: Who) -> Result<Elevator> {
    let (from, end) = (element.pair("startX", "startY")?, element.pair("endX", "endY")?);
    let direction = element.optional("direction").unwrap_or_default().trim().to_lowercase();
    let heading = DIRECTIONS.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(&direction)).map(|pair| pair.1);
    let to = match direction.as_str() {
        _ if heading.is_some() => end,
        // Geometry Friends takes none of these directions, so such elevators follow our own rule.
        "" => end,
        "horizontal" => [end[0], from[1]],
        "vertical" => [from[0], end[1]],
        other => {
            let known = DIRECTIONS.map(|(name, _)| name).join(", ");
            return Err(element.error(format!("direction is {other:.24?}, which is none of {known}")));
        }
    };
    let diamonds_needed = if element.optional("collNeeded").is_some() { element.count("collNeeded")? } else { 0 };
    Ok(Elevator {
        carries,
        size: element.size()?,
        from,
        to,
        diamonds_needed,
        repeats: element.flag("repeatMov")?,
        heading,
    })
}

fn read_tip(element: Element) -> Result<Tip> {
    let parts: Vec<&str> = ["message", "tip"].into_iter().filter_map(|name| element.optional(name)).collect();
    Ok(Tip { text: parts.join(" ").trim().to_owned(), at: element.pair("X", "Y")?, radius: element.number("radius")? })
}
