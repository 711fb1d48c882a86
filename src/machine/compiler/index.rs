//! Code that chooses among a predicate's clauses by the keys of its arguments.

use super::clause::{self, Entry};
use super::ir::IrClause;
use crate::machine::code::{Address, Extent, Instruction, Reg, Switch};
use crate::machine::{Clause, Machine, PredId};
use crate::term::{Cell, Functor, Record, atom};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Up to this many keys are scanned rather than hashed.
const FEW_KEYS: usize = 8;
/// Up to this many clauses that commit are quicker to try than to index further.
const FEW_CLAUSES: usize = 3;
/// A clause with a variable is listed under every key. This bounds the listings, for each clause.
const LISTINGS: usize = 64;

enum Body {
    Compiled(IrClause),
    Interpreted(Record),
}

/// Clauses, by their positions in the predicate.
type Group = Vec<usize>;

struct Indexer<'m> {
    machine: &'m mut Machine,
    predicate: PredId,
    arity: usize,
    clauses: Vec<(Rc<Clause>, Body)>,
    entries: FxHashMap<(usize, Entry), Address>,
    selections: FxHashMap<(Group, usize), Address>,
    budget: usize,
}

pub(in crate::machine) fn compile(machine: &mut Machine, predicate: PredId) -> Address {
    let clauses: Vec<_> = machine.program[predicate].clauses.iter().cloned().collect();
    let clauses: Vec<_> =
        clauses.into_iter().map(|clause| (clause.clone(), body(machine, &clause))).collect();
    let (arity, count) = (machine.program[predicate].functor.arity(), clauses.len());
    let (entries, selections) = Default::default();
    let mut indexer = Indexer {
        machine,
        predicate,
        arity,
        clauses,
        entries,
        selections,
        budget: LISTINGS * count,
    };
    indexer.select((0..count).collect(), 0)
}

fn body(machine: &mut Machine, clause: &Clause) -> Body {
    let mark = machine.heap.mark();
    let (head, body) = match &clause.with_sorts {
        Some(record) => {
            let term = machine.heap.load(record);
            machine.heap.args(term).into()
        }
        None => clause.load(&mut machine.heap),
    };
    let body = IrClause::new(machine, clause.module, head, body)
        .map(Body::Compiled)
        .unwrap_or_else(|| {
            let term = machine.heap.structure(atom::NECK, &[head, body]);
            Body::Interpreted(machine.heap.record(term))
        });
    machine.heap.discard_above(mark);
    body
}

impl Indexer<'_> {
    /// Code that runs a group of clauses, indexing on the arguments from position `from` on.
    fn select(&mut self, group: Group, from: usize) -> Address {
        match group[..] {
            [] => return Address::FAIL,
            [only] => return self.entry(only, Entry::Last),
            _ => {}
        }
        let selection = (group, from);
        if let Some(&address) = self.selections.get(&selection) {
            return address;
        }
        let group = &selection.0;
        let cheap = from > 0 && group.len() <= FEW_CLAUSES && self.all_but_last_commit(group);
        let mut positions =
            (from..self.arity.min(from + FEW_KEYS).min(2 * FEW_KEYS)).filter(|_| !cheap);
        let address = positions
            .find_map(|position| self.switch(group, position))
            .unwrap_or_else(|| self.chain(group));
        self.selections.insert(selection, address);
        address
    }

    fn all_but_last_commit(&self, group: &[usize]) -> bool {
        let commits = |&clause: &usize| matches!(&self.clauses[clause].1, Body::Compiled(tree) if tree.commits());
        group[..group.len() - 1].iter().all(commits)
    }

    /// Gives nothing if the argument does not tell the clauses apart, or would cost too much code.
    fn switch(&mut self, group: &[usize], position: usize) -> Option<Address> {
        let (mut keys, mut keyed, mut open) =
            (Vec::new(), FxHashMap::<Cell, Group>::default(), Group::new());
        for &clause in group {
            match self.clauses[clause].0.key(position) {
                Some(key) => keyed
                    .entry(key)
                    .or_insert_with(|| {
                        keys.push(key);
                        Group::new()
                    })
                    .push(clause),
                None => open.push(clause),
            }
        }
        if keys.is_empty() || keys.len() == 1 && open.is_empty() {
            return None;
        }
        self.budget = self.budget.checked_sub(group.len() + keys.len() * open.len())?;
        let cases = keys.into_iter().map(|key| {
            let mut matching = [&keyed[&key][..], &open].concat();
            matching.sort_unstable();
            (key, self.select(matching, position + 1))
        });
        let cases: Vec<_> = cases.collect();
        let unbound = self.select(group.to_vec(), position + 1);
        let other = self.select(open, position + 1);

        let (code, on) = (&mut self.machine.code, Reg(position as u16));
        let case = |key| cases.iter().find(|case| case.0 == key).map(|case| case.1);
        let lists = [case(Cell::NIL), case(Functor::LIST.header())];
        let only_lists = lists.iter().flatten().count() == cases.len();
        let (few, many) = if cases.len() <= FEW_KEYS {
            (cases, Default::default())
        } else {
            (Vec::new(), cases.into_iter().collect())
        };
        code.switches.push(Switch { unbound, other, few, many });
        let general = code.emit(Instruction::Switch(on, code.switches.len() as u32 - 1));
        let [nil, list] = lists.map(|case| case.unwrap_or(other));
        Some(if only_lists {
            code.emit(Instruction::SwitchList { on, nil, list, other: general })
        } else {
            general
        })
    }

    fn chain(&mut self, group: &[usize]) -> Address {
        let last = self.entry(group[group.len() - 1], Entry::Last);
        group[..group.len() - 1].iter().rfold(last, |alternative, &clause| {
            let (clause, arity) = (self.entry(clause, Entry::Tried), self.arity as u16);
            self.machine.code.emit(Instruction::Try { clause, alternative, arity })
        })
    }

    fn entry(&mut self, position: usize, entry: Entry) -> Address {
        let Machine { code, evaluator, program, .. } = &mut *self.machine;
        let (clause, body) = &self.clauses[position];
        *self.entries.entry((position, entry)).or_insert_with(|| {
            let start = match body {
                Body::Compiled(tree) => clause::compile(code, evaluator, tree, entry),
                Body::Interpreted(record) => {
                    let record = code.add_record(record.clone());
                    code.emit(Instruction::Interpret(record, clause.module))
                }
            };
            if let Some(location) = clause.location.filter(|_| !program.is_library(clause.module)) {
                code.extents.push(Extent {
                    code: start..code.here(),
                    predicate: self.predicate,
                    location,
                });
            }
            start
        })
    }
}
