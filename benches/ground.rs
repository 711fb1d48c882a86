//! Ground relations as maps: how their time grows, and beside SWI-Prolog's `library(assoc)`.
//!
//! Each side times its own work, which leaves out start-up and building the relations.

use std::io;

use crate::{
    job::{Job, medians},
    session::{Session, TIME_LIMIT, source, swipl},
    table::{costs, installed, print_heading, print_row},
};

const WORKLOADS: [&str; 3] = ["apply_to", "oplus", "comp"];
const SIZES: [usize; 2] = [20_000, 200_000];

pub fn run(session: &Session) -> io::Result<()> {
    let wanted: Vec<_> = WORKLOADS.into_iter().filter(|name| session.wants(name)).collect();
    if wanted.is_empty() {
        return Ok(());
    }
    let has_peer = installed("swipl");
    let mut columns = vec!["Workload", "Pairs", "tetralog (s)", "Time over the smaller"];
    if has_peer {
        columns.extend(["swipl (s)", "Time over swipl"]);
    } else {
        eprintln!("Ground relations: skipping swipl, which is not installed");
    }
    print_heading("Ground relations", &columns.into_iter().map(String::from).collect::<Vec<_>>());
    let [driver, relations, assoc] = ["ground.pl", "ground_relations.clp", "ground_assoc.pl"]
        .map(|name| source("workloads").join(name));

    for name in wanted {
        let mut smaller = None;
        for size in SIZES {
            let goal = format!("main({name}, {size})");
            let mut jobs = vec![session.ours(&[&driver, &relations], &goal)];
            jobs.extend(has_peer.then(|| swipl(&[&driver, &assoc], &goal)));
            let jobs = jobs.into_iter().map(Job::self_timed).map(Ok).collect();
            let mut runs = medians(jobs, session.runs(), TIME_LIMIT)
                .into_iter()
                .map(|run| run.map_err(|error| session.fault(format!("{goal}: {error}"))).ok());
            let (ours, theirs) = (runs.next().flatten(), runs.next().flatten());
            let answers = [&ours, &theirs].map(|run| run.as_ref()?.answer.as_ref());
            if let [Some(ours), Some(theirs)] = answers
                && ours != theirs
            {
                session.fault(format!("{goal}: tetralog gave `{ours}`, swipl `{theirs}`"));
            }

            let [time, peer_time] = [&ours, &theirs].map(|run| Some(run.as_ref()?.cpu));
            let over = |other| match (time, other) {
                (Some(time), Some(other)) => format!("{:.2}", time.div_duration_f64(other)),
                _ => String::new(),
            };
            let [[seconds, _], [peer_seconds, _]] = [ours.as_ref(), theirs.as_ref()].map(costs);
            let mut cells = vec![name.to_owned(), size.to_string(), seconds, over(smaller)];
            if has_peer {
                cells.extend([peer_seconds, over(peer_time)]);
            }
            print_row(&cells);
            smaller = time;
        }
    }
    println!();
    Ok(())
}
