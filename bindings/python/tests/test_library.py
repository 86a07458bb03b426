import doctest
import os
import re
import signal
import subprocess
import threading
from pathlib import Path

import pytest

import locres

ROOT = Path(__file__).parents[3]
ENDLESS = ["x^60+y^59*z+1", "y^60+z^59*x+x*y+2", "z^60+x^59*y+x+3"], ["x", "y", "z"]


def test_limits():
    with pytest.raises(locres.LimitError, match="time"):
        locres.residue_map(*ENDLESS, timeout=0.05)
    with pytest.raises(locres.LimitError, match="memory"):
        locres.residue_map(*ENDLESS, max_memory=2_000_000)


def test_progress_can_cancel_or_raise():
    with pytest.raises(locres.CancelledError):
        locres.residue_map(*ENDLESS, progress=lambda stage, done, total: bool(stage))
    with pytest.raises(ZeroDivisionError):
        locres.residue_map(*ENDLESS, progress=lambda *_: 1 / 0)


def test_ctrl_c_from_a_thread_that_needs_the_gil():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        locres.residue_map(*ENDLESS, timeout=30)
    signal.signal(signal.SIGINT, before)


def test_the_command_is_installed():
    command = Path(locres.__file__).parents[4] / "bin" / "locres"
    assert (
        subprocess.check_output([command, "--version"], text=True).split()[1] == locres.__version__
    )


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_prints_what_it_shows(page):
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    )
    assert result.attempted > 0
    assert result.failed == 0
