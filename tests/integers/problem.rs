//! Random problems over small domains, solved by trying every row.

use crate::expression::{Expression, Scope};
use crate::formula::{Constraint, domain_text};
use crate::ground::joined;
use crate::ground::random::Generator;
use crate::rows::{Row, every_row, name, variables};

/// Around these powers of two, a number or a product may stop fitting in a word or a tagged one.
const WIDTHS: [u32; 10] = [31, 32, 59, 60, 60, 62, 63, 63, 64, 100];

pub struct Problem<'r> {
    pub scope: Scope<'r>,
    pub constraints: Vec<Constraint>,
    /// In the order of `label/1`.
    pub solutions: Vec<Row>,
}

impl<'r> Problem<'r> {
    pub fn over(random: &'r mut Generator, domains: Vec<Vec<i128>>, unit: i128) -> Problem<'r> {
        let solutions = every_row(&domains);
        let scope =
            Scope { random, domains, sample: solutions[0].clone(), unit, has_reified_terms: false };
        Problem { scope, constraints: Vec::new(), solutions }
    }

    pub fn small(random: &'r mut Generator) -> Problem<'r> {
        let domains = domains(random);
        Problem::over(random, domains, 1)
    }

    /// With domains far from zero, or huge coefficients, or both.
    pub fn huge(random: &'r mut Generator) -> Problem<'r> {
        let width = random.pick(&WIDTHS);
        let (offset, unit) = match random.rng.u8(..4) {
            0 => (0, 1 << width),
            1 if width < 60 => (1 << width, 1 << width),
            _ => (1 << width, 1),
        };
        let (mut domains, sign) = (domains(random), random.pick(&[1, -1]));
        for domain in &mut domains {
            let shift = offset * random.pick(&[sign, sign, sign, sign, sign, -sign, 0, 0]);
            domain.iter_mut().for_each(|value| *value += shift);
        }
        Problem::over(random, domains, unit)
    }

    /// Mostly tries for a constraint that rules out some of the solutions, but not all.
    pub fn add(&mut self, make: impl Fn(&mut Scope) -> Constraint) {
        if !self.solutions.is_empty() {
            self.scope.sample = self.scope.random.pick(&self.solutions);
        }
        let mut constraint = make(&mut self.scope);
        for _ in 0..self.scope.random.pick(&[0, 12, 12, 12, 12]) {
            let mut verdicts = self.solutions.iter().map(|row| constraint.holds(row));
            if verdicts.next().is_none_or(|first| verdicts.any(|it| it != first)) {
                break;
            }
            constraint = make(&mut self.scope);
        }
        self.solutions.retain(|row| constraint.holds(row));
        self.constraints.push(constraint);
    }

    /// Adds from one to `most` constraints.
    pub fn with(mut self, most: usize, make: impl Fn(&mut Scope) -> Constraint) -> Problem<'r> {
        (0..self.scope.random.rng.usize(1..=most)).for_each(|_| self.add(&make));
        self
    }

    /// Adds constraints of every kind.
    pub fn mixed(self) -> Problem<'r> {
        self.with(4, |scope| scope.constraint())
    }

    pub fn variables(&self) -> String {
        variables(self.scope.domains.len())
    }

    /// An expression that has a value in every solution.
    pub fn objective(&mut self) -> Expression {
        let scope = &mut self.scope;
        let guess = || if scope.random.chance(40) { scope.linear() } else { scope.expression(1) };
        let is_total = |it: &Expression| self.solutions.iter().all(|row| it.value(row).is_some());
        std::iter::repeat_with(guess).find(is_total).expect("an endless supply")
    }

    /// The constraints in some order, with the domains before, after or among them.
    pub fn goals(&mut self) -> Vec<String> {
        let random = &mut *self.scope.random;
        let (mut early, mut late) = (Vec::new(), Vec::new());
        let mut middle: Vec<_> = self.constraints.iter().map(Constraint::to_string).collect();
        // Until its variables are known to be integers, such a literal makes choices as it does alone.
        let style = if self.scope.has_reified_terms { 2 } else { random.rng.u8(..4) };
        for (at, domain) in self.scope.domains.iter().enumerate() {
            // A truth value that is some other integer by then may be an error.
            let is_truth_value = domain.iter().all(|&it| it == 0 || it == 1);
            let place = match style {
                _ if is_truth_value => &mut early,
                0 => &mut late,
                1 => &mut middle,
                _ => &mut early,
            };
            place.push(domain_goal(random, &name(at), domain));
        }
        random.rng.shuffle(&mut middle);
        [early, middle, late].concat()
    }

    pub fn goal(&mut self) -> String {
        joined(self.goals())
    }
}

/// With holes, and few enough rows to try them all.
fn domains(random: &mut Generator) -> Vec<Vec<i128>> {
    let count = random.pick(&[2, 3, 3, 4, 4, 5]);
    let most = [12, 7, 5, 4][count - 2];
    let is_signed = random.chance(55);
    let domain = |_| {
        let size = if random.chance(70) { most } else { random.rng.i128(1..=most) };
        let low = if is_signed { random.rng.i128(-size - 1..=1) } else { random.rng.i128(0..=1) };
        if random.chance(15) {
            return vec![0, 1];
        }
        let gaps = random.pick(&[0, 0, 25]);
        let values = (low..).filter(|_| !random.chance(gaps));
        values.take(size as usize).collect()
    };
    (0..count).map(domain).collect()
}

pub fn domain_goal(random: &mut Generator, name: &str, domain: &[i128]) -> String {
    let runs = domain.chunk_by(|a, b| a + 1 == *b);
    let intervals: Vec<_> = runs.map(|run| (run[0], run[run.len() - 1])).collect();
    let (low, high) = (domain[0], domain[domain.len() - 1]);
    match random.rng.u8(..10) {
        0 => {
            let holes = (low..high).filter(|it| !domain.contains(it));
            let bounds = [format!("{name} #>= {low}"), format!("{name} #=< {high}")];
            joined(holes.map(|hole| format!("{name} #\\= {hole}")).chain(bounds))
        }
        1 => format!("[{name}] ins {}", domain_text(random, &intervals)),
        _ => format!("{name} in {}", domain_text(random, &intervals)),
    }
}
