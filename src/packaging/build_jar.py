"""Builds the jar and the accessors that go into a wheel. Both pyproject.toml name this hook."""

import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

CHECKOUT = Path(__file__).resolve().parents[2]


class BuildJar(BuildHookInterface):  # type: ignore[misc]
    """Builds as the checkout's launcher does, and so says the same when a tool is missing."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Ends with a message, and no traceback, if the jar cannot be built."""
        if version == "editable" and Path(self.root).resolve() == CHECKOUT:
            sys.exit(
                "softcluster: an editable install cannot hold the jar. Use "
                "'pip install -e src/main/python' for the classes, and scripts/softcluster."
            )
        bash = shutil.which("bash")
        build = "source scripts/common.sh && build_if_stale"
        if bash is None or subprocess.run([bash, "-c", build], cwd=CHECKOUT).returncode != 0:
            sys.exit(
                "softcluster: the jar was not built. Installing from source needs Bash, a JDK "
                "(17 or later) and Maven. A wheel that was built elsewhere needs no JDK or Maven."
            )
