"""Results and their reports, made by the command line."""

import csv
import itertools
import json
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from browser import hlscan

ODD_NAMES = [
    "<script>document.title='ran'</script>",
    "</script><img src=x onerror=\"document.title='ran'\">",
    "=A1",
    "-1.5",
    "2,3-butanediol; \x01 free",
    "&amp; <!-- {{data}}",
    "β-カテニン 🧬",
    "long " * 60 + "name",
]

Row = dict[str, Any]


@dataclass
class Run:
    """A report, and the result that it shows."""

    page: Path
    result: dict[str, Any]

    def rows(self, comparison: str | None = None) -> list[Row]:
        """Give the rows of one comparison, or of all."""
        return [row for row in self.result["table"] if comparison in (None, row["comparison"])]


def analyse(folder: Path, *arguments: str | Path, code: int = 0) -> Run:
    """Run a command that makes a result."""
    files = ("--report", folder / "page.html", "--output", folder / "result.json")
    hlscan(*arguments, *files, code=code)
    return Run(folder / "page.html", json.loads((folder / "result.json").read_text("utf-8")))


def analyse_table(folder: Path, rows: list[list[Any]], *options: str | Path, code: int = 0) -> Run:
    """Test a table that has a column of groups."""
    with (folder / "data.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return analyse(folder, "test", folder / "data.csv", "--group", "group", *options, code=code)


def bootstrap(folder: Path) -> Run:
    """Test the demo's data by the bootstrap."""
    data = folder / "data.csv"
    hlscan("demo", "--data", data)
    return analyse(folder, "test", data, "--group=group", "--reference=ALL", "--method=bootstrap")


def study(folder: Path, names: list[str], groups: list[str], size: int, *options: str) -> Run:
    """Analyse noise in which the first ten features rise from group to group."""
    noise = random.Random(1)
    rows: list[list[Any]] = [["group", *names, "empty", "flat"]]
    for (level, group), _ in itertools.product(enumerate(groups), range(size)):
        values = (noise.gauss(9 * level * (i < 10), 1) for i in range(len(names)))
        rows.append([group, *(f"{value:.4f}" for value in values), "NA", 1])
    # Without names nothing can be tested.
    return analyse_table(folder, rows, *options, code=0 if names else 2)


def large(folder: Path, features: int) -> Run:
    """Analyse features with random names, which compress less than gene identifiers do."""
    letters = random.Random(2)
    names = [f"{letters.getrandbits(128):032x}" for _ in range(features)]
    return study(folder, names, ["a", "b"], 12)


def cells(folder: Path, *options: str | Path) -> Run:
    """Analyse sparse counts in which each kind of cell has a marker, and lacks another gene."""
    kinds = ["CD4+/CD45RA+/CD25- Naive T", "B", "NK"]
    noise = random.Random(3)
    genes = [f"{role}{k}" for k in range(3) for role in ("marker", "lacked")]
    rows: list[list[Any]] = [["group", *genes, *(f"marker0{i}" for i in range(30))]]
    for (own, kind), _ in itertools.product(enumerate(kinds), range(80)):
        shares = [share for k in range(3) for share in ((0.4, 0) if k == own else (0.02, 0.9))]
        counts = (noise.randint(1, 9) * (noise.random() < s) for s in [*shares, *[0.2] * 30])
        rows.append([kind, *counts])
    return analyse_table(folder, rows, *options)
