//! Reads the answers that the engine prints for random constraints.

use super::{Kind, Literal, Term, Valuation};

struct Reader<'t>(&'t str);

pub fn literals(answer: &str) -> Vec<Literal> {
    let mut reader = Reader(if answer == "true" { "" } else { answer });
    let mut literals = Vec::new();
    while !reader.0.is_empty() {
        let first = reader.term();
        let infix = ["=", "neq", "in", "nin"].into_iter().find(|name| reader.takes(name));
        literals.push(match (infix, first) {
            (Some(name), first) => Literal::new(name, [first, reader.term()]),
            (None, Term::Compound(name, args)) => Literal { name, args },
            _ => panic!("cannot read {answer}"),
        });
        reader.takes(",");
    }
    literals
}

/// Of an answer that binds every variable to a ground term.
pub fn valuation(answer: &str) -> Valuation {
    let binding = |literal: Literal| match (&literal.name[..], &literal.args[..]) {
        ("=", [Term::Var(name), term]) => Some((name.clone(), term.value(&Valuation::new())?)),
        _ => None,
    };
    let bindings = literals(answer).into_iter().map(binding);
    bindings.collect::<Option<_>>().unwrap_or_else(|| panic!("not a valuation: {answer}"))
}

impl Reader<'_> {
    fn takes(&mut self, token: &str) -> bool {
        self.0.trim_start().strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn terms(&mut self) -> Vec<Term> {
        let mut terms = vec![self.term()];
        while self.takes(",") {
            terms.push(self.term());
        }
        terms
    }

    fn term(&mut self) -> Term {
        if let Some(kind) = Kind::ALL.into_iter().find(|kind| self.takes(kind.brackets().0)) {
            if self.takes(kind.brackets().1) {
                return kind.empty();
            }
            let elements = self.terms();
            let tail = if self.takes("|") { self.term() } else { kind.empty() };
            assert!(self.takes(kind.brackets().1), "no closing bracket at {}", self.0);
            return Term::aggregate(kind, elements, tail);
        }
        let text = self.0.trim_start();
        let end =
            text.find(|c: char| !c.is_alphanumeric() && !"_-".contains(c)).unwrap_or(text.len());
        assert!(end > 0, "no term at {text}");
        let name = text[..end].to_owned();
        self.0 = &text[end..];
        if name.starts_with(|c: char| c == '_' || c.is_uppercase()) {
            Term::Var(name)
        } else if self.takes("(") {
            let args = self.terms();
            assert!(self.takes(")"), "no closing bracket at {}", self.0);
            Term::Compound(name, args)
        } else {
            Term::Atom(name)
        }
    }
}
