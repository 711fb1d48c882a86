//! Random goals that are true, or nearly true, of the planted values.

use crate::formulas::is_counting;
use crate::goal::Goal;
use crate::ground::formula::Formula;
use crate::ground::{Term, Valuation, all_hold};
use crate::setting::Setting;

/// The value that a function or a comprehension gives, with the operand that is to have it.
pub fn output<'f>(formula: &'f Formula, valuation: &Valuation) -> Option<(&'f Term, Term)> {
    match formula {
        Formula::Literal(literal) => literal.args.last().zip(literal.result(valuation)),
        Formula::Comprehension(range, term, set) => Some((set, range.collected(term, valuation))),
        Formula::Let(locals, _, body) if locals.is_empty() => output(body, valuation),
        _ => None,
    }
}

impl Setting<'_> {
    /// With some of its parts replaced by variables that have them as values.
    fn disguised(&mut self, value: &Term) -> Term {
        let mut part = |part: &Term| {
            let name = self.planted.iter().find(|it| it.1 == part).map(|it| it.0.clone());
            name.filter(|_| self.random.chance(60)).map_or_else(|| self.disguised(part), Term::Var)
        };
        match value {
            Term::Compound(name, args) => {
                Term::Compound(name.clone(), args.iter().map(part).collect())
            }
            Term::Aggregate(kind, elements, tail) => {
                Term::Aggregate(*kind, elements.iter().map(&mut part).collect(), tail.clone())
            }
            _ => value.clone(),
        }
    }

    /// Chance alone makes a function true mostly of empty sets. So its result is planted in a variable
    /// that is still free, or else written out.
    fn fit(&mut self, formula: &mut Formula, before: &Goal) -> Option<()> {
        // Closed bounds are enumerated, so they have to be short.
        let (operand, value) =
            output(formula, &self.planted).filter(|it| it.1.contents().0.len() < 7)?;
        match operand {
            Term::Var(name) if before.variables.iter().all(|it| it.name != *name) => {
                self.planted.insert(name.clone(), value);
            }
            _ if self.random.chance(60) => return None,
            _ => match formula {
                Formula::Literal(literal) => *literal.args.last_mut()? = self.disguised(&value),
                Formula::Comprehension(_, _, set) => *set = self.disguised(&value),
                _ => return None,
            },
        }
        Some(())
    }

    /// Where no sorts are stated, only these mean the same outside a form as inside one.
    fn may_stand_alone(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Literal(literal) if !is_counting(literal) => true,
            Formula::Every(_) | Formula::Exists(_) => true,
            Formula::Comprehension(..) | Formula::Let(..) => true,
            _ => self.family.states_sorts() && !self.scope.is_exact,
        }
    }

    /// Nothing if the planted values break the sorts that it needs.
    fn conjunct(&mut self, before: &Goal, depth: usize) -> Option<Formula> {
        self.scope.is_exact = depth > 0 && self.random.chance(30);
        let mut formula = match depth > 0 && self.random.chance(50) {
            true => self.form(depth - 1),
            false => self.formula(depth),
        };
        let is_sorted = |this: &Self, formula: &Formula| {
            all_hold(&Goal::new(this, vec![formula.clone()]).sorts, &this.planted)
        };
        is_sorted(self, &formula).then_some(())?;
        if self.fit(&mut formula, before).is_some() && self.random.chance(20) {
            formula = formula.negated();
        }
        is_sorted(self, &formula).then_some(())?;
        Some(if self.may_stand_alone(&formula) { formula } else { formula.enclosed() })
    }

    /// A conjunct of each depth, which holds of the planted values with the given chance at least.
    pub fn goal(&mut self, depths: &[usize], true_percent: u8) -> Goal {
        let mut goal = Goal::new(self, Vec::new());
        for &depth in depths {
            let (must_hold, planted) = (self.random.chance(true_percent), self.planted.clone());
            // Most negations hold, so they would crowd out the rest.
            let may_negate = self.random.chance(40);
            let formula = loop {
                let formula =
                    self.conjunct(&goal, depth).filter(|it| may_negate || !is_negative(it));
                match formula.filter(|it| !must_hold || it.holds(&self.planted)) {
                    Some(formula) => break formula,
                    None => self.planted.clone_from(&planted),
                }
            };
            goal.formulas.push(formula);
            goal = Goal::new(self, goal.formulas);
        }
        goal
    }
}

fn is_negative(formula: &Formula) -> bool {
    match formula {
        Formula::Literal(literal) => literal.name.starts_with('n'),
        Formula::Let(locals, _, body) => locals.is_empty() && is_negative(body),
        _ => matches!(formula, Formula::Neg(_)),
    }
}
