//! The titles and tips of the Journey's co-op lessons.

use levelsmith_core::mode_level::Lesson;

use crate::sim::pieces::PieceKind;

const fn lesson_about(kind: PieceKind) -> Lesson {
    kind.descriptor().lesson.expect("the piece has a lesson")
}

/// The lessons in the order of the Journey. Share codes name a lesson by its index here, so new ones go at the end.
pub(crate) const LESSONS: &[Lesson] = &[
    Lesson { title: "Two friends", tip: "The circle jumps for the high one. The rectangle lies flat for the low one." },
    Lesson { title: "The boost", tip: "Jump on the flat rectangle, let it grow tall, then jump again." },
    Lesson { title: "Colours", tip: "Each of you passes through your own colour, and only that." },
    Lesson { title: "The ferry", tip: "Only the rectangle can stand on yellow. Ride it across." },
    Lesson { title: "No way back", tip: "Some drops cannot be climbed again. Agree on the order before you go." },
    Lesson { title: "The bridge", tip: "The rectangle lies flat in the dip, and the circle rolls over it." },
    Lesson { title: "The step", tip: "The circle waits at the wall. The tall rectangle leans on it, and it grows." },
    lesson_about(PieceKind::Elevator),
    lesson_about(PieceKind::Gate),
    lesson_about(PieceKind::Crate),
    Lesson {
        title: "The knock",
        tip: "Jump up through the yellow, grow in the air, and hit the tall rectangle from below.",
    },
];
