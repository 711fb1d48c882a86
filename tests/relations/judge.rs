//! Asks the engine, and holds its verdicts against the evaluator's.

use crate::goal::Goal;
use crate::ground::{Kind, Term, Valuation, joined};
use crate::search;
use crate::setting::Setting;
use crate::values::{atom, normal};
use std::time::Duration;
use tetralog::{Aggregate, Answer, Engine, Error, View};

pub struct Judge {
    engine: Engine,
    /// The clauses that the queries call, which a failure shows too.
    program: String,
    asked: usize,
    undecided: Vec<String>,
}

/// Nothing, if it is not ground.
fn ground(term: &tetralog::Term) -> Option<Term> {
    let all = |terms: &[tetralog::Term]| terms.iter().map(ground).collect::<Option<Vec<_>>>();
    Some(match term.view() {
        View::Variable(_) => return None,
        View::Compound { name, arguments, .. } => Term::Compound(name.into(), all(arguments)?),
        View::Aggregate { kind, elements, tail, .. } => {
            let kinds = [Aggregate::List, Aggregate::Bag, Aggregate::CompactList, Aggregate::Set];
            let kind = Kind::ALL[kinds.iter().position(|it| *it == kind)?];
            Term::aggregate(kind, all(elements)?, tail.map_or(Some(kind.empty()), ground)?)
        }
        _ => atom(&term.to_string()),
    })
}

pub fn value(answer: &Answer, name: &str) -> Option<Term> {
    Some(normal(&ground(answer.get(name)?)?))
}

impl Judge {
    pub fn new() -> Judge {
        let mut engine = Engine::new();
        // A loop then fails with its query.
        engine.set_time_limit(Some(Duration::from_secs(60)));
        Judge { engine, program: String::new(), asked: 0, undecided: Vec::new() }
    }

    pub fn consult(&mut self, name: &str, program: String) {
        self.engine.load_text(name, &program).unwrap_or_else(|error| panic!("{program}{error}"));
        self.program = program;
    }

    fn shown(&self, query: &str) -> String {
        format!("\n{}?- {query}.\n", self.program)
    }

    /// The first `limit` answers, or nothing if one of them is undecided. An error fails the test.
    pub fn answers(&mut self, query: &str, limit: usize) -> Option<Vec<Answer>> {
        let found: Result<Vec<_>, _> =
            self.engine.query(query).and_then(|it| it.take(limit).collect());
        match found {
            Ok(found) => (!found.iter().any(Answer::is_undecided)).then_some(found),
            Err(Error::Uncaught(it))
                if it.ball().to_string().contains("resource_error(effort)") =>
            {
                None
            }
            Err(error) => panic!("{}{error}", self.shown(query)),
        }
    }

    /// For a query that leaves nothing unknown, and so may not be undecided.
    pub fn expect(&mut self, query: &str, expected: bool) {
        let verdict = self.answers(query, 1).map(|found| !found.is_empty());
        assert_eq!(verdict, Some(expected), "{}", self.shown(query));
    }

    fn verdict(&mut self, query: &str) -> Option<bool> {
        let verdict = self.answers(query, 1).map(|found| !found.is_empty());
        self.asked += 1;
        self.undecided.extend(verdict.is_none().then(|| self.shown(query)));
        verdict
    }

    /// The query may be undecided, but may not have the other verdict.
    pub fn expect_if_decided(&mut self, query: &str, expected: bool, reason: &str) {
        assert_ne!(self.verdict(query), Some(!expected), "{}{reason}", self.shown(query));
    }

    /// Binds the variables before the formulas, after them, and among them.
    pub fn check_bound(&mut self, setting: &mut Setting, goal: &Goal) {
        let (bindings, expected) = (goal.bindings(&setting.planted), goal.holds(&setting.planted));
        let formulas: Vec<_> = goal.formulas.iter().map(ToString::to_string).collect();
        let mut goals = [&formulas[..], &bindings].concat();
        self.expect(&goal.query(bindings.iter().chain(&formulas)), expected);
        self.expect(&goal.query(&goals), expected);
        setting.random.rng.shuffle(&mut goals);
        self.expect(&goal.query(&goals), expected);
    }

    /// Yes needs witnesses that the evaluator accepts, and no needs the search to find no model.
    pub fn check_open(&mut self, setting: &mut Setting, goal: &Goal) -> Option<bool> {
        let query = goal.to_string();
        let is_satisfiable = self.verdict(&query)?;
        if is_satisfiable {
            self.check_witnesses(goal);
        } else if let Some(model) = search::model(setting, goal) {
            panic!("{}fails, but holds of {}", self.shown(&query), joined(goal.bindings(&model)));
        }
        Some(is_satisfiable)
    }

    fn check_witnesses(&mut self, goal: &Goal) {
        let names = || goal.variables.iter().map(|it| &it.name);
        let query =
            format!("{goal}, satisfiable, (witness([{}]) -> true ; throw(none))", joined(names()));
        let shown = self.shown(&query);
        let Some(found) = self.answers(&query, 2) else { return self.undecided.push(shown) };
        assert!(!found.is_empty(), "{shown}fails, but succeeds without the witness");
        for answer in found {
            let values = names().map(|name| Some((name.clone(), value(&answer, name)?)));
            let witness: Option<Valuation> = values.collect();
            assert!(witness.is_some_and(|it| goal.holds(&it)), "{shown}gave {answer}");
        }
    }

    pub fn assert_few_are_undecided(&self) {
        let (count, asked) = (self.undecided.len(), self.asked);
        assert!(
            100 * count <= asked,
            "{count} of {asked} are undecided:{}",
            self.undecided.concat()
        );
    }
}
