"""The public surface offers all that the core does, and matches its snapshot."""

import dataclasses
import inspect
import pkgutil
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args, get_origin, get_type_hints

import pytest

import hlscan
from hlscan._feature_test import ABOUT
from hlscan._job import run
from tests.support import GROUP, table

RECORD = Path(__file__).with_name("surface.txt")
FUNCTIONS = [name for name in hlscan.__all__ if name.startswith("hl_")]
CORE_FUNCTIONS = [name for name in FUNCTIONS if name != "hl_to_scanpy"]
PYTHON_ONLY = {"ax"}


@pytest.fixture(scope="module")
def core() -> dict[str, Any]:
    return {f"hl_{name}": about for name, about in run("describe", {}).meta["functions"].items()}


def choices(function: Any, parameter: str) -> set[str]:
    kinds = get_args(get_type_hints(function)[parameter])
    return {choice for kind in kinds if get_origin(kind) is Literal for choice in get_args(kind)}


def test_every_function_of_the_core_is_offered(core: dict[str, Any]) -> None:
    assert set(core) == set(CORE_FUNCTIONS)


@pytest.mark.parametrize("name", CORE_FUNCTIONS)
def test_options_choices_and_stated_defaults_are_the_cores(name: str, core: dict[str, Any]) -> None:
    function = getattr(hlscan, name)
    options = {option["name"]: option for option in core[name]["options"]}
    options.pop("about", None)
    parameters = inspect.signature(function).parameters
    assert set(parameters) - PYTHON_ONLY == set(options)
    for key, option in options.items():
        assert parameters[key].default in (None, inspect.Parameter.empty), "defaults stay in Java"
        if option["choices"]:
            assert choices(function, key) == set(option["choices"])
            listed = re.search(rf"^ *{key} : (\{{.*\}})", function.__doc__, re.MULTILINE)
            assert not listed or set(re.findall('"(.+?)"', listed[1])) == set(option["choices"])
        stated = re.search(rf'^ *{key} : .*default "?([^"\n]+)', function.__doc__, re.MULTILINE)
        if stated and option["default"] is not None:
            assert stated[1] == str(option["default"]).removesuffix(".0")


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_parameter_is_documented(name: str) -> None:
    function = getattr(hlscan, name)
    section = (inspect.getdoc(function) or "").split("Returns\n---")[0].partition("---\n")[2]
    headings = [line.split(" : ")[0] for line in section.splitlines() if line[:1].isalpha()]
    documented = {word for heading in headings for word in heading.split(", ")}
    assert documented == set(inspect.signature(function).parameters)


def test_results_have_the_cores_columns(core: dict[str, Any]) -> None:
    assert list(hlscan.hl_test(table())) == core["hl_test"]["columns"]
    assert list(hlscan.hl_global_test(table()).intervals) == core["hl_global_test"]["columns"]


def surface() -> Iterator[str]:
    """Yield each name as a line, so that an addition changes no line that was there."""
    for module in pkgutil.iter_modules(hlscan.__path__):
        if not module.name.startswith("_"):
            yield f"module {module.name}"
    for name in hlscan.__all__:
        yield name
    for name in FUNCTIONS:
        function = getattr(hlscan, name)
        for place, (key, parameter) in enumerate(inspect.signature(function).parameters.items()):
            position = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"place {place}"
            need = "required" if parameter.default is parameter.empty else "optional"
            yield f"{name}({key}) {position}, {need}"
            yield from (f"{name}({key}={choice!r})" for choice in choices(function, key))
    yield from (f"GlobalResult.{field.name}" for field in dataclasses.fields(hlscan.GlobalResult))
    yield from (f"Simulation[{i}] {name}" for i, name in enumerate(hlscan.Simulation._fields))

    result = hlscan.hl_test(table(40), group=GROUP, hidden_factors=1)
    yield from (f"hl_test.attrs[{key!r}]" for key in result.attrs if key != ABOUT)
    tables = {
        "hl_test": result,
        "GlobalResult.intervals": hlscan.hl_global_test(table()).intervals,
        "Simulation.truth": hlscan.hl_simulate(1, n_x=2, n_features=2).truth,
    }
    for name, frame in tables.items():
        yield from (f"{name}[{key!r}] {type(frame[key].tolist()[0]).__name__}" for key in frame)


def test_the_surface_is_as_recorded() -> None:
    recorded, actual = set(RECORD.read_text().splitlines()), set(surface())
    assert not recorded - actual, f"If this break is meant, edit {RECORD.name} and CHANGELOG.md."
    added = "\n".join(sorted(actual - recorded))
    assert not added, f"If these are meant, add them to {RECORD.name}:\n{added}"
