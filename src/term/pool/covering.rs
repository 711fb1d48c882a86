//! Whether one row only adds elements to the open sets and bags of another.
//!
//! The match is greedy, so it may miss a way. What it finds is right.

use super::TermPool;
use crate::term::{Cell, Heap, Kind, Tag};

/// The most pairs of words that one match looks at.
const EFFORT: usize = 4096;

/// What a variable of the general row stands for: a tail, after any elements.
#[derive(Clone, PartialEq)]
struct Surplus {
    elements: Option<(Kind, Vec<Cell>)>,
    tail: Cell,
}

impl TermPool {
    /// Whether the current row has a set or a bag whose tail is a variable.
    pub fn has_open_tail(&self) -> bool {
        self.has_open_tail
    }

    /// The values, by number, that make `general` the current row, whose words are `specific`.
    pub fn cover(
        &mut self,
        heap: &mut Heap,
        general: &[Cell],
        specific: &[Cell],
    ) -> Option<Vec<Cell>> {
        let mut pairs: Vec<_> = general.iter().copied().zip(specific.iter().copied()).collect();
        let (mut values, mut steps) = (Vec::new(), 0..EFFORT);
        while let Some((general, specific)) = pairs.pop() {
            steps.next()?;
            if let Some((var, value)) = self.match_words(general, specific, &mut pairs)? {
                let is_of_sort = match value.elements {
                    Some((kind, _)) => var.sort().allows(kind),
                    None => var.sort().meet(value.tail.sort()) == value.tail.sort(),
                };
                values.resize(values.len().max(var.address() + 1), None);
                (is_of_sort
                    && *values[var.address()].get_or_insert_with(|| value.clone()) == value)
                    .then_some(())?;
            }
        }
        values.into_iter().map(|value| Some(self.load_surplus(heap, value?))).collect()
    }

    /// Gives any variable that this settles, and adds the pairs of parts that must match too.
    fn match_words(
        &self,
        general: Cell,
        specific: Cell,
        pairs: &mut Vec<(Cell, Cell)>,
    ) -> Option<Option<(Cell, Surplus)>> {
        if general.known_ground() || specific.known_ground() {
            return (general == specific).then_some(None);
        }
        if specific.is_var() {
            return general
                .is_var()
                .then_some(Some((general, Surplus { elements: None, tail: specific })));
        }
        let Some((kind, given, tail)) = self.open_aggregate(specific) else {
            let [general, specific] =
                [general.is_compound().then_some(general)?, specific].map(|it| self.node(it));
            pairs.extend(general.iter().copied().zip(specific.iter().copied()).skip(1));
            return (general[0] == specific[0]).then_some(None);
        };
        let (wanted, var) = match general.is_var() {
            true => (&[][..], general),
            false => {
                self.open_aggregate(general).filter(|it| it.0 == kind).map(|it| (it.1, it.2))?
            }
        };
        (wanted.len() * given.len() <= EFFORT).then_some(())?;
        let mut left = given.to_vec();
        for &element in wanted {
            let position = left.iter().position(|&it| self.shape(it) == self.shape(element))?;
            pairs.push((element, left.remove(position)));
        }
        Some(Some((var, Surplus { elements: (!left.is_empty()).then_some((kind, left)), tail })))
    }

    /// A ground word itself, the header of an open node, and nothing for a variable.
    fn shape(&self, word: Cell) -> Option<Cell> {
        (!word.is_var()).then(|| if word.known_ground() { word } else { self.node(word)[0] })
    }

    fn open_aggregate(&self, word: Cell) -> Option<(Kind, &[Cell], Cell)> {
        let [header, elements @ .., tail] = word.is(Tag::Aggregate).then(|| self.node(word))?
        else {
            return None;
        };
        let kind = Kind::of_node(*header);
        (kind.is_unordered() && tail.is_var()).then_some((kind, elements, *tail))
    }

    fn load_surplus(&mut self, heap: &mut Heap, Surplus { elements, tail }: Surplus) -> Cell {
        let tail = self.load(heap, tail);
        let Some((kind, words)) = elements else { return tail };
        let elements: Vec<_> = words.into_iter().map(|word| self.load(heap, word)).collect();
        heap.written_aggregate(kind, &elements, tail)
    }
}
