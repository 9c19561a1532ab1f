"""hlscan.spark's signatures match their snapshot, so that no change is by accident."""

import dataclasses
import inspect
from collections.abc import Iterator
from pathlib import Path

import hlscan.spark

RECORD = Path(__file__).with_name("surface.txt")


def surface() -> Iterator[str]:
    """Yield each name as a line. The choices of an option are in the package's own record."""
    for name in hlscan.spark.__all__:
        member = getattr(hlscan.spark, name)
        if dataclasses.is_dataclass(member):
            yield from (f"{name}.{field.name}" for field in dataclasses.fields(member))
            continue
        for place, (key, parameter) in enumerate(inspect.signature(member).parameters.items()):
            if parameter.kind is parameter.VAR_KEYWORD:
                yield f"{name}(**{key})"
                continue
            position = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"place {place}"
            need = "required" if parameter.default is parameter.empty else "optional"
            yield f"{name}({key}) {position}, {need}"


def test_the_surface_is_as_recorded() -> None:
    recorded, actual = set(RECORD.read_text().splitlines()), set(surface())
    assert not recorded - actual, f"If this break is meant, edit {RECORD.name} and CHANGELOG.md."
    added = "\n".join(sorted(actual - recorded))
    assert not added, f"If these are meant, add them to {RECORD}:\n{added}"
