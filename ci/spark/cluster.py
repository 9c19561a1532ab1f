"""Spark sessions on loopback, started as a user would: without hlscan's jars."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyspark
from pyspark.sql import SparkSession

# Two executor processes, each with one core and 1 GB.
TWO_EXECUTORS = "local-cluster[2,1,1024]"


@contextmanager
def session(master: str, settings: dict[str, str]) -> Iterator[SparkSession]:
    """Start a session whose driver has 1 GB, and stop it afterwards."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        # A local cluster keeps its work under SPARK_HOME, which should not be the installed one.
        for part in ("bin", "jars", "python"):
            (Path(home) / part).symlink_to(Path(pyspark.__file__).parent / part)
        os.environ.update(
            SPARK_LOCAL_IP="127.0.0.1", SPARK_SCALA_VERSION="2.13", PYSPARK_PYTHON=sys.executable
        )
        usual = {
            "spark.driver.memory": "1g",
            "spark.executor.memory": "1g",
            "spark.sql.warehouse.dir": f"{home}/warehouse",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
        }
        os.environ["SPARK_HOME"] = home
        with (
            SparkSession.builder.master(master).config(map=usual | settings).getOrCreate() as spark
        ):
            yield spark
