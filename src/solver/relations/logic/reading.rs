//! Stating the constraints of the store, and the formulas among them.

use super::comparisons::has_product;
use super::sentences::{Logic, Nature, Quantifier, Sentence};
use super::terms::{BoundVar, Node, Primitive};
use super::transfer::Imports;
use crate::solver::counting::{Count, CountConstraint, Parameter};
use crate::solver::integers::{Halt, awaited, literal_goals};
use crate::solver::part::Part;
use crate::solver::relations::constraint::RelationConstraint;
use crate::solver::relations::formulas::{FormulaLiteral, FormulaView, Quantified, Signed};
use crate::solver::sets::{Constraint, Relation};
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Kind, Sort, Var};
use std::rc::Rc;

/// What a part of the store says.
pub(crate) struct Statements {
    pub whole: Sentence,
    /// Its variables, but for the local ones.
    pub unknowns: Vec<(Var, Node)>,
}

pub(crate) struct Reader<'a, 'r> {
    pub(super) run: &'a Run<'r>,
    pub(super) logic: &'a mut Logic,
    imports: Imports,
}

impl<'a, 'r> Reader<'a, 'r> {
    pub fn read(run: &'a Run<'r>, logic: &'a mut Logic, part: &Part) -> Result<Statements, Halt> {
        let mut reader = Reader { run, logic, imports: Imports::default() };
        let (mut parts, mut unknowns) = (Vec::new(), Vec::new());
        for &goal in &part.goals {
            parts.push(reader.goal(goal)?);
        }
        // The integers' own encoding has these too, but does not know that its products are ours.
        for constraint in part.arithmetic(run).into_iter().filter(|&it| has_product(run.heap, it)) {
            parts.push(reader.comparison(constraint)?);
        }
        for &var in &part.variables {
            let node = reader.term(var.cell())?;
            if !reader.logic.is_closed(node) {
                continue;
            }
            unknowns.push((var, node));
            parts.push(reader.has_sort(run.heap.sort(var), node));
            if run.solver.store.is_integer(var.cell()) {
                parts.push(reader.logic.is(Nature::Integer, node));
            }
        }
        logic.written_depth = logic.deepest;
        Ok(Statements { whole: logic.all(parts), unknowns })
    }

    pub(super) fn term(&mut self, term: Cell) -> Result<Node, Halt> {
        let node = self.imports.node(self.logic, self.run.heap, term);
        self.logic.check_depth().map(|()| node)
    }

    fn terms<const N: usize>(&mut self, terms: [Cell; N]) -> Result<[Node; N], Halt> {
        let nodes = terms.map(|it| self.imports.node(self.logic, self.run.heap, it));
        self.logic.check_depth().map(|()| nodes)
    }

    fn has_sort(&mut self, sort: Sort, node: Node) -> Sentence {
        match Kind::ALL.into_iter().find(|&kind| sort.allows(kind)) {
            _ if sort == Sort::ANY => Sentence::TRUE,
            Some(kind) => self.logic.is(Nature::Tail(kind), node),
            None => self.logic.is(Nature::Kernel, node),
        }
    }

    /// The operands have their natures, and then the definition has the truth `holds`.
    fn sorted(
        &mut self,
        natures: Vec<(Nature, Node)>,
        definition: Sentence,
        holds: bool,
    ) -> Sentence {
        let parts: Vec<_> =
            natures.into_iter().map(|(nature, it)| self.logic.is(nature, it)).collect();
        self.logic.all(parts.into_iter().chain([definition.signed(holds)]))
    }

    fn goal(&mut self, goal: Goal) -> Result<Sentence, Halt> {
        let heap = &*self.run.heap;
        Ok(match goal {
            Goal::Equal { left, right }
            | Goal::Neq { left, right }
            | Goal::Unequal { left, right, .. } => {
                let [left, right] = self.terms([left, right])?;
                self.logic.equal(left, right).signed(matches!(goal, Goal::Equal { .. }))
            }
            Goal::In { element, aggregate } | Goal::Nin { element, aggregate } => {
                let [element, aggregate] = self.terms([element, aggregate])?;
                self.logic.member(element, aggregate).signed(matches!(goal, Goal::In { .. }))
            }
            Goal::Kernel { aggregate, kernel } => self.kernel(aggregate, kernel)?,
            _ if let Some(constraint) = RelationConstraint::of(heap, goal) => {
                let operands = self.terms(constraint.arguments)?;
                let sets =
                    constraint.sets().zip(operands).map(|it| (Nature::Proper(Kind::Set), it.1));
                let definition = self.logic.relational(constraint.relational, operands);
                self.sorted(sets.collect(), definition, constraint.holds)
            }
            _ if let Some(constraint) = Constraint::of(heap, goal) => self.algebra(constraint)?,
            _ if let Some(constraint) = CountConstraint::of(heap, goal) => {
                self.counting(constraint)?
            }
            _ if let Some(posted) = TheoryId::Integers.claim(goal) => self.waiting(posted.term)?,
            Goal::Constraint { term, .. } => self.formula(Signed::of(term))?,
            _ => Sentence::TRUE,
        })
    }

    fn kernel(&mut self, aggregate: Cell, kernel: Cell) -> Result<Sentence, Halt> {
        let [whole, end] = self.terms([aggregate, kernel])?;
        let is_sorted = |kind| {
            aggregate.as_var().is_some_and(|it| self.run.heap.sort(it) == Sort::tail_of(kind))
        };
        let is_proper = |&kind: &Kind| is_sorted(kind) && kernel == kind.empty().into();
        Ok(match [Kind::Set, Kind::Bag].into_iter().find(is_proper) {
            Some(kind) => self.logic.is(Nature::Proper(kind), whole),
            None => {
                let found = self.logic.apply(Primitive::Kernel, &[whole]);
                self.logic.equal(found, end)
            }
        })
    }

    fn algebra(&mut self, constraint: Constraint) -> Result<Sentence, Halt> {
        let Constraint { relation, holds, arguments, size } = constraint;
        if let Some(size) = size {
            let arguments = vec![arguments[0], size];
            return self.counting(CountConstraint { count: Count::Size, holds, arguments });
        }
        let sets = arguments.into_iter().map(|it| self.term(it)).collect::<Result<Vec<_>, _>>()?;
        let is_set = Nature::Proper(Kind::Set);
        if relation == Relation::Set {
            return Ok(self.logic.is(is_set, sets[0]).signed(holds));
        }
        let definition = self.logic.algebra(relation, &sets);
        Ok(self.sorted(sets.into_iter().map(|it| (is_set, it)).collect(), definition, holds))
    }

    fn counting(&mut self, constraint: CountConstraint) -> Result<Sentence, Halt> {
        let (mut operands, mut natures) = (Vec::new(), Vec::new());
        for (parameter, term) in constraint.operands() {
            let node = self.term(term)?;
            operands.push(node);
            natures.extend(match parameter {
                Parameter::Proper(kind) => Some((Nature::Proper(kind), node)),
                Parameter::Integer => Some((Nature::Integer, node)),
                Parameter::Any => None,
            });
        }
        let definition = self.logic.counting(constraint.count, &operands);
        Ok(self.sorted(natures, definition, constraint.holds))
    }

    /// A constraint of the integers that waits with the core: a reified one, or `X nin Domain`.
    fn waiting(&mut self, term: Cell) -> Result<Sentence, Halt> {
        let heap = &*self.run.heap;
        let reified =
            awaited(heap, term).and_then(|(it, truth)| Some((literal_goals(heap, it)?[0], truth)));
        let Some((goal, truth)) = reified else {
            let [element, domain] = heap.args(term);
            let element = self.term(element)?;
            return Ok(!self.in_domain(element, domain));
        };
        let (holds, [truth, one]) = (self.goal(goal)?, self.terms([truth, Cell::int(1)])?);
        let is_true = self.logic.at_most(one, truth);
        let cases = self.logic.cases(holds, [is_true, !is_true]);
        Ok(self.logic.all(cases))
    }

    /// Makes the variables of a pattern or of a `let` bound ones.
    fn bind(&mut self, term: Cell) -> Rc<[BoundVar]> {
        let bind = |var: Var| {
            let known =
                self.imports.nodes.get(&var.cell()).and_then(|&it| self.logic.free_in(it).first());
            known.copied().unwrap_or_else(|| {
                let (bound, node) = self.logic.bound_variable();
                self.imports.nodes.insert(var.cell(), node);
                bound
            })
        };
        self.run.heap.variables(term).into_iter().map(bind).collect()
    }

    /// With `true` for a body.
    fn quantifier(&mut self, over: Quantified) -> Result<Quantifier, Halt> {
        let variables = self.bind(over.pattern);
        let [pattern, domain] = self.terms([over.pattern, over.domain])?;
        Ok(Quantifier { variables, pattern, domain, body: Sentence::TRUE })
    }

    /// A `let` is read anew for each sign, so no `Exists` comes under a negation.
    fn formula(&mut self, formula: Signed) -> Result<Sentence, Halt> {
        self.run.solver.alarm.afford(self.logic.bytes())?;
        Ok(match formula.view(self.run.heap) {
            FormulaView::Junction { all, parts } => {
                let parts = parts.into_iter().map(|it| self.formula(it));
                let parts = parts.collect::<Result<Vec<_>, _>>()?;
                if all { self.logic.all(parts) } else { self.logic.any(parts) }
            }
            FormulaView::Quantifier { all, unmatched, over } => {
                let bare = self.quantifier(over)?;
                let body = self.formula(over.body)?.signed(!all);
                let mut ways = vec![self.logic.some(Quantifier { body, ..bare.clone() })];
                if all != unmatched {
                    ways.push(self.logic.some_mismatch(&bare));
                }
                self.logic.any(ways).signed(!all)
            }
            FormulaView::Comprehension { holds, over, term, set } => {
                self.comprehension(holds, over, [term, set])?
            }
            FormulaView::Let { variables, definitions, body } => {
                let variables = self.bind(variables);
                let parts = [self.formula(definitions)?, self.formula(body)?];
                let body = self.logic.all(parts);
                self.logic.exists(variables, body)
            }
            FormulaView::Literal(Signed { formula, holds }) => self.literal(formula)?.signed(holds),
        })
    }

    fn comprehension(
        &mut self,
        holds: bool,
        over: Quantified,
        terms: [Cell; 2],
    ) -> Result<Sentence, Halt> {
        let bare = self.quantifier(over)?;
        let [image, set] = self.terms(terms)?;
        // It is made before the filter's variables, in whose scope it may be put.
        let (var, element) = self.logic.bound_variable();
        let (passes, fails) = (self.formula(over.body)?, self.formula(over.body.negated())?);
        let [needs, gives] = if holds { [!fails, passes] } else { [passes, !fails] };
        let logic = &mut *self.logic;
        let is_kept = logic.member(image, set);
        let body = logic.all([needs, !is_kept]);
        let is_complete = !logic.some(Quantifier { body, ..bare.clone() });
        let is_image = logic.equal(element, image);
        let body = logic.all([is_image, gives]);
        let body = !logic.some(Quantifier { body, ..bare.clone() });
        let is_sound = !logic.some(Quantifier {
            variables: [var].into(),
            pattern: element,
            domain: set,
            body,
        });
        let [part, whole] = [set, bare.domain].map(|it| logic.size(it));
        let laws = [logic.at_most(part, whole), logic.at_most(whole, part)];
        let merges = logic.merges(&bare, image);
        let fails = logic.some(Quantifier { body: fails, ..bare.clone() });
        let is_unmatched = logic.some_mismatch(&bare);
        let laws = [laws[0], logic.any([laws[1], merges, fails, is_unmatched])];
        let parts = [
            logic.is(Nature::Proper(Kind::Set), set),
            is_complete,
            is_sound,
            logic.hint(&[set], &laws),
        ];
        Ok(logic.all(parts).signed(holds))
    }

    fn literal(&mut self, literal: Cell) -> Result<Sentence, Halt> {
        match FormulaLiteral::of(self.run, literal) {
            FormulaLiteral::Core([goal, _]) | FormulaLiteral::Other(goal) => self.goal(goal),
            FormulaLiteral::Tail(sort, term) => self.term(term).map(|it| self.has_sort(sort, it)),
            FormulaLiteral::Arithmetic => self.comparison(literal),
            FormulaLiteral::Malformed => Ok(Sentence::FALSE),
        }
    }
}
