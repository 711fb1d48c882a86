//! Unification of sets and bags, and disequalities, beside the nearest thing that a peer has.

use std::io;

use crate::{
    job::{Answer, Job},
    session::{Session, generate, source, swipl},
    table::Table,
};

pub fn run(session: &Session) -> io::Result<()> {
    permutations(session);
    disequalities(session);
    multisets(session);
    Ok(())
}

fn permutations(session: &Session) {
    let program = source("workloads/matchings.clp");
    let theirs = "aggregate_all(count, permutation([0,1,2,3,4,5,6,7,8,9], _), N), writeln(N)";
    let mut table = Table::new(session, "All 10! matchings, beside permutation/2", &["swipl"]);
    for kind in ["set", "bag"] {
        let ours = session.ours(&[&program], &format!("count({kind})"));
        table.row(&format!("{kind}_matchings"), &ours, |_| Ok(swipl(&[], theirs)));
    }
    table.finish();
}

fn disequalities(session: &Session) {
    let program = source("workloads/dif.pl");
    let mut table = Table::new(session, "Search under dif/2", &["swipl"]);
    for goal in ["dif_queens", "dif_latin", "dif_pairs"] {
        table.row(goal, &session.ours(&[&program], goal), |_| Ok(swipl(&[&program], goal)));
    }
    table.finish();
}

/// One side of an equation between bags. Capitals are variables, as in Prolog.
struct Bag {
    elements: Vec<String>,
    tail: Option<&'static str>,
}

impl Bag {
    fn new(groups: &[(&str, usize)], tail: Option<&'static str>) -> Self {
        let elements = groups.iter().flat_map(|&(prefix, count)| series(prefix, count)).collect();
        Self { elements, tail }
    }

    fn in_tetralog(&self) -> String {
        let tail = self.tail.map(|tail| format!("|{tail}")).unwrap_or_default();
        format!("bag{{{}{tail}}}", self.elements.join(","))
    }

    fn in_maude(&self) -> String {
        let elements = self.elements.iter().map(|name| {
            if name.starts_with(char::is_uppercase) { format!("{name}:Elt") } else { name.clone() }
        });
        elements.chain(self.tail.map(|tail| format!("{tail}:Open"))).collect::<Vec<_>>().join(" ")
    }
}

/// Both systems print every unifier, and the numbers of them must agree.
fn multisets(session: &Session) {
    let equations = [
        ("bags_closed", Bag::new(&[("X", 8)], None), Bag::new(&[("Y", 8)], None)),
        ("bags_open", Bag::new(&[("X", 6)], Some("R")), Bag::new(&[("Y", 6)], Some("S"))),
        (
            "bags_mixed",
            Bag::new(&[("X", 5), ("a", 2)], Some("R")),
            Bag::new(&[("Y", 4), ("b", 3)], Some("S")),
        ),
    ];
    let mut table = Table::new(session, "Multiset unification", &["maude"]);
    for (name, left, right) in equations {
        let query = format!("{} = {}", left.in_tetralog(), right.in_tetralog());
        let ours = session.tetralog().args(["query", &query]).answer(Answer::LinesStarting(""));
        table.row(name, &ours, |_| maude(&left, &right));
    }
    table.finish();
}

/// A tail has the sort `Open`, of bags that hold an unknown rest. Otherwise Maude would repeat
/// each unifier with that rest empty, and the two systems would not list the same ones.
fn maude(left: &Bag, right: &Bag) -> io::Result<Job> {
    let elements = left.elements.iter().chain(&right.elements);
    let constants = elements.filter(|name| name.starts_with(char::is_lowercase));
    let mut lines = vec!["fmod BAG is sorts Elt Open Bag . subsorts Elt Open < Bag .".to_owned()];
    lines.extend(constants.map(|name| format!("op {name} : -> Elt .")));
    lines.push("op __ : Bag Bag -> Bag [assoc comm] .".into());
    lines.push("op __ : Open Bag -> Open [assoc comm] . endfm".into());
    lines.push(format!("unify {} =? {} .\nquit", left.in_maude(), right.in_maude()));
    let script = generate("unify.maude", lines)?;
    let job = Job::new("maude").args(["-no-banner", "-no-prelude", "-batch"]).arg(script);
    Ok(job.answer(Answer::LinesStarting("Unifier")))
}

fn series(prefix: &str, count: usize) -> Vec<String> {
    (0..count).map(|number| format!("{prefix}{number}")).collect()
}
