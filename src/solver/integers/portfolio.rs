//! Deciding one problem. No method suits all, so each has a turn, with more effort in each round.
//!
//! Linear arithmetic decides what is linear, and a search decides what is finite. Anything else is
//! searched in ever larger boxes, which finds a solution if there is one.

use super::effort::{Effort, Halt};
use super::learning::Learner;
use super::linear;
use super::problem::IntProblem;
use super::space::{IntVar, Space};
use super::tree_search::{Branching, Rest, Selection, Strategy, TreeSearch, ValueOrder};
use super::values::{Int, Interval};
use crate::solver::Stop;
use crate::term::Heap;

/// The ticks of the first round: some for any problem, and more for each variable and propagator.
const FIRST_ROUND: u64 = 1 << 15;
const FIRST_ROUND_EACH: u64 = 1 << 10;
/// Linear arithmetic seldom beats a search where no domain is larger than this.
const SMALL_DOMAIN: i64 = 1 << 10;

/// The values of a problem's variables, unless it has no solution.
pub(super) type Finding = Option<Vec<Int>>;

pub(super) struct Portfolio {
    pub problem: IntProblem,
    round: u32,
    learner: Option<Learner>,
    /// No solution has all its values within half of this from the ones nearest to zero.
    radius: Int,
}

impl Portfolio {
    pub fn new(problem: IntProblem) -> Portfolio {
        Portfolio { problem, round: 0, learner: None, radius: Int::ONE }
    }

    /// Gives nothing if the problem is still undecided.
    pub fn next_round(
        &mut self,
        heap: &Heap,
        effort: &mut Effort,
    ) -> Result<Option<Finding>, Stop> {
        let (problem, is_first) = (&self.problem, self.round == 0);
        if problem.constraints.is_empty() {
            return Ok(Some(Some(problem.domains.iter().map(|it| it.nearest_to_zero()).collect())));
        }
        let size = (problem.variables.len() + problem.propagators) as u64;
        let ticks =
            (FIRST_ROUND + FIRST_ROUND_EACH * size).saturating_mul(4u64.saturating_pow(self.round));
        self.round += 1;
        // Building a space is paid for, so that no series of lemmas is free.
        let space = |is_for_learning, effort: &mut Effort| {
            effort.spend(128 * size)?;
            Ok::<_, Halt>(problem.space(heap, is_for_learning, &effort.alarm)?)
        };
        let count = problem.variables.len();
        let own = |space: &Space| space.domains.variables().take(count).collect::<Vec<_>>();

        // Most stores have a solution near zero that propagation leads straight to.
        let dive = |effort: &mut Effort| {
            let Some(mut space) = space(false, effort)? else { return Ok(None) };
            let strategy = Strategy { order: ValueOrder::Outwards, ..Strategy::default() };
            search(&own(&space), &mut space, strategy, effort)
        };
        if let Some(finding) = effort.lend(if is_first { ticks } else { ticks / 16 }, dive)? {
            return Ok(Some(finding));
        }

        let is_small = problem.domains.iter().all(|it| it.size() <= Int::from(SMALL_DOMAIN));
        let by_arithmetic = |effort: &mut Effort| {
            let Some(mut space) = space(true, effort)? else { return Ok(None) };
            let Some(mut values) = linear::solve(&mut space, effort)? else { return Ok(None) };
            values.truncate(count);
            // A model is believed only once the propagators, which know nothing of the encoding, agree.
            let mut points =
                own(&space).into_iter().zip(values.iter().cloned().map(Interval::point));
            let fixed = points.try_for_each(|(var, point)| space.domains.confine(var, &point));
            let is_solution = fixed.and_then(|()| space.propagate()).is_ok();
            debug_assert!(is_solution || space.domains.has_overflowed);
            if is_solution { Ok(Some(values)) } else { Err(Halt::Spent) }
        };
        let share = if is_small && !is_first { ticks / 4 } else { ticks.saturating_mul(4) };
        if let Some(finding) = effort.lend(share, by_arithmetic)? {
            return Ok(Some(finding));
        }

        let (learner, radius) = (&mut self.learner, &mut self.radius);
        effort.lend(ticks, |effort| {
            if learner.is_none() && problem.is_finite() {
                let Some(space) = space(true, effort)? else { return Ok(None) };
                let preferred = own(&space);
                *learner = Learner::new(space, preferred, effort);
            }
            if let Some(learner) = learner {
                let is_solved = learner.solve(&[], effort)?;
                return Ok(is_solved.then(|| learner.values().take(count).map(Int::from).collect()));
            }
            let Some(mut space) = space(false, effort)? else { return Ok(None) };
            search_boxes(&own(&space), &mut space, radius, effort)
        })
    }
}

fn search(
    variables: &[IntVar],
    space: &mut Space,
    strategy: Strategy,
    effort: &mut Effort,
) -> Result<Finding, Halt> {
    let rest =
        TreeSearch::new(variables.to_vec(), strategy, None).next(space, &Int::Sup, effort)?;
    Ok((rest == Rest::Solution)
        .then(|| variables.iter().map(|&it| space.domains.bounds(it).min).collect()))
}

fn search_boxes(
    variables: &[IntVar],
    space: &mut Space,
    radius: &mut Int,
    effort: &mut Effort,
) -> Result<Finding, Halt> {
    let strategy = Strategy {
        selection: Selection::FirstFail,
        order: ValueOrder::Outwards,
        branching: Branching::Bisect,
        ..Strategy::default()
    };
    let centres: Vec<_> =
        variables.iter().map(|&var| space.domains.set(var).nearest_to_zero()).collect();
    let whole = space.domains.mark();
    loop {
        let mut is_whole = true;
        let boxed = variables.iter().zip(&centres).try_for_each(|(&var, centre)| {
            let bounds = space.domains.bounds(var);
            let side = Interval::new(centre - radius, centre + radius);
            is_whole &= bounds.is_finite();
            if bounds.is_finite() { Ok(()) } else { space.domains.confine(var, &side) }
        });
        debug_assert!(boxed.is_ok());
        let finding = search(variables, space, strategy, effort)?;
        if finding.is_some() || is_whole {
            return Ok(finding);
        }
        space.roll_back(whole);
        *radius = &*radius + radius;
    }
}
