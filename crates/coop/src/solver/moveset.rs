//! The description of which moves and search techniques the solver may use.

/// The moves and search techniques that one search may use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Moveset {
    pub teamwork: Teamwork,
    /// Whether the circle may knock the rectangle upward from below.
    pub knocks: bool,
    /// Whether a situation that has often been tried gets more launches proposed, and odder ones.
    pub widens_proposals: bool,
    /// Whether situations that differ only in diamonds that can wait share one count of tries.
    pub groups_situations: bool,
    /// Whether a search that makes no progress also tries bursts of random buttons.
    pub explores_at_random: bool,
}

/// How closely the two characters can coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Teamwork {
    /// One controller moves both characters at the same time.
    Simultaneous,
    /// The characters do what two players can agree on without words: the helper takes up a place, and then the other
    /// acts.
    InTurns,
    /// The characters take turns, and the helper has already taken up its place.
    HelperInPlace,
}

impl Moveset {
    /// Everything that the solver can do.
    pub const FULL: Self = Self {
        teamwork: Teamwork::Simultaneous,
        knocks: true,
        widens_proposals: true,
        groups_situations: true,
        explores_at_random: true,
    };
    /// The moves for a plan that two live players can follow. Nobody could repeat a random burst.
    pub const IN_TURNS: Self = Self { teamwork: Teamwork::InTurns, explores_at_random: false, ..Self::FULL };
    /// The moves that one live player can make while the other stays where it is.
    pub const HELPER_IN_PLACE: Self = Self { teamwork: Teamwork::HelperInPlace, ..Self::IN_TURNS };
}
