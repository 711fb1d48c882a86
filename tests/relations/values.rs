//! Random ground values of each sort.

use crate::ground::counting::{closed, number};
use crate::ground::random::Generator;
use crate::ground::relations::pair;
use crate::ground::{Kind, Term, Valuation};

pub const SORTS: [char; 9] = ['e', 'i', 's', 's', 'r', 'r', 'r', 'b', 'a'];

pub fn atom(name: &str) -> Term {
    Term::Atom(name.into())
}

pub fn normal(term: &Term) -> Term {
    term.value(&Valuation::new()).expect("tails of the right sort")
}

pub fn kind_of(sort: char, random: &mut Generator) -> Kind {
    match sort {
        's' | 'r' => Kind::Set,
        'b' => Kind::Bag,
        _ => random.pick(&Kind::ALL),
    }
}

pub struct Values {
    /// The elements. They are few, so that relations meet.
    pub pool: Vec<Term>,
    /// The chance in a hundred that a value is not of the sort asked for.
    pub misfits: u8,
}

impl Values {
    pub fn new(random: &mut Generator, is_nested: bool, misfits: u8) -> Values {
        let names: [&[&str]; 4] =
            [&["a", "b"], &["a", "b", "1"], &["0", "1", "2"], &["a", "1", "3"]];
        let mut pool: Vec<_> = random.pick(&names).iter().map(|it| atom(it)).collect();
        for _ in 0..if is_nested { 2 } else { 0 } {
            let [x, y] = [(); 2].map(|()| random.pick(&pool));
            let xy = pair(x.clone(), y);
            let sets = [vec![], vec![x], vec![xy.clone()]].map(|it| closed(Kind::Set, it));
            pool.push(if random.chance(40) { xy } else { random.pick(&sets) });
        }
        Values { pool, misfits }
    }

    pub fn draw(&self, random: &mut Generator, sort: char) -> Term {
        match random.chance(self.misfits) {
            true => self.misfit(random, sort),
            false => self.fitting(random, sort),
        }
    }

    /// A relation is a set, but now and then it holds something that is no pair.
    pub fn fitting(&self, random: &mut Generator, sort: char) -> Term {
        match sort {
            'e' => random.pick(&self.pool),
            'i' => number(random.rng.i64(-1..4)),
            _ => {
                let (kind, count) = (kind_of(sort, random), random.pick(&[0, 1, 1, 2, 2, 3, 4]));
                closed(kind, (0..count).map(|_| self.member(random, sort)))
            }
        }
    }

    fn member(&self, random: &mut Generator, sort: char) -> Term {
        let [x, y] = [(); 2].map(|()| random.pick(&self.pool));
        match sort {
            'r' | 'p' if random.chance(97) => pair(x, y),
            'r' | 'p' if random.chance(50) => Term::Compound("f".into(), vec![x, y]),
            'f' if random.chance(85) => closed(Kind::Set, [x, y]),
            'f' => self.fitting(random, 's'),
            _ => x,
        }
    }

    /// Often a near miss, with the right elements in the wrong kind or before the wrong kernel.
    pub fn misfit(&self, random: &mut Generator, sort: char) -> Term {
        let fitting = self.fitting(random, sort);
        let elements: Vec<_> = fitting.contents().0.into_iter().cloned().collect();
        match random.rng.u8(..7) {
            0 => atom("a"),
            1 => pair(number(3), number(1)),
            2 | 3 => closed(random.pick(&[Kind::List, Kind::Bag, Kind::CList]), elements),
            4 => {
                let kernel = random.pick(&[atom("k"), Kind::List.empty()]);
                normal(&Term::aggregate(kind_of(sort, random), elements, kernel))
            }
            _ => {
                let other = random.pick(&SORTS);
                self.fitting(random, other)
            }
        }
    }
}
