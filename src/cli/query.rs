//! `tetralog query`

use super::output::ErrorOutput;
use super::{Context, Outcome, arguments, json};
use tetralog::Query;

pub fn print(Context { engine, output, .. }: &mut Context, options: arguments::Query) -> Outcome {
    if options.json {
        // Whatever the program writes would not be JSON.
        engine.set_output(ErrorOutput(output.clone()));
    }
    if !options.files.is_empty() {
        engine.load_files(&options.files)?;
    }
    let query = Query::new(options.query).solved_form(options.solved_form).witness(options.witness);
    let mut answers = engine.query(query)?;
    let mut count = 0;
    while options.limit.is_none_or(|limit| count < limit.get()) {
        let line = match options.json {
            true => answers.next().map(|answer| answer.map(|answer| json::answer(&answer))),
            false => answers.next_text(),
        };
        let Some(line) = line.transpose()? else { break };
        answers.fresh_line()?;
        output.line(line)?;
        count += 1;
    }
    answers.fresh_line()?;
    if count == 0 && !options.json {
        output.line("false".into())?;
    }
    Ok(count > 0)
}
