//! The sets of integers that two ends describe, and the constraints that come to those.

use super::constraint::Count;
use super::formulation::Formulation;
use super::system::{Amount, Claim, Collection, ElementName, IntSpan};
use crate::solver::integers::{Affine, Combination, Effort, Halt, Int};
use crate::solver::part::Part;
use crate::solver::sat::Wire;
use crate::term::{Cell, Kind, Var};

/// So few spans have few regions, whatever their order.
const FEW_SPANS: usize = 4;

/// What the integer constraints alone say of the order of some terms.
struct KnownOrder(Option<Combination>);

impl KnownOrder {
    /// Unless it `asks` the network, it compares only terms that differ by a constant.
    fn of(
        formulation: &Formulation,
        part: &Part,
        asks: bool,
        effort: &mut Effort,
    ) -> Result<KnownOrder, Halt> {
        let Formulation { run, arithmetic, integers, .. } = formulation;
        if !asks {
            return Ok(KnownOrder(None));
        }
        let (arithmetic, variables) = (arithmetic.with_same_unknowns(effort), part.integers(run));
        Ok(KnownOrder(Combination::new(run, arithmetic, &variables, integers, effort)?))
    }

    fn entails(
        &mut self,
        left: &Affine,
        right: &Affine,
        effort: &mut Effort,
    ) -> Result<bool, Halt> {
        match ((right.clone() - left).as_constant(), &mut self.0) {
            (Some(gap), _) => Ok(gap >= Int::ZERO),
            (None, Some(combination)) => {
                let holds = combination.arithmetic().at_most(left, right);
                Ok(!combination.arithmetic().solve(&[!holds], effort)?)
            }
            (None, None) => Ok(false),
        }
    }
}

impl Formulation<'_, '_> {
    /// A least or greatest member is a member, and an end of a span that the set lies within.
    pub fn read_ordered(
        &mut self,
        count: Count,
        set: Collection,
        value: Cell,
        holds: bool,
        spares: Option<usize>,
    ) {
        let arithmetic = &mut self.arithmetic;
        let mut ends =
            self.horizon.get_or_insert_with(|| [(); 2].map(|()| arithmetic.unknown())).clone();
        let is_right = if holds { Wire::TRUE } else { self.arithmetic.proposition() };
        let number = self.integer(value);
        if count != Count::Sum {
            ends[usize::from(count == Count::Max)] = number;
            let element = self.name(value);
            self.state(set, Claim::Has(element), is_right);
        } else if let Some(spares) = spares {
            self.state(set, Claim::Sum(number), is_right);
            let spares = (0..spares).map(|_| self.spare(set)).collect();
            self.system.spares.push((set, spares));
        }
        let span = self.span(ends);
        if holds {
            return self.inclusion(set, span, true);
        }
        let beyond = self.overlap(set, span).only[0];
        let is_within = self.is_empty(beyond);
        self.arithmetic.clause(&[!is_within, !is_right]);
    }

    fn spare(&mut self, set: Collection) -> ElementName {
        let var = self.run.heap.new_var();
        self.spares.insert(Var::of(var), set);
        let (element, is_in) = (self.name(var), self.arithmetic.proposition());
        self.state(set, Claim::Has(element), is_in);
        element
    }

    pub fn span(&mut self, ends: [Affine; 2]) -> Collection {
        let set = self.system.collection(Kind::Set);
        self.system.spans.push(IntSpan { set, ends });
        set
    }

    /// The sizes of some spans, and of the overlap of each two, decide how many integers are in just
    /// which of them. That is Fulkerson and Gross's theorem on matrices with consecutive ones.
    pub fn measure_spans(
        &mut self,
        part: &Part,
        has_network: bool,
        effort: &mut Effort,
    ) -> Result<(), Halt> {
        let (spans, roots) = (self.system.spans.clone(), self.system.roots());
        let mut order = KnownOrder::of(self, part, has_network && spans.len() > FEW_SPANS, effort)?;
        for (position, span) in spans.iter().enumerate() {
            if let Some([bottom, top]) = &self.horizon {
                self.arithmetic.require_at_most(bottom, &span.ends[0]);
                self.arithmetic.require_at_most(&span.ends[1], top);
            }
            self.measure_span(span.set, &span.ends);
            // Where no law connects two spans, it makes no difference which integers they share.
            let is_connected = |it: &&IntSpan| roots[it.set.number] == roots[span.set.number];
            for other in spans[..position].iter().filter(is_connected) {
                self.relate_spans([span, other], &mut order, effort)?;
                self.arithmetic.pay(effort)?;
            }
        }
        Ok(())
    }

    /// Where the order of the ends is known, a law says the same as the overlap, with fewer regions.
    fn relate_spans(
        &mut self,
        [a, b]: [&IntSpan; 2],
        order: &mut KnownOrder,
        effort: &mut Effort,
    ) -> Result<(), Halt> {
        for [this, other] in [[a, b], [b, a]] {
            let [[low, high], [other_low, other_high]] = [&this.ends, &other.ends];
            if order.entails(&(high.clone() + &1.into()), other_low, effort)? {
                self.sum(vec![this.set, other.set]);
                return Ok(());
            } else if order.entails(other_low, low, effort)?
                && order.entails(high, other_high, effort)?
            {
                self.inclusion(this.set, other.set, true);
                return Ok(());
            }
        }
        let ends = [
            self.extreme(&a.ends[0], &b.ends[0], true),
            self.extreme(&a.ends[1], &b.ends[1], false),
        ];
        let both = self.overlap(a.set, b.set).both;
        self.measure_span(both, &ends);
        Ok(())
    }

    fn measure_span(&mut self, set: Collection, [low, high]: &[Affine; 2]) {
        let length = self.extreme(&(high.clone() - low + &1.into()), &Affine::default(), true);
        self.state(set, Claim::Size(Amount::Linear(length)), Wire::TRUE);
    }

    fn extreme(&mut self, a: &Affine, b: &Affine, is_max: bool) -> Affine {
        let is_lesser = self.arithmetic.at_most(a, b);
        let extreme = self.arithmetic.choice(is_lesser.signed(is_max), b, a);
        // These follow, but the simplex can use them before any case is chosen.
        for side in [a, b] {
            let (left, right) = if is_max { (side, &extreme) } else { (&extreme, side) };
            self.arithmetic.require_at_most(left, right);
        }
        extreme
    }
}
