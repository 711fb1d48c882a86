//! Input and output.

mod capture;
mod characters;
mod console;
mod encoding;
mod files;
mod format;
mod input;
mod opening;
mod operators;
mod options;
mod output;
mod properties;
mod reading;
mod streams;
mod transfer;
mod writing;
mod zone;

pub(crate) use streams::Streams;
pub(super) use zone::LocalZone;

use super::Table;

pub(super) const TABLES: &[Table] = &[
    characters::TABLE,
    files::TABLE,
    format::TABLE,
    opening::TABLE,
    operators::TABLE,
    properties::TABLE,
    reading::TABLE,
    writing::TABLE,
    zone::TABLE,
];
