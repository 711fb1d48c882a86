//! `format/1,2,3`.

mod columns;
mod numbers;

use super::capture::Capture;
use super::streams::{Content, longest_text};
use super::writing::{
    asks_for_portray, canonical, has_portray, plain, quoted, spell, write_options,
};
use crate::builtins::text::{self, as_code};
use crate::builtins::{Table, World};
use crate::machine::{Formal, Machine, Module, Outcome, Thrown};
use crate::syntax::WriteOptions;
use crate::term::{Cell, Number};
use columns::Columns;
use dashu_int::IBig;
use std::str::Chars;

pub(super) const TABLE: Table = &[
    ("format", 1, |machine, world| format(machine, world, None, machine.arg(0), Cell::NIL)),
    ("format", 2, |machine, world| format(machine, world, None, machine.arg(0), machine.arg(1))),
    ("format", 3, |machine, world| {
        let [sink, template, args] = machine.args();
        format(machine, world, Some(sink), template, args)
    }),
];

/// Wraps what the goal of a `~@` wrote.
const OUTPUT: &str = "$output";

fn format(
    machine: &mut Machine,
    world: &mut World,
    sink: Option<Cell>,
    template: Cell,
    args: Cell,
) -> Outcome {
    let capture = sink.and_then(|sink| Capture::of(&machine.heap, sink));
    let column = match capture {
        Some(_) => 0,
        None => world.streams.output(machine, sink, Some(Content::Text))?.1.progress.column,
    };
    let text = text::any(machine, template)?;
    let args = machine.expect_list(args).unwrap_or_else(|_| vec![args]);
    let out = Columns::new(column, longest_text(machine));
    let mut run =
        Formatter { machine, world, template: text.chars(), args, used: 0, goals: vec![], out };
    run.all()?;
    let Formatter { out, args, goals, .. } = run;
    match capture {
        _ if !goals.is_empty() => call_goals_first(machine, sink, template, args, &goals),
        Some(capture) => capture.unify(machine, &out.text),
        None => world.streams.write_text(machine, sink, &out.text),
    }
}

/// Calls the arguments at these positions, and then formats with their output in their place.
fn call_goals_first(
    machine: &mut Machine,
    sink: Option<Cell>,
    template: Cell,
    mut args: Vec<Cell>,
    positions: &[usize],
) -> Outcome {
    let heap = &mut machine.heap;
    let calls = positions.iter().map(|&position| {
        let text = heap.new_var();
        let goal = std::mem::replace(&mut args[position], heap.term(OUTPUT, &[text]));
        let call = [heap.term("string", &[text]), heap.term("ignore", &[goal])];
        heap.term("with_output_to", &call)
    });
    let calls: Vec<_> = calls.collect();
    let again: Vec<_> = sink.into_iter().chain([template, heap.list(&args)]).collect();
    let again = heap.term("format", &again);
    let goal = calls.into_iter().rfold(again, |rest, call| heap.term(",", &[call, rest]));
    machine.tail_call(goal)
}

struct Formatter<'a> {
    machine: &'a mut Machine,
    world: &'a World,
    template: Chars<'a>,
    args: Vec<Cell>,
    used: usize,
    /// The positions of the `~@` arguments that are still to be called.
    goals: Vec<usize>,
    out: Columns,
}

impl Formatter<'_> {
    fn all(&mut self) -> Result<(), Thrown> {
        while let Some((literal, rest)) = self.template.as_str().split_once('~') {
            self.out.push(literal)?;
            self.template = rest.chars();
            let count = self.count()?;
            match self.next_char()? {
                ':' if self.template.as_str().starts_with('d') => {
                    self.template.next();
                    self.directive('D', count)?;
                }
                letter => self.directive(letter, count)?,
            }
        }
        self.out.push(self.template.as_str())?;
        if self.used < self.args.len() { Err(self.error("too many arguments")) } else { Ok(()) }
    }

    fn error(&mut self, message: &str) -> Thrown {
        let message = self.machine.heap.atom(message).into();
        Formal::Other(self.machine.heap.term("format", &[message])).into()
    }

    fn next_char(&mut self) -> Result<char, Thrown> {
        self.template.next().ok_or_else(|| self.error("truncated format specification"))
    }

    fn next_arg(&mut self) -> Result<Cell, Thrown> {
        self.used += 1;
        self.args.get(self.used - 1).copied().ok_or_else(|| self.error("too few arguments"))
    }

    /// The number between the tilde and the letter.
    fn count(&mut self) -> Result<Option<usize>, Thrown> {
        let rest = self.template.as_str();
        if rest.starts_with(['*', '`']) {
            if self.next_char()? == '`' {
                return Ok(Some(self.next_char()? as usize));
            }
            let arg = self.next_arg()?;
            let count = self.machine.expect_natural(arg);
            return count.map(Some).map_err(|_| self.error("no or negative integer for `*'"));
        }
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        self.template = rest[digits..].chars();
        Ok((digits > 0).then(|| rest[..digits].parse().unwrap_or(usize::MAX)))
    }

    fn directive(&mut self, letter: char, count: Option<usize>) -> Result<(), Thrown> {
        if letter != 't' {
            self.out.check_room(count.unwrap_or(0))?;
        }
        let text = match letter {
            'w' => self.term(plain())?,
            'p' if has_portray(self.machine, self.world) => self.written_by("print", &[])?,
            'p' | 'q' => self.term(quoted())?,
            'k' => {
                let term = self.next_arg()?;
                let options = canonical(&mut self.machine.heap, self.world, term);
                spell(self.machine, self.world, term, options)?
            }
            'W' => self.with_options()?,
            'a' | 's' => match self.next_arg()? {
                Cell::NIL if letter == 'a' => "[]".into(),
                arg => text::any(self.machine, arg)?.to_string(),
            },
            'c' => {
                let arg = self.next_arg()?;
                self.machine.expect_integer(arg)?;
                let c = as_code(arg).ok_or(Formal::Representation("character_code"))?;
                c.to_string().repeat(count.unwrap_or(1))
            }
            'd' => numbers::decimal(&self.integer()?, count.unwrap_or(0), None),
            'D' => numbers::decimal(&self.integer()?, count.unwrap_or(0), Some((',', 3))),
            'I' => numbers::decimal(&self.integer()?, 0, Some(('_', count.unwrap_or(3).max(1)))),
            'r' | 'R' => {
                let radix = count.ok_or_else(|| self.error("~r and ~R need a radix"))?;
                if !(2..=36).contains(&radix) {
                    return Err(Formal::Domain("radix", Cell::index(radix)).into());
                }
                let digits = self.integer()?.in_radix(radix as _).to_string();
                if letter == 'R' { digits.to_uppercase() } else { digits }
            }
            'f' => numbers::fixed(&self.number()?, count.unwrap_or(6)),
            'e' => numbers::exponential(&self.number()?, count.unwrap_or(6)),
            'g' => numbers::general(&self.number()?, count.unwrap_or(6)),
            'i' => self.next_arg().map(|_| String::new())?,
            '@' => self.goal_output()?,
            '~' => "~".into(),
            'n' => "\n".repeat(count.unwrap_or(1)),
            'N' => "\n".repeat(usize::from(self.out.column() > 0)),
            't' => {
                let fill = count.map_or(Some(' '), |code| char::from_u32(code.try_into().ok()?));
                self.out.fill_here(fill.ok_or(Formal::Representation("character_code"))?);
                return Ok(());
            }
            '|' => return self.out.stop_at(count.unwrap_or(self.out.column())),
            '+' => return self.out.stop_at(self.out.last_stop() + count.unwrap_or(8)),
            _ => return Err(self.error(&format!("unknown directive ~{letter}"))),
        };
        self.out.push(&text)
    }

    fn term(&mut self, options: WriteOptions) -> Result<String, Thrown> {
        let term = self.next_arg()?;
        spell(self.machine, self.world, term, options)
    }

    fn integer(&mut self) -> Result<IBig, Thrown> {
        let arg = self.next_arg()?;
        match self.machine.evaluate(arg).ok().and_then(|value| self.machine.heap.as_number(value)) {
            Some(Number::Int(value)) => Ok(value.into()),
            Some(Number::Big(value)) => Ok(value),
            _ => Err(Thrown::expected("integer", arg)),
        }
    }

    fn number(&mut self) -> Result<Number, Thrown> {
        let arg = self.next_arg()?;
        let value = self.machine.evaluate(arg)?;
        self.machine.heap.as_number(value).ok_or_else(|| Thrown::expected("number", arg))
    }

    fn with_options(&mut self) -> Result<String, Thrown> {
        let (term, list) = (self.next_arg()?, self.next_arg()?);
        let options = write_options(self.machine, list)?;
        if !asks_for_portray(self.machine, self.world, list) {
            return spell(self.machine, self.world, term, options);
        }
        self.used -= 2;
        let text = self.written_by("write_term", &[list]);
        self.used += 1;
        text
    }

    /// Treats the next argument as `~@` would a call of this builtin on it.
    fn written_by(&mut self, name: &str, others: &[Cell]) -> Result<String, Thrown> {
        let (position, waiting) = (self.used, self.goals.len());
        let text = self.goal_output()?;
        if self.goals.len() > waiting {
            let heap = &mut self.machine.heap;
            let goal = heap.term(name, &[&[self.args[position]], others].concat());
            self.args[position] = Module::SYSTEM.qualify(heap, goal);
        }
        Ok(text)
    }

    fn goal_output(&mut self) -> Result<String, Thrown> {
        let (arg, name) = (self.next_arg()?, self.machine.heap.atom(OUTPUT));
        match self.machine.heap.matching(arg, name) {
            Some([text]) => Ok(text::any(self.machine, text)?.to_string()),
            None => {
                self.goals.push(self.used - 1);
                Ok(String::new())
            }
        }
    }
}
