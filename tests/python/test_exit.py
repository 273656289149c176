"""Python exits cleanly while daemon threads are inside the library."""

import subprocess
import sys

import pytest

# `Lingerer` keeps the process alive after Python has begun to end the threads that want the GIL,
# so that each of them does want it. If the machine is too slow for that, the test can only pass.
PROGRAM = """
import sys, threading, time
import numpy as np, scalesieve as ss

image = np.random.default_rng(0).random((200, 300, 3), np.float32)
points = image.reshape(-1, 3)[:, :2]
running = threading.Semaphore(0)

def quick(_):
    running.release()

def slow(_):
    running.release()
    time.sleep(0.02)

def failing(_):
    slow(_)
    raise KeyError

def work():
    while True:
        try:
            {call}
        except (KeyError, ss.Error):
            pass
        running.release()

class Lingerer:
    def __del__(self, sleep=time.sleep):
        sleep({linger})

sys.modules["lingerer"] = Lingerer()
for _ in range(2):
    threading.Thread(target=work, daemon=True).start()
for _ in range(4):
    running.acquire()
sys.exit(7)
"""

ENDLESS = "ss.rolling_guidance(image, iterations=10**9, threads={}, {})"
CALLS = [
    "ss.blur(image, threads=1)",
    "ss.guided(image, guide=image[::-1], threads=3, workspace=ss.Workspace())",
    "ss.layers(image, filter='blur')",
    "ss.recombine([image, image])",
    "ss.convert(image, dtype='u1')",
    "ss.statistics(image)",
    "ss.gauss_transform(points[:3000], points[:3000])",
    "ss.grid_gauss_transform(image, progress=slow)",
    "ss.rolling_guidance(image, progress=failing)",
    "ss.rolling_guidance(image, progress=lambda done: done < 0.1)",
    ENDLESS.format(1, "progress=quick"),
    ENDLESS.format(3, "progress=slow"),
    ENDLESS.format(1, "on_step=slow"),
    ENDLESS.format(3, "on_step=quick"),
]


def check_exit(call, linger):
    program = PROGRAM.format(call=call, linger=linger)
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=300)
    assert (run.returncode, run.stderr.decode()) == (7, "")


@pytest.mark.parametrize("call", CALLS)
def test_a_thread_that_wants_the_gil_back(call):
    check_exit(call, linger=0.3)


@pytest.mark.parametrize("threads", [1, 3])
def test_a_thread_that_still_filters_while_the_process_is_torn_down(threads):
    check_exit("running.release(2); " + ENDLESS.format(threads, "out=image.copy()"), linger=0.05)
