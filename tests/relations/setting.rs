//! The variables of a random goal, the values planted for them, and operands made of them.

use crate::ground::formula::Predicate;
use crate::ground::random::Generator;
use crate::ground::relations::pair;
use crate::ground::{Kind, Term, Valuation};
use crate::values::{SORTS, Values, atom, kind_of};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    /// The goal states the sort of each variable, and elements are atoms and integers.
    Flat,
    /// The same, but elements are also sets, pairs and relations.
    Nested,
    /// No sort is stated, and some operands and values are of the wrong one.
    Loose,
    /// Any variable stands in any position.
    Untyped,
}

impl Family {
    pub const ALL: [Family; 4] = [Family::Flat, Family::Nested, Family::Loose, Family::Untyped];

    pub fn states_sorts(self) -> bool {
        matches!(self, Family::Flat | Family::Nested)
    }
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub sort: char,
    pub is_local: bool,
}

impl Variable {
    pub fn term(&self) -> Term {
        Term::Var(self.name.clone())
    }
}

/// What may be written at a place in a formula.
#[derive(Clone, Default)]
pub struct Scope {
    pub variables: Vec<Variable>,
    /// Inside a form or a clause, where an operand may be of the wrong sort.
    pub is_exact: bool,
    /// Where a formula must be true or false, so that the definitions of a `let` must not fail.
    pub is_total: bool,
    /// Leaves out the integers and counting.
    pub is_uncounted: bool,
    pub callable: Option<Rc<Predicate>>,
}

pub struct Setting<'r> {
    pub random: &'r mut Generator,
    pub family: Family,
    pub values: Values,
    pub scope: Scope,
    pub planted: Valuation,
    locals: usize,
}

impl<'r> Setting<'r> {
    pub fn new(random: &'r mut Generator, family: Family) -> Setting<'r> {
        let is_nested = family == Family::Nested || family != Family::Flat && random.chance(50);
        let mut values = Values::new(random, is_nested, if family.states_sorts() { 0 } else { 8 });
        let (names, sorts) = match family {
            Family::Untyped => ("WXYZ", (0..4).map(|_| random.pick(&SORTS)).collect()),
            _ => ("XYIJABRSTPQLMN", String::from("eeiissrrrbbapf")),
        };
        let shared =
            |(name, sort): (char, _)| Variable { name: name.into(), sort, is_local: false };
        let mut variables: Vec<_> = names.chars().zip(sorts.chars()).map(shared).collect();
        random.rng.shuffle(&mut variables);
        let (mut planted, most) = (Valuation::new(), values.pool.len() + 1);
        for variable in &variables {
            let value = values.draw(random, variable.sort);
            // So that one variable's value is sometimes inside another's.
            if is_nested && values.pool.len() < most && "sr".contains(variable.sort) {
                values.pool.push(value.clone());
            }
            planted.insert(variable.name.clone(), value);
        }
        let scope = Scope { variables, ..Scope::default() };
        Setting { random, family, values, scope, planted, locals: 0 }
    }

    /// Changes to the scope last only while the part is drawn.
    pub fn scoped<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let drawn = part(self);
        self.scope = outer;
        drawn
    }

    pub fn local(&mut self, sort: char) -> Term {
        self.locals += 1;
        let variable = Variable { name: format!("_V{}", self.locals), sort, is_local: true };
        self.scope.variables.push(variable.clone());
        variable.term()
    }

    /// Its variables come into scope.
    pub fn pattern(&mut self, aggregate: char) -> Term {
        let shapes: &[&str] = match aggregate {
            _ if self.random.chance(8) => &["X", "X-Y", "{X,Y}", "f(X,Y)"],
            'r' | 'p' => &["X", "X-Y", "X-Y", "X-Y", "X-Y", "X-X", "a-Y"],
            'f' => &["X", "{X,Y}", "{X,Y}", "{a,Y}"],
            _ => &["X"],
        };
        let shape = self.random.pick(shapes);
        let sort = if (aggregate, shape) == ('f', "X") { 's' } else { 'e' };
        let x = if shape.contains('X') { self.local(sort) } else { atom("a") };
        let y = if shape.contains('Y') { self.local('e') } else { x.clone() };
        match shape {
            "X" => x,
            "f(X,Y)" => Term::Compound("f".into(), vec![x, y]),
            _ if shape.contains('-') => pair(x, y),
            _ => Term::aggregate(Kind::Set, vec![x, y], Kind::Set.empty()),
        }
    }

    /// A local one if it can, so that a body depends on what is quantified. No tail is local, since
    /// the contract does not say where the sort of such a tail would be checked.
    fn variable(&mut self, sort: Option<char>, is_tail: bool) -> Option<Term> {
        let fits = |it: &&Variable| match (sort, it.sort) {
            _ if it.is_local && is_tail => false,
            _ if self.family == Family::Untyped && !it.is_local => true,
            (None, _) | (Some('a'), 's' | 'b') | (Some('p'), 'r') => true,
            (Some('i'), 'e') | (Some('e'), 'i') if it.is_local => true,
            (Some(wanted), own) => wanted == own,
        };
        let mut found: Vec<_> = self.scope.variables.iter().filter(fits).collect();
        if found.iter().any(|it| it.is_local) && self.random.chance(70) {
            found.retain(|it| it.is_local);
        }
        self.random.rng.choice(found).map(Variable::term)
    }

    fn constant(&mut self, sort: char) -> Term {
        self.values.fitting(self.random, sort)
    }

    pub fn variable_or_constant(&mut self, sort: char, percent: u8) -> Term {
        let variable = self.variable(Some(sort), false).filter(|_| self.random.chance(percent));
        variable.unwrap_or_else(|| self.constant(sort))
    }

    /// The chance in a hundred of an operand of the wrong sort.
    pub fn slips(&self) -> u8 {
        match self.family.states_sorts() {
            true if self.scope.is_exact => 3,
            true => 0,
            false => 6,
        }
    }

    pub fn any_variable(&mut self) -> Term {
        self.variable(None, false).unwrap_or_else(|| atom("a"))
    }

    pub fn operand(&mut self, sort: char) -> Term {
        if self.random.chance(self.slips()) {
            let misfit = self.values.misfit(self.random, sort);
            return if self.random.chance(60) { self.any_variable() } else { misfit };
        }
        match sort {
            'e' if self.family != Family::Flat && self.random.chance(20) => {
                match self.random.pick(&['s', 'r', '-']) {
                    '-' => self.member('r'),
                    sort => self.operand(sort),
                }
            }
            'e' if self.random.chance(12) => self.variable_or_constant('i', 100),
            'e' | 'i' => self.variable_or_constant(sort, 65),
            _ if self.random.chance(65) => self.variable_or_constant(sort, 90),
            _ => self.aggregate(sort),
        }
    }

    /// What an aggregate of this sort holds.
    pub fn member(&mut self, sort: char) -> Term {
        match sort {
            'r' | 'p' if self.random.chance(93) => pair(self.operand('e'), self.operand('e')),
            'f' => self.operand('s'),
            _ => self.operand('e'),
        }
    }

    fn aggregate(&mut self, sort: char) -> Term {
        let kind = kind_of(sort, self.random);
        let elements = (0..self.random.pick(&[1, 1, 2])).map(|_| self.member(sort)).collect();
        let tail = self.variable(Some(sort), true).filter(|_| self.random.chance(50));
        Term::aggregate(kind, elements, tail.unwrap_or(kind.empty()))
    }
}
