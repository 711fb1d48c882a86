import itertools
from collections import Counter

import pytest

import tetralog
from tetralog import Compound, Engine, String, Variable


def test_a_test_a_function_and_a_generator(engine):
    @engine.register
    def even(n):
        return n % 2 == 0

    @engine.register
    def letters(word, _):
        return word, Counter(word)

    @engine.register
    def divisor(n, _):
        yield from ((n, d) for d in range(1, n + 1) if n % d == 0)

    assert [it["D"] for it in engine.query("divisor(12, D), even(D)")] == [2, 4, 6, 12]
    assert engine.first("letters(noon, bag{n,n|Rest})") == {"Rest": Counter(o=2)}
    assert not engine.run("divisor(12, 5)")
    assert even(2)


def test_variables_go_in_and_come_back(engine):
    engine.register(lambda x, _: (x, [x, Variable("New"), Variable("New")]), name="wrap")
    assert engine.first("wrap(X, [1,2,Y])") == {"X": 1, "Y": 2}


def test_names_and_arities(engine):
    engine.register(lambda: True, name="p")
    engine.register(lambda *args: len(set(args)) == 1, name="p", arity=3)
    assert engine.run("p, p(a, a, a), \\+ p(a, b, a)")
    engine.register(lambda: False, name="p")
    assert not engine.run("p")
    with pytest.raises(TypeError, match="arity"):
        engine.register(lambda *args: True, name="q")
    with pytest.raises(TypeError, match="needs a name"):
        engine.register(lambda: True)
    with pytest.raises(TypeError, match="not str"):
        engine.register("p")
    with pytest.raises(tetralog.PrologError, match="permission"):
        engine.register(lambda x: True, name="atom")


def test_a_predicate_sees_pairs_as_tuples_in_every_dialect():
    engine = Engine(dialect="setlog")
    engine.register(lambda pair, _: (pair, pair[::-1]), name="swap")
    assert engine.first("swap([a,1], P)") == {"P": [1, "a"]}


def test_an_exception_is_a_term_and_then_a_cause(engine):
    @engine.register
    def late(_):
        yield (1,)
        raise KeyError("lost")

    formal = Compound("python_error", "KeyError", String("'lost'"))
    assert engine.first("catch(late(_), error(E, _), true)") == {"E": formal}
    engine.load_text("ok.\nuse :- late(_), ok.", name="rules")
    with pytest.raises(tetralog.PrologError, match="rules:2.*KeyError") as caught:
        engine.run("use")
    assert isinstance(caught.value.__cause__, KeyError)
    with pytest.raises(tetralog.PrologError) as caught:
        engine.run("catch(late(_), _, throw(other))")
    assert caught.value.__cause__ is None


def test_throw(engine):
    @engine.register
    def refuse(x):
        raise tetralog.Throw(Compound("refused", x))

    assert engine.first("catch(refuse({1}), refused(S), true)") == {"S": {1}}


@pytest.mark.parametrize("result", [None, 1, "ab", (1, 2), (), [1], [[1]], [()], (None,)])
def test_a_result_of_the_wrong_shape_is_an_error(engine, result):
    engine.register(lambda _: result, name="p")
    with pytest.raises(tetralog.PrologError, match="TypeError"):
        engine.run("p(_)")


@pytest.mark.parametrize("kind", [KeyboardInterrupt, SystemExit])
def test_a_program_cannot_catch_the_end_of_the_process(engine, capsys, kind):
    @engine.register
    def stop():
        raise kind

    with pytest.raises(kind):
        engine.run("catch(stop, _, write(caught))")
    assert capsys.readouterr().out == ""
    assert engine.run("true")


def test_an_endless_generator_meets_the_limits():
    engine = Engine(memory_limit=4 << 20)
    engine.register(lambda _: zip(itertools.count()), name="natural")
    with pytest.raises(tetralog.PrologError, match="memory"):
        engine.run("natural(_)")


def test_a_predicate_may_use_another_engine_but_not_its_own(engine):
    other = Engine()
    engine.register(lambda x: other.run("X in {1}", X=x), name="elsewhere")
    engine.register(lambda: engine.run("true"), name="again")
    assert engine.run("elsewhere(1), \\+ elsewhere(2)")
    with pytest.raises(tetralog.PrologError) as caught:
        engine.run("again")
    assert isinstance(caught.value.__cause__, tetralog.UsageError)
