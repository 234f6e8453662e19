#!/usr/bin/env bash
# Runs the neo4j-sip command line. In a checkout, it first builds what is missing or older than the sources.
set -euo pipefail

root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
target=$root/target

need() {
  command -v "$1" >/dev/null || { echo "sip: $2 is needed and was not found" >&2; exit 1; }
}

# Arguments: whose libraries a first build downloads, Maven's option, the build's last product, and its others.
build_if_stale() {
  local owner=$1 option=$2 last=$3
  shift 2
  if ! ls "$@" >/dev/null 2>&1 || [ -n "$(find "${sources[@]}" -type f -not -path "$root/src/*/test/*" -newer "$last" -print -quit)" ]; then
    need mvn "Maven"
    echo "sip: building; the first time, this downloads $owner's libraries" >&2
    (cd "$root" && mvn --batch-mode --quiet "$option" -Dmaven.test.skip=true package >&2)
    touch "$last"
  fi
}

need "$java" "Java 17 or newer"
main=dev.neo4jsip.cli.Main
options=(--add-opens=java.base/java.nio=ALL-UNNAMED "-Dsip.launcher=$root/sip")
sources=("$root/pom.xml" "$root"/src/{core,chem,formats,console})
if [ ! -f "$root/pom.xml" ]; then
  class_path="$root/lib/*"
elif [ "${1:-}" = spark ]; then
  shift
  sources+=("$root/src/spark")
  build_if_stale Spark -Pspark "$target/neo4j-sip-spark.jar" "$target"/spark/{libraries,connector,cdk}.classpath
  connector=$(cat "$target/spark/connector.classpath")
  main=dev.neo4jsip.spark.cli.SparkMain
  options=("@$root/src/spark/java.options" "-Dsip.connector=$connector" "-Dsip.cdk=$(cat "$target/spark/cdk.classpath")"
    "-Dlog4j2.configurationFile=$root/src/spark/log4j2.properties")
  class_path=$target/neo4j-sip-spark.jar:$(cat "$target/spark/libraries.classpath"):$connector
else
  sources+=("$root/datasets" "$root/cypher-examples" "$root"/src/{database,plugin,chem-plugin,cli,bench}
    "$root"/src/distribution/{pom.xml,main})
  build_if_stale Neo4j -Dquick "$target"/{libraries.classpath,neo4j-sip-core.jar,neo4j-sip.jar,neo4j-sip-chem.jar}
  class_path=$target/neo4j-sip-core.jar:$(cat "$target/libraries.classpath")
fi

# shellcheck disable=SC2086 # SIP_JAVA_OPTS may hold several options.
exec "$java" -XX:MaxRAMPercentage=50 "${options[@]}" ${SIP_JAVA_OPTS:-} -cp "$class_path" "$main" "$@"
