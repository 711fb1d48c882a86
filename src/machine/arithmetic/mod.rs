//! Arithmetic: the evaluator of expressions, and the quick paths that compiled code takes.

mod functions;
mod inline;
mod swi;

pub(super) use inline::{Comparison, Operation};

use super::{Formal, Thrown};
use crate::host::Host;
use crate::solver::Alarm;
use crate::term::{Cell, Functor, Heap, Number};
use functions::{Failure, Function};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) struct Evaluator {
    functions: FxHashMap<Functor, Function>,
    /// Whether `/` and `**` on integers give an integer where there is one, as in SWI-Prolog.
    /// Otherwise they always give floats, as in ISO.
    pub prefer_integers: bool,
    follows_swi: bool,
    /// The state of the generator behind `random/1` and `random_float`.
    pub random: u64,
    host: Arc<dyn Host>,
    tasks: Vec<EvalTask>,
    values: Vec<Number>,
}

enum EvalTask {
    Evaluate(Cell),
    Apply(Function),
}

impl Evaluator {
    pub(super) fn new(heap: &mut Heap, host: Arc<dyn Host>) -> Self {
        Evaluator {
            functions: named(heap, functions::TABLE).collect(),
            prefer_integers: false,
            follows_swi: false,
            random: host.seed(),
            host,
            tasks: Vec::new(),
            values: Vec::new(),
        }
    }

    /// Switches between SWI-Prolog's results and ISO's.
    pub fn follow_swi(&mut self, heap: &mut Heap, follows: bool) {
        (self.follows_swi, self.prefer_integers) = (follows, follows);
        self.functions.extend(named(heap, if follows { swi::TABLE } else { functions::TABLE }));
    }

    pub fn is_function(&self, functor: Functor) -> bool {
        self.functions.contains_key(&functor)
    }

    /// No integer may take more than `max_bytes`.
    fn evaluate(
        &mut self,
        heap: &mut Heap,
        expression: Cell,
        max_bytes: usize,
        alarm: &Alarm,
    ) -> Result<Number, Thrown> {
        self.tasks.clear();
        self.values.clear();
        self.tasks.push(EvalTask::Evaluate(expression));
        let mut steps = 0u32;
        while let Some(task) = self.tasks.pop() {
            // Shared subterms can make a small expression take very long.
            steps = steps.wrapping_add(1);
            if steps.is_multiple_of(1 << 16) {
                alarm.check()?;
            }
            match task {
                EvalTask::Evaluate(term) => self.schedule(heap, heap.deref(term))?,
                EvalTask::Apply(function) => {
                    let mut args = [Number::Int(0), Number::Int(0)];
                    for arg in args[..function.arity()].iter_mut().rev() {
                        *arg = self.values.pop().unwrap_or(Number::Int(0));
                    }
                    let value = self.apply(heap, function, args, max_bytes)?;
                    self.values.push(value);
                }
            }
        }
        Ok(self.values.pop().unwrap_or(Number::Int(0)))
    }

    fn schedule(&mut self, heap: &mut Heap, term: Cell) -> Result<(), Thrown> {
        if let Some(number) = heap.as_number(term) {
            self.values.push(number);
        } else if let Some(text) = heap.as_string(term) {
            let mut chars = text.chars();
            let only = chars.next().filter(|_| chars.next().is_none());
            self.values.push(Number::Int(only.ok_or(Formal::Type("evaluable", term))? as i64));
        } else if let Some((only, Cell::NIL)) = heap.uncons(term) {
            self.tasks.push(EvalTask::Evaluate(only));
        } else {
            let functor = heap.functor(term).ok_or_else(|| Thrown::expected("evaluable", term))?;
            let Some(&function) = self.functions.get(&functor) else {
                return Err(Formal::Type("evaluable", heap.indicator(functor)).into());
            };
            self.tasks.push(EvalTask::Apply(function));
            self.tasks.extend(heap.arguments(term).rev().map(EvalTask::Evaluate));
        }
        Ok(())
    }

    #[inline]
    fn apply(
        &mut self,
        heap: &mut Heap,
        function: Function,
        [a, b]: [Number; 2],
        max_bytes: usize,
    ) -> Result<Number, Thrown> {
        let result = match function {
            Function::Constant(constant) => Ok(constant(self)),
            Function::Unary(unary) => unary(a),
            Function::Real(real) => {
                functions::to_float(&a).and_then(|a| functions::float_from(&[a], real(a)))
            }
            Function::Binary(binary) | Function::Selection(binary) => binary(a, b),
            Function::Dependent(_, dependent) => {
                dependent(functions::EvalContext { evaluator: self, max_bytes }, a, b)
            }
        };
        let result = if self.follows_swi { swi::bounded(function, result) } else { result };
        result.map_err(|failure| match failure {
            Failure::Negative(culprit) => {
                Formal::Domain("not_less_than_zero", heap.number(&culprit)).into()
            }
            Failure::Type(kind, culprit) => Formal::Type(kind, heap.number(&culprit)).into(),
            Failure::Evaluation(what) => Formal::Evaluation(what).into(),
            Failure::TooLarge => Thrown::out_of_memory(),
        })
    }
}

fn named(
    heap: &mut Heap,
    table: &'static [(&str, Function)],
) -> impl Iterator<Item = (Functor, Function)> {
    table
        .iter()
        .map(|&(name, function)| (Functor::new(heap.atom(name), function.arity()), function))
}
