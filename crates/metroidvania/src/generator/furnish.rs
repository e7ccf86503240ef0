//! Turns an evolved game into a cave, and adds what helps a player along: hearts, signs, lanterns and monuments.

use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::seed::Rng;
use rand::seq::SliceRandom;

use super::carving::{GUARDIAN_SPOT, PRIZE_SPOT, Role, wards};
use super::config::Config;
use super::game::{Game, resting_spot};
use crate::cave::{Cave, Guardian, PALETTES, Spot, room_of};
use crate::reachability::progression::Progression;
use crate::reachability::{Bound, Floor};
use crate::sim::guardian::SleepRule;
use crate::solver::Transport;
use crate::tile::{ROOM_ROWS, cells_between};

/// The space that a monument wants, in columns to each side and rows up.
const MONUMENT_SIZE: [i32; 2] = [3, 5];
// The least distance between two things, in steps along the rows and columns.
const BETWEEN_THINGS: i32 = 3;
/// Enemies and hazards within this many steps of a lantern are removed.
const CALM_ROUND_LANTERNS: i32 = 5;

/// The first stage in which the hero stands in each room, outside a doorway.
pub(super) fn room_stages(game: Game, progression: &Progression) -> Grid<Option<u8>> {
    let last = game.map.cells().last().unwrap_or(cell(0, 0));
    let mut stages = Grid::from_fn(last.col + 1, last.row + 1, |_| None);
    for (floor, stage) in
        game.reachability.floors.iter().zip(&progression.stage_of).filter(|(floor, _)| floor.lock.is_none())
    {
        let first: &mut Option<u8> = &mut stages[room_of(floor.middle())];
        *first = first.iter().chain(stage).min().copied();
    }
    stages
}

/// Places things in a game, one kind after another, and keeps them apart.
pub(super) struct Furnisher<'a> {
    game: Game<'a>,
    progression: &'a Progression,
    config: &'a Config,
    stages: Grid<Option<u8>>,
    /// The cells of the start, the exit, the power-ups, and whatever has been placed since.
    taken: Vec<Cell>,
}

impl<'a> Furnisher<'a> {
    pub fn new(game: Game<'a>, progression: &'a Progression, config: &'a Config) -> Self {
        let taken = game.landmarks().into_iter().flatten().collect();
        Self { stages: room_stages(game, progression), taken, game, progression, config }
    }

    /// Makes the cave. It is not proven yet.
    pub fn furnish(mut self, rng: &mut Rng) -> Cave {
        let (start, exit) = (self.taken[0], self.taken[1]);
        let powerups: Vec<Spot> =
            self.game.powerset.0.iter().zip(&self.taken[2..]).map(|(&spot, &at)| Spot { at, ..spot }).collect();
        let mut enemies: Vec<_> =
            self.game.placed_enemies(self.progression).into_iter().map(|(enemy, _)| enemy).collect();
        let hearts = self.hide_hearts(rng);
        let signs = self.put_up_signs(&hearts);
        let mut hazards = self.game.placed_hazards(self.progression);
        let threats: Vec<Cell> = enemies.iter().map(|enemy| enemy.at).chain(hazards.iter().map(|it| it.at)).collect();
        let lanterns = self.hang_lanterns(start, &powerups, &threats);
        let is_far_from_lanterns = |at| lanterns.iter().all(|lantern| lantern.steps_to(at) > CALM_ROUND_LANTERNS);
        enemies.retain(|enemy| is_far_from_lanterns(enemy.at));
        hazards.retain(|hazard| is_far_from_lanterns(hazard.at));
        let (tiles, archetypes) = (self.game.reachability.bitboard().to_tiles(), self.game.layout.all_archetypes());
        Cave {
            tiles,
            palettes: self.palettes(rng),
            start,
            exit,
            starting_hearts: self.config.by_difficulty(self.game.map.style().starting_hearts).round() as u8,
            powerups,
            hearts,
            lanterns,
            signs,
            archetypes,
            enemies,
            hazards,
            guardians: self.game.map.cells().filter_map(|room| self.guardian_of(room)).collect(),
            monuments: (0..PALETTES).filter_map(|palette| self.monument_of(palette)).collect(),
            sleep_rule: SleepRule::Current,
        }
    }

    /// The guardian of this room, if it is an arena. A guardian has the body of its district's archetype, and the moves
    /// of the archetype before too.
    fn guardian_of(&self, at: Cell) -> Option<Guardian> {
        let (room, carving) = (self.game.map[at], self.game.map[at].carving?);
        let Role::Arena(slot) = carving.role else { return None };
        Some(Guardian {
            at: self.game.reachability.settle(room.cell_in_cave(at, GUARDIAN_SPOT))?.0,
            archetypes: [carving.district, carving.district.saturating_sub(1)],
            wards: wards(self.game.powerset.0.get(usize::from(slot))?.power)
                .map(|ward| room.cell_in_cave(at, ward))
                .into(),
        })
    }

    /// The cell for a region's monument: where a chamber of that region has the most room for it on solid ground.
    fn monument_of(&self, palette: u8) -> Option<Cell> {
        let (reachability, [cols, rows]) = (self.game.reachability, MONUMENT_SIZE);
        let is_in_region = |floor: &&Floor| {
            let room = self.game.map[room_of(floor.middle())];
            !room.is_set_piece() && room.carving.is_some_and(|it| it.palette == palette)
        };
        let is_rock = |at: &Cell| {
            reachability
                .bitboard()
                .rows
                .get(at.row as usize)
                .is_some_and(|row| row.rock.unbounded_shr(at.col as u32) & 1 == 1)
        };
        let merit = |at: &Cell| {
            let air = cells_between(at.offset(-cols, 0), at.offset(cols, -rows))
                .filter(|&at| reachability.is_free(at))
                .count();
            air + 5 * cells_between(at.offset(1 - cols, 1), at.offset(cols - 1, 1)).filter(is_rock).count()
        };
        self.reached_floors()
            .map(|(floor, _)| floor)
            .filter(is_in_region)
            .flat_map(|floor| self.vacancies(floor))
            .max_by_key(merit)
    }

    fn reached_floors(&self) -> impl Iterator<Item = (&'a Floor, u8)> + use<'a> {
        self.game
            .reachability
            .floors
            .iter()
            .zip(&self.progression.stage_of)
            .filter_map(|(floor, stage)| Some((floor, (*stage)?)))
    }

    /// The cells of a floor in which a thing can stand, well away from what has been placed.
    fn vacancies(&self, floor: &Floor) -> impl Iterator<Item = Cell> {
        let cells =
            (floor.from..=floor.to).filter_map(|col| resting_spot(self.game.reachability, cell(col, floor.row)));
        cells.map(|(at, _)| at).filter(|at| self.taken.iter().all(|other| other.steps_to(*at) >= BETWEEN_THINGS))
    }

    /// Whether this room opens onto one that is first entered in this stage.
    fn leads_on_at(&self, room: Cell, stage: u8) -> bool {
        self.game.map.exits(room).any(|side| self.stages[side.beyond(room)] == Some(stage))
    }

    /// Places the extra hearts, so that exploring pays: in secrets, then in nooks that a later power-up opens, and then
    /// in rooms that lead nowhere.
    fn hide_hearts(&mut self, rng: &mut Rng) -> Vec<Cell> {
        let mut floors: Vec<_> = self.reached_floors().collect();
        floors.shuffle(rng);
        floors.sort_by_key(|&(floor, stage)| {
            let room = room_of(floor.middle());
            let is_nook = self.stages[room] < Some(stage) && !self.leads_on_at(room, stage);
            (!is_nook, self.game.map.exits(room).count(), floor.row - room.row * ROOM_ROWS)
        });
        let rooms_per_heart = self.config.by_difficulty(self.game.map.style().rooms_per_heart).round() as usize;
        let (before, wanted) =
            (self.taken.len(), self.stages.iter().filter(|(_, stage)| stage.is_some()).count() / rooms_per_heart);
        let (map, is_secret) = (self.game.map, |role| matches!(role, Role::Secret(_)));
        let secrets =
            map.cells().filter(|&room| self.stages[room].is_some() && map[room].role().is_some_and(is_secret));
        self.taken.extend(secrets.map(|room| map[room].cell_in_cave(room, PRIZE_SPOT)));
        for (floor, _) in floors {
            if self.taken.len() < before + wanted
                && !map[room_of(floor.middle())].is_set_piece()
                && self.taken.iter().all(|&other| room_of(other) != room_of(floor.middle()))
            {
                let spot = self.vacancies(floor).min_by_key(|at| at.steps_to(floor.middle()));
                self.taken.extend(spot);
            }
        }
        self.taken[before..].to_vec()
    }

    /// Places a sign at each height or gap that leads on or to a heart. A door needs none, since it shows its own key.
    fn put_up_signs(&mut self, hearts: &[Cell]) -> Vec<Spot> {
        let (reachability, mut signs) = (self.game.reachability, Vec::new());
        for (stage, number) in self.progression.stages.iter().zip(0..) {
            let Some(power) = stage.powerup.map(|index| self.game.powerset.0[index].power) else { continue };
            let is_new = |floor_id: usize| {
                self.progression.stage_of[floor_id] == Some(number) && reachability.floors[floor_id].lock.is_none()
            };
            for room in self.game.map.cells() {
                let holds_heart =
                    hearts.iter().any(|&at| room_of(at) == room && reachability.floor_at(at).is_some_and(is_new));
                let is_old = |&floor_id: &usize| {
                    room_of(reachability.floors[floor_id].middle()) == room
                        && self.progression.stage_of[floor_id].is_some_and(|stage| stage < number)
                };
                let olds = (0..reachability.floors.len())
                    .filter(|_| holds_heart || self.leads_on_at(room, number))
                    .filter(is_old);
                let hops = olds.flat_map(|from| {
                    reachability.hops(from, stage.gear, Bound::Sure).filter(|&to| is_new(to)).map(move |to| (from, to))
                });
                let spots = hops.flat_map(|(from, to)| {
                    self.vacancies(&reachability.floors[from])
                        .map(move |at| (at.steps_to(reachability.floors[to].nearest_to(at.col)), at))
                });
                if let Some((_, at)) = spots.min() {
                    signs.push(Spot { at, power });
                    self.taken.push(at);
                }
            }
        }
        signs
    }

    /// Places a lantern by each power-up, and wherever the nearest is far. None is in a set piece, where it would be a
    /// way round the barrier.
    fn hang_lanterns(&mut self, start: Cell, powerups: &[Spot], enemies: &[Cell]) -> Vec<Cell> {
        let before = self.taken.len();
        let (map, style) = (self.game.map, self.game.map.style());
        let outside = |room: Cell| {
            map.exits(room).next().filter(|_| map[room].is_set_piece()).map_or(room, |side| side.beyond(room))
        };
        let prizes = powerups.iter().map(|spot| spot.at).chain(style.has_lantern_by_exit.then_some(self.taken[1]));
        let chambers = map.cells().filter(|&room| !map[room].is_set_piece());
        let rooms =
            prizes.map(|at| (outside(room_of(at)), 1)).chain(chambers.map(|room| (room, style.lantern_spacing)));
        for (room, spacing) in rooms {
            // The start counts as a lantern only where nobody travels, since it is no destination.
            if self.taken[before..]
                .iter()
                .chain((style.transport == Transport::Feet).then_some(&start))
                .all(|&other| room_of(other).steps_to(room) >= spacing)
            {
                let floors = self
                    .reached_floors()
                    .filter(|&(floor, stage)| room_of(floor.middle()) == room && self.stages[room] == Some(stage));
                let calm =
                    |at: &Cell| enemies.iter().map(|enemy| enemy.steps_to(*at)).fold(CALM_ROUND_LANTERNS + 1, i32::min);
                // A lantern that is low down lies on the way, and is lit in passing.
                let spot = floors.flat_map(|(floor, _)| self.vacancies(floor)).max_by_key(|at| calm(at) + 2 * at.row);
                self.taken.extend(spot);
            }
        }
        self.taken[before..].to_vec()
    }

    /// The palette of each room. A carved room has its own, and solid rock in a carved cave has the start's. In a cave
    /// of templates each stage has a palette, and solid rock has the nearest room's.
    fn palettes(&self, rng: &mut Rng) -> Vec<String> {
        let (order, map) = (self.config.palettes(rng), self.game.map);
        let digit = |room: Cell| {
            let nearest = self.stages.iter().filter_map(|(at, stage)| Some((at.steps_to(room), (*stage)?))).min();
            let carving = map[room].carving.or(map[room_of(self.taken[0])].carving);
            let by_stage = order[usize::from(nearest.map_or(0, |(_, stage)| stage) % PALETTES)];
            char::from(b'0' + carving.map_or(by_stage, |carving| carving.palette))
        };
        (0..self.stages.rows()).map(|row| (0..self.stages.cols()).map(|col| digit(cell(col, row))).collect()).collect()
    }
}
