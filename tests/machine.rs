//! Random programs give the same answers, as often and in the same order, when they are compiled,
//! interpreted, and have the garbage collected at every turn.

pub mod ground;
pub mod support;

use ground::joined;
use ground::random::{Generator, for_seeds};
use support::answers;
use tetralog::Engine;

/// Each predicate calls only those before it, so every program ends.
const ARITIES: [usize; 5] = [1, 2, 3, 2, 4];

struct Writer<'g> {
    random: &'g mut Generator,
    /// The predicates that may be called.
    callable: usize,
    has_open_sets: bool,
}

impl Writer<'_> {
    fn variable(&mut self) -> String {
        self.random.pick(&["A", "B", "C", "D", "E", "F"]).into()
    }

    fn term(&mut self, depth: usize) -> String {
        match self.random.rng.u8(..if depth == 0 { 14 } else { 21 }) {
            0..10 => self.variable(),
            10..14 => self.random.pick(&["a", "1", "2", "[]", "1.5", "{1,2}"]).into(),
            14..16 => format!("[{}|{}]", self.term(depth - 1), self.term(depth - 1)),
            16..18 => format!("f({})", self.terms(2, depth - 1)),
            18 => format!("g({})", self.term(depth - 1)),
            19 if self.has_open_sets => format!("{{1|{}}}", self.variable()),
            _ => format!("bag{{{}}}", self.variable()),
        }
    }

    fn terms(&mut self, count: usize, depth: usize) -> String {
        joined((0..count).map(|_| self.term(depth)))
    }

    fn body(&mut self, depth: usize) -> String {
        joined((0..self.random.rng.usize(1..depth + 3)).map(|_| self.goal(depth)))
    }

    fn goal(&mut self, depth: usize) -> String {
        let (var, other) = (self.variable(), self.variable());
        match self.random.rng.u8(..if depth == 0 { 20 } else { 29 }) {
            0..5 if self.callable > 0 => {
                let callee = self.random.rng.usize(..self.callable);
                format!("p{callee}({})", self.terms(ARITIES[callee], 1))
            }
            0..8 => format!("{var} = {}", self.term(2)),
            8 => "!".into(),
            9 => format!("{var} neq {}", self.term(1)),
            10 => format!("1 in {var}"),
            11 => format!("{var} in [1,2,{other}]"),
            12 => format!("{}({var})", self.random.pick(&["var", "nonvar", "atomic"])),
            13 => format!("{var} \\== {}", self.term(1)),
            14 => format!("( number({var}), {var} < 2 -> {other} is {var} * 2 + 1 ; true )"),
            15..17 => "pause".into(),
            17 => format!("{var} \\= {}", self.term(1)),
            18 => format!(
                "arg({}, f({}), {})",
                self.random.pick(&["1", "2"]),
                self.terms(2, 1),
                self.term(1)
            ),
            19 => format!("functor({var}, {})", self.random.pick(&["g, 1", "'.', 2", "A, B"])),
            20..22 => format!("( {} ; {} )", self.body(depth - 1), self.body(depth - 1)),
            22..25 => {
                let [condition, then, otherwise] = [(); 3].map(|()| self.body(depth - 1));
                format!(
                    "( {condition} {} {then} ; {otherwise} )",
                    self.random.pick(&["->", "->", "*->"])
                )
            }
            25 => format!("\\+ ( {} )", self.body(depth - 1)),
            26 => format!("findall({var}, ( {} ), {other})", self.body(depth - 1)),
            27 => format!("catch(( {}, throw(g(1)) ), {var}, pause)", self.body(depth - 1)),
            _ => format!("call(( {} ))", self.body(depth - 1)),
        }
    }

    fn program(&mut self) -> String {
        let mut text = String::new();
        for (number, arity) in ARITIES.into_iter().enumerate() {
            self.callable = number;
            for _ in 0..self.random.rng.usize(2..5) {
                let depth = self.random.rng.usize(..3);
                let body = if self.random.chance(25) { "true".into() } else { self.body(depth) };
                text += &format!("p{number}({}) :- {body}.\n", self.terms(arity, 1));
            }
        }
        text
    }
}

const MOST_ANSWERS: usize = 100;

fn first_answers(engine: &mut Engine, goal: &str) -> Vec<String> {
    answers(engine, &format!("catch(({goal}), W, true), witness([W,X,Y,Z])"), MOST_ANSWERS)
}

/// Repeats still count. Which answers come first is a matter of order.
fn unordered(mut answers: Vec<String>) -> Vec<String> {
    answers.sort();
    if answers.len() == MOST_ANSWERS { vec!["many".into()] } else { answers }
}

#[test]
fn answers_do_not_depend_on_how_clauses_are_run() {
    let indicators = ARITIES.iter().enumerate().map(|(number, arity)| format!("p{number}/{arity}"));
    let interpreted = format!("pause. :- dynamic(({})).", joined(indicators));
    let preludes = [
        "pause.",
        &interpreted,
        "pause :- garbage_collect.",
        // This fills the nursery now and then, so that only the young terms are collected.
        "pause :- functor(_, junk, 50000).",
    ];
    let mut count = 0;
    for_seeds(300, |random| {
        let has_open_sets = random.chance(50);
        let program = Writer { random, callable: 0, has_open_sets }.program();
        let [expected, others @ ..] = preludes.map(|prelude| {
            let mut engine = Engine::new();
            engine.load_text("random", &format!("{prelude}\n{program}")).unwrap();
            ["p2(X, Y, Z)", "p3(X, [Y|Z])", "X neq 1, p4(X, Y, f(Z, 2), W)", "p4({1,2}, X, Y, X)"]
                .map(|query| first_answers(&mut engine, query))
        });
        count += expected.iter().map(Vec::len).sum::<usize>();
        for (found, prelude) in others.iter().zip(&preludes[1..]) {
            // Compiled code may take two equations between open sets in another order.
            let is_reordered = has_open_sets && *prelude == interpreted;
            let [found, expected] = [found, &expected].map(|all| {
                all.clone().map(|answers| if is_reordered { unordered(answers) } else { answers })
            });
            assert_eq!(found, expected, "with {prelude}\n{program}");
        }
    });
    assert!(count > 500, "the programs had only {count} answers");
}
