//! What the constraints of counting mean on ground terms, and random ones to try.

use super::arithmetic::integer;
use super::random::Generator;
use super::{Kind, Literal, Term, Valuation};
use std::collections::BTreeMap;

type Counts<'t> = BTreeMap<&'t Term, i64>;

/// How often each element occurs, if the term is of this kind and ends in the empty one.
fn counts(kind: Kind, term: &Term) -> Option<Counts<'_>> {
    let mut counts = Counts::new();
    match term {
        Term::Aggregate(own, elements, tail) if *own == kind && **tail == kind.empty() => {
            elements.iter().for_each(|element| *counts.entry(element).or_default() += 1);
        }
        _ if *term == kind.empty() => {}
        _ => return None,
    }
    Some(counts)
}

pub fn number(value: i64) -> Term {
    Term::Atom(value.to_string())
}

pub fn closed(kind: Kind, elements: impl IntoIterator<Item = Term>) -> Term {
    let term = Term::aggregate(kind, elements.into_iter().collect(), kind.empty());
    term.value(&Valuation::new()).expect("a closed aggregate")
}

/// The last argument that makes a constraint true with these before it, if there is one.
pub fn result(name: &str, args: &[Term]) -> Option<Term> {
    let integers =
        |set| counts(Kind::Set, set)?.into_keys().map(integer).collect::<Option<Vec<_>>>();
    Some(match (name, args) {
        ("size", [set]) => number(counts(Kind::Set, set)?.len() as i64),
        ("interval", [low, high]) => {
            closed(Kind::Set, (integer(low)?..=integer(high)?).map(number))
        }
        ("set_min", [set]) => number(integers(set)?.into_iter().min()?),
        ("set_max", [set]) => number(integers(set)?.into_iter().max()?),
        ("set_sum", [set]) => number(integers(set)?.into_iter().sum()),
        ("bag_size", [bag]) => number(counts(Kind::Bag, bag)?.values().sum()),
        ("bag_count", [element, bag]) => {
            number(*counts(Kind::Bag, bag)?.get(element).unwrap_or(&0))
        }
        ("set_from_bag", [bag]) => closed(Kind::Set, counts(Kind::Bag, bag)?.into_keys().cloned()),
        ("bag_sum" | "bag_diff" | "bag_union" | "bag_inters", [a, b]) => {
            let (a, b) = (counts(Kind::Bag, a)?, counts(Kind::Bag, b)?);
            let mut all = a.clone();
            all.extend(&b);
            let copies = all.into_keys().flat_map(|element| {
                let [a, b] = [&a, &b].map(|bag| *bag.get(element).unwrap_or(&0));
                let count = match name {
                    "bag_sum" => a + b,
                    "bag_diff" => a - b,
                    "bag_union" => a.max(b),
                    _ => a.min(b),
                };
                (0..count).map(|_| element.clone())
            });
            closed(Kind::Bag, copies)
        }
        _ => return None,
    })
}

/// Nothing, for a constraint of another theory.
pub fn holds(name: &str, args: &[Term]) -> Option<bool> {
    Some(match name {
        "bag_subset" => result("bag_diff", args) == Some(Kind::Bag.empty()),
        _ if name == "size"
            || name == "interval"
            || name.starts_with("set_")
            || name.starts_with("bag_") =>
        {
            let (last, others) = args.split_last()?;
            result(name, others).as_ref() == Some(last)
        }
        _ => return None,
    })
}

/// The variables of each sort, and how the constraints on them are drawn.
pub struct Setting {
    sets: &'static [&'static str],
    /// The values that elements take.
    pool: Vec<Term>,
    /// The chance in a hundred that an element is a set, a bag or a compound term.
    nesting: u8,
    /// The names of the constraints.
    topics: Vec<&'static str>,
    pub valuation: Valuation,
}

const BAGS: [&str; 3] = ["P", "Q", "R"];
const INTEGERS: [&str; 3] = ["I", "J", "K"];
const ELEMENTS: [&str; 2] = ["X", "Y"];
const MANY_SETS: [&str; 11] = ["A", "B", "C", "D", "E", "F", "G", "H", "L", "M", "N"];

const OF_SETS: &[&str] =
    &["size", "size", "size", "un", "inters", "diff", "subset", "disj", "in", "=", "#"];
const OF_ORDER: &[&str] = &["interval", "interval", "set_min", "set_max", "size", "#"];
const OF_BAGS: &[&str] = &[
    "bag_size",
    "bag_size",
    "bag_count",
    "bag_sum",
    "bag_diff",
    "bag_union",
    "bag_inters",
    "bag_subset",
    "set_from_bag",
    "bag in",
    "bag =",
    "#",
];

fn variable(name: &str) -> Term {
    Term::Var(name.into())
}

impl Setting {
    /// A few variables of every sort, over a few elements.
    pub fn mixed(random: &mut Generator) -> Setting {
        let (has_order, has_bags) = (random.chance(50), random.chance(50));
        let mut topics =
            if has_bags && random.chance(40) { vec!["size"] } else { OF_SETS.to_vec() };
        topics.extend(OF_ORDER.iter().filter(|_| has_order));
        topics.extend(OF_BAGS.iter().filter(|_| has_bags));
        topics.extend(["set_sum"; 2].iter().filter(|_| has_order && random.chance(20)));
        topics.extend(["element ="]);
        let mut pool: Vec<_> = (-1..random.pick(&[2, 3, 8])).map(number).collect();
        pool.extend(
            ["a", "b"]
                .map(|it| Term::Atom(it.into()))
                .into_iter()
                .filter(|_| !has_order || random.chance(30)),
        );
        let nesting = random.pick(&[0, 0, 30]);
        Setting { sets: &MANY_SETS[..3], pool, nesting, topics, valuation: Valuation::new() }
            .valued(random)
    }

    /// So many sets that their regions are not all listed.
    pub fn wide(random: &mut Generator) -> Setting {
        let (pool, topics) = ((0..12).map(number).collect(), OF_SETS.to_vec());
        Setting { sets: &MANY_SETS, pool, nesting: 0, topics, valuation: Valuation::new() }
            .valued(random)
    }

    fn valued(mut self, random: &mut Generator) -> Setting {
        let mut names = [self.sets, &BAGS, &INTEGERS, &ELEMENTS].concat();
        random.rng.shuffle(&mut names);
        let mut pool = self.pool.clone();
        for name in names {
            let some = |random: &mut Generator, kind| {
                let count = random.rng.usize(..self.pool.len().max(4));
                closed(kind, (0..count).map(|_| random.pick(&pool)))
            };
            let value = match name {
                _ if BAGS.contains(&name) => some(random, Kind::Bag),
                _ if INTEGERS.contains(&name) => number(random.rng.i64(-1..5)),
                _ if ELEMENTS.contains(&name) => random.pick(&pool),
                _ if random.chance(25) => {
                    closed(Kind::Set, (random.rng.i64(-1..3)..random.rng.i64(0..7)).map(number))
                }
                _ => some(random, Kind::Set),
            };
            pool.extend(random.chance(self.nesting).then(|| value.clone()));
            self.valuation.insert(name.into(), value);
        }
        self
    }

    /// Each variable's sort, which negations take for granted.
    pub fn sorts(&self) -> Vec<Literal> {
        let sets = self.sets.iter().map(|it| Literal::new("set", [variable(it)]));
        let bags = BAGS.map(|it| Literal::new("bag_subset", [variable(it), variable(it)]));
        let integers = INTEGERS.map(|it| Literal::new("#=", [variable(it), variable(it)]));
        sets.chain(bags).chain(integers).collect()
    }

    fn element(&self, random: &mut Generator) -> Term {
        match random.rng.u8(..10) {
            _ if random.chance(self.nesting) => match random.rng.u8(..7) {
                0 | 1 => variable(random.pick(self.sets)),
                2 => variable(random.pick(&BAGS)),
                3 => self.aggregate(random, Kind::Set),
                4 => Term::aggregate(
                    random.pick(&Kind::ALL),
                    vec![self.element(random), self.element(random)],
                    Kind::CList.empty(),
                ),
                _ => Term::Compound("f".into(), vec![self.element(random)]),
            },
            0..3 => variable(random.pick(&ELEMENTS)),
            3..5 => variable(random.pick(&INTEGERS)),
            _ => random.pick(&self.pool),
        }
    }

    fn aggregate(&self, random: &mut Generator, kind: Kind) -> Term {
        let tail = variable(random.pick(if kind == Kind::Set { self.sets } else { &BAGS }));
        if self.sets.len() > 3 && random.chance(85) {
            return tail;
        }
        let mut elements: Vec<_> =
            (0..random.pick(&[0, 0, 0, 0, 1, 1, 2])).map(|_| self.element(random)).collect();
        if kind == Kind::Set && random.chance(5) {
            elements.extend(self.pool.iter().filter(|_| random.chance(85)).cloned());
        }
        let is_open = random.chance(if elements.is_empty() { 97 } else { 50 });
        Term::aggregate(kind, elements, if is_open { tail } else { kind.empty() })
    }

    fn integer(&self, random: &mut Generator) -> Term {
        if random.chance(70) {
            variable(random.pick(&INTEGERS))
        } else {
            number(random.rng.i64(-1..6))
        }
    }

    fn literal(&self, random: &mut Generator) -> Literal {
        let topic = random.pick(&self.topics);
        let (name, sorts) = match topic {
            "size" | "set_min" | "set_max" | "set_sum" => (topic, "si"),
            "un" | "inters" | "diff" => (topic, "sss"),
            "subset" | "disj" | "=" => (topic, "ss"),
            "in" => (topic, "es"),
            "interval" => (topic, "iis"),
            "bag_size" => (topic, "bi"),
            "bag_count" => (topic, "ebi"),
            "bag_subset" => (topic, "bb"),
            "set_from_bag" => (topic, "bs"),
            "bag in" => ("in", "eb"),
            "bag =" => ("=", "bb"),
            "element =" => ("=", "ee"),
            "#" => (random.pick(&["#=", r"#\=", "#<"]), "+i"),
            _ => (topic, "bbb"),
        };
        let argument = |sort| match sort {
            's' => self.aggregate(random, Kind::Set),
            'b' => self.aggregate(random, Kind::Bag),
            'e' => self.element(random),
            '+' if random.chance(50) => {
                Term::Compound("+".into(), vec![self.integer(random), self.integer(random)])
            }
            _ => self.integer(random),
        };
        let mut args: Vec<_> = sorts.chars().map(argument).collect();
        // A closed sum is split in every way, before any later constraint is posted.
        let is_short = |value: &Term| value.contents().0.len() < 8;
        let values: Vec<_> = args.iter().filter_map(|it| it.value(&self.valuation)).collect();
        if let Some(value) =
            result(name, &values[..args.len() - 1]).filter(|it| is_short(it) && random.chance(25))
        {
            args[sorts.len() - 1] = value;
        }
        match random.chance(if name == "=" { 70 } else { 25 }) {
            true => Literal::new("neg", [Term::Compound(name.into(), args)]),
            false => Literal::new(name, args),
        }
    }

    /// So many literals, each of which holds of the valuation with the given chance at least. Most
    /// negations do, so they are drawn no more often for that.
    pub fn constraint(
        &self,
        random: &mut Generator,
        count: usize,
        true_percent: u8,
    ) -> Vec<Literal> {
        let literals = (0..count).map(|_| {
            let (must_hold, may_negate) = (random.chance(true_percent), random.chance(30));
            std::iter::repeat_with(|| self.literal(random)).find(|it| {
                (may_negate || it.name != "neg") && (!must_hold || it.holds(&self.valuation))
            })
        });
        literals.flatten().collect()
    }
}
