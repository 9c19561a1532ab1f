"""Spark sessions on loopback, started as a user would: without hlscan's jars."""

import os
import sys
import tempfile
from pathlib import Path

import pyspark
from pyspark.sql import SparkSession

# Two executor processes, each with one core and 1 GB.
TWO_EXECUTORS = "local-cluster[2,1,1024]"

# A local cluster keeps its work under SPARK_HOME, which therefore should not be the installed one.
# It lasts as long as this process, since all its sessions share one JVM.
_home = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
for _part in ("bin", "jars", "python"):
    Path(_home.name, _part).symlink_to(Path(pyspark.__file__).parent / _part)


def session(master: str, settings: dict[str, str]) -> SparkSession:
    """Start a session whose driver has 1 GB. Use it in a ``with``, which stops it."""
    os.environ.update(
        SPARK_HOME=_home.name,
        SPARK_LOCAL_IP="127.0.0.1",
        SPARK_SCALA_VERSION="2.13",
        PYSPARK_PYTHON=sys.executable,
    )
    usual = {
        "spark.driver.memory": "1g",
        "spark.executor.memory": "1g",
        "spark.sql.warehouse.dir": f"{_home.name}/warehouse",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    return SparkSession.Builder().master(master).config(map=usual | settings).getOrCreate()
