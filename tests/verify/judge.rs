//! Holds a report against what the search found, and replays its counterexamples and runs.

use crate::ground::Term;
use crate::machine::Machine;
use crate::reader::functor;
use crate::report::{DEPTH, field};
use crate::search::Findings;
use serde_json::Value;

type Judgement = Result<(), String>;

fn require(is_true: bool, complaint: &str) -> Judgement {
    if is_true { Ok(()) } else { Err(complaint.into()) }
}

/// The kind of a condition, its operation and its invariant. Those that do not apply are empty.
pub fn subject(condition: &Value) -> [&str; 3] {
    ["condition", "operation", "invariant"].map(|name| field(condition, name))
}

pub struct Judge<'m> {
    pub machine: &'m Machine<'m>,
    pub findings: &'m Findings<'m>,
}

impl Judge<'_> {
    /// All that is wrong with a report.
    pub fn complaints(&self, conditions: &[Value]) -> Vec<String> {
        let each = conditions.iter().map(|it| self.judge(it).map_err(|why| format!("{why}: {it}")));
        each.chain([self.is_complete(conditions)]).filter_map(Result::err).collect()
    }

    fn is_complete(&self, conditions: &[Value]) -> Judgement {
        let invariants = self.machine.names("invariant");
        let mut expected = vec![["initial", "", ""]];
        expected.extend(invariants.iter().map(|it| ["establishes", "", it]));
        for operation in self.machine.names("operation") {
            expected.push(["feasible", operation, ""]);
            expected.extend(invariants.iter().map(|it| ["preserves", operation, it]));
        }
        let mut reported: Vec<_> = conditions.iter().map(subject).collect();
        expected.sort();
        reported.sort();
        require(reported == expected, "the report does not have each condition once")
    }

    fn judge(&self, condition: &Value) -> Judgement {
        let [kind, operation, invariant] = subject(condition);
        let Findings { unestablished, feasible, unpreserved, .. } = self.findings;
        match (kind, field(condition, "verdict")) {
            (_, "undecided") | ("initial" | "feasible", "holds") => Ok(()),
            ("initial", "fails") => {
                require(self.machine.initial_states().is_empty(), "there is an initial state")
            }
            ("feasible", "fails") => require(!feasible.contains(operation), "the search fired it"),
            ("establishes", "holds") => {
                require(!unestablished.contains(invariant), "the search refutes it")
            }
            ("establishes", "fails") => {
                let state = self.machine.read_state(field(condition, "after"));
                require(self.machine.is_initial(&state), "the state is not initial")?;
                require(self.breaks(&state, invariant), "the state satisfies the invariant")
            }
            ("preserves", "holds") => {
                require(!unpreserved.contains(&(operation, invariant)), "the search refutes it")
            }
            ("preserves", "fails") => self.counterexample(condition).and(self.run(condition)),
            _ => Err("no such condition or verdict".into()),
        }
    }

    fn breaks(&self, state: &Term, invariant: &str) -> bool {
        self.machine.broken(state).contains(invariant)
    }

    fn counterexample(&self, condition: &Value) -> Judgement {
        let ([_, operation, invariant], machine) = (subject(condition), self.machine);
        let [before, after] =
            ["before", "after"].map(|it| machine.read_state(field(condition, it)));
        let action = machine.read_action(field(condition, "action"));
        require(!field(condition, "counterexample").is_empty(), "there is no text for people")?;
        require(functor(&action).0 == operation, "the action is of another operation")?;
        require(machine.satisfies_axioms(&before), "the state before breaks an axiom")?;
        require(machine.broken(&before).is_empty(), "the state before breaks an invariant")?;
        require(machine.leads(&before, &action, &after), "the action does not lead there")?;
        require(self.breaks(&after, invariant), "the state after satisfies the invariant")
    }

    fn run(&self, condition: &Value) -> Judgement {
        let ([_, operation, invariant], machine) = (subject(condition), self.machine);
        let shortest = self.findings.shortest.get(&(operation, invariant)).copied();
        let shortest = shortest.filter(|&length| length <= DEPTH);
        let Some(steps) = condition["run"].as_array() else {
            return require(shortest.is_none(), "there is no run, though the search has one");
        };
        require(!steps.is_empty(), "the run is empty")?;
        require(steps.len() <= shortest.unwrap_or(DEPTH), "the run is too long")?;
        let mut state = machine.read_state(field(condition, "initial"));
        require(machine.is_initial(&state), "the run starts in a state that is not initial")?;
        for (number, step) in (1..).zip(steps) {
            let action = machine.read_action(field(step, "operation"));
            let next = machine.read_state(field(step, "state"));
            require(machine.leads(&state, &action, &next), &format!("step {number} is no step"))?;
            if number == steps.len() {
                require(functor(&action).0 == operation, "the run ends with another operation")?;
                require(!self.breaks(&state, invariant), "the invariant was false already")?;
                require(self.breaks(&next, invariant), "the run does not break the invariant")?;
            }
            state = next;
        }
        Ok(())
    }
}
