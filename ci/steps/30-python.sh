#!/usr/bin/env bash
# The Python package, from its sources: strict mypy, the docstrings' examples and the tests.
# The lint step runs ruff on it.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_jar
cd "$ROOT/python-package"
# Word by word, so that a change to the list is noticed and installed.
mapfile -t packages < <(grep -v '^#' tests/requirements.txt)
need_venv "${packages[@]}"

mypy
pytest -q
