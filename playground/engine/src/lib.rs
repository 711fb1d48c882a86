//! Tetralog for the playground's workers.
//!
//! Results are JSON, whose types are in `src/protocol.ts`. Output, diagnostics and progress go to
//! the [`host`] as they arise.

mod host;
mod json;

use host::Worker;
use serde_json::{Value, json};
use tetralog::{Answers, Dialect, Engine, Error, HeldQuery, Loaded, Query, VerifyOptions};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

/// A panic is otherwise a bare trap.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| host::panicked(&panic.to_string())));
}

/// An engine for one program, and the query that is open in it.
#[wasm_bindgen]
pub struct Sandbox {
    engine: Engine,
    name: String,
    query: Option<HeldQuery>,
}

#[wasm_bindgen]
impl Sandbox {
    /// `name` is the program's, as if it were a file. `memory_limit` is in bytes.
    #[wasm_bindgen(constructor)]
    pub fn new(name: String, dialect: &str, memory_limit: usize) -> Result<Sandbox, JsError> {
        let mut engine = Engine::sandboxed_with_host(Worker);
        engine.set_dialect(match dialect {
            "tetralog" => Dialect::Tetralog,
            "swi" => Dialect::Swi,
            "setlog" => Dialect::Setlog,
            _ => return Err(JsError::new("no such dialect")),
        });
        engine.set_arguments([&name]);
        engine.set_memory_limit(memory_limit);
        engine.set_output(Worker);
        engine.set_error_output(Worker);
        engine.on_diagnostic(|it| host::report(&json::diagnostic(it).to_string()));
        Ok(Sandbox { engine, name, query: None })
    }

    /// Reports the program's diagnostics, without running its goals.
    pub fn check(&mut self, text: &str) -> String {
        loaded(self.engine.check_text(&self.name, text))
    }

    /// Loads the program, and runs its directives.
    pub fn load(&mut self, text: &str) -> String {
        loaded(self.engine.load_text(&self.name, text))
    }

    /// Opens a query, and finds its first answer.
    pub fn ask(&mut self, query: &str, abbreviated: bool) -> String {
        let answers = self.engine.query(Query::new(query).abbreviated(abbreviated));
        reply(answers.and_then(|answers| advance(answers, &mut self.query)))
    }

    /// Finds the next answer of the open query.
    #[wasm_bindgen(js_name = nextAnswer)]
    pub fn next_answer(&mut self) -> Result<String, JsError> {
        let answers = self.query.take().and_then(|held| self.engine.resume(held));
        // "No more answers" would be a claim about the program.
        let answers = answers.ok_or_else(|| JsError::new("no query is open"))?;
        Ok(reply(advance(answers, &mut self.query)))
    }

    /// Ends the open query, if there is one, and runs the cleanup goals that it owes.
    pub fn close(&mut self) -> String {
        let answers = self.query.take().and_then(|held| self.engine.resume(held));
        reply(answers.map_or(Ok(()), Answers::close).map(|()| json!({"kind": "done"})))
    }

    /// Loads the program as a specification, and verifies it.
    pub fn verify(&mut self, text: &str) -> String {
        let options = VerifyOptions::new().on_progress(|it| host::progress(it.done, it.total));
        let loaded = self.engine.load_specification_text(&self.name, text);
        reply(loaded.and_then(|_| self.engine.verify(options)).map(|it| json::verification(&it)))
    }
}

/// Holds the query if it may have more answers.
fn advance(mut answers: Answers, held: &mut Option<HeldQuery>) -> Result<Value, Error> {
    let Some(text) = answers.next_text().transpose()? else {
        return Ok(json!({"kind": "exhausted"}));
    };
    let (undecided, last) = (answers.is_undecided(), answers.is_finished());
    *held = (!last).then(|| answers.hold());
    // The page has its own mark, which survives when a long text is cut.
    let text = text.strip_suffix(" % undecided").filter(|_| undecided).unwrap_or(&text);
    Ok(json!({"kind": "answer", "text": text, "undecided": undecided, "last": last}))
}

fn loaded(result: Result<Loaded, Error>) -> String {
    reply(result.map(|_| json!({"kind": "done"})))
}

fn reply(result: Result<Value, Error>) -> String {
    result.unwrap_or_else(|error| json::error(&error)).to_string()
}
