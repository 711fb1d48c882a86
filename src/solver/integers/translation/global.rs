//! The global constraints. Where a value is too large for a propagator, or a search that learns
//! would get poor reasons from it, a constraint is taken apart into simpler ones.

use super::formula::Truth;
use super::sum::Comparator;
use super::{Translated, Translator, Untranslated, read_domain};
use crate::solver::integers::propagators::{
    Cardinality, Cumulative, Disjunctive, Distinct, Extension, HallSets, Lookup, Task, Tour, Tuples,
};
use crate::solver::integers::space::{IntVar, NARROW};
use crate::solver::integers::values::{Int, IntOp, IntSet, Interval};
use crate::solver::theory::Malformed;
use crate::term::{Cell, Functor, atom};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::rc::Rc;

impl Translator<'_> {
    pub(super) fn require_global(&mut self, functor: Functor, constraint: Cell) -> Translated {
        let heap = self.heap;
        let args: Vec<_> = heap.arguments(constraint).collect();
        match (heap.text(functor.name()), &args[..]) {
            ("ins", &[variables, domain]) => {
                let (variables, set) = (self.operands(variables)?, read_domain(heap, domain)?);
                Ok(variables.iter().try_for_each(|&var| self.space.domains.restrict(var, &set))?)
            }
            (name @ ("all_different" | "all_distinct"), &[variables]) => {
                let variables = self.operands(variables)?;
                self.distinct(&variables, name == "all_distinct")
            }
            ("sum", &[variables, relation, total]) => {
                self.scalar_product(None, variables, relation, total)
            }
            ("scalar_product", &[weights, variables, relation, total]) => {
                self.scalar_product(Some(weights), variables, relation, total)
            }
            ("element", &[index, items, result]) => self.element(index, items, result),
            ("tuples_in", &[tuples, relation]) => self.tuples_in(tuples, relation),
            ("global_cardinality", &[variables, pairs]) => self.cardinality(variables, pairs),
            ("circuit", &[successors]) => self.circuit(successors),
            ("cumulative", &[tasks, options]) => self.cumulative(tasks, options),
            ("serialized", &[starts, durations]) => self.serialized(starts, durations),
            _ => Err(Malformed::Domain("constraint", constraint).into()),
        }
    }

    fn operands(&mut self, list: Cell) -> Translated<Vec<IntVar>> {
        self.list(list)?.into_iter().map(|item| self.operand(item)).collect()
    }

    fn integers(&self, list: Cell) -> Result<Vec<Int>, Malformed> {
        self.list(list)?.into_iter().map(|item| self.integer(item)).collect()
    }

    fn are_narrow(&self, variables: &[IntVar]) -> bool {
        variables.iter().all(|&var| self.space.domains.is_narrow(var))
    }

    /// Whether `a + offset` compares so with `b`.
    fn compare(&mut self, a: IntVar, offset: Int, comparator: Comparator, b: IntVar) -> Truth {
        let difference = self.sum([(1, a), (-1, b)], offset);
        self.reify_sum(difference, comparator, None)
    }

    fn distinct(&mut self, variables: &[IntVar], is_strong: bool) -> Translated {
        if variables.iter().collect::<FxHashSet<_>>().len() < variables.len() {
            return Err(Untranslated::False);
        }
        let distinct = Distinct::new(variables, &mut self.space.domains);
        self.space.post(distinct.into());
        // In a permutation every value is taken. Clauses say so, and explain better than a matching.
        let domains = &self.space.domains;
        if domains.is_for_learning && self.are_narrow(variables) {
            let values: IntSet =
                variables.iter().flat_map(|&var| domains.set(var).intervals().to_vec()).collect();
            if values.size() == Int::from(variables.len() as i64) {
                let runs = values.intervals().iter();
                return runs.flat_map(|it| it.min.saturated()..=it.max.saturated()).try_for_each(
                    |value| {
                        self.step()?;
                        self.require_any(
                            variables.iter().map(|var| self.truth_of(var.is(value))).collect(),
                        )
                    },
                );
            }
        }
        if is_strong || domains.is_for_learning {
            self.space.post(HallSets::new(variables).into());
        }
        Ok(())
    }

    fn scalar_product(
        &mut self,
        weights: Option<Cell>,
        variables: Cell,
        relation: Cell,
        total: Cell,
    ) -> Translated {
        let variables = self.operands(variables)?;
        let weights =
            weights.map_or(Ok(vec![Int::ONE; variables.len()]), |it| self.integers(it))?;
        let comparator = relation.as_atom().and_then(|name| Comparator::of(Functor::new(name, 2)));
        let comparator = comparator.ok_or(Malformed::among("scalar_product_relation", relation))?;
        if weights.len() != variables.len() {
            return Err(Untranslated::False);
        }
        let left = self.constant(Int::ZERO);
        self.terms.extend(weights.into_iter().zip(variables));
        let right = self.expression(total, None)?;
        let difference = self.subtract(left, right);
        self.require_sum(difference, comparator)
    }

    fn element(&mut self, index: Cell, items: Cell, result: Cell) -> Translated {
        let (index, result) = (self.operand(index)?, self.operand(result)?);
        if let Some(values) =
            self.list(items)?.iter().map(|&it| Int::read(self.heap, it)).collect::<Option<Vec<_>>>()
        {
            let positions = (1..=values.len() as i64).map(Int::from).collect();
            return self.table(&[vec![index, result]], vec![positions, values]);
        }
        let items = self.operands(items)?;
        self.lookup(index, items, result)
    }

    fn lookup(&mut self, index: IntVar, items: Vec<IntVar>, result: IntVar) -> Translated {
        self.space.domains.confine(index, &Interval::new(1, items.len() as i64))?;
        self.space.post(Lookup { index, items: items.into(), result }.into());
        Ok(())
    }

    fn tuples_in(&mut self, tuples: Cell, relation: Cell) -> Translated {
        let rows = self.list(relation)?.into_iter().map(|row| self.integers(row));
        let mut rows = rows.collect::<Result<Vec<_>, _>>()?;
        // So that a tuple's values fix its row.
        rows.sort_unstable();
        rows.dedup();
        let mut by_length = BTreeMap::<usize, Vec<_>>::new();
        for tuple in self.list(tuples)? {
            let tuple = self.operands(tuple)?;
            by_length.entry(tuple.len()).or_default().push(tuple);
        }
        for (length, tuples) in by_length {
            let rows = rows.iter().filter(|row| row.len() == length);
            self.require_truth(Truth::Known(rows.clone().next().is_some()))?;
            let column = |at: usize| rows.clone().map(|row| row[at].clone()).collect();
            self.table(&tuples, (0..length).map(column).collect())?;
        }
        Ok(())
    }

    fn table(&mut self, tuples: &[Vec<IntVar>], columns: Vec<Vec<Int>>) -> Translated {
        for (position, column) in columns.iter().enumerate() {
            let values = column.iter().cloned().collect();
            tuples
                .iter()
                .try_for_each(|tuple| self.space.domains.restrict(tuple[position], &values))?;
        }
        let narrow = columns.iter().map(|column| column.iter().map(Int::narrow).collect());
        match narrow.collect::<Option<Vec<Vec<_>>>>() {
            _ if columns.len() < 2 => {}
            Some(columns) if self.space.domains.is_for_learning => {
                tuples.iter().try_for_each(|tuple| self.table_as_clauses(tuple, &columns))?;
            }
            Some(columns) => {
                let shared = Rc::new(Tuples::new(&columns));
                for tuple in tuples {
                    let extension = Extension::new(tuple, shared.clone(), &mut self.space.domains);
                    self.space.post(extension.into());
                }
            }
            None => {
                for tuple in tuples {
                    let row = self.space.domains.new_var();
                    for (&var, column) in tuple.iter().zip(&columns) {
                        self.step()?;
                        let items =
                            column.iter().map(|it| self.new_var(&Interval::point(it.clone())));
                        let items = items.collect::<Translated<_>>()?;
                        self.lookup(row, items, var)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn table_as_clauses(&mut self, tuple: &[IntVar], columns: &[Vec<i64>]) -> Translated {
        if let ([a, b], [left, right]) = (tuple, columns) {
            self.supports((*a, left), (*b, right))?;
            return self.supports((*b, right), (*a, left));
        }
        let numbers: Vec<_> = (0..columns[0].len() as i64).collect();
        let row = self.space.domains.new_between(0, numbers.len() as i64 - 1);
        for (&var, column) in tuple.iter().zip(columns) {
            self.supports((row, &numbers), (var, column))?;
            self.supports((var, column), (row, &numbers))?;
        }
        Ok(())
    }

    /// Each value of one variable needs the other to have a value from the same row.
    fn supports(
        &mut self,
        (var, values): (IntVar, &[i64]),
        (other, partners): (IntVar, &[i64]),
    ) -> Translated {
        let mut pairs: Vec<_> = values.iter().zip(partners).collect();
        pairs.sort_unstable();
        pairs.dedup();
        for rows in pairs.chunk_by(|a, b| a.0 == b.0) {
            self.step()?;
            let parts = rows.iter().map(|row| other.is(*row.1)).chain([var.is_not(*rows[0].0)]);
            self.require_any(parts.map(|it| self.truth_of(it)).collect())?;
        }
        Ok(())
    }

    fn cardinality(&mut self, variables: Cell, pairs: Cell) -> Translated {
        let (variables, mut counts) = (self.operands(variables)?, BTreeMap::new());
        for pair in self.list(pairs)? {
            let [key, count] =
                self.heap.matching(pair, atom::MINUS).ok_or(Malformed::among("gcc_pair", pair))?;
            let count = self.operand(count)?;
            self.space.domains.confine(count, &Interval::new(0, variables.len() as i64))?;
            if counts.insert(self.integer(key)?, count).is_some() {
                return Err(Malformed::Domain("gcc_unique_key_pairs", pairs).into());
            }
        }
        let keys = counts.keys().cloned().collect();
        variables.iter().try_for_each(|&var| self.space.domains.restrict(var, &keys))?;
        let total =
            self.sum(counts.values().map(|&count| (1, count)), (-(variables.len() as i64)).into());
        self.require_sum(total, Comparator::Equal)?;
        let narrow = counts.iter().map(|(key, &count)| Some((key.narrow()?, count)));
        if let Some(counts) =
            narrow.collect::<Option<_>>().filter(|_| !self.space.domains.is_for_learning)
        {
            self.space.post(Cardinality::new(&variables, counts).into());
            return Ok(());
        }
        for (key, count) in counts {
            let mut terms = vec![(-1, count)];
            for &var in &variables {
                self.step()?;
                let difference = self.sum([(1, var)], -&key);
                let has_key = self.reify_sum(difference, Comparator::Equal, None);
                terms.push((1, self.flag(has_key)?));
            }
            let difference = self.sum(terms, Int::ZERO);
            self.require_sum(difference, Comparator::Equal)?;
        }
        Ok(())
    }

    fn circuit(&mut self, successors: Cell) -> Translated {
        let successors = self.operands(successors)?;
        let nodes = Interval::new(1, successors.len() as i64);
        successors.iter().try_for_each(|&var| self.space.domains.confine(var, &nodes))?;
        if successors.len() > 1 {
            (1..)
                .zip(&successors)
                .try_for_each(|(node, &var)| self.space.domains.remove(var, node))?;
            self.distinct(&successors, true)?;
            self.space.post(Tour::new(&successors).into());
        }
        Ok(())
    }

    /// The library has checked the forms `[task(S,D,E,C,_), ...]` and `[limit(L)]`.
    fn cumulative(&mut self, list: Cell, options: Cell) -> Translated {
        let limit = self.heap.items(options).flat_map(|option| self.heap.arguments(option)).next();
        let limit = self.integer(limit.ok_or(Malformed::Domain("cumulative_options", options))?)?;
        let mut tasks = Vec::new();
        for task in self.list(list)? {
            let parts = self.heap.arguments(task).take(4).map(|part| self.operand(part));
            let [start, duration, end, demand] = parts.collect::<Translated<Vec<_>>>()?[..] else {
                return Err(Malformed::Type("task", task).into());
            };
            self.space.domains.set_min(duration, 1)?;
            self.space.domains.confine(demand, &Interval::new(0, limit.clone()))?;
            let [starts, durations] = [start, duration].map(|var| self.space.domains.bounds(var));
            self.space.domains.confine(end, &starts.plus(&durations))?;
            let length = self.sum([(1, start), (1, duration), (-1, end)], Int::ZERO);
            self.require_sum(length, Comparator::Equal)?;
            tasks.push(Task { start, end, demand });
        }
        if let Some(limit) = limit.narrow()
            && tasks.iter().all(|task| self.are_narrow(&[task.start, task.end]))
        {
            self.space.post(Cumulative::new(tasks, limit).into());
            return Ok(());
        }
        // The most is in use when some task starts.
        for moment in tasks.iter().map(|task| task.start) {
            let mut terms = Vec::new();
            for task in &tasks {
                self.step()?;
                let has_begun = self.compare(task.start, Int::ZERO, Comparator::AtMost, moment);
                let goes_on = self.compare(task.end, Int::ZERO, Comparator::Greater, moment);
                let is_running = self.all_of(vec![has_begun, goes_on])?;
                let flag = self.flag(is_running)?;
                terms.push((1, self.apply(IntOp::Times, flag, task.demand, None)?));
            }
            let excess = self.sum(terms, -&limit);
            self.require_sum(excess, Comparator::AtMost)?;
        }
        Ok(())
    }

    fn serialized(&mut self, starts: Cell, durations: Cell) -> Translated {
        let (starts, durations) = (self.operands(starts)?, self.integers(durations)?);
        self.require_truth(Truth::Known(starts.len() == durations.len()))?;
        let tasks: Vec<_> = starts.iter().copied().zip(durations).collect();
        for (position, (start, duration)) in tasks.iter().enumerate() {
            for (other, others_duration) in &tasks[..position] {
                self.step()?;
                let is_first = self.compare(*start, duration.clone(), Comparator::AtMost, *other);
                let is_second =
                    self.compare(*other, others_duration.clone(), Comparator::AtMost, *start);
                self.require_any(vec![is_first, is_second])?;
                // Unless both orders can hold at once, either rules out the other.
                if duration + others_duration > Int::ZERO {
                    self.require_any(vec![!is_first, !is_second])?;
                }
            }
        }
        let work = tasks.iter().fold(Int::ZERO, |work, task| &work + &task.1.abs());
        if tasks.len() > 2 && self.are_narrow(&starts) && work < Int::from(NARROW) {
            let lasting =
                tasks.iter().map(|task| (task.0, task.1.saturated())).filter(|task| task.1 > 0);
            self.space.post(Disjunctive::new(lasting).into());
        }
        Ok(())
    }
}
