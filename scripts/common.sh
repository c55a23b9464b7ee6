# shellcheck shell=bash
# What the checkout's scripts share: a fresh build, and environments for Python.

# shellcheck source=scripts/jvm.sh
source "$(dirname "${BASH_SOURCE[0]}")/jvm.sh"
jar=$root/target/softcluster.jar

# Python would otherwise compile its libraries at every start, which slows tests and wrongs the peers.
unset PYTHONDONTWRITEBYTECODE

require_maven() {
  require "${java}c" "A JDK, version 17 or later,"
  require_java
  require mvn "Maven"
}

# A build ends before the optimising compiler has paid for itself, so that is left out.
maven() {
  require_maven
  local quick="-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -Xms1g"
  (cd "$root" && MAVEN_OPTS="$quick ${MAVEN_OPTS:-}" mvn --batch-mode --no-transfer-progress -Dstyle.color=never "$@")
}

# Builds the jar and the Python accessors if they are missing or older than their sources.
# Standard output stays clean for the result.
build_if_stale() {
  local sources=("$root"/{pom.xml,NOTICE,src/main/java,src/main/resources,src/bench/java/softcluster/generate})
  if [[ -f $jar && -f $root/target/spark.classpath && -f $root/src/main/python/softcluster/_params.py &&
    -z $(find "${sources[@]}" -newer "$jar" -print -quit) ]]; then
    return
  fi
  require_maven
  echo "softcluster: building the jar. The first time, Maven also downloads Spark." >&2
  local log
  log=$(maven --quiet -Dmaven.test.skip=true package 2>&1) || { echo "$log" >&2; exit 1; }
}

# Compiles the benchmark and the studies, which are not part of the jar: Maven builds them with the tests.
build_tools_if_stale() {
  build_if_stale
  local mark=$root/target/test-classes/softcluster/reproduce/Reproduce.class log
  if [[ ! -f $mark || -n $(find "$root/src/main/java" "$root/src/bench/java" -name '*.java' -newer "$mark" -print -quit) ]]; then
    echo "softcluster: compiling the benchmark and the studies." >&2
    log=$(maven --quiet test-compile 2>&1) || { echo "$log" >&2; exit 1; }
  fi
}

# Prints the class path of the Spark that Maven has downloaded.
spark_classes() {
  echo "$(<"$root/target/spark.classpath")"
}

# Runs a main class of the benchmark, the studies or the generator, with arguments.
# They were compiled against the libraries in their own packages, so they cannot use the jar.
run_tool() {
  run_java "$root/target/classes:$root/target/test-classes:$(spark_classes)" "$@"
}

# Prints the path of a virtual environment that holds some requirements, and makes it if need be.
# Takes a name and their file. It lives in the user's cache, since it may hold a whole Spark.
environment() {
  require python3 "Python 3.11 or later"
  local requirements=$2 key place
  key=$({ python3 -VV; cat "$requirements"; } | cksum | cut -d' ' -f1)
  place=$cache/$1-$key
  if [[ ! -f $place/complete ]]; then
    echo "softcluster: installing $requirements in $place" >&2
    python3 -m venv --clear "$place" >&2 || exit
    # Few of the modules are ever imported, and Python compiles those then.
    "$place/bin/pip" install --quiet --no-compile --requirement "$requirements" >&2 || exit
    touch "$place/complete"
  fi
  echo "$place"
}
