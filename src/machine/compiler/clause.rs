//! Code for a clause's head and body.

use super::ir::{
    Action, Conditional, IrClause, IrGoal, IrTerm, VariableSet, variables_in, variables_of,
};
use super::places::{Generator, Path, Place};
use super::terms::is_nested;
use crate::machine::code::{Address, Code, Instruction, Reg, Return};
use crate::machine::{Evaluator, PredId};

/// Up to this many goals after a branch are compiled into each arm, which saves joining them.
const SHORT_SEQUEL: usize = 4;

/// Whether other clauses wait behind the one being entered.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Entry {
    /// Entered by `Try`: the argument registers must survive until the neck.
    Tried,
    Last,
}

/// What follows a run of goals.
#[derive(Clone, Copy)]
enum Then {
    /// The clause is over.
    Return,
    /// More code, which needs these variables.
    Continue(VariableSet),
}

impl Then {
    fn variables(self) -> VariableSet {
        if let Then::Continue(variables) = self { variables } else { VariableSet::default() }
    }
}

pub(super) fn compile(
    code: &mut Code,
    evaluator: &Evaluator,
    tree: &IrClause,
    entry: Entry,
) -> Address {
    let start = code.here();
    let first_temporary = tree.head.len().max(widest_call(&tree.body)) as u16;
    let places = vec![Place::default(); tree.variables];
    let mut generator = Generator {
        code,
        evaluator,
        path: Path { places, has_frame: false, unsettled: false, next_temporary: first_temporary },
        needed: VariableSet::default(),
        next_call: &[],
        reserved: Vec::new(),
        first_temporary,
        slots: Vec::new(),
    };
    generator.clause(tree, entry);
    let slots = generator.slots.len() as u16;
    for instruction in &mut code.instructions[start.0 as usize..] {
        if let Instruction::Allocate(size) | Instruction::AllocateStore(size, _) = instruction {
            *size = slots;
        }
    }
    start
}

fn widest_call(goals: &[IrGoal]) -> usize {
    let widths = goals.iter().map(|goal| match &goal.action {
        Action::Call(_, args) => args.len(),
        Action::Or(left, right) => widest_call(left).max(widest_call(right)),
        Action::If(branches) => widest_call(&branches.condition)
            .max(widest_call(&branches.then))
            .max(widest_call(&branches.otherwise)),
        _ => 0,
    });
    widths.max().unwrap_or(0)
}

/// The arguments of the first call, if no branch comes before it.
fn next_call<'c>(goals: &[&'c IrGoal]) -> &'c [IrTerm] {
    let mut actions = goals.iter().map(|goal| &goal.action);
    match actions.find(|action| matches!(action, Action::Call(..) | Action::Or(..) | Action::If(_)))
    {
        Some(Action::Call(_, args)) => args,
        _ => &[],
    }
}

impl<'c> Generator<'c> {
    fn clause(&mut self, tree: &'c IrClause, entry: Entry) {
        let goals: Vec<_> = tree.body.iter().collect();
        let (guard, mut rest) = goals.split_at(tree.guard());
        if tree.commits() {
            rest = &rest[1..];
        }
        let after_guard = variables_in(rest.iter().copied());
        let in_body = variables_in(guard.iter().copied()) | after_guard;
        self.next_call = next_call(&goals);
        for (position, arg) in tree.head.iter().enumerate() {
            let first_kept = if entry == Entry::Tried { 0 } else { position + 1 };
            self.reserved = (first_kept..tree.head.len()).map(|kept| Reg(kept as u16)).collect();
            self.needed = variables_of(&tree.head[position..]) | in_body;
            self.unify(Reg(position as u16), arg);
        }
        for (position, goal) in guard.iter().enumerate() {
            self.inline(goal, variables_in(guard[position + 1..].iter().copied()) | after_guard);
        }
        self.reserved.clear();
        self.needed = after_guard;
        if tree.commits() {
            self.emit_waking(Instruction::NeckCut);
        } else if entry == Entry::Tried {
            self.code.emit(Instruction::Neck);
        }
        if after_guard.contains(IrClause::BARRIER) {
            let reg = self.place(IrClause::BARRIER);
            self.code.emit(Instruction::GetBarrier(reg));
        }
        self.goals(rest, Then::Return);
    }

    fn goals(&mut self, goals: &[&'c IrGoal], then: Then) {
        for (position, goal) in goals.iter().enumerate() {
            let rest = &goals[position + 1..];
            let later = variables_in(rest.iter().copied()) | then.variables();
            let is_last = rest.is_empty() && matches!(then, Then::Return);
            self.needed = goal.variables | later;
            self.next_call = next_call(&goals[position..]);
            match &goal.action {
                Action::Call(callee, args) if is_last => return self.last_call(*callee, args),
                Action::Call(callee, args) => self.call(*callee, args, later),
                Action::Or(..) | Action::If(_) => {
                    let is_short = rest.len() <= SHORT_SEQUEL
                        && rest
                            .iter()
                            .all(|goal| !matches!(goal.action, Action::Or(..) | Action::If(_)));
                    if is_short && matches!(then, Then::Return) {
                        return self.branch(goal, rest, Then::Return);
                    }
                    self.branch(goal, &[], Then::Continue(later));
                }
                _ => self.inline(goal, later),
            }
        }
        if let Then::Return = then {
            self.code.emit(if self.path.has_frame {
                Instruction::DeallocateProceed
            } else {
                Instruction::Proceed
            });
        }
    }

    fn inline(&mut self, goal: &IrGoal, later: VariableSet) {
        self.needed = goal.variables | later;
        match &goal.action {
            Action::Unify([left, right]) => self.equate(left, right),
            Action::Shortcut(shortcut, builtin, args) => {
                self.settle();
                self.shortcut(*shortcut, *builtin, args);
            }
            Action::Is([result, expression]) => {
                self.settle();
                match *result {
                    IrTerm::Variable(variable)
                        if self.is_new(variable) && !expression.variables().contains(variable) =>
                    {
                        self.evaluate(expression, |generator| {
                            generator.needed = later;
                            generator.place(variable)
                        });
                    }
                    _ => {
                        let value = self.evaluate(expression, Self::temporary);
                        self.unify(value, result);
                    }
                }
            }
            Action::Test(test) => {
                self.settle();
                self.test(test);
            }
            Action::Restrict(kind, tail) => {
                let reg = self.build(tail);
                self.code.emit(Instruction::Restrict(reg, *kind));
                self.path.unsettled = true;
            }
            Action::Cut(height) => {
                self.settle();
                let reg = self.register(*height);
                self.emit_waking(Instruction::Cut(reg));
            }
            Action::Fail => {
                self.code.emit(Instruction::Fail);
            }
            Action::Call(..) | Action::Or(..) | Action::If(_) => unreachable!("not an inline goal"),
        }
    }

    fn call(&mut self, callee: PredId, args: &[IrTerm], later: VariableSet) {
        self.pass(args, Some(later));
        self.code.emit(Instruction::Call(callee, Return::Here));
        self.forget_registers();
        self.note_live(self.code.here(), later);
    }

    fn last_call(&mut self, callee: PredId, args: &[IrTerm]) {
        self.pass(args, None);
        let to = if self.path.has_frame { Return::CallerOfFrame } else { Return::Caller };
        self.code.emit(Instruction::Call(callee, to));
    }

    /// Puts a call's arguments in the first registers, and what is needed `later` in the frame.
    fn pass(&mut self, args: &[IrTerm], later: Option<VariableSet>) {
        let (mut moves, mut loads) = (Vec::new(), Vec::new());
        let targets = || args.iter().enumerate().map(|(position, arg)| (Reg(position as u16), arg));
        for (target, arg) in targets() {
            if is_nested(arg) {
                let wanted = self.is_free(target).then_some(target);
                self.reserved.extend(wanted);
                moves.push((target, self.build_in(arg, wanted)));
            } else if let IrTerm::Variable(variable) = *arg {
                match self.path.places[variable.0] {
                    Place { register: None, stored: true } => {
                        loads.push((target, self.slot(variable)))
                    }
                    _ => moves.push((target, self.register(variable))),
                }
            }
        }
        self.reserved.clear();
        if let Some(later) = later {
            self.store(later);
        }
        self.shuffle(moves);
        self.load(&loads);
        for (target, arg) in targets().filter(|(_, arg)| matches!(arg, IrTerm::Constant(_))) {
            self.build_in(arg, Some(target));
        }
    }

    /// A disjunction or an if-then-else, with `sequel` at the end of each arm.
    fn branch(&mut self, goal: &'c IrGoal, sequel: &[&'c IrGoal], then: Then) {
        let (first, second) = match &goal.action {
            Action::If(branches) => (&branches.then, &branches.otherwise),
            Action::Or(left, right) => (left, right),
            _ => unreachable!("not a branch"),
        };
        let [first, second] =
            [first, second].map(|arm| arm.iter().chain(sequel.iter().copied()).collect::<Vec<_>>());
        let [in_first, in_second] =
            [&first, &second].map(|arm| variables_in(arm.iter().copied()) | then.variables());
        self.settle();
        if let Then::Continue(later) = then {
            self.store(later);
        }
        let (jumps, other_path) = match &goal.action {
            Action::If(branches)
                if branches.condition.iter().all(|goal| matches!(goal.action, Action::Test(_))) =>
            {
                self.tests(&branches.condition)
            }
            Action::If(branches) => self.condition(branches, in_first, in_second),
            _ => self.choice_point(in_second),
        };
        self.arm(&first, goal.variables, then);
        let join = matches!(then, Then::Continue(_))
            .then(|| self.code.emit(Instruction::Jump(Address::FAIL)));
        self.path = other_path;
        for &jump in &jumps {
            self.land(jump);
        }
        self.arm(&second, goal.variables, then);
        if let Some(join) = join {
            self.land(join);
        }
    }

    /// Arms that join leave nothing pending, and all that is needed later in the frame, even a
    /// variable that only the other arm would have made.
    fn arm(&mut self, goals: &[&'c IrGoal], inside: VariableSet, then: Then) {
        self.goals(goals, then);
        if let Then::Continue(later) = then {
            (self.needed, self.next_call) = (later, &[]);
            self.settle();
            for variable in later.iter().filter(|&variable| inside.contains(variable)) {
                if self.is_new(variable) {
                    self.register(variable);
                }
            }
            self.store(later);
            self.forget_registers();
        }
    }

    /// A condition that needs no choice point. Gives its jumps, and the path that they take.
    fn tests(&mut self, condition: &[IrGoal]) -> (Vec<Address>, Path) {
        let other_path = self.path.clone();
        let tests = condition.iter().filter_map(|goal| match &goal.action {
            Action::Test(test) => Some(test),
            _ => None,
        });
        (tests.map(|test| self.test(test)).collect(), other_path)
    }

    fn choice_point(&mut self, kept: VariableSet) -> (Vec<Address>, Path) {
        self.store(kept);
        let branch = self.code.emit(Instruction::Branch(Address::FAIL));
        let this_path = self.path.clone();
        self.forget_registers();
        self.note_live(branch, kept);
        (vec![branch], std::mem::replace(&mut self.path, this_path))
    }

    fn condition(
        &mut self,
        branches: &'c Conditional,
        in_then: VariableSet,
        in_else: VariableSet,
    ) -> (Vec<Address>, Path) {
        self.store(in_else);
        let (mut jumps, rest) = self.early_tests(&branches.condition);
        let choice = self.place(branches.choice);
        self.code.emit(Instruction::GetChoice(choice));
        let (branch, other_path) = self.choice_point(in_else);
        jumps.extend(branch);
        if variables_in(&branches.condition).contains(branches.barrier) {
            let barrier = self.place(branches.barrier);
            self.code.emit(Instruction::GetChoice(barrier));
        }
        let later = in_then | VariableSet::of(branches.choice);
        self.goals(&rest.iter().collect::<Vec<_>>(), Then::Continue(later));
        self.needed = later;
        self.settle();
        let choice = self.register(branches.choice);
        if branches.soft {
            self.code.emit(Instruction::SoftCut(choice));
        } else {
            self.emit_waking(Instruction::Cut(choice));
        }
        (jumps, other_path)
    }

    /// Lets a condition fail before its choice point is made, where its first goals allow. Gives the
    /// jumps, and the goals that are left. It makes no variable, which the other arm would lack.
    fn early_tests(&mut self, mut condition: &'c [IrGoal]) -> (Vec<Address>, &'c [IrGoal]) {
        let mut jumps = Vec::new();
        while let [IrGoal { action: Action::Test(test), variables }, rest @ ..] = condition
            && !variables.iter().any(|variable| self.is_new(variable))
        {
            jumps.push(self.test(test));
            condition = rest;
        }
        if let [IrGoal { action: Action::Unify(sides), .. }, ..] = condition {
            jumps.extend(self.agreement(sides));
        }
        (jumps, condition)
    }

    /// Makes an earlier instruction jump to the next one.
    fn land(&mut self, jump: Address) {
        use Instruction::*;
        let here = self.code.here();
        if let Jump(to)
        | Branch(to)
        | Compare(.., to)
        | CompareConstant(.., to)
        | Order(.., to)
        | Agree(.., to)
        | AgreeWith(.., to)
        | Type(.., to) = &mut self.code.instructions[jump.0 as usize]
        {
            *to = here;
        }
    }
}
