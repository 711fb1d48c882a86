//! `bagof/3` gives the same whether its free variables are bound before it or after.

pub mod ground;
pub mod support;

use ground::joined;
use ground::random::{Generator, for_seeds};
use std::collections::BTreeSet;
use support::answers;
use tetralog::Engine;

const ELEMENTS: [&str; 3] = ["a", "b", "c"];
const SETS: [&str; 4] = ["{}", "{a}", "{b}", "{a,b}"];

/// On the elements `X` and `Y` and the set `S`. None binds them: solutions that do are grouped apart.
fn constraint(random: &mut Generator) -> String {
    let (variable, element) = (random.pick(&["X", "Y"]), random.pick(&["a", "b", "X", "Y"]));
    match random.rng.u8(..6) {
        0..2 => format!("{variable} neq {element}"),
        2 => format!("f(X,Y) neq f({element},{})", random.pick(&ELEMENTS)),
        3 => format!("{element} nin S"),
        4 => format!("S neq {}", random.pick(&SETS)),
        _ => "true".into(),
    }
}

#[test]
fn binding_the_free_variables_commutes_with_collecting() {
    let (mut engine, mut count) = (Engine::new(), 0);
    for_seeds(400, |random| {
        let branches = (0..random.rng.usize(2..5)).map(|number| {
            let constraints = joined((0..random.rng.usize(1..3)).map(|_| constraint(random)));
            format!("{constraints}, N = {number}")
        });
        let collect = format!("bagof(N, ( {} ), L)", Vec::from_iter(branches).join(" ; "));
        let [x, y] = [(); 2].map(|()| random.pick(&ELEMENTS));
        let bind = format!("[X,Y,S] = [{x},{y},{}]", random.pick(&SETS));
        let [before, after] = [[&bind, &collect], [&collect, &bind]].map(|[first, second]| {
            let query = format!("_ = [X,Y,S], {first}, {second}");
            BTreeSet::from_iter(answers(&mut engine, &query, usize::MAX))
        });
        assert_eq!(after, before, "{collect}, {bind}");
        count += before.len();
    });
    assert!(count > 300, "only {count} queries had an answer");
}
