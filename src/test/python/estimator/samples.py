"""The sample files, and the command to compare with."""

import json
import subprocess
from pathlib import Path
from typing import Any

import pandas as pd

ROOT = Path(__file__).resolve().parents[4]

# The least J of fuzzy c-means on iris with k = 3, as other implementations find it.
IRIS_OBJECTIVE = 60.505711


def path(name: str) -> Path:
    return ROOT / "data-samples" / f"{name}.csv"


def frame(name: str) -> Any:
    rows = pd.read_csv(path(name))
    return rows.drop(columns=["name", "class"], errors="ignore")


IRIS = frame("iris").to_numpy()


def command(*words: str | Path, output: Path) -> tuple[dict[str, Any], Any]:
    """Runs the command line, and gives its summary and its memberships."""
    run = subprocess.run(
        [ROOT / "scripts" / "softcluster", *words, "--output", output],
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    summary = json.loads((output / "summary.json").read_text())
    return summary, pd.read_csv(output / "memberships.csv")
