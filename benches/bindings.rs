//! Calls from Python, beside SWI-Prolog's bindings. It measures the package that is installed.

use std::io;

use crate::{
    session::{Session, python},
    table::Table,
};

pub fn run(session: &Session) -> io::Result<()> {
    let Some(script) = python("bindings.py", "tetralog") else { return Ok(()) };
    let mut table = Table::new(session, "Calls from Python", &[]);
    for peer in ["janus_swi", "pyswip"] {
        if python("bindings.py", peer).is_some() {
            table = table.beside(peer);
        }
    }
    for name in ["small_query", "long_list"] {
        let job = |binding: &str| script.clone().args([binding, name]).self_timed();
        table.row(name, &job("tetralog"), |peer| Ok(job(peer)));
    }
    table.finish();
    Ok(())
}
