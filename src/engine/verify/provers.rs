//! The engines that decide conditions. They get the machine as formulas, and none of the program, so no
//! directive runs twice and a verdict does not depend on the thread.

use super::{Condition, VerifyOptions, VerifyProgress};
use crate::engine::{Dialect, Engine, Error, Term};
use crate::host::{Host, Moment};
use crate::term::Record;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

/// That of a main thread, which the solver's limits on depth are made for.
const STACK: usize = 8 << 20;
const POLL: Duration = Duration::from_millis(10);

/// What the provers share.
struct Workload<'w> {
    machine: &'w Term,
    claims: &'w [Term],
    depth: Term,
    /// The first claim that no prover has taken.
    next: AtomicUsize,
    dialect: Dialect,
    effort: u64,
    memory_limit: usize,
    host: Arc<dyn Host>,
    deadline: Option<Moment>,
    cancelled: Arc<AtomicBool>,
}

/// The outcome of each claim.
pub(super) fn decide(
    engine: &Engine,
    machine: &Term,
    claims: &[Term],
    conditions: &[Condition],
    options: &mut VerifyOptions,
) -> Result<Vec<Term>, Error> {
    let solver = &engine.machine.solver;
    let work = &Workload {
        machine,
        claims,
        depth: Term::from(i64::try_from(options.depth).unwrap_or(i64::MAX)),
        next: AtomicUsize::new(0),
        dialect: if engine.world.syntax.swi { Dialect::Swi } else { Dialect::Tetralog },
        effort: solver.effort,
        memory_limit: engine.machine.memory_limit,
        host: engine.machine.host().clone(),
        deadline: solver.alarm.deadline,
        cancelled: solver.alarm.cancelled.clone(),
    };
    let (mut outcomes, jobs) = (vec![None; claims.len()], options.jobs.get().min(claims.len()));
    let mut announce = |outcomes: &[Option<_>]| {
        if let Some(next) = outcomes.iter().position(Option::is_none) {
            let (done, total) = (outcomes.iter().flatten().count(), outcomes.len());
            (options.observer)(VerifyProgress { done, total, next: &conditions[next] });
        }
    };
    announce(&outcomes);
    let mut keep = |(position, outcome): (usize, Result<Term, Error>)| {
        outcomes[position] = Some(outcome);
        announce(&outcomes);
    };
    if jobs > 1 {
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for sender in vec![sender; jobs] {
                let prove = move || work.take_part(|found| _ = sender.send(found));
                _ = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, prove);
            }
            loop {
                match receiver.recv_timeout(POLL) {
                    Ok(found) => keep(found),
                    // A host may see interrupts on this thread alone. The provers share the alarm's flag.
                    Err(mpsc::RecvTimeoutError::Timeout) => _ = solver.alarm.check(),
                    Err(mpsc::RecvTimeoutError::Disconnected) => break,
                }
            }
        });
    }
    // With several jobs, some is left only if no thread could be started.
    work.take_part(keep);
    outcomes.into_iter().flatten().collect()
}

impl Workload<'_> {
    /// Decides claims until none is left, or one has an error.
    fn take_part(&self, mut keep: impl FnMut((usize, Result<Term, Error>))) {
        let mut prover = None;
        loop {
            let position = self.next.fetch_add(1, Ordering::Relaxed);
            let Some(claim) = self.claims.get(position) else { return };
            let outcome = match prover.get_or_insert_with(|| self.prover()) {
                Ok((engine, machine)) => {
                    let (machine, others) =
                        (engine.machine.heap.load(machine), [claim, &self.depth]);
                    engine.ask("verify_proofs", "$decide", Some(machine), &others)
                }
                Err(error) => Err(error.clone()),
            };
            if outcome.is_err() {
                self.next.store(self.claims.len(), Ordering::Relaxed);
            }
            keep((position, outcome));
        }
    }

    fn prover(&self) -> Result<(Engine, Record), Error> {
        let mut engine = Engine::sharing(self.host.clone());
        engine.set_dialect(self.dialect);
        engine.set_effort(self.effort);
        engine.set_memory_limit(self.memory_limit);
        engine.begin();
        let alarm = &mut engine.machine.solver.alarm;
        (alarm.deadline, alarm.cancelled) = (self.deadline, self.cancelled.clone());
        let machine = engine.build(self.machine)?;
        let machine = engine.machine.heap.record(machine);
        engine.end();
        Ok((engine, machine))
    }
}
