//! Writes rooms as an XML world that Geometry Friends can read.

use std::fmt::Write;

use super::{DIRECTIONS, ELEVATOR_GROUPS, OBSTACLE_GROUPS};
use crate::room::{Elevator, Heading, Obstacle, Room, Tip};

/// Where Geometry Friends parks a character that takes no part.
const ABSENT: [f32; 2] = [-1000.0; 2];

/// Returns the XML text of a world, and adds a warning for everything that the format changes or loses.
pub fn export(name: Option<&str>, rooms: &[&Room], warnings: &mut Vec<String>) -> String {
    let name = name.map(|name| format!(" worldName=\"{}\"", escaped(name))).unwrap_or_default();
    let mut text = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Levels{name}>\n");
    for (room, number) in rooms.iter().zip(1..) {
        let whole = with_whole_numbers(room);
        if whole != **room {
            warnings
                .push(format!("level {number}'s sizes, radii and time limit are rounded, as XML takes whole numbers"));
        }
        for list in room.piece_lists() {
            let (Some(name), count) = (list.descriptor().lost_in_xml, list.count()) else { continue };
            warnings
                .extend((count > 0).then(|| format!("XML cannot hold {name}, so level {number} loses its {count}")));
        }
        if !room.heavy_circle && room.circle.is_some() && room.rectangle.is_some() {
            warnings.push(format!("in XML, the grown circle of level {number} will be heavier, as in the original"));
        }
        let changes = room.elevators.iter().zip(1..).filter_map(|(each, index)| Some((index, change_in_xml(each)?)));
        warnings.extend(changes.map(|(index, change)| format!("in XML, elevator {index} of level {number} {change}")));
        writeln!(text, "  <Level{number}>\n{}  </Level{number}>", room_elements(&whole))
            .expect("a string takes any text");
    }
    text + "</Levels>\n"
}

/// Rounds the numbers that Geometry Friends reads as integers. No size or time limit becomes 0, which would mean no
/// size or no limit.
fn with_whole_numbers(room: &Room) -> Room {
    let mut room = room.clone();
    let sizes = room.obstacles.iter_mut().map(|each| &mut each.size);
    let sizes = sizes.chain(room.elevators.iter_mut().map(|each| &mut each.size)).flatten();
    sizes.chain(&mut room.time_limit_seconds).for_each(|number| *number = number.round().max(1.0));
    room.tips.iter_mut().for_each(|tip| tip.radius = tip.radius.round());
    room
}

/// Says how an elevator without a heading will move differently in Geometry Friends.
fn change_in_xml(elevator: &Elevator) -> Option<&'static str> {
    let is_slanting = elevator.from[0] != elevator.to[0] && elevator.from[1] != elevator.to[1];
    elevator.heading.is_none().then_some(match (is_slanting, elevator.repeats) {
        (true, true) => "cannot be slanting, and will move straight up and down",
        (true, false) => "cannot be slanting, and will move straight up or down and never stop",
        (false, true) => "will turn round 10 px short of each end",
        (false, false) => "will not stop at its end",
    })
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
    let heading = elevator.heading.unwrap_or(match () {
        () if end_y < start_y => Heading::Up,
        () if end_y > start_y => Heading::Down,
        () if end_x < start_x => Heading::Left,
        () => Heading::Right,
    });
    let (direction, _) = DIRECTIONS[heading as usize];
    format!(
        "startX=\"{start_x}\" startY=\"{start_y}\" endX=\"{end_x}\" endY=\"{end_y}\" collNeeded=\"{diamonds_needed}\" \
         repeatMov=\"{repeats}\" direction=\"{direction}\""
    )
}

fn escaped(text: &str) -> String {
    let escape = |letter| match letter {
        '&' | '<' | '>' | '"' | '\n' | '\r' | '\t' => format!("&#{};", u32::from(letter)),
        // XML has no way to write these characters.
        '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.to_string(),
        _ => letter.to_string(),
    };
    text.chars().map(escape).collect()
}
