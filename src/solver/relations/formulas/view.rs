//! Taking a formula apart.

use crate::solver::integers::{Comparator, literal_goals};
use crate::solver::theory::Signature;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Heap, Kind, Sort, atom};

/// The walks over a formula recurse, but not along a conjunction or a disjunction.
const MAX_DEPTH: usize = 200;

/// The library posts them, once they are in normal form.
pub(crate) fn signatures() -> impl Iterator<Item = Signature> {
    let forms = [("every", 2), ("some", 2), ("comprehension", 4), ("let", 3)];
    forms.into_iter().map(|(name, arity)| Signature { name, arity, is_builtin: false })
}

/// A formula, or if not `holds` its negation.
#[derive(Clone, Copy)]
pub(crate) struct Signed {
    pub formula: Cell,
    pub holds: bool,
}

/// `Pattern in Domain`, and a formula about what matches.
#[derive(Clone, Copy)]
pub(crate) struct Quantified {
    pub pattern: Cell,
    pub domain: Cell,
    pub body: Signed,
}

/// The outermost layer of a formula, with the negations moved inwards.
pub(crate) enum FormulaView {
    /// Of a conjunction, if `all`.
    Junction {
        all: bool,
        parts: Vec<Signed>,
    },
    /// About each element or about one. One that does not match counts as `unmatched`.
    Quantifier {
        all: bool,
        unmatched: bool,
        over: Quantified,
    },
    Comprehension {
        holds: bool,
        over: Quantified,
        term: Cell,
        set: Cell,
    },
    Let {
        variables: Cell,
        definitions: Signed,
        body: Signed,
    },
    Literal(Signed),
}

pub(crate) enum FormulaLiteral {
    /// A constraint of the core, and its opposite.
    Core([Goal; 2]),
    Tail(Sort, Cell),
    /// A comparison of integers, or membership in a domain.
    Arithmetic,
    /// `kernel/2`, or a constraint of a theory.
    Other(Goal),
    Malformed,
}

impl Signed {
    pub fn of(formula: Cell) -> Signed {
        Signed { formula, holds: true }
    }

    pub fn negated(self) -> Signed {
        Signed { holds: !self.holds, ..self }
    }

    pub fn write(self, heap: &mut Heap) -> Cell {
        if self.holds { self.formula } else { heap.structure(atom::NEGATED, &[self.formula]) }
    }

    fn without_negations(mut self, heap: &Heap) -> Signed {
        while let Some([formula]) = heap.matching(self.formula, atom::NEGATED) {
            self = Signed { formula, holds: !self.holds };
        }
        self
    }

    /// Whether it is a conjunction, if it is that or a disjunction. `true` is the empty conjunction.
    fn junction(self, heap: &Heap) -> Option<bool> {
        let functor = heap.functor(self.formula)?;
        match (functor.name(), functor.arity()) {
            (atom::COMMA, 2) | (atom::TRUE, 0) => Some(self.holds),
            (atom::SEMICOLON, 2) | (atom::FALSE, 0) => Some(!self.holds),
            _ => None,
        }
    }

    pub fn view(self, heap: &Heap) -> FormulaView {
        let this @ Signed { formula, holds } = self.without_negations(heap);
        if let Some(all) = this.junction(heap) {
            let (mut waiting, mut parts) = (vec![this], Vec::new());
            while let Some(part) = waiting.pop().map(|it| it.without_negations(heap)) {
                if part.junction(heap) == Some(all) {
                    let inner = heap.arguments(part.formula).rev();
                    waiting.extend(inner.map(|formula| Signed { formula, ..part }));
                } else {
                    parts.push(part);
                }
            }
            return FormulaView::Junction { all, parts };
        }
        let over = |holds| {
            let [binder, formula] = heap.args(formula);
            let [pattern, domain] = heap.matching(binder, atom::IN)?;
            Some(Quantified { pattern, domain, body: Signed { formula, holds } })
        };
        let form = heap.functor(formula).and_then(|it| match (it.name(), it.arity()) {
            (name @ (atom::EVERY | atom::SOME), 2) => {
                let all = (name == atom::EVERY) == holds;
                Some(FormulaView::Quantifier { all, unmatched: !holds, over: over(holds)? })
            }
            (atom::COMPREHENSION, 4) => {
                let [_, _, term, set] = heap.args(formula);
                Some(FormulaView::Comprehension { holds, over: over(true)?, term, set })
            }
            (atom::LET, 3) => {
                let [variables, definitions, formula] = heap.args(formula);
                let (definitions, body) = (Signed::of(definitions), Signed { formula, holds });
                Some(FormulaView::Let { variables, definitions, body })
            }
            _ => None,
        });
        form.unwrap_or(FormulaView::Literal(this))
    }
}

impl FormulaView {
    pub fn parts(&self) -> Vec<Signed> {
        match *self {
            FormulaView::Junction { ref parts, .. } => parts.clone(),
            FormulaView::Quantifier { over, .. } | FormulaView::Comprehension { over, .. } => {
                vec![over.body]
            }
            FormulaView::Let { definitions, body, .. } => vec![definitions, body],
            FormulaView::Literal(_) => Vec::new(),
        }
    }
}

pub(crate) fn is_too_deep(heap: &Heap, formula: Cell) -> bool {
    let mut waiting = vec![(Signed::of(formula), 0)];
    while let Some((formula, depth)) = waiting.pop() {
        if depth > MAX_DEPTH {
            return true;
        }
        waiting.extend(formula.view(heap).parts().into_iter().map(|it| (it, depth + 1)));
    }
    false
}

impl FormulaLiteral {
    pub fn of(run: &Run, literal: Cell) -> FormulaLiteral {
        let heap = &*run.heap;
        let Some(functor) = heap.functor(literal) else { return FormulaLiteral::Malformed };
        let tail = |kind| FormulaLiteral::Tail(Sort::tail_of(kind), heap.arg(literal, 0));
        match (functor.name(), functor.arity()) {
            _ if Comparator::of(functor).is_some() => FormulaLiteral::Arithmetic,
            (atom::INS, 2) => FormulaLiteral::Arithmetic,
            (atom::SET_TAIL, 1) => tail(Kind::Set),
            (atom::BAG_TAIL, 1) => tail(Kind::Bag),
            (atom::CLIST_TAIL, 1) => tail(Kind::CList),
            (atom::KERNEL, 2) => {
                let [aggregate, kernel] = heap.args(literal);
                FormulaLiteral::Other(Goal::Kernel { aggregate, kernel })
            }
            _ => literal_goals(heap, literal)
                .map(FormulaLiteral::Core)
                .or_else(|| run.solver.constraint(heap, literal).map(FormulaLiteral::Other))
                .unwrap_or(FormulaLiteral::Malformed),
        }
    }
}
