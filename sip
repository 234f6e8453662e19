#!/usr/bin/env bash
# Runs the neo4j-sip command line. In a checkout, it first builds what is missing or older than the sources.
set -euo pipefail

root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
jar=$root/target/neo4j-sip-core.jar
libraries=$root/target/libraries.classpath

need() {
  command -v "$1" >/dev/null || { echo "sip: $2 is needed and was not found" >&2; exit 1; }
}

is_built() {
  [ -f "$jar" ] && [ -f "$libraries" ] && [ -f "$root/target/neo4j-sip.jar" ] &&
    [ -z "$(find "$root/pom.xml" "$root/src/main" "$root/datasets" "$root/cypher-examples" \
      -type f -newer "$jar" -print -quit)" ]
}

need "$java" "Java 17 or newer"
if [ -f "$root/pom.xml" ]; then
  if ! is_built; then
    need mvn "Maven"
    echo "sip: building; the first time, this downloads Neo4j's libraries" >&2
    (cd "$root" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true package >&2)
    touch "$jar"
  fi
  class_path=$jar:$(cat "$libraries")
else
  class_path="$root/lib/*"
fi

# shellcheck disable=SC2086 # SIP_JAVA_OPTS may hold several options.
exec "$java" -XX:MaxRAMPercentage=50 --add-opens=java.base/java.nio=ALL-UNNAMED ${SIP_JAVA_OPTS:-} \
  -cp "$class_path" dev.neo4jsip.cli.Main "$@"
