import doctest
import importlib.metadata
import re
import signal
import subprocess
import sysconfig
from pathlib import Path

import tetralog

COMMAND = Path(sysconfig.get_path("scripts")) / "tetralog"


def command(*words, typed=""):
    done = subprocess.run([COMMAND, *words], input=typed, capture_output=True, text=True)
    return done.returncode, done.stdout, done.stderr


def test_the_command():
    assert command("query", "X in {1,2}") == (0, "X = 1\nX = 2\n", "")
    assert command("query", "fail") == (1, "false\n", "")
    assert command("query", "write(a), halt(7)") == (7, "a", "")
    assert command(typed="X = {b,a}.\n")[1].strip() == "X = {a,b}."
    status, _, error = command("--nonsense")
    assert (status, "--nonsense" in error) == (2, True)


def test_ctrl_c_ends_the_command():
    def default():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    words = [COMMAND, "query", "nl, flush_output, repeat, fail"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, preexec_fn=default) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT


def test_there_is_one_version_and_one_wheel():
    assert command("--version")[1] == f"tetralog {tetralog.__version__}\n"
    distribution = importlib.metadata.distribution("tetralog")
    assert distribution.version == tetralog.__version__
    assert "Tag: cp310-abi3-" in distribution.read_text("WHEEL")
    assert {"py.typed", "_native.pyi"} <= {file.name for file in distribution.files}


def test_the_manuals_examples(root, monkeypatch):
    monkeypatch.chdir(root)
    pages = [(root / name).read_text("utf-8") for name in ["README.md", "docs/python.md"]]
    for text in [tetralog.__doc__, *(re.sub("^```", "\n", page, flags=re.M) for page in pages)]:
        examples = doctest.DocTestParser().get_doctest(text, {}, "manual", None, 0)
        result = doctest.DocTestRunner().run(examples)
        assert result.attempted > 0
        assert result.failed == 0
