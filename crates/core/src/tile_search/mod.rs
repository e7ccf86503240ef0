//! Weighted A* over clones of a world, for both modes that are played on tiles.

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

/// Ticks still to go count this many times as much as ticks spent.
const GREED: i32 = 2;
/// Near a moving thing, the same place this much later is another state.
pub const MOMENT_TICKS: u32 = 12;
const EXPANSIONS_BETWEEN_STOPS: usize = 64;
/// A search gives up when its nodes, its open list and its set of seen states together take this much.
const MOST_TABLE_BYTES: usize = 96 << 20;

type Input<P> = <<P as Problem>::World as Simulation>::Input;
pub type Moves<I> = ArrayVec<I, 12>;

#[derive(Clone, Copy)]
pub struct Manner {
    pub hold_ticks: u32,
    /// Only moves within human limits are kept.
    pub is_human: bool,
    /// The price in ticks for each earlier expansion in the same tile. It pushes the search out of dead ends.
    pub revisit_cost: i32,
}

/// What a mode tells the search. Costs and estimates are in ticks.
pub trait Problem {
    type World: HeroWorld;
    /// What a state passes on to those that follow it, for their estimates.
    type Bearing: Copy + Ord;
    /// Worlds with the same signature are taken to have the same future.
    type Signature: Hash + Eq;

    /// The most useful come first, since they win ties.
    fn moves(&self, world: &Self::World) -> Moves<Input<Self>>;
    /// A win is always a goal.
    fn is_goal(&self, world: &Self::World) -> bool;
    /// Nothing means that no way leads on from this world, which is one move past the expansion of that number.
    fn bearing(&mut self, world: &Self::World, before: Self::Bearing, expansion: usize) -> Option<Self::Bearing>;
    fn signature(&self, world: &Self::World) -> Self::Signature;
    fn move_cost(&self, before: &Self::World, input: Input<Self>, after: &Self::World) -> i32;
    fn estimate(&self, world: &Self::World, bearing: Self::Bearing) -> i32;
    /// The search gives up at this many expansions in all.
    fn budget(&self) -> usize;
}

struct Node<P: Problem> {
    cost: i32,
    bearing: P::Bearing,
    /// The parent's index, and the move from there.
    came_by: Option<(usize, Input<P>)>,
}

/// A move that was tried and not yet followed. Playing it again is cheaper than keeping its world.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Lead<B> {
    parent: usize,
    action: Reverse<usize>,
    cost: i32,
    bearing: B,
}

pub struct Search<P: Problem> {
    pub problem: P,
    manner: Manner,
    nodes: Vec<Node<P>>,
    worlds: Snapshots<P::World>,
}

impl<P: Problem> Search<P> {
    pub fn new(problem: P, manner: Manner, start: &P::World, bearing: P::Bearing) -> Self {
        let nodes = vec![Node { cost: 0, bearing, came_by: None }];
        Self { problem, manner, nodes, worlds: Snapshots::new(start) }
    }

    /// The world at the goal, and the inputs that lead there.
    pub fn run(&mut self, job: &JobControl) -> Option<(P::World, Replay)> {
        let Manner { hold_ticks, is_human, revisit_cost } = self.manner;
        let (mut leads, mut seen) = (Frontier::new(revisit_cost), FxHashSet::default());
        let play = |world: &mut P::World, input| (0..hold_ticks).for_each(|_| world.step(input));
        while self.nodes.len() < self.problem.budget() {
            if self.nodes.len() % EXPANSIONS_BETWEEN_STOPS == 1 {
                // A hash set is about half empty.
                let bytes = size_of_val(&self.nodes[..]) + leads.bytes() + 2 * seen.len() * size_of::<P::Signature>();
                if bytes > MOST_TABLE_BYTES || job.should_stop() {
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
                    let mut way = self.way_to(parent);
                    way.hold(input.to_buttons(), ticks);
                    return Some((world, way));
                }
                let Some(bearing) = self.problem.bearing(&world, node.bearing, parent) else { continue };
                if seen.insert(self.problem.signature(&world)) {
                    let cost = node.cost + self.problem.move_cost(before, input, &world);
                    let price = cost + GREED * self.problem.estimate(&world, bearing);
                    leads.push(Lead { parent, action: Reverse(action), cost, bearing }, price, world.hero_cell());
                }
            }
            let Lead { parent, action, cost, bearing } = leads.pop()?;
            let mut world = self.worlds.world(parent, |node| self.nodes[node].came_by, play).clone();
            let input = self.problem.moves(&world)[action.0];
            // The move was within the limits when it was tried.
            play(&mut world, input);
            self.worlds.keep(self.nodes.len(), world);
            self.nodes.push(Node { cost, bearing, came_by: Some((parent, input)) });
        }
        None
    }

    /// The inputs to the earliest of the kept worlds that fall least short.
    pub fn way_to_best<K: Ord>(&self, shortfall: impl Fn(&P::World) -> K) -> Replay {
        self.way_to(self.worlds.iter().min_by_key(|(_, world)| shortfall(world)).map_or(0, |(node, _)| node))
    }

    fn way_to(&self, node: usize) -> Replay {
        let steps = std::iter::successors(self.nodes[node].came_by, |&(parent, _)| self.nodes[parent].came_by);
        let (inputs, mut way) = (steps.map(|(_, input)| input).collect::<Vec<_>>(), Replay::default());
        inputs.into_iter().rev().for_each(|input| way.hold(input.to_buttons(), self.manner.hold_ticks));
        way
    }
}
