"""The scikit-learn estimator against KMeans and scikit-fuzzy, for scripts/benchmark.

    estimator.py    prints the rows of a table

Each time is a median, and the two sides take turns.
"""

import importlib
import re
import statistics
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from skfuzzy.cluster import cmeans
from sklearn.cluster import KMeans
from sklearn.datasets import load_iris

FuzzyCMeans = importlib.import_module("softcluster.sklearn").FuzzyCMeans
SAME_OBJECTIVE = 1e-6
FIRST_FIT = (
    "from sklearn.datasets import load_iris; from {} import {} as E; E(3).fit(load_iris().data)"
)


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def compare(
    title: str, ours: Callable[[], object], theirs: Callable[[], object], runs: int
) -> None:
    rounds = [(seconds(ours), seconds(theirs)) for _ in range(runs)]
    own, peer = (statistics.median(times) for times in zip(*rounds, strict=True))
    print(f"| {title} | {1000 * own:.4g} | {1000 * peer:.4g} | {peer / own:.3g} |", flush=True)


def first_fit(module: str, name: str) -> Callable[[], object]:
    return lambda: subprocess.run(
        [sys.executable, "-c", FIRST_FIT.format(module, name)], check=True
    )


def overlapping(rows: int, width: int, k: int) -> Any:
    """Groups in four hidden factors that the variables mix, as in the suite of tall files."""
    draws = np.random.default_rng(1)
    factors = draws.uniform(-4, 4, (k, 4))[draws.integers(k, size=rows)]
    factors += draws.standard_normal((rows, 4))
    return factors @ draws.standard_normal((4, width)) + 0.5 * draws.standard_normal((rows, width))


def embeddings(rows: int, width: int, k: int) -> Any:
    draws = np.random.default_rng(1)
    vectors = (
        0.5 * draws.standard_normal((k, width), dtype=np.float32)[draws.integers(k, size=rows)]
    )
    vectors += draws.standard_normal((rows, width), dtype=np.float32)
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def against_kmeans(title: str, rows: Any, k: int, runs: int) -> None:
    ours, theirs = FuzzyCMeans(k), KMeans(k, random_state=1)
    compare(f"{title}, against KMeans", lambda: ours.fit(rows), lambda: theirs.fit(rows), runs)


def against_cmeans(title: str, rows: Any, k: int) -> None:
    """It is given the number of iterations that it needs, which is the best that it can do."""
    ours = FuzzyCMeans(k, m=2).fit(rows)
    history = cmeans(rows[:50_000].T, k, 2, error=1e-4, maxiter=1000, seed=1)[4]
    needed = int((history <= history[-1] * (1 + SAME_OBJECTIVE)).argmax()) + 1
    compare(
        f"{title}, against {needed} iterations of scikit-fuzzy",
        lambda: ours.fit(rows),
        lambda: cmeans(rows.T, k, 2, error=0, maxiter=needed, seed=1),
        1,
    )


def peak_bytes(rows: int) -> int:
    """The peaks of Python and of its JVM, added up, for a fit of so many rows of 16 doubles."""
    program = (
        "import numpy as np, os; from softcluster import sklearn, _server\n"
        f"X = np.random.default_rng(1).standard_normal(({rows}, 16)); X[::2] += 3\n"
        "sklearn.FuzzyCMeans(2).fit(X)\n"
        "for id in os.getpid(), _server._jvm.process.pid: print(open(f'/proc/{id}/status').read())"
    )
    status = subprocess.check_output([sys.executable, "-c", program], text=True)
    return 1024 * sum(map(int, re.findall(r"VmHWM:\s*(\d+)", status)))


def main() -> None:
    warnings.simplefilter("ignore")
    iris = load_iris().data
    ours, theirs = FuzzyCMeans(3).fit(iris), KMeans(3, random_state=1).fit(iris)
    compare(
        "Import and the first fit of iris, against KMeans",
        first_fit("softcluster.sklearn", "FuzzyCMeans"),
        first_fit("sklearn.cluster", "KMeans"),
        3,
    )
    against_kmeans("A later fit of iris", iris, 3, 101)
    compare(
        "predict_proba of one row, against KMeans.predict",
        lambda: ours.predict_proba(iris[:1]),
        lambda: theirs.predict(iris[:1]),
        1001,
    )
    tall = overlapping(1_000_000, 16, 8)
    against_kmeans("1,000,000 x 16, k = 8", tall, 8, 3)
    against_cmeans("The same", tall, 8)
    against_kmeans("100,000 x 384 floats, k = 50", embeddings(100_000, 384, 50), 50, 3)
    if Path("/proc/self/status").exists():
        small, large = peak_bytes(1_000_000), peak_bytes(5_000_000)
        slope = (large - small) / (4_000_000 * 16 * 8)
        fixed = (small - slope * 1_000_000 * 16 * 8) / 1e9
        print(f"\nBoth processes together take {slope:.2f} times the array, and {fixed:.2f} GB.")


if __name__ == "__main__":
    main()
