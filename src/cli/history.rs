//! The file of earlier queries.
//!
//! Each is on a line of its own. Where a line break is part of a query's meaning, as in a string, the
//! query goes on in a line that begins with a tab. No query does.

use crate::Query;
use std::io::{self, Write};
use std::path::PathBuf;
use std::{env, fs};

/// How many queries are kept.
pub const LENGTH: usize = 1000;

pub struct History(PathBuf);

impl History {
    pub fn find() -> Option<History> {
        let state = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|it| it.is_absolute());
        let state = state.or_else(|| Some(env::home_dir()?.join(".local").join("state")))?;
        Some(History(state.join("tetralog").join("history")))
    }

    /// The most recent queries, oldest first.
    pub fn load(&self) -> io::Result<Vec<String>> {
        let mut queries = Vec::<String>::new();
        for line in String::from_utf8_lossy(&fs::read(&self.0)?).lines() {
            match (line.strip_prefix('\t'), queries.last_mut()) {
                (Some(rest), Some(query)) => query.extend(["\n", rest]),
                _ => queries.push(line.into()),
            }
        }
        let old = queries.drain(..queries.len().saturating_sub(LENGTH)).count();
        if old > LENGTH {
            // A file that cannot be trimmed is only longer than it need be.
            _ = fs::write(&self.0, String::from_iter(queries.iter().map(|query| stored(query))));
        }
        Ok(queries)
    }

    /// Appends at once, so that neither a crash nor another top level loses the query.
    pub fn append(&self, query: &str) -> io::Result<()> {
        let Some(folder) = self.0.parent() else { return Ok(()) };
        let (mut folders, mut file) = (fs::DirBuilder::new(), fs::OpenOptions::new());
        #[cfg(unix)]
        {
            use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt, PermissionsExt};
            folders.mode(0o700);
            file.mode(0o600);
            // The folder may be there already, and open to others.
            _ = fs::set_permissions(folder, fs::Permissions::from_mode(0o700));
        }
        folders.recursive(true).create(folder)?;
        file.create(true).append(true).open(&self.0)?.write_all(stored(query).as_bytes())
    }
}

fn stored(query: &str) -> String {
    query.replace('\n', "\n\t") + "\n"
}

/// Joins the lines of a query, without the comments that would swallow those after them. A line break
/// inside quotes or `/* */` stays.
pub fn joined(query: &str) -> String {
    // A place is between tokens if a full stop there would end the query.
    let is_between_tokens = |at: usize| {
        let (before, after) = query.split_at(at);
        let probe = format!("{before} . {after}");
        let is_end = Query::split(&probe).is_some_and(|(first, _)| first.len() == at + " .".len());
        is_end && !before.ends_with("0'")
    };
    let (mut text, mut start, mut was_joined) = (String::new(), 0, true);
    for line in query.split_inclusive('\n') {
        let comment =
            line.match_indices('%').map(|it| it.0).find(|at| is_between_tokens(start + at));
        start += line.len();
        let kept = &line[..comment.unwrap_or(line.len())];
        text += if was_joined { kept.trim_start() } else { kept };
        was_joined = start == query.len() || is_between_tokens(start);
        if was_joined {
            text.truncate(text.trim_end().len());
            text.push(' ');
        }
    }
    text.trim().into()
}
