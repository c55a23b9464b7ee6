# shellcheck shell=bash
# Starts the JVM. The checkout's scripts source this file, and so does the command that pip installs:
# the wheel carries it, with conf/ beside it as here.

root=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
cache=${XDG_CACHE_HOME:-~/.cache}/softcluster
jvm_extras=()

fail() {
  echo "softcluster: $1" >&2
  exit 1
}

require() {
  command -v "$1" >/dev/null || fail "$2 is needed, and $1 was not found."
}

# Sets java_binary and java_version. The version comes from the file "release" in Java's home, since
# asking the JVM would slow every command. Only behind a stub or a version manager's shim is it asked.
require_java() {
  require "$java" "Java 17 or later"
  java_binary=$(command -v "$java")
  local link release said pattern='(JAVA_VERSION=|version )"(([0-9]+)[^"]*)"'
  while link=$(readlink "$java_binary"); do
    [[ $link == /* ]] && java_binary=$link || java_binary=${java_binary%/*}/$link
  done
  release=${java_binary%/bin/java}/release
  if [[ -r $release ]]; then
    said=$(<"$release")
  else
    said=$(JAVA_TOOL_OPTIONS='' "$java" -version 2>&1) ||
      fail "Java 17 or later is needed, but $java_binary does not start one. Install it, or set JAVA_HOME."
  fi
  java_version=
  if [[ $said =~ $pattern ]]; then
    java_version=${BASH_REMATCH[2]}
    ((BASH_REMATCH[3] >= 17)) ||
      fail "Java 17 or later is needed, but $java_binary is $java_version. Set JAVA_HOME to a newer one."
  fi
}

# Adds the options that depend on the machine. softcluster/_java.py adds the same.
suit_machine() {
  # The JVM leaves 512-bit vectors off on the first processors that had them, though the kernel gains there too.
  if grep -qsw avx512vl /proc/cpuinfo; then
    jvm_extras+=(-XX:UseAVX=3)
  fi
  # Where Linux gives huge pages only on request, ask: a large heap then takes far fewer page faults.
  if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then
    jvm_extras+=(-XX:+UseTransparentHugePages)
  fi
}

# Gives way to the user's choices, and mends the locale. softcluster/_java.py does the same.
suit_environment() {
  # The JVM does not start with two collectors.
  if [[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ \+Use(Serial|G1|Z|Shenandoah|Epsilon)GC ]]; then
    jvm_extras+=(-XX:-UseParallelGC)
  fi
  # In an ASCII locale, as under cron, Java cannot name a file that has an accent.
  if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then
    export LC_ALL=C.UTF-8
  fi
}

# Replaces this shell with a JVM, so that signals reach it. Takes a class path, a main class and arguments.
run_java() {
  local classes=$1
  shift
  # shellcheck disable=SC2086 # JAVA_OPTS holds several options.
  exec "$java" "@$root/conf/jvm.options" -XX:MaxRAMPercentage=60 ${jvm_extras[@]+"${jvm_extras[@]}"} \
    "-Dlog4j2.configurationFile=$root/conf/log4j2.properties" ${JAVA_OPTS:-} \
    -cp "$classes${CLASSPATH:+:$CLASSPATH}" "$@"
}

# Prints a small table with three groups and their labels.
sample_table() {
  local row
  echo "x,y,z,class"
  for ((row = 0; row < 150; row++)); do
    echo "$((row % 3 * 2)).$((row * 37 % 97)),$((row % 3)).$((row * 53 % 89)),1.$((row * 29 % 83)),group$((row % 3))"
  done
}

# Runs one small fit on a class path, and keeps the classes that it loaded in an archive. A fit that
# fails leaves an empty archive, so that it is not tried again before every command.
record_classes() {
  local classes=$1 archive=$2 folder=${2%/*} scratch recorder signal
  { mkdir -p "$folder" && scratch=$(mktemp -d "$folder/recording.XXXXXX"); } 2>/dev/null || return 0
  # A person is told why nothing happens for a while. A job's log does not need it.
  if [[ -t 2 ]]; then
    echo "softcluster: recording classes once, so that later commands start faster." >&2
  fi
  # Each archive takes about 70 MB, and nothing else deletes those of installations that are gone.
  find "$folder" -maxdepth 1 -name 'classes-*.jsa' -mtime +30 -delete 2>/dev/null || true
  # The fit runs in the background, since Bash runs no trap while it waits for a foreground command.
  (
    cd "$scratch"
    sample_table >rows.csv
    # With the user's jars in it, the archive would suit only this one command.
    unset CLASSPATH
    JAVA_OPTS=-XX:ArchiveClassesAtExit=archive
    run_java "$classes" softcluster.Main fit rows.csv --label class --output-format parquet --output out
  ) >/dev/null 2>&1 </dev/null &
  recorder=$!
  for signal in HUP INT TERM; do
    # shellcheck disable=SC2064 # Each trap ends by raising its own signal again.
    trap "{ kill -KILL $recorder; wait $recorder; } 2>/dev/null || true; rm -rf \"\$scratch\"; trap - $signal; kill -$signal $$" "$signal"
  done
  wait "$recorder" || true
  trap - HUP INT TERM
  { touch "$scratch/archive" && mv -f "$scratch/archive" "$archive"; } 2>/dev/null || true
  rm -rf "$scratch"
}

# Runs the command line. Takes the jar, Spark's class path, a folder for class archives, and arguments.
run_command() {
  local jar=$1 classes=$1:$2 folder=$3 archive
  shift 3
  require_java
  jvm_extras=("@$root/conf/command.options")
  suit_environment
  # Loading classes is half the time of a small fit, so they are kept in an archive that the JVM maps.
  # An archive suits one JVM and one class path. The JVM ignores any other, which costs only time.
  archive=$folder/classes-$(cksum <<<"$java_binary $java_version $classes" | cut -d' ' -f1).jsa
  if [[ ! $archive -nt $jar ]]; then
    record_classes "$classes" "$archive"
  fi
  if [[ -s $archive ]]; then
    jvm_extras+=("-XX:SharedArchiveFile=$archive" -Xlog:cds=off -Xlog:cds+dynamic=off)
  fi
  if [[ -z ${CLASSPATH:-} ]]; then
    jvm_extras+=(-Dsoftcluster.noSiteFiles=true)
  fi
  suit_machine
  run_java "$classes" softcluster.Main "$@"
}
