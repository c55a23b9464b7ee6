"""The pages that report on a model, and on the moves between two results."""

import json
from dataclasses import dataclass
from html import escape


class Report(str):
    """The text of report.html. In a notebook it shows itself."""

    def _repr_html_(self) -> str:
        # In a frame of its own, the page's styles and scripts cannot touch the notebook's.
        return (
            f'<iframe sandbox="allow-scripts" srcdoc="{escape(self)}" '
            'style="width: 100%; height: 800px; border: 0"></iframe>'
        )


@dataclass(frozen=True, repr=False)
class Comparison:
    """Who moved between two results. In a notebook it shows its page.

    `moves` has (from, to, rows) as moves.csv does, with None for rows that are new or gone.
    """

    moves: list[tuple[int | None, int | None, int]]
    report: Report

    @staticmethod
    def _parse(text: str | bytearray) -> "Comparison":
        parsed = json.loads(text)
        moves = [(move.get("from"), move.get("to"), move["rows"]) for move in parsed["moves"]]
        return Comparison(moves, Report(parsed["report"]))

    def _repr_html_(self) -> str:
        return self.report._repr_html_()

    def __repr__(self) -> str:
        return f"Comparison(moves={self.moves})"
