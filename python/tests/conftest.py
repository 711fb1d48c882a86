import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import tetralog


@pytest.fixture
def engine():
    return tetralog.Engine()


@pytest.fixture
def root():
    return Path(__file__).parents[2]


@pytest.fixture
def start_script():
    """Starts Python on a text, for what could end a process or needs one of its own."""
    started = []

    def start(text):
        command = [sys.executable, "-uc", "import tetralog\n" + textwrap.dedent(text)]
        pipe = subprocess.PIPE
        started.append(subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True))
        return started[-1]

    yield start
    for process in started:
        with process:
            process.kill()
