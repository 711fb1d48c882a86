//! Random systems of linear constraints over integers without bounds, beside z3.
//!
//! Either side may leave a system undecided, so the verdicts are compared one by one. Each side
//! times its own systems, which leaves out start-up.

use std::{io, time::Duration};

use crate::{
    job::medians,
    random::Random,
    session::{Session, generate, python, source},
    table::{print_heading, print_row},
    verdicts::{Outcome, VERDICTS, outcomes},
};

/// In each family.
const SYSTEMS: usize = 60;

/// Enough for every system of a family to use up its effort.
const LIMIT: Duration = Duration::from_secs(300);

type Family = fn(&mut Generator) -> Vec<Text>;

const FAMILIES: [(&str, Family); 6] = [
    ("inequalities", inequalities),
    ("equalities", equalities),
    ("disequalities", disequalities),
    ("disjunctions", disjunctions),
    ("divisions", divisions),
    ("strips", strips),
];

pub fn run(session: &Session) -> io::Result<()> {
    let wanted: Vec<_> = (1..).zip(FAMILIES).filter(|(_, (name, _))| session.wants(name)).collect();
    if wanted.is_empty() {
        return Ok(());
    }
    let z3 = python("smt.py", "z3");
    let mut columns = vec!["Systems", "tetralog: yes, no, undecided", "tetralog (s)"];
    if z3.is_some() {
        columns.extend(["z3: yes, no, undecided", "z3 (s)", "Time over z3", "Where both decide"]);
    }
    let columns: Vec<_> = columns.into_iter().map(String::from).collect();
    print_heading("Linear integers without bounds", &columns);

    let mut all: [Vec<Outcome>; 2] = Default::default();
    for (seed, (name, family)) in wanted {
        let (facts, scripts) = systems(family, Random(seed));
        let facts = generate(&format!("{name}.pl"), facts)?;
        let scripts = generate(&format!("{name}.smt2"), scripts)?;
        let mut jobs = vec![Ok(session.ours(&[&source("workloads/linear.pl"), &facts], "main"))];
        jobs.extend(z3.clone().map(|z3| Ok(z3.arg(scripts))));
        let mut sides: [Vec<Outcome>; 2] = Default::default();
        for (side, run) in medians(jobs, session.runs(), LIMIT).into_iter().enumerate() {
            match run.and_then(|run| outcomes(run, SYSTEMS)) {
                Ok(outcomes) => sides[side] = outcomes,
                Err(error) => {
                    session.fault(format!("{name}: {}: {error}", ["tetralog", "z3"][side]))
                }
            }
        }
        for (line, (ours, theirs)) in (1..).zip(sides[0].iter().zip(&sides[1])) {
            if ours.decided() && theirs.decided() && ours.verdict != theirs.verdict {
                let (place, ours, theirs) = (facts.display(), ours.verdict, theirs.verdict);
                session.fault(format!("{place}:{line}: tetralog gave `{ours}`, z3 `{theirs}`"));
            }
        }
        print_row(&cells(name, &sides)[..columns.len()]);
        // A failed run would put the two sides of the total out of step.
        if z3.is_none() || sides[0].len() == sides[1].len() {
            all.iter_mut().zip(sides).for_each(|(all, side)| all.extend(side));
        }
    }
    print_row(&cells("All", &all)[..columns.len()]);
    println!();
    Ok(())
}

fn cells(name: &str, sides: &[Vec<Outcome>; 2]) -> Vec<String> {
    let mut cells = vec![name.to_owned()];
    for side in sides {
        let count =
            |verdict| side.iter().filter(|each| each.verdict == verdict).count().to_string();
        let time: Duration = side.iter().map(|each| each.time).sum();
        cells.extend(match side.len() {
            0 => ["failed".into(), String::new()],
            _ => [VERDICTS.map(count).join(", "), format!("{:.4}", time.as_secs_f64())],
        });
    }
    let pairs = sides[0].iter().zip(&sides[1]);
    cells.push(ratio(pairs.clone()));
    cells.push(ratio(pairs.filter(|(ours, theirs)| ours.decided() && theirs.decided())));
    cells
}

fn ratio<'a>(pairs: impl Iterator<Item = (&'a Outcome, &'a Outcome)>) -> String {
    let (ours, theirs) = pairs.fold((Duration::ZERO, Duration::ZERO), |sums, (ours, theirs)| {
        (sums.0 + ours.time, sums.1 + theirs.time)
    });
    if theirs.is_zero() { String::new() } else { format!("{:.3}", ours.div_duration_f64(theirs)) }
}

/// A line for each system: a fact of `system/1` in the first list, and SMT-LIB in the second.
fn systems(family: Family, random: Random) -> (Vec<String>, Vec<String>) {
    let mut generator = Generator { random, variables: 0 };
    let system = |variables| {
        generator.variables = variables;
        let (goals, assertions): (Vec<_>, String) = family(&mut generator)
            .into_iter()
            .map(|Text { prolog, smt }| (prolog, format!("(assert {smt})")))
            .unzip();
        let declarations: String =
            (1..=variables).map(|number| format!("(declare-const x{number} Int)")).collect();
        (format!("system(({})).", goals.join(", ")), declarations + &assertions)
    };
    (3..=15).cycle().take(SYSTEMS).map(system).unzip()
}

/// Near twice as many half-spaces as variables, systems stop having solutions.
fn inequalities(make: &mut Generator) -> Vec<Text> {
    (0..2 * make.variables + 2).map(|_| make.constraint("#=<")).collect()
}

/// The equations leave a sparse lattice, or none, for the inequalities to cut.
fn equalities(make: &mut Generator) -> Vec<Text> {
    let mut system: Vec<_> = (0..make.variables / 2).map(|_| make.constraint("#=")).collect();
    system.extend((0..make.variables).map(|_| make.constraint("#=<")));
    system
}

/// Variables that must differ, each within a narrow band of the one before.
fn disequalities(make: &mut Generator) -> Vec<Text> {
    let difference = |a, b| Text::variable(a).join("-", &Text::variable(b));
    let mut system = Vec::new();
    for next in 2..=make.variables {
        let low = make.random.between(-1, 0);
        system.extend(difference(next, next - 1).within(low, low + make.random.between(1, 2)));
    }
    for _ in 0..3 * make.variables {
        let [a, b] = make.random.distinct(make.variables);
        system.push(difference(b, a).join("#\\=", &make.number(-2, 2)));
    }
    system
}

fn disjunctions(make: &mut Generator) -> Vec<Text> {
    let mut system: Vec<_> = (0..make.variables).map(|_| make.constraint("#=<")).collect();
    for _ in 0..2 * make.variables {
        let relation = ["#=", "#=<", "#>="][make.random.up_to(3) - 1];
        system.push(make.constraint(relation).join("#\\/", &make.constraint("#=<")));
    }
    system
}

/// The divisors are positive, where Prolog's and SMT-LIB's `div` and `mod` agree.
fn divisions(make: &mut Generator) -> Vec<Text> {
    let mut system: Vec<_> = (0..make.variables).map(|_| make.constraint("#=<")).collect();
    for _ in 0..make.variables.div_ceil(3) {
        let divisor = make.random.between(2, 12);
        let remainder = make.sum(2, 9).join("mod", &Text::number(divisor));
        system.push(remainder.join("#=", &make.number(0, divisor - 1)));
        let quotient = make.sum(2, 9).join("div", &make.number(2, 12));
        system.push(quotient.join("#=", &make.sum(1, 3)));
    }
    system
}

/// Fewer strips than variables, so the rational solutions have no bounds, and branching on values
/// may never end.
fn strips(make: &mut Generator) -> Vec<Text> {
    let mut system = Vec::new();
    for _ in 1..make.variables {
        let low = make.random.between(-50, 50);
        system.extend(make.sum(3, 12).within(low, low + make.random.between(1, 2)));
    }
    system
}

/// Random parts of a system of this many variables.
struct Generator {
    random: Random,
    variables: usize,
}

impl Generator {
    fn number(&mut self, low: i64, high: i64) -> Text {
        Text::number(self.random.between(low, high))
    }

    /// A sum of multiples of different variables, with no factor beyond `largest`.
    fn sum(&mut self, terms: usize, largest: i64) -> Text {
        let chosen = self.random.shuffled(1..=self.variables).into_iter().take(terms);
        let terms = chosen.map(|variable| {
            let factor = self.random.between(1, largest) * [1, -1][self.random.up_to(2) - 1];
            Text::number(factor).join("*", &Text::variable(variable))
        });
        terms.reduce(|sum, term| sum.join("+", &term)).expect("a sum has a term")
    }

    fn constraint(&mut self, relation: &str) -> Text {
        let terms = 1 + self.random.up_to(3);
        self.sum(terms, 9).join(relation, &self.number(-30, 30))
    }
}

/// An expression or a constraint, in both input languages.
struct Text {
    prolog: String,
    smt: String,
}

impl Text {
    fn number(value: i64) -> Self {
        let smt = if value < 0 { format!("(- {})", -value) } else { value.to_string() };
        Self { prolog: value.to_string(), smt }
    }

    /// The underscore spares a warning where the variable occurs only once.
    fn variable(number: usize) -> Self {
        Self { prolog: format!("_X{number}"), smt: format!("x{number}") }
    }

    fn join(&self, operator: &str, right: &Self) -> Self {
        let function = match operator {
            "#=" => "=",
            "#\\=" => "distinct",
            "#=<" => "<=",
            "#>=" => ">=",
            "#\\/" => "or",
            same => same,
        };
        Self {
            prolog: format!("({} {operator} {})", self.prolog, right.prolog),
            smt: format!("({function} {} {})", self.smt, right.smt),
        }
    }

    fn within(&self, low: i64, high: i64) -> [Self; 2] {
        [self.join("#>=", &Self::number(low)), self.join("#=<", &Self::number(high))]
    }
}
