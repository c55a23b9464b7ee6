"""What `mvn -Prelease package` builds, used as on a cluster that has its own Spark."""

import re
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from installation import (
    FIT,
    FIT_IN_PYTHON,
    ROOT,
    VERSION,
    assert_iris_was_fitted,
    environment,
    run,
    spark_home,
)

TARGET = ROOT / "target"


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("my tools")
    run(folder, "tar", "-xzf", TARGET / f"softcluster-{VERSION}-bin.tar.gz")
    return folder / f"softcluster-{VERSION}"


def names_in(jar: str) -> list[str]:
    with ZipFile(TARGET / jar) as files:
        return files.namelist()


def test_the_archive_has_the_jar_the_settings_and_the_licences(unpacked: Path) -> None:
    assert {str(file.relative_to(unpacked)) for file in unpacked.rglob("*") if file.is_file()} == {
        "LICENSE",
        "NOTICE",
        "bin/softcluster",
        "conf/fit.properties",
        "conf/spark.properties",
        "lib/softcluster.jar",
    }


def test_the_archive_keeps_a_spark_3_clusters_settings_and_adds_the_vector_kernel(
    unpacked: Path, tmp_path: Path
) -> None:
    # This master starts the executor as its own process. The site's option makes it leave a file.
    (tmp_path / "spark-defaults.conf").write_text(
        "spark.master local-cluster[1,1,1024]\n"
        f"spark.executor.extraJavaOptions -Xlog:gc:file={tmp_path}/executor.log\n"
    )
    # The worker writes into Spark's home, so it gets one that links to the real one.
    home = tmp_path / "spark"
    home.mkdir()
    for name in ("bin", "jars"):
        (home / name).symlink_to(spark_home(3) / name)
    (tmp_path / "softcluster").symlink_to(unpacked / "bin" / "softcluster")
    env = environment(SPARK_HOME=home, SPARK_CONF_DIR=tmp_path)
    run(tmp_path, "./softcluster", "--conf", "spark.ui.enabled=false", *FIT, env=env)
    assert_iris_was_fitted(tmp_path / "out", "spark")
    assert (tmp_path / "executor.log").is_file()


def test_the_archive_finds_spark_4_on_the_path_and_passes_on_the_status(
    unpacked: Path, tmp_path: Path
) -> None:
    path = f"{spark_home(4) / 'bin'}:{environment()['PATH']}"
    env = environment(PATH=path, PYSPARK_PYTHON=sys.executable)
    command = ("--master=local[1]", "--name", "fit", "fit", "my rows.csv", "--output", "out")
    refusal = run(tmp_path, unpacked / "bin" / "softcluster", *command, env=env, status=3)
    assert "my rows.csv does not exist" in refusal.stderr


def test_the_archive_without_spark_gets_one_message(unpacked: Path, tmp_path: Path) -> None:
    env = environment(SPARK_HOME=tmp_path)
    refusal = run(tmp_path, unpacked / "bin" / "softcluster", *FIT, env=env, status=1)
    assert re.fullmatch(r"softcluster: Spark 3.5 or 4 is needed.*SPARK_HOME.*\n", refusal.stderr)


def test_packages_takes_the_jar_from_a_local_repository(tmp_path: Path) -> None:
    # These are the two files that 'mvn install' installs. The developer's repository is left alone.
    run(
        tmp_path,
        "mvn",
        "--batch-mode",
        "org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file",
        f"-Dfile={TARGET / 'softcluster.jar'}",
        f"-DpomFile={ROOT / 'dependency-reduced-pom.xml'}",
        f"-DlocalRepositoryPath={tmp_path / '.m2' / 'repository'}",
    )
    env = environment(
        SPARK_HOME=spark_home(4),
        SPARK_SUBMIT_OPTS=f"-Duser.home={tmp_path}",
        PYSPARK_PYTHON=sys.executable,
        PYTHONPATH=ROOT / "src" / "main" / "python",
    )
    submit = (spark_home(4) / "bin" / "spark-submit", "--conf", "spark.ui.enabled=false")
    packages = ("--packages", f"softcluster:softcluster:{VERSION}")
    start = "from pyspark.sql import SparkSession\nspark = SparkSession.builder.getOrCreate()"
    (tmp_path / "job.py").write_text(start + FIT_IN_PYTHON)
    job = run(tmp_path, *submit, "--master", "local[2]", *packages, "job.py", env=env)
    assert job.stdout.endswith("[5, 5]\n")
    fetched = [jar.name for jar in tmp_path.glob(".ivy*/jars/*")]
    assert fetched == [f"softcluster_softcluster-{VERSION}.jar"]


def test_the_sources_and_the_javadoc_have_the_api() -> None:
    pages = names_in("softcluster-javadoc.jar")
    # The build writes the source of the second.
    for name in ("FuzzyClustering", "FuzzyClusteringParams"):
        assert f"softcluster/ml/{name}.java" in names_in("softcluster-sources.jar")
        assert f"softcluster/ml/{name}.html" in pages
    assert [page for page in pages if "internal" in page] == []


def test_the_jar_has_the_licence_of_everything_in_it() -> None:
    with ZipFile(TARGET / "softcluster.jar") as files:
        for name in ("LICENSE", "NOTICE"):
            assert files.read(f"META-INF/{name}") == (ROOT / name).read_bytes()
    names = names_in("softcluster.jar")
    assert [n for n in names if n.endswith(".class") and not n.startswith("softcluster/")] == []
    libraries = set(re.findall(r"/(?:shaded|webjars)/([^/\n]+)/", "\n".join(names)))
    assert {"picocli", "chart.js"} < libraries
    notice = (ROOT / "NOTICE").read_text().lower()
    assert [library for library in libraries if library not in notice] == []
