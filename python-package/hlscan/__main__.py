"""The ``hlscan`` command, and ``python -m hlscan``: both hand over to the core's command line."""

import os
import subprocess
import sys
from typing import NoReturn

from hlscan._runtime import core_jar, java_command, java_environment, studies_jar


def main() -> NoReturn:
    """Run the command line with this process's arguments, and exit as it does."""
    try:
        jars = f"{core_jar()}{os.pathsep}{studies_jar()}"
        command = [*java_command(), "-cp", jars, "org.hlscan.studies.StudyCommand", *sys.argv[1:]]
    except RuntimeError as error:
        sys.exit(f"hlscan: {error}")
    if os.name == "posix":
        # Java takes this process's place, so signals and the terminal reach it directly.
        os.execve(command[0], command, java_environment())
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
