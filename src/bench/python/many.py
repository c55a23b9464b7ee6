"""Scripts for many clusters, which write the columns that softcluster does with --top 3.

many.py embeddings FILE             writes 300,000 unit vectors in 100 groups
many.py convert INPUT OUTPUT        writes a CSV file as Parquet
many.py faiss INPUT K OUTPUT        pyarrow and FAISS's k-means, from file to file
many.py sklearn INPUT K OUTPUT      polars and scikit-learn's KMeans, from file to file
many.py missed RESULT               counts the groups that are the commonest in no cluster

To save the peers time, their memberships are shared among the three nearest clusters alone.
"""

import importlib
import sys
from typing import Any

import numpy as np

ROWS, WIDTH, GROUPS = 300_000, 384, 100
TOP = 3


def library(name: str) -> Any:
    """Each script pays only for the imports that it needs."""
    return importlib.import_module(name)


def embeddings(path: str) -> None:
    arrow = library("pyarrow")
    draws = np.random.default_rng(1)
    centres = 0.5 * draws.standard_normal((GROUPS, WIDTH), dtype=np.float32)
    groups = draws.integers(GROUPS, size=ROWS)
    rows = centres[groups] + draws.standard_normal((ROWS, WIDTH), dtype=np.float32)
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    vectors = arrow.FixedSizeListArray.from_arrays(rows.ravel(), WIDTH)
    table = arrow.table({"embedding": vectors, "class": [f"c{group}" for group in groups]})
    library("pyarrow.parquet").write_table(table, path, row_group_size=1 << 15)


def results(classes: Any, squares: Any, nearest: Any) -> dict[str, Any]:
    shares = 1 / np.maximum(squares, 1e-12, dtype=np.float64)
    shares /= shares.sum(axis=1, keepdims=True)
    columns = {"row": np.arange(1, len(shares) + 1), "class": classes, "cluster": nearest[:, 0]}
    for rank in range(TOP):
        columns[f"top_{rank + 1}_cluster"] = nearest[:, rank]
        columns[f"top_{rank + 1}_membership"] = shares[:, rank]
    return columns


def with_faiss(source: str, k: int, target: str) -> None:
    parquet = library("pyarrow.parquet")
    table = parquet.read_table(source)
    rows = np.concatenate([chunk.flatten().to_numpy() for chunk in table["embedding"].chunks])
    rows = rows.reshape(len(table), -1)
    model = library("faiss").Kmeans(rows.shape[1], k, seed=1)
    model.train(rows)
    columns = results(table["class"], *model.index.search(rows, TOP))
    parquet.write_table(library("pyarrow").table(columns), target)


def with_sklearn(source: str, k: int, target: str) -> None:
    polars = library("polars")
    table = polars.read_parquet(source)
    rows = table.drop("class").to_numpy(order="c")
    model = library("sklearn.cluster").KMeans(k, random_state=1).fit(rows)
    search = library("sklearn.neighbors").NearestNeighbors(n_neighbors=TOP, algorithm="brute")
    distances, nearest = search.fit(model.cluster_centers_).kneighbors(rows)
    polars.DataFrame(results(table["class"], distances**2, nearest)).write_parquet(target)


def missed(path: str) -> int:
    table = library("pyarrow.parquet").read_table(path).to_pandas()
    found = table.groupby("cluster")["class"].agg(lambda classes: classes.mode()[0])
    return int(table["class"].nunique() - found.nunique())


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["embeddings", path]:
            embeddings(path)
        case ["convert", source, target]:
            library("polars").read_csv(source).write_parquet(target, compression="snappy")
        case ["faiss", source, k, target]:
            with_faiss(source, int(k), target)
        case ["sklearn", source, k, target]:
            with_sklearn(source, int(k), target)
        case ["missed", path]:
            print(missed(path))
        case _:
            sys.exit(__doc__)
