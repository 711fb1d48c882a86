//! Problems too large for brute force, with enough conflicts to learn from. A wrong learnt clause
//! loses solutions, so `satisfy/1` must agree with plain labelling, which learns nothing.

use crate::ground::joined;
use crate::ground::random::{Generator, for_seeds};
use crate::rows::{assert_same, found, list, name, sorted, variables};
use tetralog::Engine;

/// Problems with more solutions are compared only near their optimum.
const MANY: usize = 1500;

struct Model {
    count: usize,
    goals: Vec<String>,
    cost: String,
}

fn weighted(random: &mut Generator, count: usize) -> String {
    let terms = (0..count).map(|at| format!("{} * {}", random.rng.i32(-4..=9), name(at)));
    terms.collect::<Vec<_>>().join(" + ")
}

fn latest(ends: impl IntoIterator<Item = String>) -> String {
    ends.into_iter().reduce(|a, b| format!("max({a}, {b})")).expect("a task")
}

fn some_of(random: &mut Generator, count: usize, wanted: usize) -> Vec<String> {
    let mut names: Vec<_> = (0..count).map(name).collect();
    random.rng.shuffle(&mut names);
    names.truncate(wanted);
    names
}

/// Says whether there were few enough solutions to compare.
fn compare_listings(engine: &mut Engine, goal: &str, all: &str) -> bool {
    let listing = format!("{goal}, labeling([ff], {all})");
    let plain = sorted(found(engine, all, &format!("limit({MANY}, ({listing}))")));
    if plain.len() < MANY {
        let query = format!("satisfy(({listing}))");
        assert_same(&sorted(found(engine, all, &query)), &plain, &query);
    }
    plain.len() < MANY
}

fn check(seeds: u64, make: fn(&mut Generator) -> Model) {
    let mut engine = Engine::new();
    for_seeds(seeds, |random| {
        let Model { count, goals, cost } = make(random);
        let (all, goal) = (variables(count), joined(goals));
        let search = format!("{goal}, Cost #= {cost}, labeling([ff, min(Cost)], {all})");
        let best = found(&mut engine, "[Cost]", &format!("once(({search}))"));
        let query = format!("once(satisfy(({search})))");
        assert_same(&found(&mut engine, "[Cost]", &query), &best, &query);

        if !compare_listings(&mut engine, &goal, &all) {
            compare_listings(&mut engine, &format!("{goal}, {cost} #=< {} + 3", best[0][0]), &all);
        }
    });
}

fn job_shop(random: &mut Generator) -> Model {
    let (jobs, machines) = (random.rng.usize(3..=4), 3);
    let count = jobs * machines;
    let lengths: Vec<_> = (0..count).map(|_| random.rng.usize(1..=5)).collect();
    let end = |task: usize| format!("{} + {}", name(task), lengths[task]);
    let (mut goals, mut queues) = (Vec::new(), vec![Vec::new(); machines]);
    for first in (0..count).step_by(machines) {
        random.rng.shuffle(&mut queues);
        queues.iter_mut().zip(first..).for_each(|(queue, task)| queue.push(task));
        let later = first + 1..first + machines;
        goals.extend(later.map(|task| format!("{} #=< {}", end(task - 1), name(task))));
    }
    for queue in &queues {
        if random.chance(50) {
            let starts = list(queue.iter().map(|&it| name(it)));
            goals.push(format!(
                "serialized({starts}, {})",
                list(queue.iter().map(|&it| lengths[it]))
            ));
            continue;
        }
        for (at, &a) in queue.iter().enumerate() {
            let apart = |&b| format!("{} #=< {} #\\/ {} #=< {}", end(a), name(b), end(b), name(a));
            goals.extend(queue[..at].iter().map(apart));
        }
    }
    let loads = queues.iter().map(|queue| queue.iter().map(|&it| lengths[it]).sum::<usize>());
    let longest = loads.chain(lengths.chunks(machines).map(|job| job.iter().sum())).max();
    let horizon = longest.expect("a job") + random.rng.usize(1..=3);
    let domains = (0..count).map(|it| format!("{} in 0..{}", name(it), horizon - lengths[it]));
    let ends: Vec<_> = (0..count).map(end).collect();
    let cost = if random.chance(40) { latest(ends) } else { ends.join(" + ") };
    Model { count, goals: domains.chain(goals).collect(), cost }
}

fn project(random: &mut Generator) -> Model {
    let (count, limit) = (8, random.rng.usize(3..=4));
    let tasks: Vec<_> =
        (0..count).map(|at| (name(at), random.rng.usize(1..=3), random.rng.usize(1..=3))).collect();
    let work: usize = tasks.iter().map(|(_, length, need)| length * need).sum();
    let horizon = work.div_ceil(limit).max(3) + random.rng.usize(..2);
    let (mut goals, mut terms) = (Vec::new(), Vec::new());
    for (start, length, need) in &tasks {
        goals.push(format!("{start} in 0..{}", horizon - length));
        terms.push(format!("task({start}, {length}, _, {need}, _)"));
    }
    for pair in tasks.chunks(2).take(3) {
        goals.push(format!("{} + {} #=< {}", pair[0].0, pair[0].1, pair[1].0));
    }
    goals.push(format!("cumulative({}, [limit({limit})])", list(terms)));
    Model { count, goals, cost: weighted(random, count) }
}

fn colouring(random: &mut Generator) -> Model {
    let count = random.rng.usize(11..=14);
    let mut goals = vec![format!("{} ins 1..4", variables(count))];
    for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (name(a), name(b)))) {
        match random.rng.u8(..100) {
            0..38 => goals.push(format!("{a} #\\= {b}")),
            38..43 => goals.push(format!("{a} neq {b}")),
            43..46 => goals.push(format!("abs({a} - {b}) #\\= 1")),
            _ => {}
        }
    }
    Model { count, goals, cost: weighted(random, count) }
}

/// Three rows of a Latin square, with a few sums across it.
fn latin_rectangle(random: &mut Generator) -> Model {
    let (width, count) = (4, 12);
    let mut goals = vec![format!("{} ins 1..{width}", variables(count))];
    let rows = (0..3).map(|row| list((0..width).map(|at| name(row * width + at))));
    let columns = (0..width).map(|at| list((at..count).step_by(width).map(name)));
    for line in rows.chain(columns) {
        goals.push(format!("{}({line})", random.pick(&["all_different", "all_distinct"])));
    }
    for _ in 0..random.rng.usize(1..=3) {
        let cells = list(some_of(random, count, 4));
        goals.push(format!("sum({cells}, #=, {})", random.rng.u8(8..=12)));
    }
    Model { count, goals, cost: weighted(random, count) }
}

fn knapsack(random: &mut Generator) -> Model {
    let (count, most) = random.pick(&[(13, 1), (8, 2)]);
    let all = variables(count);
    let mut goals = vec![format!("{all} ins 0..{most}")];
    for relation in ["#=", "#=<", "#>="] {
        let weights: Vec<_> = (0..count).map(|_| random.rng.i32(-5..=25)).collect();
        let half = weights.iter().sum::<i32>() * most / 2;
        goals.push(format!("scalar_product({weights:?}, {all}, {relation}, {half})"));
    }
    Model { count, goals, cost: weighted(random, count) }
}

fn tables(random: &mut Generator) -> Model {
    let count = random.rng.usize(9..=12);
    let mut goals = vec![format!("{} ins 0..3", variables(count))];
    for _ in 0..count + 5 {
        let triples = (0..64).map(|code| [code / 16, code / 4 % 4, code % 4]);
        let allowed: Vec<_> = triples.filter(|_| random.chance(48)).collect();
        goals.push(format!("tuples_in([{}], {allowed:?})", list(some_of(random, count, 3))));
    }
    Model { count, goals, cost: weighted(random, count) }
}

/// The variables index each other, and each value occurs a bounded number of times.
fn indexing(random: &mut Generator) -> Model {
    let count = 8;
    let all = variables(count);
    let mut goals = vec![format!("{all} ins 1..4, [Ones, Twos] ins 1..3")];
    goals.push(format!("global_cardinality({all}, [1-Ones, 2-Twos, 3-2, 4-_])"));
    for _ in 0..random.rng.usize(4..=6) {
        let names = some_of(random, count, 6);
        goals.push(format!("element({}, {}, {})", names[0], list(&names[2..]), names[1]));
    }
    Model { count, goals, cost: weighted(random, count) }
}

fn tour(random: &mut Generator) -> Model {
    let count = random.rng.usize(8..=9);
    let mut goals = vec![format!("circuit({})", variables(count))];
    for at in 0..count {
        let distances: Vec<_> = (0..count).map(|_| random.rng.u8(1..=20)).collect();
        goals.push(format!("element({}, {distances:?}, Leg{at}), Leg{at} #=< 15", name(at)));
    }
    let cost = (0..count).map(|at| format!("Leg{at}")).collect::<Vec<_>>().join(" + ");
    goals.push(format!("{cost} #=< {}", 7 * count));
    Model { count, goals, cost }
}

/// Clauses whose literals are comparisons, some of them not linear.
fn clauses(random: &mut Generator) -> Model {
    let count = 8;
    let mut goals = vec![format!("{} ins -2..2", variables(count))];
    let forms = ["X + Y #< Z", "X * Y #= Z", "X - Y #> 1", "X mod Y #= Z", "abs(X) #< max(Y, Z)"];
    for _ in 0..random.rng.usize(11..=16) {
        let literals = [(); 2].map(|()| {
            let names = some_of(random, count, 3);
            let form = random.pick(&forms).replace('X', &names[0]);
            form.replace('Y', &names[1]).replace('Z', &names[2])
        });
        goals.push(literals.join(" #\\/ "));
    }
    Model { count, goals, cost: weighted(random, count) }
}

#[test]
fn job_shops_lose_no_schedule() {
    check(20, job_shop);
}

#[test]
fn shared_resources_lose_no_schedule() {
    check(20, project);
}

#[test]
fn graphs_lose_no_colouring() {
    check(20, colouring);
}

#[test]
fn latin_rectangles_lose_no_filling() {
    check(20, latin_rectangle);
}

#[test]
fn knapsacks_lose_no_packing() {
    check(20, knapsack);
}

#[test]
fn tables_lose_no_row() {
    check(20, tables);
}

#[test]
fn indexes_and_counts_lose_no_solution() {
    check(20, indexing);
}

#[test]
fn circuits_lose_no_tour() {
    check(12, tour);
}

#[test]
fn clauses_of_comparisons_lose_no_solution() {
    check(20, clauses);
}
