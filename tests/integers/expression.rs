//! Random arithmetic expressions, and their values.

use crate::ground::random::Generator;
use crate::rows::{Row, name};
use std::fmt;
use std::rc::Rc;

/// Leaves room in an `i128` to add a few values together.
const LARGEST: f64 = 2e37;

const UNARY: [&str; 8] = ["-", "-", "abs", "abs", "\\", "msb", "lsb", "popcount"];
const BINARY: [&str; 18] = [
    "+", "+", "-", "-", "*", "*", "//", "div", "mod", "rem", "^", "min", "max", "/\\", "\\/",
    "xor", "<<", ">>",
];

pub type Meaning<T> = Rc<dyn Fn(&[i128]) -> T>;

#[derive(Clone)]
pub struct Expression {
    text: String,
    value: Meaning<Option<i128>>,
    /// At least 1, and no less than the absolute value of the expression or any part of it.
    magnitude: f64,
}

impl Expression {
    pub fn constant(value: i128) -> Expression {
        let magnitude = (value.abs() as f64).max(1.0);
        Expression { text: value.to_string(), value: Rc::new(move |_| Some(value)), magnitude }
    }

    pub fn unary(self, operator: &'static str) -> Expression {
        Expression {
            text: format!("{operator}({self})"),
            magnitude: self.magnitude + 1.0,
            value: Rc::new(move |row| unary(operator, self.value(row)?)),
        }
    }

    pub fn binary(self, operator: &'static str, right: Expression) -> Expression {
        let (a, b) = (self.magnitude, right.magnitude);
        let magnitude = match operator {
            "*" => a * b,
            "^" => a.powf(b).max(b),
            ">>" if right.text.parse::<u8>().is_ok() => a.max(b),
            "<<" | ">>" => a * b.exp2(),
            "+" | "-" => a + b,
            "/\\" | "\\/" | "xor" => 2.0 * a.max(b),
            _ => a.max(b),
        };
        let text = match operator {
            "min" | "max" | "xor" => format!("{operator}({self}, {right})"),
            "^" if self.text.starts_with(['-', '\\']) => format!("(({self}) ^ {right})"),
            _ => format!("({self} {operator} {right})"),
        };
        let value = move |row: &[i128]| binary(operator, self.value(row)?, right.value(row)?);
        Expression { text, value: Rc::new(value), magnitude }
    }

    pub fn plus(self, amount: i128) -> Expression {
        if amount == 0 { self } else { self.binary("+", Expression::constant(amount)) }
    }

    /// Nothing, if an operation in it is undefined.
    pub fn value(&self, row: &[i128]) -> Option<i128> {
        (self.value)(row)
    }

    /// The value of an expression that always has one.
    pub fn at(&self, row: &[i128]) -> i128 {
        self.value(row).expect("a defined value")
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

pub fn values(expressions: &[Expression], row: &[i128]) -> Vec<i128> {
    expressions.iter().map(|it| it.at(row)).collect()
}

fn unary(operator: &str, a: i128) -> Option<i128> {
    match operator {
        "-" => Some(-a),
        "abs" => Some(a.abs()),
        "\\" => Some(!a),
        "msb" => (a > 0).then(|| a.ilog2().into()),
        "lsb" => (a > 0).then(|| a.trailing_zeros().into()),
        "popcount" => (a >= 0).then(|| a.count_ones().into()),
        _ => panic!("no meaning for {operator}"),
    }
}

fn binary(operator: &str, a: i128, b: i128) -> Option<i128> {
    Some(match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "//" => a.checked_div(b)?,
        "rem" => a.checked_rem(b)?,
        "div" => (a * b.signum()).checked_div_euclid(b.abs())?,
        "mod" => a - b * binary("div", a, b)?,
        "^" if a.abs() == 1 => a.pow((b & 1) as u32),
        "^" => a.pow(b.try_into().ok()?),
        "min" => a.min(b),
        "max" => a.max(b),
        "/\\" => a & b,
        "\\/" => a | b,
        "xor" => a ^ b,
        "<<" if b >= 0 => a * (1 << b),
        "<<" => a >> -b,
        ">>" => binary("<<", a, -b)?,
        _ => panic!("no meaning for {operator}"),
    })
}

/// What a random constraint is made from.
pub struct Scope<'r> {
    pub random: &'r mut Generator,
    pub domains: Vec<Vec<i128>>,
    /// Constants are chosen to suit this row, or most constraints would be plainly true or false.
    pub sample: Row,
    /// What coefficients are often a multiple of.
    pub unit: i128,
    pub has_reified_terms: bool,
}

impl Scope<'_> {
    pub fn variable(&self, at: usize) -> Expression {
        let magnitude = self.domains[at].iter().fold(1.0, |it, v| (v.abs() as f64).max(it));
        Expression { text: name(at), value: Rc::new(move |row| Some(row[at])), magnitude }
    }

    /// A variable all of whose values pass the test.
    pub fn variable_where(&mut self, test: impl Fn(i128) -> bool) -> Option<Expression> {
        let passes = |&at: &usize| self.domains[at].iter().all(|&value| test(value));
        let places: Vec<_> = (0..self.domains.len()).filter(passes).collect();
        self.random.rng.choice(places).map(|at| self.variable(at))
    }

    pub fn any_variable(&mut self) -> Expression {
        self.variable_where(|_| true).expect("a variable")
    }

    /// In some variable's domain, or next to it.
    pub fn number(&mut self) -> i128 {
        let at = self.random.rng.usize(..self.domains.len());
        self.random.pick(&self.domains[at]) + self.random.pick(&[-1, 0, 0, 0, 0, 1])
    }

    pub fn coefficient(&mut self) -> i128 {
        let small = self.random.rng.i128(-3..=3);
        if self.unit > 1 && self.random.chance(70) {
            small * self.unit + self.random.pick(&[-1, 0, 0, 1])
        } else {
            small
        }
    }

    pub fn argument(&mut self) -> Expression {
        if self.random.chance(80) {
            self.any_variable()
        } else {
            Expression::constant(self.number())
        }
    }

    /// Often different variables, as in a real model, and otherwise anything.
    pub fn arguments(&mut self, count: usize) -> Vec<Expression> {
        let mut unused: Vec<_> = (0..self.domains.len()).map(|at| self.variable(at)).collect();
        self.random.rng.shuffle(&mut unused);
        if self.random.chance(40) {
            unused.clear();
        }
        (0..count).map(|_| unused.pop().unwrap_or_else(|| self.argument())).collect()
    }

    pub fn is_huge(&self) -> bool {
        self.unit > 1 || self.domains.iter().any(|domain| domain[0].abs() > 100)
    }

    pub fn expression(&mut self, depth: usize) -> Expression {
        loop {
            let guess = match self.random.rng.u8(..20) {
                _ if depth == 0 => self.argument(),
                0..3 => self.argument(),
                3..7 => self.expression(depth - 1).unary(self.random.pick(&UNARY)),
                7..10 if self.is_huge() || self.random.chance(30) => {
                    let operator = self.random.pick(&["*", "*", "*", "//", "div", "mod", "rem"]);
                    let coefficient = Expression::constant(self.coefficient());
                    self.expression(depth - 1).binary(operator, coefficient)
                }
                _ => {
                    let operator = self.random.pick(&BINARY);
                    let right = self.right_operand(operator, depth - 1);
                    self.expression(depth - 1).binary(operator, right)
                }
            };
            if guess.magnitude < LARGEST {
                return guess;
            }
        }
    }

    /// A variable whose domain comes late may first be given a huge value, which no exponent can be.
    fn right_operand(&mut self, operator: &str, depth: usize) -> Expression {
        match operator {
            "^" if self.is_huge() => Expression::constant(self.random.rng.i128(-1..=3)),
            "<<" | ">>" if self.is_huge() => {
                Expression::constant(self.random.pick(&[-2, 1, 2, 3, 4, 59, 63, 64]))
            }
            "^" | "<<" | ">>" if self.random.chance(70) => self.argument(),
            _ => self.expression(depth),
        }
    }

    /// A sum of multiples of different variables.
    pub fn linear(&mut self) -> Expression {
        let count = self.random.rng.usize(1..=self.domains.len());
        let terms = self.arguments(count).into_iter().map(|it| match self.coefficient() {
            0 => it,
            factor => Expression::constant(factor).binary("*", it),
        });
        terms.reduce(|sum, term| sum.binary("+", term)).expect("a term")
    }
}
