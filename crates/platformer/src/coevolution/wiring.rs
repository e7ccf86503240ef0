//! A player's network as a picture that can be read: its inputs gathered into a few named groups.

use std::collections::BTreeMap;

use levelsmith_evolve::network::OUTPUTS;

use super::player::{Player, shape_for};
use super::senses::Senses;

/// A node's layer, and its index in that layer.
type NodeId = (usize, usize);

/// A summary of a player's network that is small enough to draw.
pub struct Wiring {
    /// The names of the groups of inputs. The last is the bias.
    pub inputs: Vec<&'static str>,
    pub hidden: usize,
    pub outputs: &'static [&'static str],
    /// The links and their weights. Of those from a group of inputs to one node, only the strongest is kept.
    pub links: Vec<(NodeId, NodeId, f32)>,
}

impl Wiring {
    /// How each group of inputs moves the only output when all hidden nodes are active. It is empty if there are
    /// several outputs.
    pub fn leanings(&self) -> Vec<f32> {
        let links_from = |node: NodeId| self.links.iter().filter(move |link| link.0 == node);
        let onward = |node: NodeId| {
            if node.0 == 2 { 1.0 } else { links_from(node).filter(|link| link.1.0 == 2).map(|link| link.2).sum() }
        };
        let leaning = |input| links_from((0, input)).map(|&(_, to, weight)| weight * onward(to)).sum();
        (0..self.inputs.len()).filter(|_| self.outputs.len() == 1).map(leaning).collect()
    }
}

impl Player {
    /// Summarises the player's network. The baselines have none.
    pub fn wiring(&self) -> Option<Wiring> {
        let (senses, hidden, links): (_, _, Vec<(NodeId, NodeId, f32)>) = match *self {
            Self::GoingRight | Self::GoingRightAndJumping => return None,
            Self::Weights { senses, hidden, ref weights, .. } => {
                let (first, second) = weights.split_at((senses.inputs() + 1) * hidden);
                let layer = |weights: &[f32], from: usize, width: usize| {
                    let link = |(index, &weight)| ((from, index / width), (from + 1, index % width), weight);
                    weights.iter().enumerate().map(link).collect::<Vec<_>>()
                };
                (senses, hidden, [layer(first, 0, hidden), layer(&second[..hidden * OUTPUTS], 1, OUTPUTS)].concat())
            }
            Self::Neat { senses, ref genome, .. } => {
                let neurons = genome.neurons(shape_for(senses));
                let hidden = neurons.len() - OUTPUTS;
                let node = |id: u32| match neurons.iter().position(|&neuron| neuron == id) {
                    None => (0, id as usize),
                    Some(place) if place < hidden => (1, place),
                    Some(place) => (2, place - hidden),
                };
                let links = genome.0.iter().filter(|link| link.enabled);
                (senses, hidden, links.map(|link| (node(link.from), node(link.to), link.weight)).collect())
            }
        };
        let inputs = [senses.group_names(), &["always"]].concat();
        let outputs: &[&str] =
            if senses == Senses::Lookahead { &["appeal"] } else { &["left", "right", "jump", "run"] };
        let grouped = |(layer, place): NodeId| match layer {
            0 if place >= senses.inputs() => (0, inputs.len() - 1),
            0 => (0, senses.group_of(place)),
            _ => (layer, place),
        };
        let is_used = |(layer, place): NodeId| layer < 2 || place < outputs.len();
        let mut strongest = BTreeMap::new();
        for (from, to, weight) in links.into_iter().filter(|&(from, to, _)| is_used(from) && is_used(to)) {
            let kept: &mut f32 = strongest.entry((grouped(from), to)).or_default();
            *kept = if weight.abs() > kept.abs() { weight } else { *kept };
        }
        let links = strongest.into_iter().map(|((from, to), weight)| (from, to, weight)).collect();
        Some(Wiring { inputs, hidden, outputs, links })
    }
}
