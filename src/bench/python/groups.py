"""A model for each group, as an analyst would fit them, for scripts/benchmark.

groups.py write OUTPUT          writes 10,000 groups of 200 rows, each with three clusters
groups.py loop INPUT OUTPUT     pandas and scikit-learn's KMeans, from file to file
"""

import os
import sys

# Such small fits are faster on one thread.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import pandas as pd

GROUPS, ROWS, VARIABLES, K = 10_000, 200, 8, 3


def write(target: str) -> None:
    draws = np.random.default_rng(1)
    shops = np.repeat(np.arange(GROUPS), ROWS)
    centres = draws.normal(0, 4, (GROUPS, K, VARIABLES))[shops, draws.integers(K, size=len(shops))]
    table = pd.DataFrame(draws.normal(centres).round(5)).add_prefix("x")
    table.assign(shop=shops).to_csv(target, index=False)


def loop(source: str, target: str) -> None:
    from sklearn.cluster import KMeans

    table = pd.read_csv(source)
    rows = table.drop(columns="shop").to_numpy()
    clusters = np.empty(len(table), int)
    for members in table.groupby("shop").indices.values():
        clusters[members] = KMeans(K, random_state=1).fit_predict(rows[members])
    table[["shop"]].assign(cluster=clusters).to_csv(target)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["write", target]:
            write(target)
        case ["loop", source, target]:
            loop(source, target)
        case _:
            sys.exit(__doc__)
