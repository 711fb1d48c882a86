//! A clause as a tree, with numbered variables and its control constructs made explicit.

use super::known_integers::known_cases;
use crate::machine::arithmetic::Comparison;
use crate::machine::body::as_tail_sort;
use crate::machine::code::TypeTest;
use crate::machine::shortcuts::Shortcut;
use crate::machine::{Machine, Module, PredId, Program};
use crate::term::{Atom, Cell, Functor, Kind, Record, Tag, Var, atom};
use rustc_hash::FxHashMap;
use std::ops::BitOr;

/// Larger clauses are interpreted. That bounds the compiler's recursion and its use of registers.
const MAX_NODES: usize = 1500;
const MAX_DEPTH: usize = 200;
const MAX_VARIABLES: usize = 256;
/// A ground term of more cells than this is quicker to copy than to build.
const SMALL_TERM: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Variable(pub usize);

#[derive(Clone, Copy, Default)]
pub(super) struct VariableSet([u64; MAX_VARIABLES / 64]);

impl VariableSet {
    pub fn of(variable: Variable) -> Self {
        let mut set = VariableSet::default();
        set.0[variable.0 / 64] = 1 << (variable.0 % 64);
        set
    }

    pub fn contains(self, variable: Variable) -> bool {
        self.0[variable.0 / 64] >> (variable.0 % 64) & 1 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Variable> {
        self.0.into_iter().enumerate().flat_map(|(index, word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| Variable(index * 64 + rest.trailing_zeros() as usize))
        })
    }
}

impl BitOr for VariableSet {
    type Output = VariableSet;

    fn bitor(self, other: VariableSet) -> VariableSet {
        VariableSet(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}

pub(super) enum IrTerm {
    Variable(Variable),
    /// An atom or a small integer.
    Constant(Cell),
    Ground(Record),
    Compound(Functor, Vec<IrTerm>),
    /// An element and a tail.
    Aggregate(Kind, Vec<IrTerm>),
}

impl IrTerm {
    pub fn variables(&self) -> VariableSet {
        match self {
            IrTerm::Variable(variable) => VariableSet::of(*variable),
            IrTerm::Constant(_) | IrTerm::Ground(_) => VariableSet::default(),
            IrTerm::Compound(_, args) | IrTerm::Aggregate(_, args) => variables_of(args),
        }
    }
}

pub(super) fn variables_of(terms: &[IrTerm]) -> VariableSet {
    terms.iter().fold(VariableSet::default(), |all, term| all | term.variables())
}

/// A goal that binds nothing and cannot leave a choice point.
pub(super) enum Test {
    Compare(Comparison, [IrTerm; 2]),
    Order(Comparison, [IrTerm; 2]),
    Type(TypeTest, IrTerm),
}

pub(super) enum Action {
    Call(PredId, Vec<IrTerm>),
    Shortcut(Shortcut, PredId, Vec<IrTerm>),
    Unify([IrTerm; 2]),
    Is([IrTerm; 2]),
    Test(Test),
    Restrict(Kind, IrTerm),
    /// Cuts back to the height that the variable holds.
    Cut(Variable),
    Fail,
    Or(Vec<IrGoal>, Vec<IrGoal>),
    If(Box<Conditional>),
}

pub(super) struct Conditional {
    pub condition: Vec<IrGoal>,
    pub then: Vec<IrGoal>,
    pub otherwise: Vec<IrGoal>,
    pub soft: bool,
    /// Holds the position of the choice point for `otherwise`.
    pub choice: Variable,
    /// Holds the height for the cuts inside the condition.
    pub barrier: Variable,
}

pub(super) struct IrGoal {
    pub action: Action,
    pub variables: VariableSet,
}

pub(super) fn variables_in<'g>(goals: impl IntoIterator<Item = &'g IrGoal>) -> VariableSet {
    goals.into_iter().fold(VariableSet::default(), |all, goal| all | goal.variables)
}

impl IrGoal {
    fn new(action: Action) -> IrGoal {
        let variables = match &action {
            Action::Call(_, terms) | Action::Shortcut(_, _, terms) => variables_of(terms),
            Action::Unify(terms)
            | Action::Is(terms)
            | Action::Test(Test::Compare(_, terms) | Test::Order(_, terms)) => variables_of(terms),
            Action::Test(Test::Type(_, term)) | Action::Restrict(_, term) => term.variables(),
            Action::Cut(height) => VariableSet::of(*height),
            Action::Fail => VariableSet::default(),
            Action::Or(left, right) => variables_in(left.iter().chain(right)),
            Action::If(branches) => variables_in(
                branches.condition.iter().chain(&branches.then).chain(&branches.otherwise),
            ),
        };
        IrGoal { action, variables }
    }

    /// Whether it runs without a call or a choice point of its own.
    pub fn is_inline(&self) -> bool {
        !matches!(self.action, Action::Call(..) | Action::Or(..) | Action::If(_) | Action::Cut(_))
    }
}

pub(super) struct IrClause {
    pub head: Vec<IrTerm>,
    pub body: Vec<IrGoal>,
    /// The number of its variables.
    pub variables: usize,
}

impl IrClause {
    /// Holds the height for the clause's own cuts.
    pub const BARRIER: Variable = Variable(0);

    /// Gives nothing if the clause is too large.
    pub fn new(machine: &mut Machine, module: Module, head: Cell, body: Cell) -> Option<IrClause> {
        let mut builder =
            IrBuilder { machine, numbers: FxHashMap::default(), variables: 1, nodes: 0, depth: 0 };
        let head = builder.args(head)?;
        let body = builder.goals(body, module, IrClause::BARRIER)?;
        Some(IrClause { head, body, variables: builder.variables })
    }

    /// The number of goals before the first call, cut or branch.
    pub fn guard(&self) -> usize {
        self.body.iter().take_while(|goal| goal.is_inline()).count()
    }

    /// Whether a cut follows the guard.
    pub fn commits(&self) -> bool {
        matches!(self.body.get(self.guard()), Some(IrGoal { action: Action::Cut(_), .. }))
    }
}

struct IrBuilder<'m> {
    machine: &'m mut Machine,
    numbers: FxHashMap<Var, Variable>,
    variables: usize,
    nodes: usize,
    depth: usize,
}

impl IrBuilder<'_> {
    fn nested<T>(&mut self, build: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        (self.nodes, self.depth) = (self.nodes + 1, self.depth + 1);
        let built =
            if self.nodes < MAX_NODES && self.depth < MAX_DEPTH { build(self) } else { None };
        self.depth -= 1;
        built
    }

    fn fresh(&mut self) -> Option<Variable> {
        self.variables += 1;
        (self.variables <= MAX_VARIABLES).then(|| Variable(self.variables - 1))
    }

    fn args(&mut self, term: Cell) -> Option<Vec<IrTerm>> {
        let args: Vec<_> = self.machine.heap.arguments(term).collect();
        args.into_iter().map(|arg| self.nested(|builder| builder.term(arg))).collect()
    }

    fn pair(&mut self, term: Cell) -> Option<[IrTerm; 2]> {
        self.args(term)?.try_into().ok()
    }

    fn term(&mut self, term: Cell) -> Option<IrTerm> {
        if let Some(var) = term.as_var() {
            let variable = self.numbers.get(&var).copied().or_else(|| self.fresh())?;
            self.numbers.insert(var, variable);
            return Some(IrTerm::Variable(variable));
        }
        if !term.is_pointer() {
            return Some(IrTerm::Constant(term));
        }
        let heap = &self.machine.heap;
        if term.known_ground() {
            let record = heap.record(term);
            if record.words().len() > SMALL_TERM
                || matches!(term.tag(), Tag::Boxed | Tag::Aggregate)
            {
                return Some(IrTerm::Ground(record));
            }
        }
        if let Some(functor) = heap.functor(term) {
            return Some(IrTerm::Compound(functor, self.args(term)?));
        }
        let (name, args) = self.machine.heap.decompose(term)?;
        let args = args.into_iter().map(|arg| self.nested(|builder| builder.term(arg)));
        Some(IrTerm::Aggregate(Kind::of_constructor(name)?, args.collect::<Option<_>>()?))
    }

    /// A conjunction, whose cuts go back to `barrier`.
    fn goals(&mut self, body: Cell, module: Module, barrier: Variable) -> Option<Vec<IrGoal>> {
        let (mut goals, mut waiting) = (Vec::new(), vec![(module, body)]);
        while let Some((module, goal)) = waiting.pop() {
            let (module, goal) = module.strip(&self.machine.heap, goal);
            if let Some(sides) = self.machine.heap.matching(goal, atom::COMMA) {
                let parts = match self.machine.leading_run(sides, module) {
                    Some(run) => [run.goals, vec![run.rest]].concat(),
                    None => sides.to_vec(),
                };
                waiting.extend(parts.into_iter().rev().map(|part| (module, part)));
                self.nested(|_| Some(()))?;
            } else if goal != atom::TRUE.into() {
                goals.push(IrGoal::new(
                    self.nested(|builder| builder.action(goal, module, barrier))?,
                ));
                if let Some(term) = self.tested_but_for_nil(goal) {
                    let sides = [self.term(term)?, IrTerm::Constant(Cell::NIL)];
                    goals
                        .push(IrGoal::new(Action::Test(Test::Order(Comparison::DIFFERENT, sides))));
                }
            }
        }
        Some(goals)
    }

    /// The argument of `atom/1` or `callable/1`, where those fail on `[]` as in SWI-Prolog.
    fn tested_but_for_nil(&self, goal: Cell) -> Option<Cell> {
        let heap = Some(&self.machine.heap).filter(|heap| heap.follows_swi())?;
        heap.matching(goal, atom::ATOM).or(heap.matching(goal, atom::CALLABLE)).map(|[term]| term)
    }

    fn action(&mut self, goal: Cell, module: Module, barrier: Variable) -> Option<Action> {
        let (yes, no) = (atom::TRUE.into(), atom::FAIL.into());
        let heap = &mut self.machine.heap;
        let Some(functor) = heap.functor(goal) else { return self.meta_call(goal, module) };
        if let Some((kind, tail)) = as_tail_sort(heap, goal) {
            return Some(Action::Restrict(kind, self.term(tail)?));
        }
        let args: Vec<_> = heap.arguments(goal).collect();
        let name = functor.name();
        Some(match (name, &args[..]) {
            (atom::CUT, []) => Action::Cut(barrier),
            (atom::FAIL | atom::FALSE, []) => Action::Fail,
            (atom::EQUALS, [_, _]) => Action::Unify(self.pair(goal)?),
            (atom::IS, [_, _]) => Action::Is(self.pair(goal)?),
            (atom::COLON, [_, _]) => self.meta_call(goal, module)?,
            (atom::ARROW | atom::SOFT_ARROW, &[condition, then]) => {
                self.conditional([condition, then, no], name, module, barrier)?
            }
            (atom::SEMICOLON | atom::BAR, &[left, right]) => {
                let arrows = [atom::ARROW, atom::SOFT_ARROW].into_iter();
                match arrows.filter_map(|arrow| Some((arrow, heap.matching(left, arrow)?))).next() {
                    Some((arrow, [condition, then])) => {
                        self.conditional([condition, then, right], arrow, module, barrier)?
                    }
                    None => Action::Or(
                        self.goals(left, module, barrier)?,
                        self.goals(right, module, barrier)?,
                    ),
                }
            }
            (atom::NOT, &[inner]) if self.is_body(inner) => {
                self.conditional([inner, no, yes], atom::ARROW, module, barrier)?
            }
            (atom::ONCE, &[inner]) if self.is_body(inner) => {
                self.conditional([inner, yes, no], atom::ARROW, module, barrier)?
            }
            (atom::FORALL, &[each, holds])
                if self.is_builtin(module, functor) && self.is_body(each) =>
            {
                let fails = self.machine.heap.structure(atom::NOT, &[holds]);
                let counterexample = self.machine.heap.structure(atom::COMMA, &[each, fails]);
                self.conditional([counterexample, no, yes], atom::ARROW, module, barrier)?
            }
            (_, &[left, right])
                if let Some(cases) =
                    known_cases(&mut self.machine.heap, name, [left, right], |var| {
                        !self.numbers.contains_key(&var)
                    })
                    && self.is_builtin(module, functor) =>
            {
                let callee = self.machine.program.intern(module, functor);
                let call = Action::Call(callee, self.args(goal)?);
                cases.into_iter().rev().try_fold(call, |otherwise, case| {
                    let (choice, own) = (self.fresh()?, self.fresh()?);
                    Some(Action::If(Box::new(Conditional {
                        condition: self.goals(case.condition, module, own)?,
                        then: self.goals(case.goal, module, barrier)?,
                        otherwise: vec![IrGoal::new(otherwise)],
                        soft: false,
                        choice,
                        barrier: own,
                    })))
                })?
            }
            _ => match (
                args.len(),
                Comparison::numeric(name),
                Comparison::standard(name),
                type_test(name),
            ) {
                (2, Some(comparison), _, _) => {
                    Action::Test(Test::Compare(comparison, self.pair(goal)?))
                }
                (2, _, Some(comparison), _) => {
                    Action::Test(Test::Order(comparison, self.pair(goal)?))
                }
                (1, _, _, Some(test)) => Action::Test(Test::Type(test, self.term(args[0])?)),
                (arity, ..) if arity > Program::MAX_ARITY => return None,
                _ => {
                    let (callee, args) =
                        (self.machine.program.intern(module, functor), self.args(goal)?);
                    match Shortcut::of(functor) {
                        Some(shortcut) => Action::Shortcut(shortcut, callee, args),
                        None => Action::Call(callee, args),
                    }
                }
            },
        })
    }

    /// Whether a meta-argument can be compiled in place, because nothing in it is left to run time.
    fn is_body(&mut self, goal: Cell) -> bool {
        self.machine.checked_body(goal).is_ok_and(|body| body == goal)
    }

    fn is_builtin(&self, module: Module, functor: Functor) -> bool {
        let program = &self.machine.program;
        program.resolve(module, functor).is_some_and(|id| program[id].module == Module::SYSTEM)
    }

    fn meta_call(&mut self, goal: Cell, module: Module) -> Option<Action> {
        let call = self.machine.program.intern(module, Functor::new(atom::CALL, 1));
        Some(Action::Call(call, vec![self.term(goal)?]))
    }

    fn conditional(
        &mut self,
        parts: [Cell; 3],
        arrow: Atom,
        module: Module,
        outer: Variable,
    ) -> Option<Action> {
        let (choice, barrier) = (self.fresh()?, self.fresh()?);
        Some(Action::If(Box::new(Conditional {
            condition: self.goals(parts[0], module, barrier)?,
            then: self.goals(parts[1], module, outer)?,
            otherwise: self.goals(parts[2], module, outer)?,
            soft: arrow == atom::SOFT_ARROW,
            choice,
            barrier,
        })))
    }
}

fn type_test(name: Atom) -> Option<TypeTest> {
    Some(match name {
        atom::VAR => TypeTest::Var,
        atom::NONVAR => TypeTest::NonVar,
        atom::ATOM => TypeTest::Atom,
        atom::NUMBER => TypeTest::Number,
        atom::INTEGER => TypeTest::Integer,
        atom::FLOAT => TypeTest::Float,
        atom::ATOMIC => TypeTest::Atomic,
        atom::COMPOUND => TypeTest::Compound,
        atom::CALLABLE => TypeTest::Callable,
        _ => return None,
    })
}
