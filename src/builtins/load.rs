//! The predicates under `lib/system/load.clp`, and the declarations. The loader does their work.

use super::flags::Unknown;
use super::{Table, World};
use crate::loader::{
    LoadContext, check, clauses, files, lint, meta, modules, outcomes, reading, sections, sources,
    tabling, units,
};
use crate::syntax::Dialect;

macro_rules! in_context {
    ($function:path) => {
        |machine, world| $function(machine, &mut world.load_context())
    };
}

pub(super) const TABLE: Table = &[
    ("$begin_load", 3, in_context!(files::begin_load)),
    ("$include", 1, in_context!(files::include)),
    ("$changed_files", 1, in_context!(files::changed_files)),
    ("prolog_load_context", 2, in_context!(files::load_context)),
    ("$next_term", 2, in_context!(reading::next_term)),
    ("$add_clause", 1, |machine, world| {
        clauses::add_or_report(machine, &mut world.load_context(), machine.arg(0)).map(|()| true)
    }),
    ("$end_load", 0, in_context!(reading::end_load)),
    ("$initializations", 1, in_context!(outcomes::initializations)),
    ("$initialized", 2, in_context!(outcomes::initialized)),
    ("$initialization", 1, in_context!(outcomes::initialization)),
    ("$directive_failed", 2, in_context!(outcomes::directive_failed)),
    ("$sentence", 2, in_context!(outcomes::sentence)),
    ("$report", 3, in_context!(outcomes::report)),
    ("$check_program", 0, in_context!(check::check_program)),
    ("$not_run", 1, in_context!(check::not_run)),
    ("$take_branch", 0, in_context!(sections::take_branch)),
    ("$begin_unit", 2, in_context!(units::begin_unit)),
    ("$units", 1, in_context!(units::list)),
    ("$resume_tests", 0, in_context!(units::resume)),
    ("style_check", 1, in_context!(lint::style_check)),
    ("$checking", 0, |_, world| Ok(world.loader.checking)),
    ("$verifying", 0, |_, world| Ok(world.loader.verifying)),
    ("$has_setlog", 0, |_, world| Ok(world.loader.sources_in(Dialect::Setlog).next().is_some())),
    ("$source", 3, in_context!(sources::source)),
    ("$setlog_sources", 1, in_context!(sources::setlog_sources)),
    ("$line", 2, in_context!(sources::line)),
    ("$written", 5, in_context!(sources::written)),
    ("$module", 2, in_context!(modules::module)),
    ("$import", 3, in_context!(modules::import)),
    ("meta_predicate", 1, |machine, _| {
        meta::meta_predicate(machine, machine.arg(0)).map(|()| true)
    }),
    ("discontiguous", 1, in_context!(clauses::discontiguous)),
    ("multifile", 1, in_context!(clauses::multifile)),
    ("$table", 2, in_context!(tabling::table)),
    ("$untable", 1, in_context!(tabling::untable)),
    ("$renew_tables", 0, in_context!(tabling::renew)),
];

impl World {
    pub fn load_context(&mut self) -> LoadContext<'_> {
        LoadContext {
            loader: &mut self.loader,
            syntax: &mut self.syntax,
            reporter: &mut self.reporter,
            streams: &mut self.streams,
            catalogue: &self.catalogue,
            file_access: self.file_access,
            unknown_is_error: self.flags.unknown == Unknown::Error,
        }
    }
}
