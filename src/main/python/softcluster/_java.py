"""Starts the estimator's JVM as scripts/jvm.sh starts that of the command, but without Bash."""

import json
import os
import re
import shlex
import shutil
import struct
import subprocess
import sys
import tempfile
import zlib
from contextlib import suppress
from pathlib import Path

from softcluster._jar import JAR, jar_path

NEEDS_JAVA = (
    "Java 17 or later is needed. Install a JRE, as with 'apt install default-jre-headless' or "
    "'conda install -c conda-forge openjdk', and put it on the PATH or name it in JAVA_HOME."
)
# An option is added if the file holds the sign. scripts/jvm.sh says why.
_MACHINE_OPTIONS = [
    ("/proc/cpuinfo", " avx512vl", "-XX:UseAVX=3"),
    ("/sys/kernel/mm/transparent_hugepage/enabled", "[madvise]", "-XX:+UseTransparentHugePages"),
]
_OPTION_VARIABLES = ["JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"]
_OTHER_COLLECTOR = re.compile(r"\+Use(Serial|G1|Z|Shenandoah|Epsilon)GC")


def java_environment() -> dict[str, str]:
    """Python names files in UTF-8 even in an ASCII locale, and Java must name them alike."""
    needs_locale = sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8"
    return dict(os.environ) | ({"LC_ALL": "C.UTF-8"} if needs_locale else {})


def java_command() -> list[str]:
    start = [_java(), *_options(), "-cp", jar_path()]
    main = "softcluster.internal.python.Server"
    return [*start, *_class_archive(start, main), *shlex.split(os.getenv("JAVA_OPTS", "")), main]


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=Path(home, "bin") if home else None)
    if found is None:
        place = f"in JAVA_HOME, {home}" if home else "on the PATH"
        raise RuntimeError(f"There is no java {place}. {NEEDS_JAVA}")
    return str(Path(found).absolute())


def _options() -> list[str]:
    options = [
        "--add-modules=jdk.incubator.vector",
        f"@{JAR.parents[1] / 'conf' / 'command.options'}",
        "-XX:MaxRAMPercentage=60",
        "-XX:+ExitOnOutOfMemoryError",
        # The JVM must leave no file, and write nothing of its own into the pipe.
        "-XX:-UsePerfData",
        "-XX:+DisplayVMOutputToStderr",
        "-Xlog:disable",
    ]
    for file, sign, option in _MACHINE_OPTIONS:
        with suppress(OSError), Path(file).open() as lines:
            if any(sign in line for line in lines):
                options.append(option)
    # The JVM does not start with two collectors.
    if any(_OTHER_COLLECTOR.search(os.getenv(name, "")) for name in _OPTION_VARIABLES):
        options.append("-XX:-UseParallelGC")
    return options


def _class_archive(start: list[str], main: str) -> list[str]:
    """Loading classes is half the time of a first fit, so those of one are kept in the cache.

    A fit that fails leaves an empty archive, so that it is not tried again at every start.
    """
    try:
        java = Path(start[0]).resolve()
        key = zlib.crc32(f"{java} {java.stat().st_mtime} {JAR}".encode(errors="replace"))
        cache = Path(os.getenv("XDG_CACHE_HOME") or Path.home() / ".cache", "softcluster")
        archive = cache.absolute() / f"classes-{key}.jsa"
        if not archive.exists() or archive.stat().st_mtime < JAR.stat().st_mtime:
            cache.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(prefix="recording.", dir=cache) as scratch:
                command = [*start, "-XX:ArchiveClassesAtExit=archive", main]
                subprocess.run(command, cwd=scratch, input=_small_fit(), capture_output=True)
                Path(scratch, "archive").touch()
                Path(scratch, "archive").replace(archive)
        return [f"-XX:SharedArchiveFile={archive}"] if archive.stat().st_size else []
    except (OSError, RuntimeError):
        # Without a home or a writable cache, the JVM only starts more slowly.
        return []


def _small_fit() -> bytes:
    """A request to fit 100 rows of two variables, and those rows."""
    rows = struct.pack("200d", *(at * 37 % 97 / 97 + at // 100 * 5 for at in range(200)))
    table = {"rows": 100, "cellsPerRow": 2, "fields": [{"kind": "VECTORS", "width": 2}]}
    heads = [{"job": "fit", "keywords": {"n_clusters": 2}, "table": table}, {"sizes": [len(rows)]}]
    return "".join(json.dumps(head) + "\n" for head in heads).encode() + rows
