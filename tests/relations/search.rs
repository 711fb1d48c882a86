//! Looks for a model among small values, to catch a goal that was wrongly refuted.

use crate::goal::Goal;
use crate::ground::formula::Formula;
use crate::ground::{Kind, Term, Valuation};
use crate::planting::output;
use crate::setting::{Family, Setting};
use crate::values::{SORTS, atom};

/// How many values are tried for one goal, and how many are drawn for a variable at a time.
const BUDGET: usize = 600;
const DRAWS: usize = 4;

struct Search<'s, 'r> {
    setting: &'s mut Setting<'r>,
    goal: &'s Goal,
    /// For each number of variables, the conjuncts that can be judged once so many have values.
    stages: Vec<Vec<Formula>>,
    valuation: Valuation,
    budget: usize,
}

pub fn model(setting: &mut Setting, goal: &Goal) -> Option<Valuation> {
    if goal.holds(&setting.planted) {
        return Some(setting.planted.clone());
    }
    let mut stages = vec![Vec::new(); goal.variables.len() + 1];
    let sorts = goal.sorts.iter().cloned().map(Formula::Literal);
    for formula in sorts.chain(goal.formulas.iter().cloned()) {
        let terms: Vec<_> = formula.literals().into_iter().flat_map(|it| it.args).collect();
        let last =
            goal.variables.iter().rposition(|it| terms.iter().any(|t| t.mentions(&it.term())));
        stages[last.map_or(0, |last| last + 1)].push(formula);
    }
    let mut search = Search { setting, goal, stages, valuation: Valuation::new(), budget: BUDGET };
    (0..BUDGET).any(|_| search.extends(0)).then_some(search.valuation)
}

impl Search<'_, '_> {
    fn extends(&mut self, done: usize) -> bool {
        self.budget = self.budget.saturating_sub(1);
        if self.budget == 0 || !self.holds(done) {
            return false;
        }
        let Some(variable) = self.goal.variables.get(done) else { return true };
        self.candidates(done).into_iter().any(|value| {
            self.valuation.insert(variable.name.clone(), value);
            self.extends(done + 1)
        })
    }

    fn holds(&self, done: usize) -> bool {
        self.stages[done].iter().all(|it| it.holds(&self.valuation))
    }

    fn candidates(&mut self, done: usize) -> Vec<Term> {
        let (variable, setting) = (&self.goal.variables[done], &mut *self.setting);
        let mut found = vec![setting.planted[&variable.name].clone(), Kind::Set.empty()];
        for _ in 0..DRAWS {
            let is_untyped = setting.family == Family::Untyped;
            let sort = if is_untyped { setting.random.pick(&SORTS) } else { variable.sort };
            found.push(setting.values.draw(setting.random, sort));
        }
        setting.random.rng.shuffle(&mut found);
        // A result is seldom hit by chance. Meanwhile the variable is an atom, which fits any tail.
        self.valuation.insert(variable.name.clone(), atom("k"));
        let outputs = self.stages[done + 1].iter().filter_map(|it| output(it, &self.valuation));
        outputs.filter(|it| *it.0 == variable.term()).map(|it| it.1).chain(found).collect()
    }
}
