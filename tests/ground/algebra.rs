//! What the set algebra means on ground terms, and random constraints that use it.

use super::random::{Generator, VARIABLES};
use super::{Kind, Literal, Term, Valuation};
use std::collections::BTreeSet;

/// The elements of a term in normal form, if it is a set that ends in `{}`.
pub fn members(term: &Term) -> Option<BTreeSet<&Term>> {
    match term {
        Term::Aggregate(Kind::Set, elements, tail) if **tail == Kind::Set.empty() => {
            Some(elements.iter().collect())
        }
        _ => (*term == Kind::Set.empty()).then(BTreeSet::new),
    }
}

pub fn set_of(elements: impl IntoIterator<Item = Term>) -> Term {
    Term::aggregate(Kind::Set, elements.into_iter().collect(), Kind::Set.empty())
}

fn result<'t>(name: &str, a: &BTreeSet<&'t Term>, b: &BTreeSet<&'t Term>) -> BTreeSet<&'t Term> {
    match name {
        "un" => a | b,
        "inters" => a & b,
        "diff" => a - b,
        _ => panic!("no meaning for {name}"),
    }
}

/// The set that an operation makes of its operands, if they are sets.
pub fn function(name: &str, inputs: &[Term]) -> Option<Term> {
    let ("un" | "inters" | "diff", [a, b]) = (name, inputs) else { return None };
    Some(set_of(result(name, &members(a)?, &members(b)?).into_iter().cloned()))
}

pub fn holds(name: &str, args: &[Term]) -> bool {
    let Some(sets) = args.iter().map(members).collect::<Option<Vec<_>>>() else { return false };
    match (name, &sets[..]) {
        _ if name.starts_with('n') => !holds(&name[1..], args),
        ("set", [_]) => true,
        ("subset", [a, b]) => a.is_subset(b),
        ("ssubset", [a, b]) => a.is_subset(b) && a != b,
        ("disj", [a, b]) => a.is_disjoint(b),
        (_, [a, b, c]) => result(name, a, b) == *c,
        _ => panic!("no meaning for {name}"),
    }
}

impl Generator {
    /// Mostly sets, which are often inside each other.
    pub fn set_valuation(&mut self, only_sets: bool) -> Valuation {
        let mut pool: Vec<_> = ["a", "b", "a", "{}"].map(|name| Term::Atom(name.into())).into();
        let mut names = VARIABLES;
        self.rng.shuffle(&mut names);
        let mut valuation = Valuation::new();
        for name in names {
            let value = match self.rng.u8(..10) {
                0 if !only_sets => self.term(1, 0),
                1 if !only_sets => self.pick(&pool),
                _ => set_of((0..self.rng.usize(..4)).map(|_| self.pick(&pool))),
            };
            let value = value.value(&valuation).expect("tails of the right sort");
            pool.push(value.clone());
            valuation.insert(name.into(), value);
        }
        valuation
    }

    fn element(&mut self) -> Term {
        match self.rng.u8(..20) {
            0..9 => self.variable(),
            9..15 => Term::Atom(self.pick(&["a", "b", "{}"]).into()),
            15..17 => set_of([self.variable()]),
            _ => self.term(1, 70),
        }
    }

    fn operand(&mut self) -> Term {
        let count = self.pick(&[0, 0, 0, 0, 1, 1, 2]);
        let is_open = self.chance(if count == 0 { 95 } else { 50 });
        let tail = if is_open { self.variable() } else { Kind::Set.empty() };
        Term::aggregate(Kind::Set, (0..count).map(|_| self.element()).collect(), tail)
    }

    pub fn size(&mut self) -> Term {
        Term::Atom(self.rng.u8(..4).to_string())
    }

    /// A literal of the algebra, or one of the others about its sets.
    pub fn set_literal(&mut self, valuation: &Valuation) -> Literal {
        let (a, b) = (self.operand(), self.operand());
        let sign = self.pick(&["", "", "n"]);
        match self.rng.u8(..22) {
            0..8 => {
                let name = self.pick(&["un", "inters", "diff"]);
                let values = [&a, &b].map(|set| set.value(valuation));
                let sets = values.each_ref().map(|value| members(value.as_ref()?));
                let c = match sets {
                    [Some(a), Some(b)] if self.chance(30) => {
                        let value = set_of(result(name, &a, &b).into_iter().cloned());
                        self.respelled(&value, valuation)
                    }
                    _ => self.operand(),
                };
                Literal::new(&format!("{sign}{name}"), [a, b, c])
            }
            8..13 => Literal::new(&format!("{sign}{}", self.pick(&["subset", "disj"])), [a, b]),
            13 => Literal::new("ssubset", [a, b]),
            14..17 => Literal::new(self.pick(&["in", "nin"]), [self.element(), b]),
            17 => Literal::new(self.pick(&["=", "neq", "neq"]), [a, b]),
            18 => Literal::new("neq", [self.element(), self.element()]),
            19 => self.literal(valuation),
            _ => Literal::new("size", [a, self.size()]),
        }
    }

    /// Up to `most` literals, each of which holds under the valuation with the given chance at least.
    pub fn set_constraint(
        &mut self,
        most: usize,
        true_percent: u8,
        valuation: &Valuation,
    ) -> Vec<Literal> {
        let literals = (0..self.rng.usize(1..=most)).map(|_| {
            let must_hold = self.chance(true_percent);
            let mut guesses = std::iter::repeat_with(|| self.set_literal(valuation));
            guesses.find(|literal| !must_hold || literal.holds(valuation))
        });
        literals.flatten().collect()
    }
}
