"""The JVM starts when it is needed, and never outlives Python."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from samples import IRIS, IRIS_OBJECTIVE
from softcluster import _server
from softcluster.sklearn import FuzzyCMeans

# Only a hang takes this many seconds.
PATIENCE = 120
ENDLESS: dict[str, Any] = {"n_clusters": 3, "tol": 0, "max_iter": 2_000_000_000, "n_init": 1}


def fit_iris() -> int:
    """Checks a fit, and gives the id of the JVM that made it."""
    assert FuzzyCMeans(3, tol=1e-9).fit(IRIS).inertia_ == pytest.approx(IRIS_OBJECTIVE, abs=1e-6)
    assert _server._jvm
    return _server._jvm.process.pid


def is_running(process: int) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(") ", 1)[1][0] != "Z"
    except OSError:
        return False


def assert_ends(process: int) -> None:
    deadline = time.monotonic() + PATIENCE
    while is_running(process):
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_threads_get_their_own_results() -> None:
    def memberships(k: int) -> Any:
        return FuzzyCMeans(k).fit(IRIS).predict_proba(IRIS)

    with ThreadPoolExecutor(4) as threads:
        for k, result in enumerate(threads.map(memberships, range(2, 8)), start=2):
            np.testing.assert_array_equal(result, memberships(k))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_has_a_jvm_of_its_own() -> None:
    ours = fit_iris()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        theirs = pool.apply(fit_iris)
    assert theirs != ours == fit_iris()
    assert_ends(theirs)


def test_ctrl_c_stops_a_fit_that_shows_progress(capsys: pytest.CaptureFixture[str]) -> None:
    jvm = fit_iris()
    # A shell that runs the tests in the background has them ignore this signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(2.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        FuzzyCMeans(**ENDLESS, verbose=1).fit(IRIS)
    assert "softcluster: Trying k = 3" in capsys.readouterr().out
    assert not is_running(jvm)
    fit_iris()


def test_a_jvm_that_dies_fails_only_the_call_that_it_was_serving() -> None:
    threading.Timer(0.5, os.kill, (fit_iris(), signal.SIGKILL)).start()
    with pytest.raises(RuntimeError, match=r"ended with status -9.*next call starts another"):
        FuzzyCMeans(**ENDLESS).fit(IRIS)
    idle = fit_iris()
    os.kill(idle, signal.SIGKILL)
    os.waitid(os.P_PID, idle, os.WEXITED | os.WNOWAIT)
    fit_iris()


def test_a_bad_row_in_one_of_many_parts_leaves_the_jvm_usable() -> None:
    jvm = fit_iris()
    rows = np.ones((200_000, 8))
    rows[30_000, 2] = np.inf
    with pytest.raises(ValueError, match=r"Row 30001.*'features_2' is Infinity"):
        FuzzyCMeans(2).fit(rows)
    assert fit_iris() == jvm


@pytest.mark.parametrize("then", ["input()", f"FuzzyCMeans(**{ENDLESS}).fit(IRIS)"])
def test_nothing_is_left_of_a_python_that_is_killed(then: str, tmp_path: Path) -> None:
    program = f"from test_process import *; print(fit_iris(), flush=True); {then}"
    env = os.environ | {"TMPDIR": str(tmp_path), "JAVA_OPTS": f"-Djava.io.tmpdir={tmp_path}"}
    with subprocess.Popen(
        [sys.executable, "-c", program],
        cwd=Path(__file__).parent,
        env=env,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as python:
        assert python.stdout
        jvm = int(python.stdout.readline())
        time.sleep(0.5)
        sockets = [file for file in Path(f"/proc/{jvm}/fd").iterdir() if file.is_socket()]
        python.kill()
    assert sockets == []
    assert_ends(jvm)
    assert list(tmp_path.iterdir()) == []


def test_classes_come_from_the_archive_and_no_cache_is_needed(
    monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    _server._end()
    monkeypatch.setenv("JAVA_OPTS", f"-Xlog:class+load:file={tmp_path}/loaded.log")
    fit_iris()
    _server._end()
    assert "fit.Fitter source: shared objects file" in (tmp_path / "loaded.log").read_text()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "loaded.log" / "below a file"))
    fit_iris()


def test_what_the_jvm_itself_prints_is_passed_over(monkeypatch):
    _server._end()
    monkeypatch.setenv("JAVA_OPTS", "--show-version")
    assert FuzzyCMeans(3).fit(IRIS).cluster_centers_.shape == (3, 4)
    _server._end()


def test_a_missing_or_old_java_is_told_what_to_install(
    monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    _server._end()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(RuntimeError, match=r"no java in JAVA_HOME.*Java 17 or later.*Install"):
        fit_iris()
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "java").write_text("#!/bin/sh\necho 'Unrecognized option' >&2; exit 1\n")
    (tmp_path / "bin" / "java").chmod(0o755)
    with pytest.raises(RuntimeError, match=r"Unrecognized option.*Java 17 or later"):
        fit_iris()


def test_a_heap_that_is_too_small_is_a_memory_error(monkeypatch: pytest.MonkeyPatch) -> None:
    _server._end()
    monkeypatch.setenv("JAVA_OPTS", "-Xmx48m")
    with pytest.raises(MemoryError, match="JAVA_OPTS=-Xmx"):
        FuzzyCMeans(2).fit(np.broadcast_to(np.pi, (1_000_000, 16)))
    monkeypatch.undo()
    fit_iris()
