//! Random global constraints, and when they hold.

use crate::expression::{Expression, Scope, values};
use crate::formula::{Constraint, RELATIONS, related};
use crate::rows::list;
use std::collections::BTreeSet;

pub type Maker = fn(&mut Scope) -> Constraint;

/// Those that `neg/1` takes.
pub const NEGATABLE: [Maker; 8] =
    [all_different, all_distinct, sum, scalar_product, element, tuples_in, chain, lex_chain];

pub const OTHERS: [Maker; 7] =
    [global_cardinality, circuit, cumulative, serialized, disjoint2, automaton, zcompare];

impl Scope<'_> {
    pub fn global(&mut self) -> Constraint {
        self.random.pick(&[&NEGATABLE[..], &OTHERS].concat())(self)
    }

    /// A length, seldom less than 2.
    fn count(&mut self, most: usize) -> usize {
        let least = if self.random.chance(10) { 0 } else { 2 };
        self.random.rng.usize(least..=most)
    }

    fn several(&mut self, most: usize) -> Vec<Expression> {
        let count = self.count(most);
        self.arguments(count)
    }

    /// The constant, or at times a variable with small values of at least `least`.
    fn small_or(&mut self, constant: i128, least: i128) -> Expression {
        let variable = self.variable_where(|it| (least..100).contains(&it));
        variable.filter(|_| self.random.chance(35)).unwrap_or(Expression::constant(constant))
    }

    /// The right side of a sum that has this value in the sample.
    fn total(&mut self, value: i128) -> Expression {
        match self.random.rng.u8(..3) {
            0 => Expression::constant(value + self.random.pick(&[-1, 0, 0, 1])),
            1 => self.argument(),
            _ => {
                let variable = self.any_variable();
                self.close_to(Some(value), variable)
            }
        }
    }

    /// Different numbers, among which are most of the sample's values for these arguments.
    fn keys(&mut self, arguments: &[Expression]) -> Vec<i128> {
        let mut keys: BTreeSet<_> = (0..3).map(|_| self.number()).collect();
        keys.extend(values(arguments, &self.sample).into_iter().filter(|_| self.random.chance(90)));
        let mut keys = Vec::from_iter(keys);
        self.random.rng.shuffle(&mut keys);
        keys
    }
}

fn all_pairs<T>(items: &[T], test: impl Fn(&T, &T) -> bool) -> bool {
    items.iter().enumerate().all(|(at, a)| items[..at].iter().all(|b| test(a, b)))
}

/// Of two stretches, each a start and a length.
fn apart(a: &[i128], b: &[i128]) -> bool {
    a[0] + a[1] <= b[0] || b[0] + b[1] <= a[0]
}

fn table(lists: &[Vec<Expression>], row: &[i128]) -> Vec<Vec<i128>> {
    lists.iter().map(|it| values(it, row)).collect()
}

fn different(scope: &mut Scope, name: &str) -> Constraint {
    let items = scope.several(5);
    let text = format!("{name}({})", list(&items));
    Constraint::new(text, move |row| all_pairs(&values(&items, row), |a, b| a != b))
}

fn all_different(scope: &mut Scope) -> Constraint {
    different(scope, "all_different")
}

fn all_distinct(scope: &mut Scope) -> Constraint {
    different(scope, "all_distinct")
}

fn sum(scope: &mut Scope) -> Constraint {
    let (items, relation) = (scope.several(4), scope.random.pick(&RELATIONS));
    let total = scope.total(values(&items, &scope.sample).iter().sum());
    Constraint::new(format!("sum({}, {relation}, {total})", list(&items)), move |row| {
        related(values(&items, row).iter().sum(), relation, total.at(row))
    })
}

fn scalar_product(scope: &mut Scope) -> Constraint {
    let (items, relation) = (scope.several(4), scope.random.pick(&RELATIONS));
    let factors: Vec<_> = items.iter().map(|_| scope.coefficient()).collect();
    let lists = format!("{factors:?}, {}", list(&items));
    let product = move |row: &[i128]| items.iter().zip(&factors).map(|(a, b)| a.at(row) * b).sum();
    let total = scope.total(product(&scope.sample));
    Constraint::new(format!("scalar_product({lists}, {relation}, {total})"), move |row| {
        related(product(row), relation, total.at(row))
    })
}

fn element(scope: &mut Scope) -> Constraint {
    let index = scope.variable_where(|it| it.abs() < 100).filter(|_| scope.random.chance(85));
    let index = index.unwrap_or_else(|| Expression::constant(scope.random.rng.i128(0..=3)));
    let (mut items, value) = (scope.several(4), scope.argument());
    if scope.random.chance(40) {
        items.fill_with(|| Expression::constant(scope.number()));
    }
    Constraint::new(format!("element({index}, {}, {value})", list(&items)), move |row| {
        (1..).zip(&items).any(|(at, item)| at == index.at(row) && item.at(row) == value.at(row))
    })
}

fn tuples_in(scope: &mut Scope) -> Constraint {
    let width = scope.random.rng.usize(1..=3);
    let tuples: Vec<_> =
        (0..scope.random.pick(&[1, 1, 2])).map(|_| scope.arguments(width)).collect();
    let count = scope.count(6 * width);
    let mut relation: Vec<Vec<_>> =
        (0..count).map(|_| (0..width).map(|_| scope.number()).collect()).collect();
    if scope.random.chance(80) {
        relation.extend(table(&tuples, &scope.sample));
    }
    let text = format!("tuples_in({}, {relation:?})", list(tuples.iter().map(list)));
    Constraint::new(text, move |row| tuples.iter().all(|it| relation.contains(&values(it, row))))
}

fn chain(scope: &mut Scope) -> Constraint {
    let (items, relation) =
        (scope.several(4), scope.random.pick(&["#=", "#<", "#=<", "#>", "#>="]));
    Constraint::new(format!("chain({}, {relation})", list(&items)), move |row| {
        values(&items, row).windows(2).all(|pair| related(pair[0], relation, pair[1]))
    })
}

fn lex_chain(scope: &mut Scope) -> Constraint {
    let width = scope.random.rng.usize(1..=3);
    let lists: Vec<_> = (0..scope.count(3)).map(|_| scope.arguments(width)).collect();
    let text = format!("lex_chain({})", list(lists.iter().map(list)));
    Constraint::new(text, move |row| table(&lists, row).is_sorted())
}

fn global_cardinality(scope: &mut Scope) -> Constraint {
    let occurrences = |values: &[i128], key| values.iter().filter(|&&it| it == key).count() as i128;
    let items = scope.several(4);
    let (keys, sample) = (scope.keys(&items), values(&items, &scope.sample));
    let counts: Vec<_> =
        keys.iter().map(|&key| scope.small_or(occurrences(&sample, key), -9)).collect();
    let costs: Vec<Vec<_>> =
        items.iter().map(|_| keys.iter().map(|_| scope.coefficient()).collect()).collect();
    let pairs = list(keys.iter().zip(&counts).map(|(key, count)| format!("{key} - {count}")));
    let (matrix, start) = (format!("{costs:?}"), format!("{}, {pairs}", list(&items)));
    let columns = keys.clone();
    // Nothing, if some value is no key.
    let cost_of = move |values: &[i128]| -> Option<i128> {
        let column = |value| columns.iter().position(|key| key == value);
        values.iter().zip(&costs).map(|(value, costs)| Some(costs[column(value)?])).sum()
    };
    let cost = scope.random.chance(30).then(|| scope.small_or(cost_of(&sample).unwrap_or(0), -9));
    let options = match &cost {
        Some(cost) => format!(", [cost({cost}, {matrix})]"),
        None => scope.random.pick(&["", "", ", []", ", [consistency(value)]"]).into(),
    };
    Constraint::new(format!("global_cardinality({start}{options})"), move |row| {
        let values = values(&items, row);
        cost_of(&values).is_some_and(|total| cost.as_ref().is_none_or(|it| it.at(row) == total))
            && keys.iter().zip(&counts).all(|(&key, it)| occurrences(&values, key) == it.at(row))
    })
}

fn circuit(scope: &mut Scope) -> Constraint {
    let mut successors = scope.several(5);
    let length = successors.len() as i128;
    for successor in &mut successors {
        if scope.random.chance(20) {
            *successor = Expression::constant(scope.random.rng.i128(1..=length));
        }
    }
    Constraint::new(format!("circuit({})", list(&successors)), move |row| {
        let (next, mut node) = (values(&successors, row), 1);
        next.iter().all(|it| (1..=length).contains(it))
            && (1..=length).all(|step| {
                node = next[node as usize - 1];
                (node == 1) == (step == length)
            })
    })
}

fn cumulative(scope: &mut Scope) -> Constraint {
    let unit = scope.unit;
    let limit = scope.random.chance(80).then(|| scope.random.rng.i128(0..=4) * unit);
    let (mut texts, mut tasks, mut ends) = (Vec::new(), Vec::new(), Vec::new());
    for start in scope.several(4) {
        let duration = scope.random.rng.i128(1..=3);
        let need = scope.random.pick(&[0, 1, 1, 1, 2, 3]) * limit.map_or(1, |_| unit);
        let (duration, need) = (scope.small_or(duration, -9), scope.small_or(need, -9));
        let end = scope.random.chance(15).then(|| scope.argument());
        let end_text = end.as_ref().map_or("_".into(), Expression::to_string);
        texts.push(format!("task({start}, {duration}, {end_text}, {need}, _)"));
        tasks.push(vec![start, duration, need]);
        ends.push(end);
    }
    let options = limit.map_or(String::new(), |limit| format!(", [limit({limit})]"));
    Constraint::new(format!("cumulative({}{options})", list(texts)), move |row| {
        let tasks = table(&tasks, row);
        let load = |time| -> i128 {
            tasks.iter().filter(|it| (it[0]..it[0] + it[1]).contains(&time)).map(|it| it[2]).sum()
        };
        tasks.iter().zip(&ends).all(|(task, end)| {
            let (start, duration, need) = (task[0], task[1], task[2]);
            let ends_rightly = end.as_ref().is_none_or(|it| it.at(row) == start + duration);
            duration > 0 && need >= 0 && ends_rightly && load(start) <= limit.unwrap_or(1)
        })
    })
}

fn serialized(scope: &mut Scope) -> Constraint {
    let starts = scope.several(4);
    let durations: Vec<_> = starts.iter().map(|_| scope.random.rng.i128(0..=3)).collect();
    Constraint::new(format!("serialized({}, {durations:?})", list(&starts)), move |row| {
        let tasks: Vec<_> = starts.iter().zip(&durations).map(|(a, &b)| [a.at(row), b]).collect();
        all_pairs(&tasks, |a, b| apart(a, b))
    })
}

fn disjoint2(scope: &mut Scope) -> Constraint {
    let size = |scope: &mut Scope| {
        let constant = scope.random.rng.i128(1..=3);
        scope.small_or(constant, 1)
    };
    let rectangles: Vec<_> = (0..scope.count(3))
        .map(|_| vec![scope.argument(), size(scope), scope.argument(), size(scope)])
        .collect();
    let terms =
        rectangles.iter().map(|it| format!("r({}, {}, {}, {})", it[0], it[1], it[2], it[3]));
    Constraint::new(format!("disjoint2({})", list(terms)), move |row| {
        all_pairs(&table(&rectangles, row), |a, b| apart(a, b) || apart(&a[2..], &b[2..]))
    })
}

/// It may have two sources, and need not be deterministic.
fn automaton(scope: &mut Scope) -> Constraint {
    let word = scope.several(4);
    let letters = scope.keys(&word);
    let rng = &mut scope.random.rng;
    let (sources, sinks) = (0..rng.u8(1..=2), rng.u8(0..=2)..3);
    let arcs: Vec<_> = (0..rng.usize(3..=14))
        .map(|_| (rng.u8(..3), letters[rng.usize(..letters.len())], rng.u8(..3)))
        .collect();
    let nodes = sources.clone().map(|it| format!("source(s{it})"));
    let nodes = list(nodes.chain(sinks.clone().map(|it| format!("sink(s{it})"))));
    let terms = list(arcs.iter().map(|(from, on, to)| format!("arc(s{from}, {on}, s{to})")));
    Constraint::new(format!("automaton({}, {nodes}, {terms})", list(&word)), move |row| {
        let step = |states: BTreeSet<u8>, letter| {
            let open = arcs.iter().filter(|(from, on, _)| states.contains(from) && *on == letter);
            open.map(|arc| arc.2).collect()
        };
        let last = values(&word, row).into_iter().fold(sources.clone().collect(), step);
        last.iter().any(|state| sinks.contains(state))
    })
}

fn zcompare(scope: &mut Scope) -> Constraint {
    let (a, b, order) = (scope.argument(), scope.argument(), scope.random.pick(&["<", "=", ">"]));
    let later = scope.random.pick(&[None, Some("="), Some("neq")]);
    let text = match (later, scope.random.rng.u32(..)) {
        (None, _) => format!("zcompare({order}, {a}, {b})"),
        (Some(relation), n) => format!("zcompare(_O{n}, {a}, {b}), _O{n} {relation} ({order})"),
    };
    Constraint::new(text, move |row| related(a.at(row), order, b.at(row)) != (later == Some("neq")))
}
