"""Small tables of each kind of data, whose names, ids and labels are all markup."""

import csv
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

MARKUP = "</script><img src=x onerror=alert(1)>&\"'{{a}}"

Cells = Sequence[float | str]


def as_number(value: float) -> Cells:
    return [value]


@dataclass(frozen=True)
class Table:
    """Groups of rows around centres that differ in every variable."""

    variables: int = 4
    rows: int = 90
    groups: int = 3
    suffixes: Sequence[str] = ("",)
    cells: Callable[[float], Cells] = as_number
    far_rows: int = 0

    def write(self, path: Path) -> None:
        draws = random.Random(1)
        centres = [
            [draws.uniform(5, 25) for _ in range(self.variables)] for _ in range(self.groups)
        ]
        names = [f"{MARKUP}_{at}{end}" for at in range(self.variables) for end in self.suffixes]
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["id", *names, "class"])
            for row in range(self.rows):
                group = row % self.groups
                shift = 40 if row < self.far_rows else 0
                values = [round(draws.gauss(mean + shift, 1), 2) for mean in centres[group]]
                cells = [cell for value in values for cell in self.cells(value)]
                writer.writerow([f"{MARKUP} id {row}", *cells, f"{MARKUP} class {group}"])


INTERVALS = Table(suffixes=("_min", "_max"), cells=lambda value: [value - 1, value + 1])
FUZZY_NUMBERS = Table(
    suffixes=("_inf0", "_inf1", "_sup1", "_sup0"),
    cells=lambda value: [value - 2, value - 1, value + 1, value + 3],
)
CATEGORIES = Table(cells=lambda value: [f"{MARKUP} level {value // 7:.0f}"])
