"""Threads, signals, forks and the processor's flags."""

import multiprocessing
import signal
import subprocess
import sys
import threading
from importlib.metadata import version

import numpy as np
import pytest

import bivsolve
from bivsolve import real_roots, solve

SLOW = "(x + 2y + 3)^150 + x^149 y - 7, (3x - y + 1)^150 + x y^148 + 5"


def test_other_threads_run_until_the_time_limit():
    timer = threading.Timer(0.05, lambda: None)
    timer.start()
    with pytest.raises(TimeoutError):
        solve(SLOW, timeout=0.5)
    assert timer.finished.is_set()


def test_ctrl_c_interrupts_and_neither_sympy_nor_numpy_is_needed():
    program = f"""
import sys, threading
sys.modules["sympy"] = sys.modules["numpy"] = None
import bivsolve
threading.Timer(0.2, lambda: print(bivsolve.real_roots([1, -3])[0], flush=True)).start()
bivsolve.solve({SLOW!r})
"""
    pipe = subprocess.PIPE
    child = subprocess.Popen([sys.executable, "-c", program], stdout=pipe, stderr=pipe, text=True)
    assert child.stdout.readline() == "3\n"
    child.send_signal(signal.SIGINT)
    assert "KeyboardInterrupt" in child.communicate(timeout=20)[1]


def roots_on_threads(degree):
    return len(solve(f"(x + 2y + 3)^{degree} - x y - 7, (3x - y + 1)^{degree} + x - 5"))


def test_a_forked_process_can_solve():
    expected = roots_on_threads(20)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(roots_on_threads, [20]).get(60) == expected


@pytest.mark.parametrize("equations", [SLOW, "x^2 + y^2 = 4, x y = 1"])
def test_the_interpreter_exits_while_a_daemon_thread_solves(equations):
    program = f"""
import bivsolve, threading, time

class Lingering:
    def __del__(self, sleep=time.sleep):
        sleep(0.1)

def work():
    while True:
        bivsolve.solve({equations!r})

time.lingering = Lingering()
threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)
"""
    for _ in range(3):
        child = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
        assert (child.returncode, child.stderr) == (0, b"")


def test_numpy_finds_no_flag_of_ours():
    calls = [
        lambda c: float(real_roots([1, 0, 0, -c])[0]),
        lambda c: float(real_roots([1, -c])[0]),
        lambda c: float(solve(f"x^2 + y^2 = {c}, x = y")[0][0]),
        lambda c: bivsolve.real_roots_many([1, 0, 0, -c])[0],
    ]
    with np.errstate(all="raise"):
        for call in calls:
            assert np.frompyfunc(call, 1, 1)([2, 3]).tolist() == [call(2), call(3)]


def test_the_version_is_that_of_the_package():
    assert bivsolve.__version__ == version("bivsolve")
