//! Weighted A* over clones of a world, for the platformer and the metroidvania.

mod frontier;
pub mod limits;
pub mod snapshots;

use std::cmp::Reverse;
use std::hash::Hash;

use arrayvec::ArrayVec;
use rustc_hash::FxHashSet;

use self::frontier::Frontier;
use self::limits::{HeroWorld, hold};
use self::snapshots::Snapshots;
use super::job_control::JobControl;
use super::replay::{Recordable, Replay};
use super::simulation::{Simulation, Status};

/// The weight of the heuristic: ticks still to go count this many times as much as ticks spent.
const HEURISTIC_WEIGHT: i32 = 2;
/// The number of ticks after which the same place counts as another state, when the hero is near something that moves.
pub const MOMENT_TICKS: u32 = 12;
const EXPANSIONS_BETWEEN_STOPS: usize = 64;
/// A search gives up when its nodes, its open list and its set of seen states together take this much.
const MAX_TABLE_BYTES: usize = 96 << 20;

type Input<P> = <<P as Problem>::World as Simulation>::Input;
pub type Moves<I> = ArrayVec<I, 12>;

/// The options of a search.
#[derive(Clone, Copy)]
pub struct SearchOptions {
    pub hold_ticks: u32,
    /// Whether only moves within human limits are kept.
    pub is_human: bool,
    /// The price in ticks for each earlier expansion in the same tile. It pushes the search out of dead ends.
    pub revisit_cost: i32,
}

/// A mode's description of a search problem. Costs and estimates are in ticks.
pub trait Problem {
    type World: HeroWorld;
    /// The context that a state passes on to its successors for their estimates, such as how far along a route it is.
    type Bearing: Copy + Ord;
    /// The key by which states are told apart. Worlds with the same signature are taken to have the same future.
    type Signature: Hash + Eq;

    /// The inputs to try in this world. The most useful should come first, since earlier ones win ties.
    fn moves(&self, world: &Self::World) -> Moves<Input<Self>>;
    /// Whether this world ends the search. A win always does, whatever this returns.
    fn is_goal(&self, world: &Self::World) -> bool;
    /// The bearing of a world that lies one move past the expansion with this number. `None` means that the world is a
    /// dead end.
    fn bearing(&mut self, world: &Self::World, before: Self::Bearing, expansion: usize) -> Option<Self::Bearing>;
    fn signature(&self, world: &Self::World) -> Self::Signature;
    fn move_cost(&self, before: &Self::World, input: Input<Self>, after: &Self::World) -> i32;
    fn estimate(&self, world: &Self::World, bearing: Self::Bearing) -> i32;
    /// The number of expansions at which the search gives up.
    fn budget(&self) -> usize;
}

struct Node<P: Problem> {
    cost: i32,
    bearing: P::Bearing,
    /// The parent's index, and the move from there.
    came_by: Option<(usize, Input<P>)>,
}

/// A move that was tried but not yet expanded. Playing the move again is cheaper than keeping its world.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate<B> {
    parent: usize,
    action: Reverse<usize>,
    cost: i32,
    bearing: B,
}

/// A weighted A* search, which keeps its nodes after it has run.
pub struct Search<P: Problem> {
    pub problem: P,
    manner: SearchOptions,
    nodes: Vec<Node<P>>,
    worlds: Snapshots<P::World>,
}

impl<P: Problem> Search<P> {
    pub fn new(problem: P, manner: SearchOptions, start: &P::World, bearing: P::Bearing) -> Self {
        let nodes = vec![Node { cost: 0, bearing, came_by: None }];
        Self { problem, manner, nodes, worlds: Snapshots::new(start) }
    }

    /// Searches, and returns the world at the goal with the inputs that lead there.
    pub fn run(&mut self, job: &JobControl) -> Option<(P::World, Replay)> {
        let SearchOptions { hold_ticks, is_human, revisit_cost } = self.manner;
        let (mut candidates, mut seen) = (Frontier::new(revisit_cost), FxHashSet::default());
        let play = |world: &mut P::World, input| (0..hold_ticks).for_each(|_| world.step(input));
        while self.nodes.len() < self.problem.budget() {
            if self.nodes.len() % EXPANSIONS_BETWEEN_STOPS == 1 {
                // A hash set is about half empty.
                let bytes =
                    size_of_val(&self.nodes[..]) + candidates.bytes() + 2 * seen.len() * size_of::<P::Signature>();
                if bytes > MAX_TABLE_BYTES || job.should_stop() {
                    break;
                }
            }
            let parent = self.nodes.len() - 1;
            let (node, before) =
                (&self.nodes[parent], self.worlds.world(parent, |node| self.nodes[node].came_by, play));
            let moves = self.problem.moves(before);
            if !job.spend(moves.len() * hold_ticks as usize) {
                break;
            }
            for (action, input) in moves.into_iter().enumerate() {
                let mut world = before.clone();
                if !hold(&mut world, input, hold_ticks, is_human) {
                    continue;
                }
                if world.status() == Status::Won || self.problem.is_goal(&world) {
                    let ticks = world.ticks() - before.ticks();
                    let mut path = self.path_to(parent);
                    path.hold(input.to_buttons(), ticks);
                    return Some((world, path));
                }
                let Some(bearing) = self.problem.bearing(&world, node.bearing, parent) else { continue };
                if seen.insert(self.problem.signature(&world)) {
                    let cost = node.cost + self.problem.move_cost(before, input, &world);
                    let price = cost + HEURISTIC_WEIGHT * self.problem.estimate(&world, bearing);
                    candidates.push(
                        Candidate { parent, action: Reverse(action), cost, bearing },
                        price,
                        world.hero_cell(),
                    );
                }
            }
            let Candidate { parent, action, cost, bearing } = candidates.pop()?;
            let mut world = self.worlds.world(parent, |node| self.nodes[node].came_by, play).clone();
            let input = self.problem.moves(&world)[action.0];
            // The move was within the limits when it was tried.
            play(&mut world, input);
            self.worlds.keep(self.nodes.len(), world);
            self.nodes.push(Node { cost, bearing, came_by: Some((parent, input)) });
        }
        None
    }

    /// The inputs that lead to the kept world with the smallest `shortfall`. Among equals it takes the earliest.
    pub fn path_to_best<K: Ord>(&self, shortfall: impl Fn(&P::World) -> K) -> Replay {
        self.path_to(self.worlds.iter().min_by_key(|(_, world)| shortfall(world)).map_or(0, |(node, _)| node))
    }

    fn path_to(&self, node: usize) -> Replay {
        let steps = std::iter::successors(self.nodes[node].came_by, |&(parent, _)| self.nodes[parent].came_by);
        let (inputs, mut path) = (steps.map(|(_, input)| input).collect::<Vec<_>>(), Replay::default());
        inputs.into_iter().rev().for_each(|input| path.hold(input.to_buttons(), self.manner.hold_ticks));
        path
    }
}
