"""Threads, signals, and queries and engines that are left, dropped or used wrongly."""

import gc
import signal
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

import tetralog
from tetralog import Engine

ENDLESS = "call_cleanup(repeat, write(tidied))"


def test_a_second_query_ends_the_first_and_it_says_so(engine):
    first = engine.query("X in {1,2}")
    next(first)
    second = engine.query("Y in {3,4}")
    for _ in range(2):
        with pytest.raises(tetralog.UsageError, match="one query at a time"):
            next(first)
    first.close()
    del first
    assert [it["Y"] for it in second] == [3, 4]


def test_a_query_is_ended_by_with_and_by_dropping_it(engine, capsys):
    with engine.query(ENDLESS) as answers:
        next(answers)
        assert capsys.readouterr().out == ""
    assert capsys.readouterr().out == "tidied"
    assert list(answers) == []
    next(engine.query(ENDLESS))
    assert capsys.readouterr().out == "tidied"

    answers = engine.query("call_cleanup(repeat, throw(late))")
    next(answers)
    with pytest.raises(tetralog.PrologError, match="late"):
        answers.close()


def test_answers_outlive_their_engine():
    engine = Engine()
    engine.register(lambda x: x > 1, name="large")
    answers = engine.query("X in {1,2,3}, large(X)")
    del engine
    gc.collect()
    assert [it["X"] for it in answers] == [2, 3]


def test_an_engine_that_its_predicate_refers_to_is_collected():
    def make():
        engine = Engine()
        engine.register(lambda: engine is not None, name="p")
        assert engine.run("p")
        return weakref.ref(engine)

    reference = make()
    gc.collect()
    assert reference() is None


def test_a_predicate_may_drop_or_advance_a_query(engine):
    held = [engine.query("true")]
    engine.register(lambda: held.clear() is None, name="drop")
    engine.register(lambda: bool(next(held[0])), name="advance")
    assert engine.run("drop")
    held.append(engine.query("catch(advance, error(python_error(E, _), _), true) ; E = more"))
    assert [it["E"] for it in held[0]] == ["UsageError", "more"]


def test_another_thread_is_refused_and_harms_nothing(engine):
    answers = engine.query("X in {1,2}")
    with ThreadPoolExecutor(1) as pool:
        for work in [lambda: engine.run("true"), lambda: next(answers), answers.close]:
            assert isinstance(pool.submit(work).exception(), tetralog.UsageError)
    assert [it["X"] for it in answers] == [1, 2]


def test_an_engine_may_be_dropped_anywhere():
    def make():
        engine = Engine()
        answers = engine.query(ENDLESS)
        next(answers)
        return [engine, answers]

    with ThreadPoolExecutor(1) as pool:
        orphans = pool.submit(make).result()
        pool.submit(make).result().clear()
        pool.submit([Engine()].clear).result()
    with pytest.raises(tetralog.UsageError):
        next(orphans[1])


def test_other_threads_run_and_may_cancel(engine):
    started = threading.Event()
    engine.register(lambda: started.set() is None, name="started")

    def cancel():
        started.wait()
        assert Engine().run("sleep(0.1)")
        engine.cancel()

    with ThreadPoolExecutor(1) as pool, pytest.raises(tetralog.Cancelled):
        pool.submit(cancel)
        engine.run("started, repeat, fail")
    assert engine.run("true")


HARD = "neg((X #> 0, Y #> 0, X^3 + Y^3 #= _^3))"


@pytest.mark.parametrize(
    "work",
    [
        "engine.run('catch((repeat, fail), _, true)')",
        "list(engine.query('sleep(100000)'))",
        "engine.run('read(_)')",
        "engine.run('repeat, python, fail')",
        "engine.run('[X,Y,Z] ins 1..sup, X^3 + Y^3 #= Z^3')",
        "engine.load_text(':- repeat, fail.')",
        "engine.verify()",
        "engine.verify(jobs=2)",
    ],
)
def test_ctrl_c_interrupts(start_script, work):
    process = start_script(f"""
        import signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        engine = tetralog.Engine(effort=10**15)
        engine.register(lambda: True, name="python")
        engine.load_text("theorem(a, {HARD}). theorem(b, {HARD}).")
        try:
            threading.Timer(0.3, print, ["running"]).start()
            {work}
        except KeyboardInterrupt:
            print(engine.first("X = again"))
    """)
    assert process.stdout.readline() == "running\n"
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 0
    assert (process.stdout.read(), process.stderr.read()) == ("X = again\n", "")


def test_python_exits_with_queries_open_and_running(start_script):
    process = start_script("""
        import threading
        def spin():
            engine = tetralog.Engine()
            engine.register(lambda: started.set() is None, name="python")
            engine.run("repeat, python, fail")
        started = threading.Event()
        threading.Thread(target=spin, daemon=True).start()
        started.wait()
        engine = tetralog.Engine()
        engine.register(lambda: engine is not None, name="python")
        answers = engine.query("call_cleanup(repeat, python)")
        next(answers)
    """)
    assert process.communicate(timeout=60) == ("", "")
    assert process.returncode == 0
