//! Plain sentences for thrown terms.

use super::absent;
use super::context::LoadContext;
use super::state::{Loader, show_functor};
use crate::machine::{Definition, Machine, Module, Origin};
use crate::syntax::{WriteOptions, printable, quote_atom, write_term};
use crate::term::{Cell, atom};

/// The most bytes, and the most levels or elements, that a message shows of a term.
const LONGEST: usize = 200;
const DEEPEST: usize = 12;
const SUGGESTIONS: usize = 4;

pub(super) fn describe(machine: &mut Machine, cx: &mut LoadContext, ball: Cell) -> String {
    describe_from(machine, cx, ball, None)
}

/// Also names the user's predicate that was running.
pub(crate) fn describe_from(
    machine: &mut Machine,
    cx: &mut LoadContext,
    ball: Cell,
    origin: Option<Origin>,
) -> String {
    let caller = origin.map(|it| show_functor(machine, machine.program[it.predicate].functor));
    let mut describer = Describer { machine, cx };
    let heap = &describer.machine.heap;
    let (sentence, raiser) = match heap.matching(ball, atom::ERROR) {
        Some([formal, context]) if !formal.is_var() => describer.error(formal, context),
        _ if ball.as_atom().is_some_and(|name| heap.text(name) == "$aborted") => {
            return "the query was aborted".into();
        }
        _ => (format!("uncaught exception: {}", describer.show(ball)), None),
    };
    match (raiser, caller) {
        (Some(raiser), Some(caller)) if raiser != caller => {
            format!("in {raiser}, called by {caller}: {sentence}")
        }
        (Some(predicate), _) | (_, Some(predicate)) => format!("in {predicate}: {sentence}"),
        (None, None) => sentence,
    }
}

/// Cuts a text short with `...` if it has more than `limit` bytes.
pub(crate) fn clip(mut text: String, limit: usize) -> String {
    if text.len() > limit {
        text.truncate((0..=limit).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0));
        text += "...";
    }
    text
}

/// The predicates that a query can call, in order, but for the system's own helpers.
pub(crate) fn visible_predicates(
    machine: &mut Machine,
    loader: &mut Loader,
) -> Vec<(String, usize)> {
    let mut functors: Vec<_> = loader.library_exports(machine).keys().copied().collect();
    let predicates = machine.program.ids().map(|id| &machine.program[id]);
    functors.extend(predicates.filter_map(|predicate| {
        let is_defined = !matches!(predicate.definition(), Definition::Undefined);
        let is_seen = [Module::USER, Module::SYSTEM].contains(&predicate.module);
        (is_defined && is_seen).then_some(predicate.functor)
    }));
    let named = functors.iter().map(|it| (machine.heap.text(it.name()).to_owned(), it.arity()));
    let mut named: Vec<_> = named.filter(|(name, _)| !name.starts_with('$')).collect();
    named.sort_unstable();
    named.dedup();
    named
}

/// What to write in place of another system's predicate, or `; did you mean ...?` with the other
/// arities of a name or else the nearest names, if it has any.
pub(crate) fn suggestion(
    machine: &mut Machine,
    loader: &mut Loader,
    name: &str,
    arity: usize,
) -> String {
    if let Some(advice) = absent::advice(&format!("{name}/{arity}")) {
        return format!("; {advice}");
    }
    let reach = (name.chars().count() / 3).min(2);
    let mut near = Vec::new();
    for (other, other_arity) in visible_predicates(machine, loader) {
        if other.len().abs_diff(name.len()) <= reach && name.len() <= LONGEST {
            let distance = strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
            if distance <= reach && (other.as_str(), other_arity) != (name, arity) {
                near.push(((distance, distance > 0 && other_arity != arity), other, other_arity));
            }
        }
    }
    near.sort();
    let Some(&(best, ..)) = near.first() else { return String::new() };
    let nearest = near.iter().take_while(|it| it.0 == best || it.0 == (1, false)).take(SUGGESTIONS);
    let mut names: Vec<_> =
        nearest.map(|(_, name, arity)| format!("{}/{arity}", quote_atom(name))).collect();
    let last = names.pop().unwrap_or_default();
    let others = if names.is_empty() { String::new() } else { names.join(", ") + " or " };
    format!("; did you mean {others}{last}?")
}

struct Describer<'a, 'c> {
    machine: &'a mut Machine,
    cx: &'a mut LoadContext<'c>,
}

impl Describer<'_, '_> {
    fn show(&mut self, term: Cell) -> String {
        let heap = &mut self.machine.heap;
        let options = WriteOptions {
            quoted: true,
            latent_ops: true,
            max_depth: Some(DEEPEST),
            byte_limit: Some(LONGEST),
            variable_names: heap.variables(term).into_iter().map(|var| (var, "_".into())).collect(),
            ..WriteOptions::default()
        };
        clip(write_term(heap, self.cx.syntax, term, &options), LONGEST)
    }

    /// An atom or a string as it is, and any other term as it is written.
    fn text(&mut self, term: Cell) -> String {
        let heap = &self.machine.heap;
        let text = term.as_atom().map(|name| heap.text(name).to_owned()).or(heap.as_string(term));
        let shown = |text| printable(&clip(text, 2 * LONGEST), &['\n', '\t']).into_owned();
        text.map_or_else(|| self.show(term), shown)
    }

    fn words(&mut self, term: Cell) -> String {
        self.text(term).replace('_', " ")
    }

    /// `Name/Arity` as that is usually written, even for an operator.
    fn indicator(&mut self, term: Cell) -> String {
        let (module, inner) = Module::USER.strip(&self.machine.heap, term);
        match self.machine.heap.matching(inner, atom::SLASH) {
            Some([name, arity]) if [Module::USER, Module::SYSTEM].contains(&module) => {
                format!("{}/{}", self.show(name), self.show(arity))
            }
            Some(_) => format!("{}:{}", self.show(module.0.into()), self.indicator(inner)),
            None => self.show(term),
        }
    }

    /// The sentence, and the predicate that raised it.
    fn error(&mut self, formal: Cell, context: Cell) -> (String, Option<String>) {
        let name = self.machine.heap.atom("context");
        let parts = self.machine.heap.matching(context, name);
        let mut sentence = self.formal(formal, parts.is_some_and(|[_, detail]| !detail.is_var()));
        let Some([raiser, detail]) = parts else {
            if !context.is_var() {
                sentence += &format!(" ({})", self.text(context));
            }
            return (sentence, None);
        };
        if !detail.is_var() {
            sentence += &format!(" ({})", self.text(detail));
        }
        // An unknown predicate did not raise its own error.
        let heap = &mut self.machine.heap;
        let last = heap.arguments(formal).next_back();
        let is_culprit = last.is_some_and(|last| {
            let [last, raiser] = [last, raiser].map(|term| Module::USER.strip(heap, term).1);
            heap.identical(last, raiser)
        });
        (sentence, (!raiser.is_var() && !is_culprit).then(|| self.indicator(raiser)))
    }

    fn formal(&mut self, formal: Cell, has_cause: bool) -> String {
        let heap = &self.machine.heap;
        let name = heap.functor(formal).map_or("", |functor| heap.text(functor.name())).to_owned();
        let args: Vec<_> = heap.arguments(formal).take(4).collect();
        let first = args.first().map(|&first| self.text(first)).unwrap_or_default();
        match (name.as_str(), first.as_str(), &args[..]) {
            ("instantiation_error", _, []) => "an argument is not instantiated enough".into(),
            ("uninstantiation_error", _, &[found]) => {
                format!("expected an unbound variable, found {}", self.show(found))
            }
            ("type_error", "evaluable", &[_, found]) => {
                format!("{} is not an arithmetic function", self.indicator(found))
            }
            ("type_error" | "domain_error", kind, &[_, found]) => {
                format!("expected {}, found {}", noun(kind), self.show(found))
            }
            ("existence_error", "procedure", &[_, culprit]) => self.unknown(culprit),
            ("existence_error", "matching_rule", &[_, goal]) => {
                format!("no rule matches {}", self.show(goal))
            }
            ("existence_error", "source_sink", &[_, file]) => {
                match self.machine.heap.matching(file, atom::LIBRARY) {
                    Some([name]) => {
                        let library = format!("library({})", self.show(name));
                        let advice = absent::advice(&library).map(|it| format!("; {it}"));
                        format!("Tetralog has no {library}{}", advice.unwrap_or_default())
                    }
                    None if has_cause => format!("the file {} cannot be read", self.show(file)),
                    None => format!("the file {} does not exist", self.show(file)),
                }
            }
            ("existence_error", _, &[kind, culprit, ..]) => {
                format!("the {} {} does not exist", self.words(kind), self.show(culprit))
            }
            ("permission_error", _, &[action, kind, culprit]) => {
                let verb = match first.as_str() {
                    "input" => "read from".into(),
                    "output" => "write to".into(),
                    _ => self.words(action),
                };
                let kind = self.words(kind).replace("source sink", "file");
                format!("no permission to {verb} the {kind} {}", self.indicator(culprit))
            }
            ("io_error", action, &[_, stream]) => {
                let name = self.cx.streams.file_name(&self.machine.heap, stream);
                let what = match name {
                    Some(name) => format!("file {}", self.show(name.into())),
                    None => format!("stream {}", self.show(stream)),
                };
                format!("cannot {action} the {what}")
            }
            ("representation_error", "character", [_]) => "not a valid character".into(),
            ("representation_error", "max_formula_depth", [_]) => {
                "the formula is nested too deeply, once its predicates are unfolded".into()
            }
            ("representation_error", _, &[limit]) => {
                format!("the value cannot be represented ({})", self.words(limit))
            }
            ("evaluation_error", "zero_divisor", [_]) => "division by zero".into(),
            ("evaluation_error", "undefined", [_]) => "the result is undefined".into(),
            ("evaluation_error", _, &[what]) => format!("arithmetic failed: {}", self.words(what)),
            ("resource_error", "memory", [_]) => {
                format!("out of memory: the limit is {}", size(self.machine.usable_memory()))
            }
            ("resource_error", "effort", [_]) => {
                let effort = self.machine.solver.effort;
                format!("the constraints are undecided: the effort of {effort} is used up")
            }
            ("resource_error", "answer_size", [_]) => {
                let limit = size(self.machine.memory_limit);
                format!("the answer is too large to write out: the memory limit is {limit}")
            }
            ("resource_error", _, &[what]) => format!("out of a resource: {}", self.words(what)),
            ("negation_error", _, &[_, predicate, clause]) => format!(
                "cannot negate {} exactly, since nothing determines the variable {first} of the clause \
                 {}; bound it by `{first} in Set`, match it out of a term with `=`, make it the result \
                 of a function such as dom/2, or make it an argument",
                self.indicator(predicate),
                self.text(clause)
            ),
            ("unfolding_error", _, &[predicate]) => format!(
                "cannot unfold {} in a formula, since on what is known of its arguments it calls itself \
                 thousands of times or for ever; say it with every/2 or some/2",
                self.indicator(predicate)
            ),
            ("syntax_error", _, [_]) if first.contains(' ') => format!("syntax error: {first}"),
            ("syntax_error", _, &[what]) => format!("syntax error: {}", self.words(what)),
            ("format" | "system_error", _, [_]) => first,
            _ => format!("uncaught error: {}", self.show(formal)),
        }
    }

    fn unknown(&mut self, indicator: Cell) -> String {
        let heap = &self.machine.heap;
        let parts = heap.matching(Module::USER.strip(heap, indicator).1, atom::SLASH);
        let parts = parts.and_then(|[name, arity]| {
            Some((heap.text(name.as_atom()?).to_owned(), usize::try_from(arity.as_int()?).ok()?))
        });
        let advice =
            parts.map(|(name, arity)| suggestion(self.machine, self.cx.loader, &name, arity));
        format!("unknown predicate {}{}", self.indicator(indicator), advice.unwrap_or_default())
    }
}

/// A type or a domain, with its article.
fn noun(kind: &str) -> String {
    match kind {
        "callable" => "a goal".into(),
        "atomic" => "an atomic term".into(),
        "compound" => "a compound term".into(),
        "not_less_than_zero" | "nonneg" => "an integer of at least 0".into(),
        "source_sink" => "a file name".into(),
        "binder" => "`Pattern in Aggregate`".into(),
        "clpfd_domain" => "a domain, such as 1..9".into(),
        "clpfd_reifiable_expression" => "a truth value, or a constraint that has one".into(),
        _ if kind.contains('(') => kind.into(),
        _ => {
            let article = if kind.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
            format!("{article} {}", kind.replace('_', " "))
        }
    }
}

fn size(bytes: usize) -> String {
    let mut units = [(30, "G"), (20, "M"), (10, "K")].into_iter();
    match units.find(|&(shift, _)| bytes > 0 && bytes.trailing_zeros() >= shift) {
        Some((shift, unit)) => format!("{}{unit}", bytes >> shift),
        None => format!("{bytes} bytes"),
    }
}
