//! Groups of pairwise different terms, which clauses alone cannot count.

use super::budget::Limited;
use super::domains::ValueId;
use super::encoding::Encoder;
use super::finite::{FiniteVar, Formula};
use crate::solver::sat::Wire;
use crate::term::Cell;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

/// Larger terms, and those with more values, are not counted.
const MAX_SUBTERMS: usize = 24;
const MAX_TUPLES: usize = 4096;
/// The tests of adjacency spent on looking for cliques, and the nodes visited for symmetries.
const EFFORT: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Leaf {
    Variable(FiniteVar),
    Value(ValueId),
}

/// For each member of a clique, the holes that it could go to, and the wires that say it does.
pub(super) type AllDifferent = Vec<Vec<(usize, Wire)>>;

/// The vertices are tuples of leaves, and an edge says that two differ.
#[derive(Default)]
pub(super) struct Graph {
    tuples: Vec<Vec<Leaf>>,
    vertices: FxHashMap<Vec<Leaf>, usize>,
    neighbours: Vec<FxHashSet<usize>>,
}

/// Where two terms of one shape may differ, if that is only at finite variables and ground terms.
fn leaves(encoder: &mut Encoder, a: Cell, b: Cell) -> Option<[Vec<Leaf>; 2]> {
    let (mut sides, mut pairs) = ([Vec::new(), Vec::new()], vec![(a, b)]);
    for _ in 0..MAX_SUBTERMS {
        let Some((a, b)) = pairs.pop() else { return Some(sides) };
        let heap = &*encoder.heap;
        if heap.functor(a).is_some_and(|functor| heap.functor(b) == Some(functor)) {
            pairs.extend(heap.arguments(a).zip(heap.arguments(b)));
            continue;
        }
        for (side, term) in sides.iter_mut().zip([a, b]) {
            side.push(match term.known_ground() {
                true => Leaf::Value(encoder.values.intern(heap, term)),
                false => Leaf::Variable(encoder.variable(term)?),
            });
        }
    }
    None
}

impl Graph {
    pub fn note_different(&mut self, encoder: &mut Encoder, a: Cell, b: Cell) {
        let size = |leaf: &Leaf, formula: &Formula| match *leaf {
            Leaf::Variable(variable) => formula.domain(variable).len(),
            Leaf::Value(_) => 1,
        };
        if !a.known_ground()
            && !b.known_ground()
            && let Some(sides) = leaves(encoder, a, b)
            && sides.iter().all(|side| {
                let sizes = side.iter().map(|leaf| size(leaf, &encoder.formula));
                sizes.fold(1, usize::saturating_mul) <= MAX_TUPLES
            })
        {
            let [a, b] = sides.map(|side| self.vertex(side));
            self.connect(a, b);
        }
    }

    fn vertex(&mut self, tuple: Vec<Leaf>) -> usize {
        *self.vertices.entry(tuple).or_insert_with_key(|tuple| {
            self.tuples.push(tuple.clone());
            self.neighbours.push(FxHashSet::default());
            self.tuples.len() - 1
        })
    }

    fn connect(&mut self, a: usize, b: usize) {
        if a != b {
            self.neighbours[a].insert(b);
            self.neighbours[b].insert(a);
        }
    }

    /// Tuples also differ when their leaves at one position do.
    fn connect_by_leaves(&mut self) {
        let mut holders = FxHashMap::<_, Vec<usize>>::default();
        for (vertex, tuple) in self.tuples.iter().enumerate().filter(|it| it.1.len() > 1) {
            for (position, &leaf) in tuple.iter().enumerate() {
                if let Some(&single) = self.vertices.get(&[leaf][..]) {
                    holders.entry((single, position, tuple.len())).or_default().push(vertex);
                }
            }
        }
        let edges = holders.iter().flat_map(|(&(single, position, length), these)| {
            let others = self.neighbours[single].iter();
            let those = others.filter_map(|&it| holders.get(&(it, position, length))).flatten();
            let those: Vec<_> = those.collect();
            those.into_iter().flat_map(|&b| these.iter().map(move |&a| (a, b)))
        });
        for (a, b) in edges.take(EFFORT).collect::<Vec<_>>() {
            self.connect(a, b);
        }
    }

    /// Maximal cliques that cover the edges, each grown from the busiest vertices.
    pub fn cliques(&mut self) -> Vec<Vec<usize>> {
        self.connect_by_leaves();
        let by_degree = |mut vertices: Vec<usize>| {
            vertices.sort_unstable_by_key(|&it| (Reverse(self.neighbours[it].len()), it));
            vertices
        };
        let (mut cliques, mut covered, mut effort) = (Vec::new(), FxHashSet::default(), 0);
        for a in by_degree((0..self.tuples.len()).collect()) {
            let around = by_degree(self.neighbours[a].iter().copied().collect());
            for &b in &around {
                if effort > EFFORT || covered.contains(&(a, b)) {
                    continue;
                }
                let (mut clique, mut candidates) = (vec![a], around.clone());
                let mut next = Some(b);
                while let Some(vertex) = next {
                    effort += candidates.len();
                    covered.extend(clique.iter().flat_map(|&it| [(it, vertex), (vertex, it)]));
                    clique.push(vertex);
                    candidates.retain(|other| self.neighbours[vertex].contains(other));
                    next = candidates.first().copied();
                }
                cliques.push(clique);
            }
        }
        cliques
    }

    /// If the values of some clique's variables are interchangeable, there is a model only if there
    /// is one in which they take those values in order. Gives the wires that say they do.
    pub fn without_loss(&self, cliques: &[Vec<usize>], formula: &Formula) -> Vec<Wire> {
        let variables = |clique: &[usize]| {
            let variables = clique.iter().filter_map(|&vertex| match self.tuples[vertex][..] {
                [Leaf::Variable(variable)] => Some(variable),
                _ => None,
            });
            variables.collect::<Vec<_>>()
        };
        let weight = |clique: &&Vec<usize>| {
            clique.iter().map(|&vertex| self.neighbours[vertex].len()).sum::<usize>()
        };
        let variables = cliques.iter().max_by_key(weight).map_or(Vec::new(), |it| variables(it));
        let values = |variable| formula.domain(variable).iter().map(|option| option.0);
        let Some(palette) = variables.first().map(|&it| Vec::from_iter(values(it))) else {
            return Vec::new();
        };
        if palette.len() * formula.circuit.size() > EFFORT
            || !palette.windows(2).all(|pair| formula.is_symmetric(pair[0], pair[1]))
        {
            return Vec::new();
        }
        let alike =
            variables.into_iter().filter(|&variable| values(variable).eq(palette.iter().copied()));
        alike.zip(&palette).map(|(variable, &value)| formula.takes(variable, value)).collect()
    }

    /// Also requires every hole to be filled, if there are just enough.
    pub fn group(&self, clique: &[usize], encoder: &mut Encoder) -> Limited<AllDifferent> {
        let formula = &mut encoder.formula;
        let (mut holes, mut fillers) = (FxHashMap::default(), Vec::<Vec<Wire>>::new());
        let mut group = AllDifferent::new();
        for &vertex in clique {
            let mut options = vec![(Vec::new(), Wire::TRUE)];
            for &leaf in &self.tuples[vertex] {
                let domain = match leaf {
                    Leaf::Variable(variable) => formula.domain(variable).to_vec(),
                    Leaf::Value(value) => vec![(value, Wire::TRUE)],
                };
                encoder.budget.spend(options.len() * domain.len())?;
                let both = options.iter().flat_map(|it| domain.iter().map(move |next| (it, next)));
                let longer = both.map(|((values, so_far), &(value, taken))| {
                    ([&values[..], &[value]].concat(), formula.circuit.and([*so_far, taken]))
                });
                options = longer.collect();
            }
            let numbered = options.into_iter().map(|(values, wire)| {
                let hole = *holes.entry(values).or_insert(fillers.len());
                fillers.resize(holes.len(), Vec::new());
                fillers[hole].push(wire);
                (hole, wire)
            });
            group.push(numbered.collect());
        }
        if fillers.len() == clique.len() {
            for wires in fillers {
                let filled = formula.circuit.or(wires);
                formula.require(filled);
            }
        }
        Ok(group)
    }
}
