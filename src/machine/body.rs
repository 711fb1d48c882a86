//! Turning terms into clause bodies: the ISO conversion, and placing the tail sorts.

use super::{Formal, Machine, MetaArg, Module, Thrown};
use crate::term::{Cell, Functor, Heap, Kind, Tag, atom};
use rustc_hash::FxHashMap;

/// A bit for each argument of a term that is itself a goal.
type Goals = u32;

/// Whether this is `,`, `;`, `|`, `->` or `*->`.
pub(super) fn is_connective(functor: Functor) -> bool {
    functor.arity() == 2
        && matches!(
            functor.name(),
            atom::COMMA | atom::SEMICOLON | atom::BAR | atom::ARROW | atom::SOFT_ARROW
        )
}

fn is_goal(goals: Goals, position: usize) -> bool {
    position < Goals::BITS as usize && goals >> position & 1 != 0
}

enum BodyTask {
    Visit(Cell),
    Rebuild(Cell, Goals),
}

impl Machine {
    /// Rewrites a goal from the inside out. `goals` says which arguments of a goal are goals.
    fn map_goals(
        &mut self,
        body: Cell,
        goals: impl Fn(&Machine, Cell) -> Goals,
        mut rewrite: impl FnMut(&mut Machine, Cell, Goals) -> Cell,
    ) -> Cell {
        let (mut tasks, mut done) = (vec![BodyTask::Visit(self.heap.deref(body))], Vec::new());
        // A body that shares its parts can be far too large to go through as a tree.
        let mut rewritten = FxHashMap::default();
        while let Some(task) = tasks.pop() {
            match task {
                BodyTask::Visit(goal) if rewritten.contains_key(&goal) => {
                    done.push(rewritten[&goal])
                }
                BodyTask::Visit(goal) => {
                    let inner = goals(self, goal);
                    tasks.push(BodyTask::Rebuild(goal, inner));
                    let args = self.heap.arguments(goal).enumerate();
                    tasks.extend(
                        args.filter(|arg| is_goal(inner, arg.0)).map(|arg| BodyTask::Visit(arg.1)),
                    );
                }
                BodyTask::Rebuild(original, inner) => {
                    let mut goal = original;
                    if let Some(functor) = self.heap.functor(goal).filter(|_| inner != 0) {
                        let mut args: Vec<_> = self.heap.arguments(goal).collect();
                        for (_, arg) in
                            args.iter_mut().enumerate().filter(|arg| is_goal(inner, arg.0))
                        {
                            *arg = done.pop().unwrap_or(*arg);
                        }
                        goal = self.heap.structure(functor.name(), &args);
                    }
                    let goal = rewrite(self, goal, inner);
                    rewritten.extend((inner != 0).then_some((original, goal)));
                    done.push(goal);
                }
            }
        }
        done.pop().unwrap_or(body)
    }

    /// Checks that every goal of a body is callable, and wraps those that are variables in `call/1`.
    pub fn checked_body(&mut self, body: Cell) -> Result<Cell, Thrown> {
        let (mut goal, mut waiting, mut has_variable) = (self.heap.deref(body), Vec::new(), false);
        let mut visits = 0;
        loop {
            match self.heap.functor(goal) {
                Some(functor) if is_connective(functor) => {
                    self.count_visit(&mut visits)?;
                    let [first, second] = self.heap.args(goal);
                    // The usual body leans right, and needs no stack.
                    if self.heap.functor(first).is_none_or(is_connective) {
                        waiting.push(first);
                    }
                    goal = second;
                    continue;
                }
                Some(_) => {}
                None if goal.is_var() => has_variable = true,
                None => return Err(Formal::Type("callable", body).into()),
            }
            let Some(next) = waiting.pop() else { break };
            goal = next;
        }
        if !has_variable {
            return Ok(self.heap.deref(body));
        }
        let connected = |machine: &Machine, goal| {
            if machine.heap.functor(goal).is_some_and(is_connective) { 0b11 } else { 0 }
        };
        Ok(self.map_goals(body, connected, |machine, goal, _| {
            if goal.is_var() { machine.heap.structure(atom::CALL, &[goal]) } else { goal }
        }))
    }

    /// Puts in front of each goal, however deep in control constructs and meta-calls, the goals that
    /// impose its aggregates' tail sorts. So a sort takes effect only when its goal is reached.
    pub fn with_sorts(&mut self, body: Cell, module: Module) -> Cell {
        if self.heap.tail_variables(body).is_empty() {
            return body;
        }
        self.map_goals(
            body,
            |machine, goal| machine.inner_goals(goal, module),
            |machine, goal, inner| {
                let args = machine.heap.arguments(goal).enumerate();
                let data: Vec<_> =
                    args.filter(|arg| !is_goal(inner, arg.0)).map(|arg| arg.1).collect();
                let data = if goal.is(Tag::Aggregate) { &[goal][..] } else { &data };
                // `bagof/3` must still find its `^` outermost.
                match machine.heap.matching(goal, atom::CARET) {
                    Some([_, _]) => goal,
                    None => machine.after_sorts_of(data, goal),
                }
            },
        )
    }

    fn inner_goals(&self, goal: Cell, module: Module) -> Goals {
        let Some(functor) = self.heap.functor(goal) else { return 0 };
        match (functor.name(), functor.arity()) {
            _ if is_connective(functor) => 0b11,
            (atom::COLON | atom::CARET, 2) => 0b10,
            _ => self.program.resolve(module, functor).map_or(0, |predicate| {
                let meta = self.program[predicate].meta().iter().take(Goals::BITS as usize);
                meta.enumerate()
                    .map(|(position, &arg)| Goals::from(arg == MetaArg::Goal) << position)
                    .sum()
            }),
        }
    }

    /// `goal`, after the tail sorts that the terms show.
    pub(super) fn after_sorts_of(&mut self, terms: &[Cell], goal: Cell) -> Cell {
        let tails: Vec<_> = terms.iter().flat_map(|&term| self.heap.tail_variables(term)).collect();
        tails.into_iter().fold(goal, |goal, (kind, tail)| {
            let sort = self.heap.structure(atom::TAIL, &[kind.name().into(), tail.into()]);
            self.heap.structure(atom::COMMA, &[sort, goal])
        })
    }
}

/// The kind and the tail of a goal that `after_sorts_of` made.
pub(super) fn as_tail_sort(heap: &Heap, goal: Cell) -> Option<(Kind, Cell)> {
    let [name, tail] = heap.matching(goal, atom::TAIL)?;
    Some((Kind::named(name.as_atom()?)?, tail))
}
