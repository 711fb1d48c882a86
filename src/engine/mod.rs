//! The public API.

mod answer;

use crate::builtins::World;
use crate::builtins::load::load_named_by;
use crate::builtins::message::describe;
use crate::machine::{Ended, Machine, Module};
use crate::syntax::read_whole;
use crate::term::{Cell, atom};

/// A program and all that runs it.
pub struct Engine {
    machine: Machine,
    world: World,
}

impl Engine {
    pub fn new() -> Engine {
        let mut machine = Machine::new();
        let mut world = World::new(&mut machine);
        world.reporter.sink = Box::new(|report| {
            let at = report.place.map(|place| {
                let position = place.source.position(place.span.start);
                format!("{}:{}:{}: ", place.source.name, position.line, position.column)
            });
            eprintln!("{}{:?}: {}", at.unwrap_or_default(), report.severity, report.message);
        });
        Engine { machine, world }
    }

    pub fn load_file(&mut self, path: &str) -> Result<(), String> {
        let path = self.machine.heap.atom(path).into();
        let goal = self.machine.heap.term("consult", &[path]);
        self.run(goal, |_| false)
    }

    pub fn load_text(&mut self, name: &str, text: &str) -> Result<(), String> {
        let heap = &mut self.machine.heap;
        let args = [heap.atom(name).into(), heap.string(text)];
        let spec = heap.structure(atom::TEXT, &args);
        let goal = heap.term("consult", &[spec]);
        self.run(goal, |_| false)
    }

    /// Gives each answer to `more`, until that says no.
    pub fn query(
        &mut self,
        text: &str,
        mut more: impl FnMut(String) -> bool,
    ) -> Result<(), String> {
        let read = read_whole(&mut self.machine.heap, &self.world.syntax, text)
            .map_err(|error| error.message)?;
        load_named_by(&mut self.machine, &mut self.world, read.term);
        let goal = self.machine.with_sorts(read.term, Module::USER);
        let tails = self.machine.heap.tail_variables(read.term);
        self.run(goal, |engine| {
            more(answer::text(&mut engine.machine, &engine.world, &read.variables, &tails))
        })
    }

    fn run(&mut self, goal: Cell, mut more: impl FnMut(&mut Engine) -> bool) -> Result<(), String> {
        self.machine.open_query(goal);
        let ended = loop {
            match self.machine.next_answer(&mut self.world) {
                Ok(true) if more(self) => {}
                Ok(_) => break Ok(()),
                Err(Ended::Uncaught(ball)) => {
                    let ball = self.machine.heap.load(&ball);
                    break Err(describe(&mut self.machine, &self.world, ball));
                }
                Err(other) => break Err(format!("{other:?}")),
            }
        };
        self.machine.close_query(&mut self.world);
        ended
    }
}
