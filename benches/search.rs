//! Hard search problems under `satisfy/1`, beside two SMT solvers on the same instances.

use std::{collections::BTreeSet, io, time::Duration};

use crate::{
    job::Job,
    random::Random,
    session::{Session, generate, source},
    table::Table,
};

const LIMIT: Duration = Duration::from_secs(10);
const SEEDS: [u64; 3] = [1, 2, 3];

/// One problem, in both input languages.
struct Instance {
    name: String,
    /// The argument of `decide/1` in `workloads/search.clp`.
    term: String,
    /// SMT-LIB commands, up to `check-sat`.
    script: Vec<String>,
}

pub fn run(session: &Session) -> io::Result<()> {
    let seeded = |sizes: [usize; 3], make: fn(usize, u64) -> Instance| {
        sizes.into_iter().flat_map(|size| SEEDS.map(|seed| make(size, seed))).collect::<Vec<_>>()
    };
    compare(session, "Random 3-SAT", seeded([150, 175, 200], three_sat))?;
    compare(session, "3-colouring", seeded([200, 250, 300], three_colouring))?;
    compare(session, "Pigeonholes", [8, 9, 10, 12].map(pigeonholes).into())
}

fn compare(session: &Session, title: &str, instances: Vec<Instance>) -> io::Result<()> {
    let program = source("workloads/search.clp");
    let mut table = Table::new(session, title, &["z3", "cvc5"]).limit(LIMIT);
    for Instance { name, term, mut script } in instances {
        script.push("(check-sat)".into());
        let script = generate(&format!("{name}.smt2"), script)?;
        let data = generate(&format!("{name}.clp"), [format!("main :- decide({term}).")])?;
        let ours = session.ours(&[&program, &data], "main");
        table.row(&name, &ours, |solver| Ok(Job::new(solver).arg(&script)));
    }
    table.finish();
    Ok(())
}

/// 4.26 clauses a variable, where about half of the formulas are satisfiable.
fn three_sat(variables: usize, seed: u64) -> Instance {
    let mut random = Random(seed);
    let mut script = vec!["(set-logic QF_UF)".to_owned()];
    script.extend((1..=variables).map(|v| format!("(declare-const x{v} Bool)")));
    let mut clauses = Vec::new();
    for _ in 0..variables * 426 / 100 {
        let (ours, theirs): (Vec<_>, Vec<_>) = random
            .distinct::<3>(variables)
            .into_iter()
            .map(|v| match random.up_to(2) {
                1 => (format!("{v}"), format!("x{v}")),
                _ => (format!("-{v}"), format!("(not x{v})")),
            })
            .unzip();
        clauses.push(format!("[{}]", ours.join(",")));
        script.push(format!("(assert (or {}))", theirs.join(" ")));
    }
    let term = format!("cnf({variables}, [{}])", clauses.join(","));
    Instance { name: format!("sat_{variables}_{seed}"), term, script }
}

/// 2.3 edges a node, near the density at which graphs stop having a colouring.
fn three_colouring(nodes: usize, seed: u64) -> Instance {
    let mut random = Random(seed);
    let mut edges = BTreeSet::new();
    while edges.len() < nodes * 23 / 10 {
        edges.insert(random.distinct(nodes));
    }
    colouring(format!("colour_{nodes}_{seed}"), nodes, 3, edges)
}

/// A complete graph, with one colour too few.
fn pigeonholes(pigeons: usize) -> Instance {
    let edges = (1..=pigeons).flat_map(|b| (1..b).map(move |a| [a, b])).collect();
    colouring(format!("pigeons_{pigeons}"), pigeons, pigeons - 1, edges)
}

fn colouring(name: String, nodes: usize, colours: usize, edges: BTreeSet<[usize; 2]>) -> Instance {
    let constructors: Vec<_> = (1..=colours).map(|colour| format!("(c{colour})")).collect();
    let mut script = vec![
        "(set-logic QF_DT)".to_owned(),
        format!("(declare-datatypes ((Colour 0)) (({})))", constructors.join(" ")),
    ];
    script.extend((1..=nodes).map(|node| format!("(declare-const n{node} Colour)")));
    script.extend(edges.iter().map(|[a, b]| format!("(assert (distinct n{a} n{b}))")));
    let pairs: Vec<_> = edges.iter().map(|[a, b]| format!("{a}-{b}")).collect();
    Instance { name, term: format!("graph({nodes}, {colours}, [{}])", pairs.join(",")), script }
}
