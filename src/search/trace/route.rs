//! Choosing the two routes through the lattice that become a path's arms.

use std::collections::HashMap;

use pathfinding::directed::dijkstra::{build_path, dijkstra_all};

use super::arms::Arms;
use super::lattice::Lattice;
use crate::fractal::Complex;
use crate::preset::path::length;
use crate::search::neighbourhood::Node;

/// One of a path's two ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    First,
    Last,
}

/// Where the curator has dragged one end of a path.
#[derive(Clone, Copy)]
pub struct Target {
    pub end: End,
    /// The offset of that place from c.
    pub offset: Complex,
}

/// The cheapest route from c to one node.
struct Route {
    last_node: Node,
    /// The offset from c of each node along it.
    offsets: Vec<Complex>,
    /// The last of those offsets.
    tip: Complex,
    length: f64,
    /// How good its frames are, from 0 to 1.
    score: f64,
}

/// Two routes that could be the arms of a path.
struct Pair<'a> {
    route: &'a Route,
    partner: &'a Route,
    score: f64,
}

/// The two routes of about one length that have the best frames and end farthest apart. With a target, one of
/// them is the route that ends nearest to it.
pub fn best_arms(lattice: &Lattice, reach: f64, target: Option<Target>) -> Option<Arms> {
    let routes = routes_by_length(lattice, reach);
    let (first, last) = if let Some(Target { end, offset }) = target {
        let gap = |route: &Route| (route.tip - offset).norm();
        let nearest = routes.iter().min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        let partner = best_pair_with(nearest, &routes, lattice.spacing)?.partner;
        if end == End::First { (nearest, partner) } else { (partner, nearest) }
    } else {
        let pairs = routes.iter().filter_map(|route| best_pair_with(route, &routes, lattice.spacing));
        let Pair { route, partner, .. } = pairs.max_by(|a, b| a.score.total_cmp(&b.score))?;
        // A path runs from left to right, so that nearby anchors move the same way.
        if route.last_node <= partner.last_node { (route, partner) } else { (partner, route) }
    };
    Some(Arms { first: first.offsets.clone(), last: last.offsets.clone() })
}

/// The cheapest route to each node, by Dijkstra's algorithm, with the shortest first.
fn routes_by_length(lattice: &Lattice, reach: f64) -> Vec<Route> {
    /// A route may be this many times as long as the reach. c would travel a longer one so fast that it flickers.
    const LONGEST: f64 = 1.5;
    const MEAN_WEIGHT: f64 = 0.6;
    /// c slows down at the end of a path, so the frame there counts by itself too.
    const TIP_WEIGHT: f64 = 0.4;

    let steps_from = |&from: &Node| {
        from.neighbours().into_iter().filter_map(move |to| Some((to, step_cost(lattice, from, to)?)))
    };
    let parents: HashMap<Node, (Node, u64)> = dijkstra_all(&Node::CENTRE, steps_from);
    let route_to = |&last_node: &Node| {
        let nodes = build_path(&last_node, &parents);
        let offsets: Vec<Complex> = nodes.iter().map(|&node| lattice.offset(node)).collect();
        let scores: Vec<f64> = nodes.iter().filter_map(|&node| Some(lattice.frame(node)?.score)).collect();
        let by_mean = MEAN_WEIGHT * scores.iter().sum::<f64>() / scores.len() as f64;
        let by_tip = TIP_WEIGHT * scores[scores.len() - 1];
        Route {
            last_node,
            tip: lattice.offset(last_node),
            length: length(&offsets),
            offsets,
            score: by_mean + by_tip,
        }
    };
    let mut routes: Vec<Route> =
        parents.keys().map(route_to).filter(|route| route.length <= LONGEST * reach).collect();
    // The nodes' own order breaks ties, since a hash map's order varies from run to run.
    routes.sort_by(|a, b| a.length.total_cmp(&b.length).then(a.last_node.cmp(&b.last_node)));
    routes
}

/// The cost of a step between neighbouring nodes, or `None` if either has no good frame. It is the step's length
/// times one plus the penalties of the frame that it leads to, and then some for any change of brightness.
fn step_cost(lattice: &Lattice, from: Node, to: Node) -> Option<u64> {
    /// A frame's penalty is this times (1 − its score)².
    const POOR_FRAME_PENALTY: f64 = 8.0;
    /// The penalty for each bad frame next to the node, which keeps a route away from the edges of the band.
    const BAD_NEIGHBOUR_PENALTY: f64 = 0.3;
    /// The penalty for a patch of black, which would blink as c goes by.
    const BLACK_PENALTY: f64 = 4.0;
    /// A change of brightness from 0 to 1 costs as much as this distance, since it could flash.
    const BRIGHTNESS_COST: f64 = 0.5;
    /// Dijkstra's algorithm needs costs with a total order, so they are counted in whole ten-millionths.
    const COST_SCALE: f64 = 1e7;

    let here = lattice.frame(from)?;
    let there = lattice.frame(to)?;
    let bad_neighbours = to.neighbours().into_iter().filter(|&node| lattice.frame(node).is_none()).count();
    let for_score = POOR_FRAME_PENALTY * (1.0 - there.score).powi(2);
    let for_neighbours = BAD_NEIGHBOUR_PENALTY * bad_neighbours as f64;
    let for_black = if there.has_some_black { BLACK_PENALTY } else { 0.0 };

    let distance = (lattice.offset(to) - lattice.offset(from)).norm();
    let distance_cost = distance * (1.0 + for_score + for_neighbours + for_black);
    let brightness_cost = BRIGHTNESS_COST * (there.brightness - here.brightness).abs();
    Some((COST_SCALE * (distance_cost + brightness_cost)) as u64)
}

/// The best pair that a route makes with one of about its own length. `routes` is in order of length.
fn best_pair_with<'a>(route: &'a Route, routes: &'a [Route], spacing: f64) -> Option<Pair<'a>> {
    /// Where the band leads only one way from c, both arms go that way. The pair then spans this share of the
    /// distance out to the tip, and so loses to a true pair of the same span.
    const DOUBLED_BACK_SPAN: f64 = 0.9;
    /// A power below 1 lets the span count for a little more than the frames' scores.
    const SCORE_POWER: f64 = 0.8;

    let shortest = routes.partition_point(|other| other.length < route.length - spacing / 2.0);
    let partners = routes[shortest..].iter().take_while(|other| other.length <= route.length + spacing);
    let pairs = partners.map(|partner| {
        let between_tips = (route.tip - partner.tip).norm();
        let span = between_tips.max(DOUBLED_BACK_SPAN * route.tip.norm());
        Pair { route, partner, score: span * route.score.midpoint(partner.score).powf(SCORE_POWER) }
    });
    pairs.max_by(|a, b| a.score.total_cmp(&b.score))
}
