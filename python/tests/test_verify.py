import pickle

import pytest

import tetralog
from tetralog import Engine, Run, Step

COUNTER = """initial(0).
invariant(small, N) :- N #< 2.
operation(up, N, M) :- M #= N + 1.
"""


def test_a_failure_has_its_counterexample_and_run(engine):
    engine.load_text(COUNTER, name="counter")
    verification = engine.verify()
    assert (verification.verdict, bool(verification)) == ("fails", False)
    [broken] = [it for it in verification.conditions if not it]
    assert str(broken) == "up preserves small"
    assert (broken.kind, broken.operation, broken.invariant) == ("preserves", "up", "small")
    example = broken.counterexample
    assert (example.before, example.operation, example.after) == ("1", "up", "2")
    assert (broken.location.line, example.false_location.line) == (3, 2)
    assert broken.run == Run("0", (Step("up", "1"), Step("up", "2")))
    assert pickle.loads(pickle.dumps(verification)) == verification == engine.verify(jobs=2)

    [shallow] = engine.verify(only="preserves", depth=1).conditions
    assert (shallow.run, shallow.no_run_within) == (None, 1)


@pytest.mark.parametrize("name", ["lending_library.clp", "file_system.slog"])
def test_a_proof(engine, root, name):
    engine.load_specification(root / "programs" / name)
    assert engine.verify()


def test_undecided_is_neither_true_nor_false():
    engine = Engine(effort=1000)
    engine.load_text("theorem(fermat, neg((X #> 0, Y #> 0, X^3 + Y^3 #= _^3))).")
    verification = engine.verify()
    assert (verification.verdict, verification.conditions[0].theorem) == ("undecided", "fermat")
    for result in [verification, *verification.conditions]:
        with pytest.raises(tetralog.Undecided):
            bool(result)


def test_what_is_no_specification(engine):
    engine.load_text("theorem(t, write(a)).", name="spec")
    with pytest.raises(tetralog.LoadError, match="spec:1"):
        engine.verify()
