#!/usr/bin/env bash
# The core and the studies: formatter check, Error Prone, tests, the jars, and the public API's Javadoc.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_java
cd "$ROOT"

# Error Prone sees only what is compiled now, so nothing may be left from an earlier build.
rm -rf java-{core,studies}/target/{classes,test-classes}
mvn -B --no-transfer-progress -Plint package
need_jar

"${JAVA_HOME:+$JAVA_HOME/bin/}javadoc" -quiet -Werror -Xdoclint:all,-missing -encoding UTF-8 \
  -classpath "$JAR" -d java-core/target/apidocs java-core/src/main/java/org/hlscan/*.java
