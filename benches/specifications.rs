//! `tetralog verify` on specifications of about 300 lines. No peer reads them.

use std::{fs, io};

use crate::{
    job::Answer,
    session::{Session, source},
    table::Table,
};

pub fn run(session: &Session) -> io::Result<()> {
    let files = fs::read_dir(source("specifications"))?.map(|entry| Ok(entry?.path()));
    let mut files = files.collect::<io::Result<Vec<_>>>()?;
    files.sort();
    let mut table = Table::new(session, "Verifying", &[]);
    for file in files {
        // A status of 0 says that every condition holds.
        let ours = session.tetralog().args(["verify", "--json"]).arg(&file);
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        table.row(&name, &ours.answer(Answer::LinesStarting("{")), |peer| {
            Err(io::Error::other(format!("{peer} cannot verify")))
        });
    }
    table.finish();
    Ok(())
}
