//! The paper's procedure SAT: splitting disequalities until each literal is in pre-solved form.
//!
//! The store already holds only solved equations and memberships, and meets the acyclicity and
//! membership consistency conditions. What is left is the procedures `neq`, whose rules are here.

use crate::solver::{Goal, Rule, Run, Verdict, theory};
use crate::term::{Cell, Kind, Sort, Var};

impl Run<'_> {
    /// One round of SAT's loop. Splitting binds variables, which can unsolve other literals.
    pub(in crate::solver) fn solved_form(&mut self) -> Verdict {
        let mut unsolved = Vec::new();
        for suspension in self.solver.store.suspensions(self.heap) {
            match suspension.goal(self.heap) {
                Goal::Neq { left, right } if self.is_solved(left, right) => continue,
                Goal::Neq { left, right } | Goal::Unequal { left, right, .. } => {
                    unsolved.push(Goal::Neq { left, right })
                }
                Goal::Nin { element, aggregate } if !aggregate.is_var() => {
                    unsolved.extend(self.as_disequalities(element, aggregate));
                }
                Goal::Constraint { id, term } => match theory::solved_form(self.heap, id, term) {
                    Some(goal) => unsolved.push(goal),
                    None => continue,
                },
                _ => continue,
            }
            suspension.retire(self.heap);
        }
        if !unsolved.is_empty() {
            self.push(Goal::SolvedForm {});
        }
        for goal in unsolved.into_iter().rev() {
            self.push(match goal {
                Goal::Neq { left, right } => Goal::Split { left, right },
                _ => goal,
            });
        }
        Verdict::Holds
    }

    /// Whether it is `X neq t`, or `t neq X`, with no `X` in `t`.
    fn is_solved(&mut self, left: Cell, right: Cell) -> bool {
        [(left, right), (right, left)]
            .into_iter()
            .any(|(side, other)| side.as_var().is_some_and(|var| !self.heap.occurs(var, other)))
    }

    pub(in crate::solver) fn split(&mut self, left: Cell, right: Cell) -> Verdict {
        let goal = Goal::Neq { left, right };
        let (left, right) = (self.reduced(left), self.reduced(right));
        // neq (1) and (4)
        if self.heap.compare_canonical(left, right).is_eq() {
            return self.note(Rule::NeqIdentical, goal).into();
        }
        // neq (3)
        let (left, right) =
            if right.is_var() && !left.is_var() { (right, left) } else { (left, right) };
        if let Some(var) = left.as_var() {
            return self.split_variable(var, right);
        }
        // neq (2), at any depth
        if !self.may_unify(left, right) {
            return self.note(Rule::NeqClash, goal).into();
        }
        let (rule, options) = match self.heap.kind(left) {
            // neq (5) and neq-List (6)
            None | Some(Kind::List) => {
                let args = self.heap.arguments(left).zip(self.heap.arguments(right));
                let splits = args
                    .filter(|(left, right)| left != right)
                    .map(|(left, right)| Goal::Split { left, right });
                (Rule::NeqArguments, splits.collect())
            }
            Some(Kind::Bag) => self.split_bags(left, right),
            Some(Kind::CList) => (Rule::NeqCLists, self.split_clists(left, right)),
            Some(Kind::Set) => (Rule::NeqSets, self.split_sets(left, right)),
        };
        self.note(rule, goal);
        self.disjunction(options)
    }

    /// `X neq t`
    fn split_variable(&mut self, var: Var, term: Cell) -> Verdict {
        let goal = Goal::Neq { left: var.cell(), right: term };
        if !self.heap.occurs(var, term) {
            return self.differ(var.cell(), term).into();
        }
        let kind = self.heap.kind(term).unwrap_or(Kind::List);
        let (elements, tail) = self.heap.stored_elements(kind, term);
        let inside =
            tail != var.cell() || elements.iter().any(|&element| self.heap.occurs(var, element));
        let (rule, options) = match kind {
            // neq-Set (7.3)
            Kind::Set if !inside => (
                Rule::NeqSetTail,
                elements
                    .into_iter()
                    .map(|element| Goal::Nin { element, aggregate: tail })
                    .collect(),
            ),
            Kind::CList if !inside => (Rule::NeqCListTail, self.split_clist_tail(&elements, tail)),
            // neq (7), (7.1) and (7.2). The paper leaves out the aggregates with another tail.
            _ => return self.note(Rule::NeqOccurs, goal).into(),
        };
        self.note(rule, goal);
        self.disjunction(options)
    }

    /// neq-CList (7.3). In case (b) the tail is any kernel, where the paper has only `nil`.
    fn split_clist_tail(&mut self, elements: &[Cell], tail: Cell) -> Vec<Goal> {
        let mut options: Vec<_> =
            elements[1..].iter().map(|&right| Goal::Split { left: elements[0], right }).collect();
        options.push(Goal::Kernel { aggregate: tail, kernel: tail });
        let (head, rest) = (self.heap.new_var(), self.new_tail(Kind::CList));
        let right = self.heap.with(Kind::CList, head, rest);
        options.push(self.conjunction([
            Goal::Equal { left: tail, right },
            Goal::Split { left: head, right: elements[0] },
        ]));
        options
    }

    fn split_closed(&mut self, kind: Kind, sides: [Vec<Cell>; 2]) -> Vec<Goal> {
        let [left, right] =
            sides.map(|elements| self.heap.written_aggregate(kind, &elements, kind.empty().into()));
        vec![Goal::Split { left, right }]
    }

    fn split_bags(&mut self, left: Cell, right: Cell) -> (Rule, Vec<Goal>) {
        let [(lefts, left_tail), (rights, right_tail)] =
            [left, right].map(|bag| self.heap.stored_elements(Kind::Bag, bag));
        // neq-MSet (6.1)
        if left_tail.is_var() && left_tail == right_tail {
            return (Rule::NeqBagsUntail, self.split_closed(Kind::Bag, [lefts, rights]));
        }
        // neq-MSet (6.2)
        let (first, rest) = self.heap.split_first(left);
        let others = self.new_tail(Kind::Bag);
        let with_first = self.heap.with(Kind::Bag, first, others);
        let present = [
            Goal::Equal { left: right, right: with_first },
            Goal::Split { left: rest, right: others },
        ];
        (
            Rule::NeqBags,
            vec![Goal::Nin { element: first, aggregate: right }, self.conjunction(present)],
        )
    }

    /// neq-CList (6)
    fn split_clists(&mut self, left: Cell, right: Cell) -> Vec<Goal> {
        // A common tail after a common element cancels. Without this, (7.3) could go on lengthening
        // the tail for ever.
        let [(lefts, left_tail), (rights, right_tail)] =
            [left, right].map(|clist| self.heap.stored_elements(Kind::CList, clist));
        if left_tail.is_var()
            && left_tail == right_tail
            && self.heap.identical(lefts[lefts.len() - 1], rights[rights.len() - 1])
        {
            return self.split_closed(Kind::CList, [lefts, rights]);
        }
        let ([left_head, left_rest], [right_head, right_rest]) =
            (self.heap.args(left), self.heap.args(right));
        let rests = [(left_rest, right_rest), (left, right_rest), (left_rest, right)];
        let rests = self.conjunction(rests.map(|(left, right)| Goal::Split { left, right }));
        vec![Goal::Split { left: left_head, right: right_head }, rests]
    }

    /// neq-Set (6), with the third case that the paper leaves out.
    fn split_sets(&mut self, left: Cell, right: Cell) -> Vec<Goal> {
        let [element, left_kernel, right_kernel] = std::array::from_fn(|_| self.heap.new_var());
        let mut only_in = |this, other| {
            self.conjunction([
                Goal::In { element, aggregate: this },
                Goal::Nin { element, aggregate: other },
            ])
        };
        let mut options = vec![only_in(left, right), only_in(right, left)];
        options.push(self.conjunction([
            Goal::Kernel { aggregate: left, kernel: left_kernel },
            Goal::Kernel { aggregate: right, kernel: right_kernel },
            Goal::Split { left: left_kernel, right: right_kernel },
        ]));
        options
    }

    /// A new variable that may be the tail of this kind.
    pub(in crate::solver) fn new_tail(&mut self, kind: Kind) -> Cell {
        let tail = self.heap.new_var();
        self.heap.restrict(tail, Sort::tail_of(kind));
        tail
    }
}
