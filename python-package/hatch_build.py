"""Builds the Java core with Maven and puts it in the wheel and the sdist."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CoreJarHook(BuildHookInterface):  # type: ignore[type-arg]
    """Adds the jars of the core, the studies and the Spark adapter, and their notices."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Build the jars, unless this is an unpacked sdist, which has them already."""
        package = Path(self.root).resolve()
        if (package / "PKG-INFO").exists():
            return
        clone = package.parent
        jars = _build_jars(clone)
        # An editable install finds the jars in the clone, and so sees each later build.
        if version != "editable":
            for file in (*jars, clone / "LICENSE", clone / "NOTICE"):
                build_data["force_include"][str(file)] = f"hlscan/_jars/{file.name}"


def _build_jars(clone: Path) -> list[Path]:
    if not (clone / "java-core" / "pom.xml").exists():
        raise RuntimeError(
            "python-package was copied without the java-core folder beside it. "
            "Install from a whole clone, from the sdist or from the wheel."
        )
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "Building hlscan from a clone needs Maven and a JDK, 17 or later (on Debian or "
            "Ubuntu: apt install maven default-jdk-headless; with Homebrew: brew install maven). "
            "The wheel and the sdist need neither."
        )
    subprocess.run(
        [maven, "-B", "-q", "-Dmaven.test.skip=true", "-Pspark", "package"],
        cwd=clone,
        check=True,
    )
    return [
        clone / "java-core/target/hlscan-core-all.jar",
        clone / "java-studies/target/hlscan-studies.jar",
        clone / "java-spark/target/hlscan-spark.jar",
    ]
