//! The programs in `tabling/`, beside SWI-Prolog: closure, shortest paths, dynamic programming and parsing.

use std::io;

use crate::{
    prolog::programs,
    session::{Session, swipl},
    table::Table,
};

pub fn run(session: &Session) -> io::Result<()> {
    let mut table = Table::new(session, "Tabling", &["swipl"]);
    for program in &programs("tabling")? {
        let name = program.file_stem().unwrap_or_default().to_string_lossy();
        table.row(&name, &session.tetralog().arg("run").arg(program), |_| {
            Ok(swipl(&[program], "main"))
        });
    }
    table.finish();
    Ok(())
}
