//! Random constraints, formulas and clauses.

use crate::ground::algebra::set_of;
use crate::ground::arithmetic::COMPARISONS;
use crate::ground::formula::{Clause, Formula, Range};
use crate::ground::relations::SIGNATURES;
use crate::ground::{Kind, Literal, Term};
use crate::setting::Setting;

type Signature = (&'static str, &'static str);

const ALGEBRA: [Signature; 9] = [
    ("un", "sss"),
    ("un", "rrr"),
    ("inters", "sss"),
    ("inters", "rrr"),
    ("diff", "sss"),
    ("diff", "rrr"),
    ("subset", "ss"),
    ("subset", "rr"),
    ("disj", "ss"),
];
const SIZES: [Signature; 4] = [("size", "si"), ("size", "ri"), ("size", "ri"), ("interval", "iis")];
const MEASURES: [Signature; 11] = [
    ("set_min", "si"),
    ("set_max", "si"),
    ("set_sum", "si"),
    ("bag_size", "bi"),
    ("bag_count", "ebi"),
    ("bag_sum", "bbb"),
    ("bag_diff", "bbb"),
    ("bag_union", "bbb"),
    ("bag_inters", "bbb"),
    ("bag_subset", "bb"),
    ("set_from_bag", "bs"),
];
const TESTS: [&str; 5] = ["rel", "pfun", "subset", "disj", "bag_subset"];
const RANGES: [char; 9] = ['s', 's', 's', 'r', 'r', 'b', 'a', 'p', 'f'];
/// The sorts of the arguments of every random predicate.
pub const PARAMETERS: &str = "rse";

pub fn is_counting(literal: &Literal) -> bool {
    literal.name.starts_with('#')
        || matches!(&literal.name[..], "ins" | "all_different")
        || SIZES.iter().chain(&MEASURES).any(|it| it.0 == literal.name)
}

impl Setting<'_> {
    fn counts(&mut self, percent: u8) -> bool {
        !self.scope.is_uncounted && self.random.chance(percent)
    }

    fn signature(&mut self) -> Signature {
        let signatures: &[_] = match self.random.chance(70) {
            _ if self.scope.is_exact && self.counts(12) => &MEASURES,
            _ if self.counts(14) => &SIZES,
            true => &SIGNATURES,
            false => &ALGEBRA,
        };
        self.random.pick(signatures)
    }

    pub fn operands(&mut self, sorts: &str) -> Vec<Term> {
        sorts.chars().map(|sort| self.operand(sort)).collect()
    }

    fn leaf(&mut self) -> Term {
        match self.random.chance(self.slips()) {
            true => self.any_variable(),
            false => self.variable_or_constant('i', 70),
        }
    }

    fn expression(&mut self) -> Term {
        let operators: &[_] = match self.random.rng.u8(..10) {
            0 if self.scope.is_exact => &["*", "*", "//", "mod", "min", "max"],
            1 | 2 => &["+", "-"],
            _ => return self.leaf(),
        };
        Term::Compound(self.random.pick(operators).into(), vec![self.leaf(), self.leaf()])
    }

    fn literal(&mut self) -> Literal {
        // A body is more often about the elements, since those are what its pattern binds.
        let has_locals = self.scope.variables.iter().any(|it| it.is_local);
        if self.counts(if has_locals { 20 } else { 8 }) {
            return Literal::new(self.random.pick(&COMPARISONS), [self.expression(), self.leaf()]);
        }
        if self.scope.is_exact && self.counts(5) {
            let leaves = (0..self.random.rng.u8(1..3)).map(|_| self.leaf()).collect();
            let list = Term::aggregate(Kind::List, leaves, Kind::List.empty());
            let ends = ["0", self.random.pick(&["0", "1", "2"])].map(|it| Term::Atom(it.into()));
            return match self.random.chance(50) {
                true => Literal::new("ins", [list, Term::Compound("..".into(), ends.into())]),
                false => Literal::new("all_different", [list]),
            };
        }
        if self.random.chance(if has_locals { 55 } else { 28 }) {
            let name = self.random.pick(&["=", "neq", "in", "in", "nin"]);
            let sort = self.random.pick(&['s', 'r']);
            let args = match name {
                "in" | "nin" => [self.member(sort), self.operand(sort)],
                _ if has_locals || self.random.chance(30) => [self.operand('e'), self.operand('e')],
                _ => [self.operand(sort), self.operand(sort)],
            };
            return Literal::new(name, args);
        }
        let (name, sorts) = self.signature();
        let mut literal = Literal::new(name, self.operands(sorts));
        if !is_counting(&literal) && self.random.chance(25) {
            literal.name.insert(0, 'n');
        }
        literal
    }

    /// A new variable as the result of a function.
    fn function(&mut self) -> Literal {
        if self.counts(12) {
            let expression = self.expression();
            return Literal::new("#=", [self.local('i'), expression]);
        }
        let signatures = std::iter::repeat_with(|| self.signature());
        let (name, sorts) = { signatures }.find(|it| !TESTS.contains(&it.0)).expect("no end");
        let (inputs, output) = sorts.split_at(sorts.len() - 1);
        let mut args = self.operands(inputs);
        args.extend(output.chars().map(|sort| self.local(sort)));
        Literal::new(name, args)
    }

    fn definitions(&mut self, depth: usize) -> Formula {
        let (known, count) = (self.scope.variables.len(), self.random.pick(&[1, 1, 2]));
        let definition = |_| match self.scope.is_total || self.random.chance(20) {
            true => {
                let sort = self.random.pick(&['e', 's', 'r']);
                let term = self.operand(sort);
                Literal::new("=", [self.local(sort), term])
            }
            false => self.function(),
        };
        let definitions = (0..count).map(definition).collect();
        let locals = self.scope.variables[known..].iter().map(|it| it.term()).collect();
        Formula::Let(locals, definitions, Box::new(self.formula(depth)))
    }

    fn range(&mut self, depth: usize) -> Box<Range> {
        let sort = self.random.pick(&RANGES);
        let (aggregate, pattern) = (self.operand(sort), self.pattern(sort));
        Box::new(Range { pattern, aggregate, body: self.formula(depth) })
    }

    /// A quantifier, a comprehension or a `let`, with a body of at most this depth.
    pub fn form(&mut self, depth: usize) -> Formula {
        self.scoped(|this| {
            this.scope.is_exact = true;
            match this.random.rng.u8(..10) {
                0..4 => Formula::Every(this.range(depth)),
                4..6 => Formula::Exists(this.range(depth)),
                6..8 => {
                    this.scope.is_total = true;
                    let sort = this.random.pick(&['s', 's', 'r']);
                    let set = this.operand(sort);
                    Formula::Comprehension(this.range(depth), this.member(sort), set)
                }
                _ => this.definitions(depth),
            }
        })
    }

    pub fn formula(&mut self, depth: usize) -> Formula {
        if let Some(predicate) = self.scope.callable.clone().filter(|_| self.random.chance(20)) {
            return Formula::Call(predicate, self.operands(PARAMETERS));
        }
        match self.random.rng.u8(..20) {
            0..3 if depth == 0 => self.connected(|this| this.formula(0).negated()),
            _ if depth == 0 => Formula::Literal(self.literal()),
            0..7 => self.form(depth - 1),
            7..10 => self.connected(|this| this.formula(depth - 1).negated()),
            10..16 => self.connected(|this| {
                let connective = this.random.pick(&[Formula::And, Formula::Or, Formula::Implies]);
                connective(Box::new([this.formula(depth - 1), this.formula(depth - 1)]))
            }),
            _ => self.formula(0),
        }
    }

    /// Outside the forms, the answers of a negation exclude each other. That takes each part to be true
    /// or false.
    fn connected(&mut self, formula: impl FnOnce(&mut Self) -> Formula) -> Formula {
        self.scoped(|this| {
            this.scope.is_total |= !this.scope.is_exact;
            formula(this)
        })
    }

    fn parameter(&mut self, sort: char) -> Term {
        match self.random.rng.u8(..12) {
            0 => self.variable_or_constant(sort, 50),
            1 | 2 if sort == 'e' => self.pattern('p'),
            1 | 2 if sort == 's' => self.pattern('f'),
            _ => self.local(sort),
        }
    }

    /// A body variable that is matched out of a term, bounded by `in`, or the result of a function.
    fn existential(&mut self) -> Literal {
        let sort = self.random.pick(&['s', 'r', 'r', 'f']);
        let (name, term) = match self.random.rng.u8(..10) {
            0..2 => ("=", self.variable_or_constant(if sort == 'r' { 'e' } else { 's' }, 100)),
            2..5 => ("in", self.operand(sort)),
            _ => return self.function(),
        };
        Literal::new(name, [self.pattern(sort), term])
    }

    pub fn clause(&mut self) -> Clause {
        self.scoped(|this| {
            this.scope.variables.clear();
            (this.scope.is_exact, this.scope.is_total) = (true, true);
            let head: Vec<_> = PARAMETERS.chars().map(|sort| this.parameter(sort)).collect();
            let parameters: Vec<_> = this.scope.variables.iter().map(|it| it.term()).collect();
            let definitions: Vec<_> =
                (0..this.random.rng.u8(..3)).map(|_| this.existential()).collect();
            let depth = this.random.pick(&[0, 0, 1, 2]);
            let body = this.formula(depth);
            // A pair that is passed to a comparison is a subtraction, which the evaluator does not know.
            let literals = [definitions.clone(), body.literals()].concat();
            let comparisons = literals.iter().filter(|it| it.name.starts_with('#'));
            let compared: Vec<_> =
                comparisons.flat_map(|it| it.args.iter().flat_map(Term::subterms)).collect();
            let guarded = parameters.into_iter().filter(|it| compared.contains(&it));
            let guards = guarded.map(|it| Formula::Literal(Literal::new("nrel", [set_of([it])])));
            let body = guards.fold(body, |rest, guard| Formula::And(Box::new([guard, rest])));
            Clause { head, definitions, body }
        })
    }
}
