//! What the game says of each thing that is picked up.

use crate::art::metroidvania::cels;
use crate::art::platformer::cels::HEART;
use crate::game::mode::Find;
use crate::metroidvania::power::Power;
use crate::metroidvania::sim::event::Happening;

pub(super) fn of(what: Happening) -> Option<Find> {
    let power = match what {
        Happening::Found(power) => power,
        Happening::FoundHeart => {
            return Some(Find { icon: HEART, title: "A heart", text: "You can take one more hit.", letter: None });
        }
        _ => return None,
    };
    let (title, text, letter) = match power {
        Power::Spring => ("Spring boots", "You jump half as high again. Hold {} for the full height.", Some('J')),
        Power::GreatSpring => ("Great spring boots", "You jump twice as high. Hold {} for the full height.", Some('J')),
        Power::Feather => ("A feather", "You are lighter: you jump higher and further, and fall gently.", None),
        Power::GreatFeather => ("A great feather", "You are far lighter: you jump much higher and further.", None),
        Power::Wings => ("Wings", "Press {} in the air to jump a second time.", Some('J')),
        Power::Dash => ("The dash", "Press {} to dash over gaps, and through veils and enemies.", Some('A')),
        Power::RedKey => ("The red key", "Red doors, with the triangle, now let you through.", None),
        Power::GoldKey => ("The gold key", "Gold doors, with the circle, now let you through.", None),
        Power::BlueKey => ("The blue key", "Blue doors, with the square, now let you through.", None),
    };
    Some(Find { icon: cels::power(power), title, text, letter })
}
