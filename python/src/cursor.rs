//! Where a query has come to, between two calls from Python.

use pyo3::prelude::*;
use std::sync::{Mutex, PoisonError};
use tetralog::{Answer, Answers, Engine, Error, HeldQuery};

#[pyclass(frozen, module = "tetralog._native")]
pub struct Cursor(Mutex<Position>);

enum Position {
    Open(HeldQuery),
    /// Later work has ended it, and it may have had more answers.
    Displaced,
    Over,
}

pub enum Next {
    Answer(Answer),
    Displaced,
    End,
}

impl Cursor {
    pub fn new(answers: Answers<'_>) -> Cursor {
        Cursor(Mutex::new(Position::Open(answers.hold())))
    }

    fn replace(&self, position: Position) -> Position {
        std::mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), position)
    }

    pub fn next(&self, engine: &mut Engine) -> Result<Next, Error> {
        let answers = match self.replace(Position::Over) {
            Position::Open(held) => engine.resume(held),
            Position::Displaced => None,
            Position::Over => return Ok(Next::End),
        };
        let Some(mut answers) = answers else {
            self.replace(Position::Displaced);
            return Ok(Next::Displaced);
        };
        let Some(answer) = answers.next().transpose()? else { return Ok(Next::End) };
        self.replace(Position::Open(answers.hold()));
        Ok(Next::Answer(answer))
    }

    pub fn close(&self, engine: &mut Engine) -> Result<(), Error> {
        let Position::Open(held) = self.replace(Position::Over) else { return Ok(()) };
        engine.resume(held).map_or(Ok(()), Answers::close)
    }
}
