//! Numbering the variables of a row whose sets or bags have several open elements.
//!
//! Those have no order to number them by, and finding one is as hard as graph isomorphism. This is
//! colour refinement: a variable's colour is a hash of where it occurs and of the colours around it.
//! Where that leaves a tie, one variable is singled out. In a few very regular terms it matters which,
//! and two variants then get different words. Different terms never get the same.

use super::TermPool;
use crate::term::{Cell, Kind, Tag};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// After going through this many words, the ties that are left are broken by age.
const EFFORT: usize = 1 << 24;

/// Sums of hashes must not cancel, so this mixes better than the hasher alone.
fn mix(a: u64, b: u64) -> u64 {
    let product =
        u128::from(a ^ 0x9e37_79b9_7f4a_7c15) * u128::from(FxBuildHasher.hash_one(!b) | 1);
    product as u64 ^ (product >> 64) as u64
}

/// The open part of a row. Its vertices are the variables, then the nodes, and last the row itself.
struct RowGraph {
    variables: usize,
    /// For each vertex, a hash of all in it that is ground.
    labels: Vec<u64>,
    /// Each parent's come before those of any parent above it.
    edges: Vec<RowEdge>,
}

struct RowEdge {
    parent: usize,
    child: usize,
    /// It is the same for all the elements of a set or a bag.
    position: u64,
}

impl TermPool {
    /// The numbers of the current row's variables, in an order that their ages have no part in.
    #[cold]
    pub(super) fn canonical_order(&mut self, row: &[Cell]) -> Vec<usize> {
        let graph = self.graph(row);
        let mut colours = graph.labels[..graph.variables].to_vec();
        let (mut order, mut classes) = (Vec::from_iter(0..graph.variables), 0);
        for round in 0..EFFORT.div_ceil(graph.edges.len()) {
            graph.refine(&mut colours);
            self.work += graph.edges.len();
            order.sort_by_key(|&var| colours[var]);
            let groups = || order.chunk_by(|&a, &b| colours[a] == colours[b]);
            let Some(&[tied, ..]) = groups().find(|group| group.len() > 1) else { break };
            if std::mem::replace(&mut classes, groups().count()) == classes {
                colours[tied] = mix(colours[tied], round as u64);
            }
        }
        order
    }

    fn graph(&self, row: &[Cell]) -> RowGraph {
        let (mut vertices, mut nodes, mut waiting) = (FxHashMap::default(), vec![], row.to_vec());
        while let Some(word) = waiting.pop() {
            if word.is_compound() && !word.known_ground() && vertices.insert(word, 0).is_none() {
                nodes.push(word);
                waiting.extend(&self.node(word)[1..]);
            }
        }
        nodes.sort_unstable_by_key(|word| word.address());
        let variables = self.variables.len();
        vertices.extend(nodes.iter().copied().zip(variables..));
        let (mut labels, mut edges) = (vec![0; variables + nodes.len() + 1], Vec::new());
        let parents = nodes.iter().map(|&word| {
            let node = self.node(word);
            (node, word.is(Tag::Aggregate) && Kind::of_node(node[0]).is_unordered())
        });
        for ((words, is_unordered), parent) in parents.chain([(row, false)]).zip(variables..) {
            for (position, &word) in words.iter().enumerate() {
                let is_element = is_unordered && (1..words.len() - 1).contains(&position);
                let position = if is_element { 1 } else { position as u64 };
                if word.known_ground() {
                    let hash = mix(FxBuildHasher.hash_one(word), position);
                    labels[parent] = hash.wrapping_add(labels[parent]);
                } else if word.is_var() {
                    labels[word.address()] = FxBuildHasher.hash_one(word.at(0));
                    edges.push(RowEdge { parent, child: word.address(), position });
                } else {
                    edges.push(RowEdge { parent, child: vertices[&word], position });
                }
            }
        }
        RowGraph { variables, labels, edges }
    }
}

impl RowGraph {
    /// Hashes what is below each vertex, and then what is above it.
    fn refine(&self, colours: &mut [u64]) {
        let mut hashes = [colours, &self.labels[self.variables..]].concat();
        for &RowEdge { parent, child, position } in &self.edges {
            hashes[parent] = hashes[parent].wrapping_add(mix(hashes[child], position));
        }
        for &RowEdge { parent, child, position } in self.edges.iter().rev() {
            hashes[child] = hashes[child].wrapping_add(mix(hashes[parent], !position));
        }
        colours.copy_from_slice(&hashes[..self.variables]);
    }
}
