//! A map of the good frames round c, on a square lattice.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use crate::fractal::Complex;
use crate::search::neighbourhood::{GoodFrame, Neighbourhood, Node};

/// The nodes that have good frames and are joined to c by other such nodes.
pub struct Lattice {
    /// The distance in the plane between neighbouring nodes.
    pub spacing: f64,
    good_frames: HashMap<Node, GoodFrame>,
}

impl Lattice {
    /// Flood-fills the good frames from c, out to `reach`, which is `steps` nodes away.
    pub fn explore(neighbourhood: Neighbourhood<'_>, reach: f64, steps: i32) -> Self {
        let mut lattice = Self { spacing: reach / f64::from(steps), good_frames: HashMap::new() };
        let mut seen = HashSet::from([Node::CENTRE]);
        let mut frontier = vec![Node::CENTRE];
        while !frontier.is_empty() {
            let if_good = |&node: &Node| Some((node, neighbourhood.good_frame_at(lattice.offset(node))?));
            let good: Vec<(Node, GoodFrame)> = frontier.par_iter().filter_map(if_good).collect();
            let neighbours = good.iter().flat_map(|(node, _)| node.neighbours());
            frontier = neighbours
                .filter(|&node| node.steps_squared() <= steps * steps && seen.insert(node))
                .collect();
            lattice.good_frames.extend(good);
        }
        lattice
    }

    /// The node's offset from c in the plane.
    pub fn offset(&self, node: Node) -> Complex {
        node.in_steps() * self.spacing
    }

    /// The frame at a node, if a path may pass there.
    pub fn frame(&self, node: Node) -> Option<GoodFrame> {
        self.good_frames.get(&node).copied()
    }

    /// Removes the node nearest to an offset, so that the next route avoids a bad frame that lies between nodes.
    /// c itself always stays.
    pub fn block_nearest(&mut self, offset: Complex) {
        let distance = |node: &Node| (self.offset(*node) - offset).norm_sqr();
        let removable = self.good_frames.keys().copied().filter(|&node| node != Node::CENTRE);
        // The nodes' own order breaks ties, since a hash map's order varies from run to run.
        if let Some(nearest) = removable.min_by(|a, b| distance(a).total_cmp(&distance(b)).then(a.cmp(b))) {
            self.good_frames.remove(&nearest);
        }
    }
}
