"""Fuzzy c-means on a CSV file with pandas and scikit-fuzzy, for scripts/benchmark.

    peer.py count INPUT K                    the iterations that reach the limit's objective
    peer.py fit INPUT K ITERATIONS OUTPUT    the whole job, with just those iterations

Knowing the count beforehand is the best that the peer can do: its own rule for stopping looks at
the memberships, and goes on for longer. Each command prints one JSON object.
"""

import json
import sys
import time
from typing import Any

import pandas as pd
from skfuzzy.cluster import cmeans

FUZZIFIER = 2
SAME_OBJECTIVE = 1e-6
SEED = 1


def read(path: str) -> Any:
    """The rows as cmeans takes them: transposed, and laid out so that it need not copy them."""
    return pd.read_csv(path, engine="pyarrow").to_numpy().copy(order="C").T


def count(path: str, k: int) -> dict[str, float]:
    history = cmeans(read(path), k, FUZZIFIER, error=0.01, maxiter=2000, seed=SEED)[4]
    near = history <= history[-1] * (1 + SAME_OBJECTIVE)
    return {"iterations": int(near.argmax()) + 1, "limit": float(history[-1])}


def fit(path: str, k: int, iterations: int, output: str) -> dict[str, float]:
    rows = read(path)
    began = time.perf_counter()
    _, memberships, _, _, history, _, _ = cmeans(
        rows, k, FUZZIFIER, error=0, maxiter=iterations, seed=SEED
    )
    seconds = time.perf_counter() - began
    table = pd.DataFrame(memberships.T).add_prefix("membership_")
    table.insert(0, "cluster", memberships.argmax(axis=0))
    table.to_csv(output, index_label="row")
    return {"seconds": seconds, "objective": float(history[-1])}


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["count", path, k]:
            print(json.dumps(count(path, int(k))))
        case ["fit", path, k, iterations, output]:
            print(json.dumps(fit(path, int(k), int(iterations), output)))
        case _:
            sys.exit(__doc__)
