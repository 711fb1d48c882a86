//! `tetralog query`

use super::output::{ErrorOutput, StandardOutput};
use super::{Abort, CommandResult, Context, arguments, json};
use crate::{Conflict, Query, Step};
use std::io::{self, Write};

pub fn print(
    Context { engine, output, .. }: &mut Context,
    options: arguments::QueryArgs,
) -> CommandResult {
    if options.json {
        // Whatever the program writes would not be JSON.
        engine.set_output(ErrorOutput(output.clone()));
    }
    engine.load_files(&options.files)?;
    let query = Query::new(options.query).solved_form(options.solved_form).witness(options.witness);
    let mut answers = if options.explain {
        let (mut output, canceller) = (output.clone(), engine.canceller());
        let show = if options.json { json::step } else { |step: &Step| format!("% {step}") };
        engine.explain(query, move |step| {
            if output.line(show(&step)).is_err() {
                canceller.cancel();
            }
        })?
    } else {
        engine.query(query)?
    };
    let (mut count, mut has_decided) = (0, false);
    while options.limit.is_none_or(|limit| count < limit.get()) {
        let line = match options.json {
            true => answers.next().map(|answer| answer.map(|answer| json::answer(&answer))),
            false => answers.next_text(),
        };
        if let Some(Err(_)) = line {
            // If the output has failed, that is the cause.
            output.flush()?;
        }
        let Some(line) = line.transpose()? else { break };
        answers.fresh_line()?;
        output.line(line)?;
        count += 1;
        has_decided |= !answers.is_undecided();
    }
    answers.fresh_line()?;
    match answers.conflict()? {
        Some(conflict) if options.json => output.line(json::conflict(&conflict))?,
        Some(conflict) => print_conflict(output, &conflict)?,
        None => {}
    }
    if count == 0 && !options.json {
        output.line("false".into())?;
    }
    answers.close()?;
    if count > 0 && !has_decided { Err(Abort::Undecided) } else { Ok(has_decided) }
}

fn print_conflict(output: &mut StandardOutput, conflict: &Conflict) -> io::Result<()> {
    let heading = match conflict.is_minimal() {
        true => "A minimal subset of the goals that fails",
        false => "These goals fail (trying fewer would repeat a side effect, or take too long)",
    };
    writeln!(output, "%\n% {heading}:\n%   {}", conflict.goals().join(", "))?;
    if conflict.reasons().is_empty() {
        return writeln!(output, "% No rule of the solver was found to be the cause.");
    }
    writeln!(output, "% Why:")?;
    conflict.reasons().iter().try_for_each(|step| writeln!(output, "%   {step}"))
}
