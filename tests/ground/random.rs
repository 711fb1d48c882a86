//! Random terms and constraints. They draw on few names, so that things often coincide.

use super::{Kind, Literal, Term, Valuation};
use fastrand::Rng;

pub const VARIABLES: [&str; 4] = ["W", "X", "Y", "Z"];

/// Runs a property this many times, each from a seed of its own. `TETRALOG_EFFORT` multiplies that.
pub fn for_seeds(count: u64, mut property: impl FnMut(&mut Generator)) {
    let effort = std::env::var("TETRALOG_EFFORT").map_or(1, |text| text.parse().unwrap());
    (0..count * effort).for_each(|seed| property(&mut Generator::new(seed)));
}

pub struct Generator {
    pub rng: Rng,
    /// Most constraints keep to one kind, where the laws have most to say.
    pub kinds: Vec<Kind>,
}

impl Generator {
    fn new(seed: u64) -> Generator {
        let mut rng = Rng::with_seed(seed);
        let kinds = (0..[1, 1, 2, 4][rng.usize(..4)]).map(|_| Kind::ALL[rng.usize(..4)]).collect();
        Generator { rng, kinds }
    }

    pub fn chance(&mut self, percent: u8) -> bool {
        self.rng.u8(..100) < percent
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    pub fn variable(&mut self) -> Term {
        Term::Var(self.pick(&VARIABLES).into())
    }

    /// `open` is the chance in a hundred that a leaf or a tail is a variable.
    pub fn term(&mut self, depth: usize, open: u8) -> Term {
        match self.rng.u8(..10) {
            0 if depth > 0 => {
                let args = (0..self.rng.usize(1..3)).map(|_| self.term(depth - 1, open));
                Term::Compound("f".into(), args.collect())
            }
            1..6 if depth > 0 => self.aggregate(depth, open),
            _ if self.chance(open) => self.variable(),
            _ if self.chance(25) => self.pick(&self.kinds.clone()).empty(),
            _ => Term::Atom(self.pick(&["a", "b"]).into()),
        }
    }

    pub fn aggregate(&mut self, depth: usize, open: u8) -> Term {
        let kind = self.pick(&self.kinds.clone());
        let count = self.pick(&[1, 1, 2, 2, 3]);
        let elements = (0..count).map(|_| self.term(depth - 1, open)).collect();
        let tail = match self.rng.u8(..20) {
            _ if self.chance(open) => self.variable(),
            0 => Term::Atom("k".into()),
            1 => Term::Compound("f".into(), vec![self.term(0, open)]),
            2 if kind == Kind::List => self.term(depth - 1, open),
            _ => kind.empty(),
        };
        Term::aggregate(kind, elements, tail)
    }

    pub fn valuation(&mut self) -> Valuation {
        let mut valuation = Valuation::new();
        for name in VARIABLES {
            let depth = self.pick(&[0, 1, 1, 1, 2]);
            let value = self.term(depth, 0).value(&valuation).expect("tails of the right sort");
            valuation.insert(name.into(), value);
        }
        valuation
    }

    /// Another way to write a term that has the same value.
    pub fn respelled(&mut self, term: &Term, valuation: &Valuation) -> Term {
        let Some(value) = term.value(valuation) else { return term.clone() };
        let variable = self.variable();
        if variable.value(valuation).as_ref() == Some(&value) && self.chance(80) {
            return variable;
        }
        match value.clone() {
            Term::Compound(name, args) => {
                Term::Compound(name, self.each_respelled(&args, valuation))
            }
            Term::Aggregate(kind, mut elements, tail) => {
                if matches!(kind, Kind::Set | Kind::CList) && self.chance(40) {
                    let position = self.rng.usize(..elements.len());
                    elements.insert(position, elements[position].clone());
                }
                if matches!(kind, Kind::Set | Kind::Bag) {
                    self.rng.shuffle(&mut elements);
                }
                let elements = self.each_respelled(&elements, valuation);
                let guesses = (0..8).map(|_| {
                    let front = elements[..self.rng.usize(1..=elements.len())].to_vec();
                    Term::aggregate(kind, front, self.variable())
                });
                let open =
                    { guesses }.find(|guess| guess.value(valuation).as_ref() == Some(&value));
                open.unwrap_or_else(|| Term::aggregate(kind, elements, *tail))
            }
            atom => atom,
        }
    }

    fn each_respelled(&mut self, terms: &[Term], valuation: &Valuation) -> Vec<Term> {
        terms.iter().map(|term| self.respelled(term, valuation)).collect()
    }

    /// A literal whose sides are often equal, or one in the other, under the valuation.
    pub fn literal(&mut self, valuation: &Valuation) -> Literal {
        let depth = self.pick(&[1, 1, 2]);
        let whole = if self.chance(35) { self.variable() } else { self.aggregate(depth, 60) };
        let value = whole.value(valuation).unwrap_or(whole.clone());
        let (members, kernel) = value.contents();
        let name =
            self.pick(&["=", "=", "=", "neq", "neq", "neq", "in", "in", "nin", "nin", "kernel"]);
        let other = match name {
            "=" | "neq" if self.chance(50) => self.respelled(&whole, valuation),
            "=" | "neq" if self.chance(70) => self.aggregate(depth, 60),
            "in" | "nin" if !members.is_empty() && self.chance(50) => {
                let member = self.pick(&members);
                self.respelled(member, valuation)
            }
            "kernel" if self.chance(50) => self.respelled(kernel, valuation),
            _ => self.term(1, 60),
        };
        Literal::new(name, if name == "kernel" { [whole, other] } else { [other, whole] })
    }

    /// Up to `most` literals, each of which holds under the valuation with the given chance at least.
    pub fn constraint(
        &mut self,
        most: usize,
        true_percent: u8,
        valuation: &Valuation,
    ) -> Vec<Literal> {
        let count = self.rng.usize(1..=most);
        let literals = (0..count).map(|_| {
            let must_hold = self.chance(true_percent);
            let mut guesses = std::iter::repeat_with(|| self.literal(valuation));
            guesses.find(|literal| !must_hold || literal.holds(valuation))
        });
        literals.flatten().collect()
    }
}
