//! From the SAT core's model to a value for each term, or else to lemmas that show there is none.

use super::classes::Classes;
use super::grounding::{Attribution, Belonging, Grounding};
use super::mould::Mould;
use crate::solver::integers::Int;
use crate::solver::relations::logic::{Node, Primitive, Symbol};
use crate::solver::sat::Wire;
use crate::term::Kind;
use rustc_hash::{FxHashMap, FxHashSet};

/// A model that has an element more often than this in a bag is not written out.
const MAX_REPEATS: i64 = 1 << 16;

/// What a model says of a class.
#[derive(Default)]
pub(super) struct ClassFacts {
    pub members: Vec<Belonging>,
    attributions: Vec<Attribution>,
    /// A term for its kernel.
    kernel: Option<Node>,
    /// Its first term with a number.
    numbered: Option<Node>,
}

pub(super) struct Interpretation {
    pub classes: Classes,
    /// By root.
    pub facts: FxHashMap<Node, ClassFacts>,
    pub numbers: FxHashMap<Node, Int>,
    /// By element and holder.
    repeats: FxHashMap<[Node; 2], usize>,
    /// By node.
    pub values: Vec<Option<Node>>,
}

impl Interpretation {
    /// It gives nothing if it has added a lemma.
    pub fn of(grounding: &mut Grounding) -> Option<Interpretation> {
        let (classes, before) = (Classes::of(grounding), grounding.lemmas);
        let (facts, numbers, repeats, values) = Default::default();
        let mut this = Interpretation { classes, facts, numbers, repeats, values };
        this.gather(grounding);
        let terms = grounding.terms.clone();
        terms.iter().for_each(|&term| this.reconcile(grounding, term));
        (grounding.lemmas == before && this.evaluate(grounding, &terms, &FxHashSet::default()))
            .then_some(this)
    }

    fn facts_of(&mut self, term: Node) -> &mut ClassFacts {
        self.facts.entry(self.classes.root(term)).or_default()
    }

    fn gather(&mut self, grounding: &Grounding) {
        let logic = &grounding.logic;
        for &it in grounding.memberships.iter().filter(|it| grounding.is_true(it.wire)) {
            self.facts_of(it.holder).members.push(it);
        }
        for &it in grounding.attributions.iter().filter(|it| grounding.is_true(it.wire)) {
            self.facts_of(it.term).attributions.push(it);
        }
        for &term in &grounding.terms {
            let number = grounding.numbers.get(&term).map(|it| grounding.combination.value(it));
            match (logic.symbol(term), &number) {
                (Symbol::Apply(Primitive::Kernel), _) => {
                    self.facts_of(logic.argument(term, 0)).kernel.get_or_insert(term);
                }
                (Symbol::Apply(Primitive::Count), Some(count)) => {
                    let key = [0, 1].map(|at| logic.argument(term, at));
                    self.repeats.insert(key, count.saturated().clamp(1, MAX_REPEATS) as usize);
                }
                _ => {}
            }
            if let Some(number) = number.or_else(|| logic.as_int(term).cloned()) {
                self.facts_of(term).numbered.get_or_insert(term);
                self.numbers.insert(term, number);
            }
        }
    }

    /// The terms of a class have one outermost layer, one number, and sorts that agree.
    fn reconcile(&self, grounding: &mut Grounding, term: Node) {
        let (root, mut clause) = (self.classes.root(term), Vec::new());
        let facts = self.facts.get(&root);
        if let Some((number, first)) = self.numbers.get(&term).zip(facts.and_then(|it| it.numbered))
            && *number != self.numbers[&first]
        {
            self.classes.unless_equal([term, first], &mut clause);
            let [left, right] = [term, first].map(|it| grounding.number(it));
            let is_same = grounding.arithmetic().equal(&left, &right);
            grounding.lemma(&[&clause[..], &[is_same]].concat());
            clause.clear();
        }
        if term != root {
            if grounding.logic.is_rigid(term) {
                self.classes.unless_rooted(term, &mut clause);
                let equation = grounding.logic.equal(term, root);
                grounding.conclude(&clause, equation);
            }
            return;
        }
        let Some(facts) = facts else { return };
        if !grounding.logic.is_rigid(root) {
            return self.check_moulds(grounding, root, facts);
        }
        for it in &facts.attributions {
            let sentence = grounding.logic.is(it.nature, root).signed(it.holds);
            grounding.conclude(&self.unless_attributed(&[*it], None), sentence);
        }
    }

    fn unless_attributed(
        &self,
        attributions: &[Attribution],
        member: Option<&Belonging>,
    ) -> Vec<Wire> {
        let mut clause = Vec::new();
        let sorts = attributions.iter().map(|it| (it.term, it.wire));
        for (term, wire) in sorts.chain(member.map(|it| (it.holder, it.wire))) {
            clause.push(!wire);
            self.classes.unless_rooted(term, &mut clause);
        }
        clause
    }

    fn check_moulds(&self, grounding: &mut Grounding, root: Node, facts: &ClassFacts) {
        let member = facts.members.first();
        let fits =
            |sorts: &[Attribution]| fitting(&Mould::GENERAL, sorts, member.is_some()).is_some();
        if fits(&facts.attributions) {
            return;
        }
        let mut needed = facts.attributions.clone();
        for position in (0..needed.len()).rev() {
            let spared = needed.remove(position);
            needed.extend(fits(&needed).then_some(spared));
        }
        let clause = self.unless_attributed(&needed, member);
        if member.is_some() || fitting(&Mould::GENERAL, &needed, true).is_none() {
            return grounding.lemma(&clause);
        }
        let element = grounding.witness(grounding.logic.remoteness(root) + 1);
        let is_inhabited = grounding.logic.member(element, root);
        grounding.conclude(&clause, is_inhabited);
    }

    /// The term at a position among those that this one's value is made of, and the membership that
    /// puts it there.
    fn part(
        &self,
        grounding: &Grounding,
        term: Node,
        position: usize,
    ) -> Option<(Node, Option<&Belonging>)> {
        let (logic, root) = (&grounding.logic, self.classes.root(term));
        if root != term {
            return (position == 0).then_some((root, None));
        }
        if logic.is_rigid(term) {
            let arguments = logic.arguments(term);
            return arguments.get(position).filter(|_| !logic.is_value(term)).map(|&it| (it, None));
        }
        let facts = self.facts.get(&term)?;
        match facts.members.get(position) {
            Some(member) => Some((member.element, Some(member))),
            None if position == facts.members.len() => {
                Some((facts.kernel?, Some(facts.members.first()?)))
            }
            None => None,
        }
    }

    /// Gives the terms their values, unless one would be inside itself. The classes whose roots are
    /// `plain` get ordinary sets if they can.
    pub fn evaluate(
        &mut self,
        grounding: &mut Grounding,
        terms: &[Node],
        plain: &FxHashSet<Node>,
    ) -> bool {
        let mut values = vec![None; grounding.logic.node_count()];
        let (mut path, mut is_open) = (Vec::<(Node, usize)>::new(), vec![false; values.len()]);
        for &start in terms {
            path.extend(values[start.index()].is_none().then_some((start, 0)));
            while let Some(&mut (term, ref mut position)) = path.last_mut() {
                is_open[term.index()] = true;
                let part = self.part(grounding, term, *position);
                *position += 1;
                match part {
                    None => {
                        values[term.index()] = Some(self.built(grounding, term, &values, plain));
                        path.pop();
                    }
                    Some((part, _)) if values[part.index()].is_some() => {}
                    Some((part, _)) if is_open[part.index()] => {
                        let start = path.iter().rposition(|it| it.0 == part).unwrap_or(0);
                        self.break_cycle(grounding, &path[start..]);
                        return false;
                    }
                    Some((part, _)) => path.push((part, 0)),
                }
            }
        }
        self.values = values;
        true
    }

    /// The paper's acyclicity.
    fn break_cycle(&self, grounding: &mut Grounding, cycle: &[(Node, usize)]) {
        let mut clause = Vec::new();
        for &(term, next) in cycle {
            self.classes.unless_rooted(term, &mut clause);
            if let Some((part, Some(member))) = self.part(grounding, term, next - 1) {
                clause.extend(self.unless_attributed(&[], Some(member)));
                if part != member.element {
                    self.classes.unless_rooted(grounding.logic.argument(part, 0), &mut clause);
                }
            }
        }
        grounding.lemma(&clause);
    }

    fn built(
        &self,
        grounding: &mut Grounding,
        term: Node,
        values: &[Option<Node>],
        plain: &FxHashSet<Node>,
    ) -> Node {
        let (logic, root) = (&mut grounding.logic, self.classes.root(term));
        let value = |it: Node| values[it.index()].unwrap_or(it);
        if root != term || logic.is_value(term) {
            return value(root);
        }
        if logic.is_rigid(term) {
            let arguments: Vec<_> = logic.arguments(term).iter().map(|&it| value(it)).collect();
            return logic.rebuilt(term, &arguments);
        }
        let none = ClassFacts::default();
        let facts = self.facts.get(&term).unwrap_or(&none);
        let among = |moulds| fitting(moulds, &facts.attributions, !facts.members.is_empty());
        let mould = among(&Mould::PLAIN)
            .filter(|_| plain.contains(&term))
            .or_else(|| among(&Mould::GENERAL));
        let (kind, kernel) = match mould.unwrap_or(Mould::Atom) {
            Mould::Atom => return logic.leaf(Symbol::New(term)),
            Mould::Integer => {
                return logic.int(facts.numbered.map_or(Int::ZERO, |it| self.numbers[&it].clone()));
            }
            Mould::Empty(kind) | Mould::Proper(kind) => (kind, logic.empty(kind)),
            Mould::Improper(kind) => {
                (kind, facts.kernel.map_or_else(|| logic.leaf(Symbol::New(term)), value))
            }
        };
        let repeats = |it: &Belonging| {
            self.repeats
                .get(&[it.element, it.holder])
                .copied()
                .filter(|_| kind == Kind::Bag)
                .unwrap_or(1)
        };
        let mut elements: Vec<_> =
            facts.members.iter().map(|it| (value(it.element), repeats(it))).collect();
        elements.sort_unstable_by_key(|&(element, repeats)| (element, usize::MAX - repeats));
        elements.dedup_by_key(|it| it.0);
        let elements =
            elements.into_iter().flat_map(|(it, repeats)| std::iter::repeat_n(it, repeats));
        logic.aggregate(kind, elements.collect(), kernel)
    }

    /// Of a term that was declared before the model was found, or of a value.
    pub fn value(&self, term: Node) -> Node {
        self.known_value(term).unwrap_or(term)
    }

    pub fn known_value(&self, term: Node) -> Option<Node> {
        *self.values.get(term.index())?
    }
}

fn fitting(moulds: &[Mould], attributions: &[Attribution], is_inhabited: bool) -> Option<Mould> {
    moulds.iter().copied().find(|mould| {
        mould.kind().is_some() == is_inhabited
            && attributions.iter().all(|it| mould.has(it.nature) == it.holds)
    })
}
