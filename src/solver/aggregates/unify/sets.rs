//! Two sets that are not ground.
//!
//! Every element needs a partner on the other side, or the other side's tail. Only the minimal ways
//! of arranging that are needed, and in those the elements that are made equal form *clusters* with a
//! single element on at least one side: any larger cluster could be split in two.
//!
//! The state is `Cover { lefts, rights, clusters, to_left, to_right, apart, postponed, tails }`. Each
//! left element starts a cluster with a right one, goes to the right tail, or joins a cluster. Then each
//! right element that remains goes to the left tail, or joins a cluster.

use super::Sides;
use super::tails::{Optional, Tails};
use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Kind, Parts};

/// A side of the equation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Neither,
    Left,
    Right,
}

#[derive(Clone, Copy)]
struct Cluster {
    element: Cell,
    /// Which side has several elements in it.
    several: Side,
}

struct Cover {
    lefts: Cell,
    rights: Vec<Cell>,
    clusters: Vec<Cluster>,
    /// Lists of the elements that go to each tail, ending in those that could go nowhere else.
    to_left: Cell,
    to_right: Cell,
    apart: Cell,
    /// The equations between elements, if they must wait for those of the tails; otherwise `set`.
    postponed: Cell,
    tails: Cell,
}

/// What an element can do. Options are numbered in this order.
enum Move {
    Start(usize),
    Tail,
    Join(usize),
}

impl Cover {
    fn write(&self, run: &mut Run) -> Goal {
        let Cover { lefts, to_left, to_right, apart, postponed, tails, .. } = *self;
        let clusters = self.clusters.iter().rfold(Cell::NIL, |rest, cluster| {
            let cluster = run.heap.cons(cluster.element, Cell::index(cluster.several as usize));
            run.heap.cons(cluster, rest)
        });
        Goal::Cover {
            lefts,
            rights: run.heap.list(&self.rights),
            clusters,
            to_left,
            to_right,
            apart,
            postponed,
            tails,
        }
    }

    fn read(run: &Run, state: Cell) -> Cover {
        let [lefts, rights, clusters, to_left, to_right, apart, postponed, tails] =
            run.heap.args(state);
        let clusters = run.heap.items(clusters).map(|cluster| {
            let [element, several] = run.heap.args(cluster);
            Cluster {
                element,
                several: [Side::Neither, Side::Left, Side::Right][several.as_index()],
            }
        });
        Cover {
            lefts,
            rights: run.items(rights),
            clusters: clusters.collect(),
            to_left,
            to_right,
            apart,
            postponed,
            tails,
        }
    }

    /// Takes out the next element, and says which side it is from.
    fn next(&mut self, run: &Run) -> Option<(Cell, Side)> {
        if let Some((element, lefts)) = run.heap.uncons(self.lefts) {
            self.lefts = lefts;
            return Some((element, Side::Left));
        }
        (!self.rights.is_empty()).then(|| (self.rights.remove(0), Side::Right))
    }

    /// The right elements that an element from this side could start a cluster with.
    fn partners(&self, side: Side) -> &[Cell] {
        if side == Side::Left { &self.rights } else { &[] }
    }

    fn option(&self, side: Side, position: usize) -> Move {
        match position.checked_sub(self.partners(side).len()) {
            None => Move::Start(position),
            Some(0) => Move::Tail,
            Some(beyond) => Move::Join(beyond - 1),
        }
    }

    /// The list of what goes to the tail opposite a side.
    fn opposite(&mut self, side: Side) -> &mut Cell {
        if side == Side::Left { &mut self.to_right } else { &mut self.to_left }
    }
}

impl Cluster {
    fn admits(self, side: Side) -> bool {
        self.several == Side::Neither || self.several == side
    }
}

impl Run<'_> {
    pub(super) fn equate_sets(&mut self, left: &Parts, right: &Parts) -> Verdict {
        let tails = Tails::new(Kind::Set, left.tail, right.tail);
        let Sides { mut lefts, mut rights, common } = Sides::of(self.heap, left, right);
        let to_right = self.unmatchable(&mut lefts, &[&common[..], &rights].concat());
        let to_left = self.unmatchable(&mut rights, &[&common[..], &lefts].concat());
        // An open element can be the partner of only one ground one.
        let too_many = |elements: &[Cell], other: &Parts| {
            elements.iter().filter(|element| element.known_ground()).count() > other.open.len()
        };
        if !tails.left_open && (!to_left.is_empty() || too_many(&rights, left))
            || !tails.right_open && (!to_right.is_empty() || too_many(&lefts, right))
        {
            return Verdict::Fails;
        }
        // Where a tail is inside an element, solving the elements first could go on for ever.
        let mut open = left.open.iter().chain(&right.open);
        let tangled = open.any(|&element| {
            [left.tail, right.tail]
                .iter()
                .filter_map(|tail| tail.as_var())
                .any(|tail| self.heap.occurs(tail, element))
        });
        let end = self.common_tail(tails);
        let [to_left, to_right] = match tails.shared {
            true => [[to_left, to_right].concat(), Vec::new()],
            false => [to_left, to_right],
        }
        .map(|elements| self.heap.written_aggregate(Kind::Set, &elements, end));
        let cover = Cover {
            lefts: self.heap.list(&lefts),
            rights,
            clusters: common
                .into_iter()
                .map(|element| Cluster { element, several: Side::Neither })
                .collect(),
            to_left: self.heap.structure(Kind::Set.name(), &[to_left]),
            to_right: self.heap.structure(Kind::Set.name(), &[to_right]),
            apart: Cell::NIL,
            postponed: if tangled { Cell::NIL } else { Kind::Set.name().into() },
            tails: tails.write(self.heap),
        };
        let state = cover.write(self);
        self.push(state);
        (tails.left_open || tails.right_open || self.unify(tails.left, tails.right)).into()
    }

    pub(in crate::solver) fn cover_next(&mut self, state: Cell) -> Verdict {
        let mut cover = Cover::read(self, state);
        if !self.are_apart(cover.apart) {
            return Verdict::Fails;
        }
        let Some((element, side)) = cover.next(self) else { return self.cover_tails(&cover) };
        let placed = self
            .heap
            .items(*cover.opposite(side))
            .chain(cover.clusters.iter().map(|cluster| cluster.element));
        // Earlier bindings may have placed the element, or found its partner, already.
        if self.position_of(element, &placed.collect::<Vec<_>>()).is_some() {
            let state = cover.write(self);
            self.push(state);
            return Verdict::Holds;
        }
        if let Some(position) = self.position_of(element, cover.partners(side)) {
            return self.cover_with(state, position);
        }
        let tails = Tails::read(self.heap, cover.tails);
        let positions = 0..cover.partners(side).len() + 1 + cover.clusters.len();
        let options = positions.filter(|&position| match cover.option(side, position) {
            Move::Start(partner) => self.may_unify(element, cover.rights[partner]),
            Move::Tail if side == Side::Left => tails.right_open,
            Move::Tail => tails.left_open,
            Move::Join(cluster) => {
                cover.clusters[cluster].admits(side)
                    && self.may_unify(element, cover.clusters[cluster].element)
            }
        });
        let options = options.collect();
        self.choose_among(state, options)
    }

    pub(super) fn cover_with(&mut self, state: Cell, position: usize) -> Verdict {
        let mut cover = Cover::read(self, state);
        let Some((element, side)) = cover.next(self) else { return Verdict::Fails };
        let mut passed = cover.partners(side).to_vec();
        let partner = match cover.option(side, position) {
            Move::Start(position) => {
                let partner = cover.rights.remove(position);
                // An identical partner is no choice, so the earlier ones were not passed over.
                passed.truncate(if self.heap.identical(element, partner) { 0 } else { position });
                cover.clusters.push(Cluster { element, several: Side::Neither });
                Some(partner)
            }
            Move::Tail => {
                *cover.opposite(side) = self.heap.cons(element, *cover.opposite(side));
                None
            }
            Move::Join(position) => {
                passed.extend(
                    cover.clusters[..position]
                        .iter()
                        .filter(|cluster| cluster.admits(side))
                        .map(|cluster| cluster.element),
                );
                cover.clusters[position].several = side;
                Some(cover.clusters[position].element)
            }
        };
        cover.apart = self.keep_apart(element, &passed, cover.apart);
        let mut equation = partner.map(|right| Goal::Equal { left: element, right });
        if cover.postponed != Kind::Set.name().into()
            && let Some(equation) = equation.take()
        {
            let equation = equation.write(self.heap);
            cover.postponed = self.heap.cons(equation, cover.postponed);
        }
        let state = cover.write(self);
        equation.into_iter().chain([state]).rev().for_each(|goal| self.push(goal));
        Verdict::Holds
    }

    /// Every element is placed. The tails come next, and then any equations that waited for them.
    fn cover_tails(&mut self, cover: &Cover) -> Verdict {
        let tails = Tails::read(self.heap, cover.tails);
        let [mut for_left, for_right] =
            [cover.to_left, cover.to_right].map(|list| self.items(list));
        let placed = [&for_left[..], &for_right].concat();
        if tails.shared {
            for_left.extend(&for_right);
        }
        let [to_left, to_right] =
            [(for_left, cover.to_left), (for_right, cover.to_right)].map(|(mut elements, list)| {
                let [rest] = self.heap.args(self.heap.skip_list(list).1);
                elements.reverse();
                self.heap.written_aggregate(Kind::Set, &elements, rest)
            });
        let optional = self.optional(&cover.clusters, placed, tails);
        self.push(Goal::Apart { pairs: cover.apart });
        self.push(Goal::All { goals: cover.postponed });
        self.push(Goal::Spill { optional, to_left, to_right, tails: cover.tails });
        Verdict::Holds
    }

    /// A tail may also hold a cluster's element, unless the opposite side of the cluster has several: then
    /// one of those could have gone to the tail instead, which is more general.
    fn optional(&mut self, clusters: &[Cluster], placed: Vec<Cell>, tails: Tails) -> Cell {
        if tails.shared || !tails.left_open && !tails.right_open {
            return Cell::NIL;
        }
        let mut placed: Vec<_> =
            placed.into_iter().map(|element| self.heap.canonical(element)).collect();
        self.heap.sort_canonical(&mut placed, false);
        let all = clusters.iter().map(|cluster| Optional {
            element: self.heap.canonical(cluster.element),
            left: tails.left_open && cluster.several != Side::Right,
            right: tails.right_open && cluster.several != Side::Left,
        });
        let mut all: Vec<_> = all.collect();
        let heap = &*self.heap;
        all.retain(|one| !heap.is_among(one.element, &placed));
        all.sort_by(|a, b| heap.compare_canonical(a.element, b.element));
        all.dedup_by(|later, kept| {
            let same = heap.compare_canonical(later.element, kept.element).is_eq();
            (kept.left, kept.right) =
                (kept.left || same && later.left, kept.right || same && later.right);
            same
        });
        all.into_iter().rfold(Cell::NIL, |rest, one| {
            let one = one.write(self.heap);
            self.heap.cons(one, rest)
        })
    }
}
