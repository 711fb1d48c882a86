//! What a state machine means on ground states.

use crate::dialect;
use crate::evaluator::{Program, Rule, match_all, value};
use crate::ground::{Term, Valuation};
use crate::reader::{self, functor, variables};
use std::collections::BTreeSet;

/// The values to try for each input and parameter, by the name of its variable.
pub type Universe = [(&'static str, &'static [&'static str])];

pub struct Example {
    /// In `programs/`.
    pub file: &'static str,
    pub universe: &'static Universe,
    /// How many steps the search takes while it has found no fault.
    pub reach: usize,
}

impl Example {
    pub fn is_in_dialect(&self) -> bool {
        self.file.ends_with(".slog")
    }

    /// Each way to give values to those of the term's variables that the universe names.
    fn choices(&self, term: &Term) -> Vec<Valuation> {
        let named = self.universe.iter().filter(|(name, _)| variables(term).any(|it| it == name));
        named.fold(vec![Valuation::new()], |ways, (name, values)| {
            let with = |way: &Valuation, text| {
                way.clone().into_iter().chain([(name.to_string(), reader::term(text))]).collect()
            };
            ways.iter().flat_map(|way| values.iter().map(|text| with(way, text))).collect()
        })
    }
}

pub struct Machine<'e> {
    pub example: &'e Example,
    program: Program,
    /// Each clause of `operation/3`, with the inputs to try.
    operations: Vec<(Rule, Vec<Valuation>)>,
}

fn name(rule: &Rule) -> &str {
    functor(rule.argument(0)).0
}

impl<'e> Machine<'e> {
    pub fn new(example: &'e Example, text: &str) -> Machine<'e> {
        let source = Program(reader::clauses(text).iter().map(|it| Rule::new(&it.term)).collect());
        let program = if example.is_in_dialect() { dialect::program(&source) } else { source };
        let with_inputs = |rule: &Rule| (rule.clone(), example.choices(rule.argument(0)));
        let operations = program.rules("operation").map(with_inputs).collect();
        Machine { example, program, operations }
    }

    /// Of the rules of `invariant/2` or of `operation/3`.
    pub fn names(&self, role: &str) -> BTreeSet<&str> {
        self.program.rules(role).map(name).collect()
    }

    /// The solutions of a rule's body, when its first arguments have these values.
    fn solutions(&self, rule: &Rule, args: &[&Term]) -> Vec<Valuation> {
        let pairs = functor(&rule.head).1.iter().zip(args.iter().map(|&arg| arg.clone()));
        let ways = match_all(pairs, Valuation::new());
        ways.into_iter().flat_map(|way| self.program.solve(&rule.body, way)).collect()
    }

    fn is_true(&self, role: &str, args: &[&Term]) -> bool {
        self.program.rules(role).any(|rule| !self.solutions(rule, args).is_empty())
    }

    pub fn satisfies_axioms(&self, state: &Term) -> bool {
        self.program.rules("axiom").all(|rule| !self.solutions(rule, &[state]).is_empty())
    }

    pub fn is_initial(&self, state: &Term) -> bool {
        self.satisfies_axioms(state) && self.is_true("initial", &[state])
    }

    /// The invariants that the state does not satisfy.
    pub fn broken(&self, state: &Term) -> BTreeSet<&str> {
        let mut names = self.names("invariant");
        names.retain(|&name| !self.is_true("invariant", &[&Term::Atom(name.into()), state]));
        names
    }

    pub fn leads(&self, before: &Term, action: &Term, after: &Term) -> bool {
        self.operations.iter().any(|(rule, _)| {
            let ways = self.solutions(rule, &[action, before]);
            ways.iter().any(|way| rule.argument(2).value(way).as_ref() == Some(after))
        })
    }

    /// Those whose parameters are in the universe.
    pub fn initial_states(&self) -> Vec<Term> {
        let mut states = Vec::new();
        for rule in self.program.rules("initial") {
            for parameters in self.example.choices(&rule.head) {
                let ways = self.program.solve(&rule.body, parameters);
                states.extend(ways.iter().map(|way| value(rule.argument(0), way)));
            }
        }
        states.retain(|state| self.satisfies_axioms(state));
        states
    }

    /// Each operation's name with the states that it leads to, on inputs from the universe.
    pub fn steps(&self, state: &Term) -> BTreeSet<(&str, Term)> {
        let mut steps = BTreeSet::new();
        for (rule, choices) in &self.operations {
            for before in match_all([(rule.argument(1), state.clone())], Valuation::new()) {
                for inputs in choices {
                    let given = before.clone().into_iter().chain(inputs.clone()).collect();
                    let ways = self.program.solve(&rule.body, given);
                    steps.extend(ways.iter().map(|it| (name(rule), value(rule.argument(2), it))));
                }
            }
        }
        steps
    }

    pub fn read_state(&self, text: &str) -> Term {
        self.read(text, self.operations[0].0.argument(1))
    }

    pub fn read_action(&self, text: &str) -> Term {
        let written = reader::term(text);
        let rule = self.program.rules("operation").find(|it| name(it) == functor(&written).0);
        self.read(text, rule.unwrap_or_else(|| panic!("no such operation: {text}")).argument(0))
    }

    fn read(&self, text: &str, template: &Term) -> Term {
        let mut term = reader::term(text);
        if self.example.is_in_dialect() {
            term = dialect::by_name(&term, template);
        }
        assert!(variables(&term).next().is_none(), "not ground: {text}");
        value(&term, &Valuation::new())
    }
}
