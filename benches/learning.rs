//! Integer problems that need clause learning, under `satisfy/1` and in CP-SAT with one worker.
//!
//! An instance is nested lists of integers, whose text is both Prolog and JSON. The models are in
//! `workloads/learning.pl` and `python/cp_sat.py`. Sizes and seeds were chosen by CP-SAT's time alone.

use std::{collections::BTreeSet, io};

use crate::{
    random::Random,
    session::{Session, generate, python, source},
    table::Table,
};

pub fn run(session: &Session) -> io::Result<()> {
    let instances = [
        ("job_shop", job_shop(10, 10, Random(1))),
        ("open_shop", open_shop(6, Random(1))),
        ("project", project(30, Random(3))),
        ("quasigroup", quasigroup(33, Random(1))),
        ("colouring", colouring(80, 5, 580, Random(1))),
        ("packing", packing(12, 20, Random(1))),
    ];
    let program = source("workloads/learning.pl");
    let cp_sat = python("cp_sat.py", "ortools");
    let mut table = Table::new(session, "Problems that need learning", &[]);
    if cp_sat.is_some() {
        table = table.beside("CP-SAT");
    }
    for (name, data) in instances {
        let goal = generate(&format!("{name}.pl"), [format!("main :- solve({name}, {data}).")])?;
        let json = generate(&format!("{name}.json"), [data])?;
        table.row(name, &session.ours(&[&program, &goal], "main"), |_| {
            let script = cp_sat.clone().ok_or(io::ErrorKind::NotFound)?;
            Ok(script.arg(name).arg(&json).self_timed())
        });
    }
    table.finish();
    Ok(())
}

/// Jobs of `[machine, length]` steps. Every job visits the first half of the machines first, which
/// makes them queue there and is much harder than a free order.
fn job_shop(jobs: usize, machines: usize, mut random: Random) -> String {
    let job = |_| {
        let mut route = random.shuffled(0..machines / 2);
        route.extend(random.shuffled(machines / 2..machines));
        route.into_iter().map(|machine| [machine, random.up_to(99)]).collect::<Vec<_>>()
    };
    format!("{:?}", (0..jobs).map(job).collect::<Vec<_>>())
}

/// The length of each job on each machine. All rows and columns have the same total, so that no
/// single bottleneck settles the optimum.
fn open_shop(size: usize, mut random: Random) -> String {
    let mut lengths = vec![vec![50; size]; size];
    for _ in 0..size.pow(3) {
        let [a, b] = random.distinct(size).map(|job| job - 1);
        let machines = random.shuffled(0..size);
        let (from, to) = (machines[0], machines[1]);
        let moved = random.up_to(lengths[a][from].min(lengths[b][to])) - 1;
        lengths[a][from] -= moved;
        lengths[b][to] -= moved;
        lengths[a][to] += moved;
        lengths[b][from] += moved;
    }
    format!("{lengths:?}")
}

/// `[limits, tasks, precedences]`, where a task is its length and then its use of each resource.
fn project(count: usize, mut random: Random) -> String {
    let limits = [(); 4].map(|()| 16 + random.up_to(6));
    let tasks: Vec<_> = (0..count).map(|_| [(); 5].map(|()| random.up_to(10))).collect();
    let precedences = pairs(count, count * 2, &mut random);
    format!("[{limits:?}, {tasks:?}, {precedences:?}]")
}

/// A Latin square with 0 for its holes. They are spread evenly, and near the hardest number.
fn quasigroup(order: usize, mut random: Random) -> String {
    let mut square = latin_square(order, &mut random);
    let pattern = latin_square(order, &mut random);
    for (cell, &mark) in square.iter_mut().flatten().zip(pattern.iter().flatten()) {
        if mark <= order * 38 / 100 {
            *cell = 0;
        }
    }
    format!("{square:?}")
}

/// Each row is a random matching of the columns to the symbols that they still lack.
fn latin_square(order: usize, random: &mut Random) -> Vec<Vec<usize>> {
    let mut lacking = vec![(0..order).collect::<Vec<_>>(); order];
    let mut row = |_| {
        for symbols in &mut lacking {
            *symbols = random.shuffled(symbols.drain(..));
        }
        let mut holders = vec![None; order];
        for column in random.shuffled(0..order) {
            augment(column, &lacking, &mut holders, &mut vec![false; order]);
        }
        let mut row = vec![0; order];
        for (symbol, holder) in holders.into_iter().enumerate() {
            let column = holder.expect("a Latin rectangle can always be extended");
            lacking[column].retain(|&other| other != symbol);
            row[column] = symbol + 1;
        }
        row
    };
    (0..order).map(&mut row).collect()
}

/// Finds a symbol for `column`, moving other columns on if it must.
fn augment(
    column: usize,
    lacking: &[Vec<usize>],
    holders: &mut [Option<usize>],
    seen: &mut [bool],
) -> bool {
    for &symbol in &lacking[column] {
        if !std::mem::replace(&mut seen[symbol], true)
            && holders[symbol].is_none_or(|other| augment(other, lacking, holders, seen))
        {
            holders[symbol] = Some(column);
            return true;
        }
    }
    false
}

/// `[nodes, colours, edges]`, with a few too many edges to have a colouring.
fn colouring(nodes: usize, colours: usize, edges: usize, mut random: Random) -> String {
    format!("[{nodes}, {colours}, {:?}]", pairs(nodes, edges, &mut random))
}

/// `[width, rectangles]`, to be packed into the lowest strip of that width.
fn packing(count: usize, width: usize, mut random: Random) -> String {
    let rectangles: Vec<_> = (0..count).map(|_| [(); 2].map(|()| 1 + random.up_to(10))).collect();
    format!("[{width}, {rectangles:?}]")
}

/// Different pairs of indices below `size`, each with the lesser first.
fn pairs(size: usize, count: usize, random: &mut Random) -> Vec<[usize; 2]> {
    let mut pairs = BTreeSet::new();
    while pairs.len() < count {
        pairs.insert(random.distinct(size).map(|number| number - 1));
    }
    pairs.into_iter().collect()
}
