#!/usr/bin/env bash
# The Spark adapter: its linters and Java tests, then PySpark on one process and on a cluster of
# two executors on loopback.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_java
need_venv 'pyspark>=4,<5' matplotlib mypy numpy pandas pandas-stubs psutil pytest tqdm types-tqdm
cd "$ROOT"

# Error Prone sees only what is compiled now. The core's tests have a step of their own.
rm -rf java-spark/target
mvn -B --no-transfer-progress -Plint,spark -Dtest='org/hlscan/spark/*Test' \
  -Dsurefire.failIfNoSpecifiedTests=false package

(cd python-package && mypy hlscan/spark.py)
PYTHONPATH=$ROOT/python-package pytest -q -p no:cacheprovider ci/spark
