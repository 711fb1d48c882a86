//! Plain sentences for thrown terms.

use super::World;
use crate::machine::Machine;
use crate::syntax::{WriteOptions, write_term};
use crate::term::Cell;

pub(crate) fn describe(machine: &mut Machine, world: &World, ball: Cell) -> String {
    write_term(
        &mut machine.heap,
        &world.syntax,
        ball,
        &WriteOptions { quoted: true, ..WriteOptions::default() },
    )
}
