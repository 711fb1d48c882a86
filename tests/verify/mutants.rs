//! Makes faulty machines by small edits to the text of a good one.
//!
//! A *guard* is a goal of an operation that gives no variable a value. It is dropped, and it is reversed.
//! An *effect* is a part of the state that an operation changes. It is left as it was.

use crate::dialect::{listed, primed};
use crate::evaluator::{Program, Rule};
use crate::ground::Term;
use crate::machine::Example;
use crate::reader::{self, Node, functor, variables};
use std::collections::BTreeSet;

pub struct Mutant {
    /// What was changed, for people.
    pub change: String,
    pub text: String,
}

struct Editor<'t> {
    text: &'t str,
    mutants: Vec<Mutant>,
}

pub fn mutants(example: &Example, text: &str) -> Vec<Mutant> {
    let clauses = reader::clauses(text);
    let source = Program(clauses.iter().map(|clause| Rule::new(&clause.term)).collect());
    let inputs = || example.universe.iter().map(|(name, _)| name.to_string());
    let mut editor = Editor { text, mutants: Vec::new() };
    for clause in &clauses {
        let (head, body) = match (functor(&clause.term).0, &clause.parts[..]) {
            (":-", [head, body]) => (head, Some(body)),
            _ => (clause, None),
        };
        let name = functor(&head.term).0;
        let is_declared = source.rules("operation").any(|it| functor(it.argument(0)).0 == name);
        let state = match (&head.parts[..], body) {
            ([_, before, after], _) if name == "operation" => {
                editor.effects_in_head(before, after);
                variables(&before.term).cloned().collect::<Vec<_>>()
            }
            (_, Some(body)) if example.is_in_dialect() && is_declared => {
                let state = listed(&source, "variables");
                editor.effects_in_body(body, &state);
                state.iter().map(Term::to_string).collect()
            }
            _ => continue,
        };
        if let Some(body) = body {
            editor.guards(body, &mut inputs().chain(state).collect());
        }
    }
    editor.mutants
}

impl<'t> Editor<'t> {
    fn written(&self, node: &Node) -> &'t str {
        &self.text[node.span.clone()]
    }

    /// The edits are in the order of the text.
    fn add(&mut self, edits: &[(&Node, &str)]) {
        let mut text = self.text.to_owned();
        for (node, new) in edits.iter().rev() {
            text.replace_range(node.span.clone(), new);
        }
        let (node, new) = edits[edits.len() - 1];
        let line = self.text[..node.span.start].matches('\n').count() + 1;
        let change = format!("line {line}: `{}` becomes `{new}`", self.written(node));
        self.mutants.push(Mutant { change, text });
    }

    /// `known` has the variables that have values by now.
    fn guards(&mut self, goal: &Node, known: &mut BTreeSet<String>) {
        match functor(&goal.term).0 {
            "," | "&" => goal.parts.iter().for_each(|part| self.guards(part, known)),
            _ if variables(&goal.term).all(|name| known.contains(name)) => {
                self.add(&[(goal, "true")]);
                self.add(&[(goal, &format!("neg({})", self.written(goal)))]);
            }
            ";" | "or" => goal.parts.iter().for_each(|part| self.guards(part, &mut known.clone())),
            _ => known.extend(variables(&goal.term).cloned()),
        }
    }

    fn effects_in_head(&mut self, before: &Node, after: &Node) {
        for (old, new) in before.parts.iter().zip(&after.parts) {
            match self.written(old) {
                "_" => self.add(&[(old, "Kept"), (new, "Kept")]),
                kept if old.term != new.term => self.add(&[(new, kept)]),
                _ => {}
            }
        }
    }

    fn effects_in_body(&mut self, goal: &Node, state: &[Term]) {
        if matches!(functor(&goal.term).0, "&" | "or") {
            goal.parts.iter().for_each(|part| self.effects_in_body(part, state));
        } else if let Some(changed) = state.iter().find(|it| goal.term.mentions(&primed(it))) {
            let kept = format!("{} = {changed}", primed(changed));
            if self.written(goal) != kept {
                self.add(&[(goal, &kept)]);
            }
        }
    }
}
