"""Runs the examples in Markdown pages: python ci/run_examples.py JAR PAGE...

The sh, python, r or java blocks of one page run in order as one script for each language. A page
has a new folder with ./hlscan, which is also on the PATH. A block is left out if the line before
it is "<!-- not run: reason -->".
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LANGUAGES = ("sh", "python", "r", "java")
UNRUN_LANGUAGES = ("text", "json", "xml", "csv", "scala", "bibtex")
FENCE = re.compile(r"^( *)```([^\n]*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
NOT_RUN = re.compile(r"<!-- not run: .+ -->$")
# jshell carries on after an error and exits with 0, so its words must tell.
JSHELL_FAILURE = re.compile(r"^(Error:|Exception )", re.MULTILINE)


def scripts(page: Path) -> dict[str, str]:
    """Joins the blocks of each language on a page."""
    text = page.read_text(encoding="utf-8")
    found: dict[str, str] = {}
    for block in FENCE.finditer(text):
        indent, language, code = block.groups()
        if NOT_RUN.search(text[: block.start()].rstrip()) or language in UNRUN_LANGUAGES:
            continue
        if language not in LANGUAGES:
            # Otherwise a block marked "bash" or "R" would escape the check unnoticed.
            line = text.count("\n", 0, block.start()) + 1
            sys.exit(f"{page}, line {line}: mark this block as {LANGUAGES + UNRUN_LANGUAGES}")
        lines = (line.removeprefix(indent) for line in code.splitlines(keepends=True))
        found[language] = found.get(language, "") + "".join(lines)
    return found


def command(language: str, code: str, script: Path, jar: str) -> list[str]:
    """Saves the code, and gives the command that runs it."""
    if language == "java":
        # jshell ends a statement at the first line that could be one, which cuts chained calls.
        code = re.sub(r"( +//[^\n\"]*)?\n\s*(?=\.\w)", "", code)
        code = f"import org.hlscan.*;\n{code}\n/exit\n"
    script.write_text(code, encoding="utf-8")
    runners = {
        "sh": ["bash", "-eu"],
        "python": [sys.executable],
        "r": ["Rscript"],
        "java": ["jshell", "--class-path", jar],
    }
    return [*runners[language], str(script)]


def run(language: str, code: str, jar: str, folder: Path) -> str | None:
    """Gives the script's output if it fails."""
    done = subprocess.run(
        command(language, code, folder / ".example", jar),
        cwd=folder,
        env={**os.environ, "PATH": f"{folder}:{os.environ['PATH']}", "MPLBACKEND": "Agg"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    failed = done.returncode != 0 or (language == "java" and JSHELL_FAILURE.search(done.stdout))
    return done.stdout if failed else None


def failures(page: Path, jar: str) -> int:
    """Runs a page's scripts, and counts those that fail."""
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "hlscan").symlink_to(ROOT / "hlscan")
        for language, code in scripts(page).items():
            started = time.monotonic()
            output = run(language, code, jar, Path(folder))
            verdict = "ok" if output is None else f"FAILED\n{output}"
            print(f"{page} ({language}, {time.monotonic() - started:.0f} s): {verdict}", flush=True)
            failed += output is not None
    return failed


def main(jar: str, *pages: str) -> int:
    """Runs every page, and gives the exit code."""
    return 1 if sum(failures(Path(page), jar) for page in pages) else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
