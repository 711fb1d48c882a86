import io
import itertools
import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest

import tetralog
from tetralog import Compound, Engine, Variable

FERMAT = "[X,Y,Z] ins 1..sup, X^3 + Y^3 #= Z^3"


def test_an_answer_has_values_and_constraints(engine):
    [answer] = engine.query("un(A, {X}, B), X nin A", A={1, 2}, B={1, 2, 3})
    assert (answer["X"], answer.constraints) == (3, [])

    [answer] = engine.query("X neq a, Y #> Z, _Hidden = 1, W = b")
    assert list(answer) == ["X", "Y", "Z", "W"]
    assert answer["X"] == Variable("X")
    assert Compound("neq", Variable("X"), "a") in answer.constraints
    assert sorted(map(str, answer.constraints)) == ["X neq a", "Y#>Z"]
    assert answer != dict(answer)
    copied = pickle.loads(pickle.dumps(answer))
    assert (copied, str(copied), repr(copied.constraints)) == (
        answer,
        str(answer),
        repr(answer.constraints),
    )


def test_answers_are_found_when_they_are_asked_for(engine):
    seen = []
    engine.register(lambda n: seen.append(n) or True, name="see")
    answers = engine.query("between(1, inf, N), see(N)")
    assert seen == []
    assert [answer["N"] for answer in itertools.islice(answers, 3)] == seen == [1, 2, 3]


def test_run_and_first(engine):
    assert engine.run("1 in S", S={1}) is True
    assert engine.run("2 in S", S={1}) is False
    assert engine.first("fail") is None
    assert engine.first("true")
    assert engine.first("X in {1,2}, X neq 1") == {"X": 2}
    assert not engine.first("X neq a, X nin S", witness=True).constraints
    with pytest.raises(TypeError, match="Engine.run"):
        bool(engine.query("fail"))


def test_undecided_is_neither_yes_nor_no():
    engine = Engine(effort=1000)
    answer = engine.first(FERMAT)
    assert answer.undecided
    assert str(answer).endswith("% undecided")
    with pytest.raises(tetralog.Undecided):
        bool(answer)
    with pytest.raises(tetralog.PrologError) as caught:
        engine.run(FERMAT)
    assert caught.value.term.args[0] == Compound("resource_error", "effort")


def test_loading(engine, tmp_path):
    file = tmp_path / "facts.clp"
    file.write_text("p(1).")
    engine.load(file)
    engine.load_text("q(1).")
    engine.load_text("r(1).")
    engine.load_text("s(1).", name="s")
    engine.load_text("s(2).", name="s")
    assert list(engine.query("p(A), q(B), r(C), s(D)")) == [{"A": 1, "B": 1, "C": 1, "D": 2}]
    with pytest.raises(tetralog.LoadError, match="missing"):
        engine.load(str(tmp_path / "missing"))


def test_a_warning_has_its_place_in_both_languages(engine):
    with pytest.warns(tetralog.ProgramWarning, match=r"rules:2:\d+: .*Lonely") as caught:
        engine.load_text("ok.\np(Lonely).", name="rules")
    assert [warning.filename for warning in caught] == [__file__]


def failure(work, kind):
    with pytest.raises(kind) as caught:
        work()
    copied = pickle.loads(pickle.dumps(caught.value))
    assert type(copied) is kind
    assert (str(copied), vars(copied)) == (str(caught.value), vars(caught.value))
    return caught.value


def test_errors_have_their_place(engine):
    error = failure(lambda: engine.query("X = f(a b)"), tetralog.ParseError)
    assert error.location == tetralog.Location("query", 1, 9, "X = f(a b)")

    text = "good.\nbad(a b).\nworse(.\nthrows :- X = a, _ is X + 1.\n"
    error = failure(lambda: engine.load_text(text, name="rules"), tetralog.LoadError)
    assert [it.location.line for it in error.diagnostics] == [2, 3]
    assert str(error).startswith("rules:2:7: syntax error")
    assert engine.run("good")

    error = failure(lambda: engine.run("throws"), tetralog.PrologError)
    assert (error.location.file, error.location.line) == ("rules", 4)
    assert error.term.args[0].name == "type_error"

    assert failure(lambda: engine.run("throw({1})"), tetralog.PrologError).term == {1}
    assert failure(lambda: engine.run("halt(3)"), tetralog.Halted).status == 3
    assert "Typo" in str(failure(lambda: engine.run("X = 1", Typo=1), tetralog.PrologError))


def test_an_error_is_the_last_item(engine):
    answers = engine.query("X = 1 ; throw(oops) ; X = 2")
    assert next(answers) == {"X": 1}
    failure(lambda: next(answers), tetralog.PrologError)
    assert list(answers) == []


def test_dialects():
    assert Engine(dialect="swi").first("X is 6/2, integer(X)") == {"X": 3}
    assert Engine(dialect="setlog").first("X in {1/{}} & X neq 2") == {"X": 1}
    with pytest.raises(ValueError, match="setlog or swi"):
        Engine(dialect="yap")


def test_limits():
    engine = Engine(time_limit=0.05, memory_limit=8 << 20)
    failure(lambda: engine.run("catch((repeat, fail), _, true)"), tetralog.TimeLimitExceeded)
    engine.set_time_limit(None)
    error = failure(lambda: engine.run("numlist(1, 10000000, _)"), tetralog.PrologError)
    assert error.term.args[0].name == "resource_error"
    assert engine.run("sleep(0.1)")


@pytest.mark.parametrize("name", ["time_limit", "memory_limit", "effort"])
@pytest.mark.parametrize("value", [0, -1, float("nan")])
def test_a_limit_is_positive(name, value):
    with pytest.raises(ValueError, match=name):
        Engine(**{name: value})


def test_streams_are_pythons(engine, capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("term(é).\nrest\n"))
    print("before")
    assert engine.run("read(X), write(X), write(user_error, oops)")
    print("after")
    assert capsys.readouterr() == ("before\nterm(é)after\n", "oops")
    assert input() == "rest"


def test_a_stream_that_fails_raises_its_own_exception():
    output = io.StringIO()
    engine = Engine(output=output)
    output.close()
    for query in ["write(a)", "catch(nl, _, true)"]:
        with pytest.raises(ValueError, match="closed file"):
            engine.run(query)
    assert engine.run("true")


def test_the_sandbox(capsys, monkeypatch, root):
    monkeypatch.setattr("sys.stdin", io.StringIO("secret."))
    engine = Engine(sandbox=True)
    assert engine.first("write(a), write(user_error, b), read(X)") == {"X": "end_of_file"}
    assert capsys.readouterr() == ("", "")
    for query in ["open(F, read, _)", "consult(F)", "getenv(F, _)"]:
        with pytest.raises(tetralog.PrologError, match="no permission"):
            engine.run(query, F=str(root / "README.md"))
    output = io.StringIO()
    Engine(sandbox=True, output=output).run("write(kept)")
    assert output.getvalue() == "kept"


def subsets(elements):
    return list(Engine().query("subset(S, Of), size(S, 2), S = {_,_}", Of=elements))


def test_queries_spread_over_processes(engine):
    with ProcessPoolExecutor(2, mp_context=get_context("spawn")) as pool:
        inputs = [{1, 2}, {"a", "b", "c"}]
        assert list(pool.map(subsets, inputs)) == list(map(subsets, inputs))
    assert subsets({1, 2})[0] == {"S": {1, 2}}
    with pytest.raises(TypeError, match="each process"):
        pickle.dumps(engine)
