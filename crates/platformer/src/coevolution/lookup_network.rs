//! A fast form of the thesis's grid player. Each column of its grid has so few patterns that their sums fit in a lookup
//! table.

use fearless_simd::Simd;
use levelsmith_evolve::network::{Lanes, Network, OUTPUTS, add};

use super::senses::for_each_enemy;
use crate::World;
use crate::sim::column::Role;
use crate::sim::terrain::first_rows;

const WIDEST_GRID: u8 = 7;

/// A grid player's network, with the sums for its tiles worked out in advance.
pub struct LookupNetwork {
    side: i32,
    one_hot: bool,
    network: Network,
    /// The input to the hidden nodes from each pattern of floors in each column.
    sums: Vec<Lanes>,
}

/// The cached result of the tiles, from when they were last looked at.
#[derive(Default)]
pub(super) struct TileSums {
    /// The cache's key: the grid's corner and the terrain's count of shape changes, in one word, which is quicker to
    /// compare.
    from: Option<u64>,
    sums: Lanes,
    outputs: [f32; OUTPUTS],
}

impl LookupNetwork {
    /// Builds the tables. Returns `None` if the network or the grid is too large.
    pub(super) fn new(network: &Network, size: u8, one_hot: bool) -> Option<Self> {
        if size > WIDEST_GRID || !network.is_narrow() {
            return None;
        }
        let (side, mut sums) = (usize::from(size), Vec::new());
        for col in 0..side {
            let first = sums.len();
            sums.push(Lanes::default());
            for pattern in 1..1_usize << side {
                let (rest, row) = (pattern & (pattern - 1), pattern.trailing_zeros() as usize);
                sums.push(add(sums[first + rest], network.weights_from(col * side + row), 1.0));
            }
        }
        Some(Self { side: size.into(), one_hot, network: network.clone(), sums })
    }

    #[inline(always)]
    pub(super) fn answer<S: Simd>(&self, simd: S, world: &World, tile_sums: &mut TileSums) -> [f32; OUTPUTS] {
        let corner = world.hero.body.cell().offset(0, -self.side / 2);
        let from =
            (world.terrain.shape_changes as u64) << 32 | u64::from((corner.col << 10).wrapping_add(corner.row) as u32);
        if tile_sums.from != Some(from) {
            tile_sums.from = Some(from);
            let mut sums = simd.load_array_f32x8(self.network.biases());
            for col in 0..self.side {
                let floors = world.terrain.down_from(corner.offset(col, 0), Role::Floor) & first_rows(self.side);
                sums += simd.load_array_ref_f32x8(&self.sums[(col << self.side) as usize + floors as usize]);
            }
            (tile_sums.sums, tile_sums.outputs) = (simd.as_array_f32x8(sums), self.network.outputs_for(sums));
        }
        let (mut sums, mut sees_enemy) = (simd.load_array_ref_f32x8(&tile_sums.sums), false);
        for_each_enemy(
            world,
            corner,
            self.side,
            [false, self.one_hot],
            #[inline(always)]
            |input, value| {
                sums += simd.load_array_f32x8(self.network.weights_from(input.into())) * value;
                sees_enemy = true;
            },
        );
        if sees_enemy { self.network.outputs_for(sums) } else { tile_sums.outputs }
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};
    use levelsmith_core::seed::{RandomDraws, stream};
    use levelsmith_core::simulation::Simulation;
    use levelsmith_evolve::network::weight_count;

    use super::*;
    use crate::Input;
    use crate::coevolution::senses::{Observation, Senses};
    use crate::generator::{Generator, Method};

    #[test]
    fn the_tables_give_what_the_network_gives() {
        for (size, one_hot) in [(5, false), (4, true), (7, false)] {
            let (senses, mut rng) = (Senses::Grids { size, dense: false, one_hot }, stream(size.into(), 0));
            let weights: Vec<f32> = (0..weight_count(senses.inputs(), 7)).map(|_| rng.normal()).collect();
            let network = Network::new(&weights, senses.inputs(), 7);
            let lookup = LookupNetwork::new(&network, size, one_hot).unwrap();
            let mut world = World::new(&Generator::tuned_to(Method::Multipass, 0.8).sample(100, &mut rng));
            let (mut tile_sums, mut observation) = (TileSums::default(), Observation::default());
            for _ in 0..600 {
                world.step(world.hero.with_a_fresh_jump(Input::RIGHT | Input::JUMP));
                senses.look(&world, &mut observation);
                let quick = dispatch!(Level::new(), simd => lookup.answer(simd, &world, &mut tile_sums));
                let plain = network.run(&observation.inputs);
                assert!(
                    quick.iter().zip(plain).all(|(quick, plain)| (quick - plain).abs() < 1e-3),
                    "{quick:?} {plain:?}"
                );
            }
        }
    }
}
