//! Lemmas for the atoms and the functions that a model gets wrong.

use super::round::Round;
use crate::solver::integers::{Halt, IntCall, IntOp};
use crate::solver::relations::logic::{Nature, Node, Primitive, Proposition, Sentence, Symbol};
use rustc_hash::FxHashMap;

impl Round<'_> {
    /// Two terms that are said to differ may have one value, and so may a member and a non-member.
    pub fn check_denials(&mut self) -> Result<(), Halt> {
        for position in 0..self.grounding.denials.len() {
            let (denial, model) = (self.grounding.denials[position], self.model);
            self.pay(8)?;
            if !self.grounding.is_true(denial.wire) {
                continue;
            }
            let mut clause = vec![!denial.wire];
            let terms = match self.grounding.logic.proposition(denial.sentence).clone() {
                Proposition::Equal(a, b) if model.value(a) == model.value(b) => [a, b],
                Proposition::In(element, holder)
                    if self.has_member(holder, element)
                        && let Some(member) =
                            self.member(holder, model.value(element), &mut clause) =>
                {
                    [element, member]
                }
                _ => continue,
            };
            self.unless_same(terms, &mut clause);
            self.grounding.lemma(&clause);
        }
        Ok(())
    }

    /// A term that equals a list or a kernel has only its elements.
    pub fn check_memberships(&mut self) -> Result<(), Halt> {
        let model = self.model;
        for (&root, facts) in &model.facts {
            self.pay(8)?;
            for it in &facts.members {
                let logic = &self.grounding.logic;
                if logic.is_rigid(root) && !self.has_member(root, it.element) {
                    let mut clause = vec![!it.wire];
                    model.classes.unless_rooted(it.holder, &mut clause);
                    let is_listed = self.logic().member(it.element, root);
                    self.grounding.conclude(&clause, is_listed);
                }
            }
        }
        Ok(())
    }

    /// An argument is that of the compound term, even if nothing has asked whether the term is one.
    pub fn check_selections(&mut self) -> Result<(), Halt> {
        let model = self.model;
        for position in 0..self.grounding.selections.len() {
            let selection = self.grounding.selections[position];
            self.pay(8)?;
            let (logic, Some(value)) = (self.logic(), model.known_value(selection)) else { break };
            let Symbol::Apply(Primitive::Select(functor, at)) = *logic.symbol(selection) else {
                continue;
            };
            let whole = logic.argument(selection, 0);
            let root = model.classes.root(whole);
            if *logic.symbol(root) == Symbol::Construct(functor)
                && model.value(logic.argument(root, at)) != value
            {
                let (is_compound, mut clause) =
                    (logic.is(Nature::Compound(functor), whole), Vec::new());
                model.classes.unless_rooted(whole, &mut clause);
                self.grounding.conclude(&clause, is_compound);
            }
        }
        Ok(())
    }

    /// A function has one value on the same arguments, and that is the right one.
    pub fn check_calls(&mut self) -> Result<(), Halt> {
        let (model, mut firsts) = (self.model, FxHashMap::default());
        for call in self.grounding.calls.clone() {
            self.pay(128)?;
            let Symbol::Apply(primitive) = *self.logic().symbol(call) else { continue };
            if model.known_value(call).is_none() {
                break;
            }
            let ordered = |this: &mut Self, call| {
                let mut arguments = this.logic().arguments(call).to_vec();
                if primitive == Primitive::Arithmetic(IntOp::Times) {
                    arguments.sort_by_key(|&it| model.value(it));
                }
                arguments
            };
            let arguments = ordered(self, call);
            // Sets that are to be counted may yet gain elements, and then differ.
            let is_counted =
                matches!(primitive, Primitive::Size | Primitive::BagSize | Primitive::Sum);
            let key =
                |&it: &Node| if is_counted { model.classes.root(it) } else { model.value(it) };
            let first = *firsts
                .entry((primitive, Vec::from_iter(arguments.iter().map(key))))
                .or_insert(call);
            if model.value(first) != model.value(call) {
                let mut clause = Vec::new();
                for (&a, &b) in arguments.iter().zip(&ordered(self, first)) {
                    self.unless_same([a, b], &mut clause);
                }
                let equation = match primitive.is_integer() {
                    true => self.logic().same_number(first, call),
                    false => self.logic().equal(first, call),
                };
                self.grounding.conclude(&clause, equation);
            }
            match primitive {
                Primitive::Arithmetic(op) => self.check_arithmetic(call, op),
                Primitive::Kernel | Primitive::Depth => {
                    self.check_structure(call, primitive, arguments[0])
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn check_arithmetic(&mut self, call: Node, op: IntOp) {
        let numbers = &self.model.numbers;
        let arguments = [0, 1].map(|at| self.grounding.logic.argument(call, at));
        let [Some(a), Some(b)] = arguments.map(|it| numbers.get(&it)) else { return };
        if matches!(op.apply(a, b), Ok(Some(value)) if value != numbers[&call]) {
            let arguments = arguments.map(|it| self.grounding.number(it));
            let call = IntCall { op, arguments, result: self.grounding.number(call) };
            self.grounding.arithmetic().correct(&call, [a, b]);
            self.grounding.lemmas += 1;
        }
    }

    /// A term's kernel is that of its root, and it is deeper than its parts.
    fn check_structure(&mut self, call: Node, primitive: Primitive, term: Node) {
        let (model, mut clause) = (self.model, Vec::new());
        let root = model.classes.root(term);
        model.classes.unless_rooted(term, &mut clause);
        let is_deeper = |this: &mut Self, part| {
            let depth = this.logic().apply(Primitive::Depth, &[part]);
            !this.logic().at_most(call, depth)
        };
        let law = match (primitive, self.logic().symbol(root).clone()) {
            (Primitive::Kernel, _) if self.logic().is_rigid(root) => {
                let kernel = self.logic().apply(primitive, &[root]);
                self.logic().equal(call, kernel)
            }
            (Primitive::Depth, Symbol::Construct(_)) if !self.logic().is_value(root) => {
                let laws = Vec::from_iter(
                    self.logic().arguments(root).iter().map(|&it| is_deeper(self, it)),
                );
                self.logic().all(laws)
            }
            (Primitive::Depth, _) if !self.logic().spine(model.value(term)).0.is_empty() => {
                clause.clear();
                self.logic().each(term, |logic, part| {
                    let depth = logic.apply(Primitive::Depth, &[part]);
                    !logic.at_most(call, depth)
                })
            }
            _ => Sentence::TRUE,
        };
        self.grounding.conclude(&clause, law);
    }
}
