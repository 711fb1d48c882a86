//! How the time of the goals in `workloads/scale.clp` grows when their size grows tenfold.

use std::{io, path::Path};

use crate::{
    job::medians,
    session::{Session, TIME_LIMIT, source},
    table::{costs, print_heading, print_row},
};

const WORKLOADS: [&str; 13] = [
    "grow_set",
    "drain_set",
    "drain_bag",
    "equal_sets",
    "neq_chain",
    "one_aggregate",
    "one_element",
    "in_chain",
    "list_tails",
    "shared_subterms",
    "open_state",
    "open_tree",
    "open_leaves",
];

/// The first size measures start-up, which would flatter the ratio of the other two.
const SIZES: [usize; 3] = [2, 20_000, 200_000];

pub fn run(session: &Session) -> io::Result<()> {
    tabulate(session, "Scale", &source("workloads/scale.clp"), &WORKLOADS);
    Ok(())
}

/// Each workload is a predicate of `program` that takes the size, and fails if its result is wrong.
pub fn tabulate(session: &Session, title: &str, program: &Path, workloads: &[&str]) {
    let wanted: Vec<_> = workloads.iter().copied().filter(|name| session.wants(name)).collect();
    if wanted.is_empty() {
        return;
    }
    let mut columns = vec!["Workload".to_owned()];
    columns.extend(SIZES[1..].iter().flat_map(|size| [format!("{size} (s)"), "MB".into()]));
    columns.push("Ratio, without start-up".into());
    print_heading(title, &columns);

    for name in wanted {
        let jobs = SIZES.map(|size| Ok(session.ours(&[program], &format!("{name}({size})"))));
        let mut runs = medians(jobs.into(), session.runs(), TIME_LIMIT).into_iter();
        let [idle, small, large] = SIZES.map(|size| {
            runs.next()?.map_err(|error| session.fault(format!("{name}({size}): {error}"))).ok()
        });
        let mut cells = vec![name.to_owned()];
        cells.extend([&small, &large].into_iter().flat_map(|run| costs(run.as_ref())));
        cells.push(match (idle, small, large) {
            (Some(idle), Some(small), Some(large)) if large.answer.is_some() => {
                let [small, large] = [small, large].map(|run| run.cpu.saturating_sub(idle.cpu));
                format!("{:.1}", large.div_duration_f64(small))
            }
            _ => String::new(),
        });
        print_row(&cells);
    }
    println!();
}
