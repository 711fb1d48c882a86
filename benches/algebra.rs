//! The set algebra: long identities, listing its solutions, and how its time grows with its sets.

use std::io;

use crate::{
    scale,
    session::{Session, source},
    table::Table,
};

/// Each with a number of given sets that makes about 30 intermediate ones.
const LAWS: [(&str, usize); 4] =
    [("associativity", 16), ("distributivity", 11), ("de_morgan", 11), ("parity", 6)];

const LISTINGS: [&str; 7] =
    ["singletons", "pairs", "triples", "partitions", "equation_first", "postponed", "made_up_tail"];

pub fn run(session: &Session) -> io::Result<()> {
    let program = source("workloads/algebra.clp");
    let mut table = Table::new(session, "Laws of the set algebra", &[]);
    for (law, sets) in LAWS {
        for sets in [sets, 10 * sets] {
            let ours = session.ours(&[&program], &format!("{law}({sets})"));
            table.row(&format!("{law}_{sets}"), &ours, |_| Err(io::Error::other("no peer")));
        }
    }
    table.finish();
    let workloads = ["ground_steps", "ground_wholes", "union_chain", "memberships"];
    scale::tabulate(session, "The set algebra at scale", &program, &workloads);
    listings(session);
    Ok(())
}

/// The peer is Tetralog itself, on a goal with the same answers whose search is written by hand.
fn listings(session: &Session) {
    let program = source("workloads/listing.clp");
    let mut table = Table::new(session, "Listing solutions", &[]).beside("by hand");
    for name in LISTINGS {
        let job = |style| session.ours(&[&program], &format!("count({name}, {style})"));
        table.row(name, &job("constraints"), |_| Ok(job("by_hand")));
    }
    table.finish();
}
