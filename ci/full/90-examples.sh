#!/usr/bin/env bash
# Runs every example in the README and the docs, against the installed Python and R packages.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=ci/r.sh
. "$ROOT/ci/r.sh"
need_jar
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$ROOT"

need_r_suggests r-cran-broom r-bioc-limma
install_r_package "$work/r"

# The package goes beside the shared environment, in which other steps test its sources.
mapfile -t packages < <(grep -v '^#' python-package/tests/requirements.txt)
need_venv "${packages[@]}"
need_venv 'pyspark>=4,<5'
pip install --quiet --disable-pip-version-check --no-deps --target "$work/python" ./python-package
export PYTHONPATH=$work/python

pages=("$@")
((${#pages[@]})) || mapfile -t pages < <(project_files README.md 'docs/*.md')
python ci/run_examples.py "$JAR" "${pages[@]}"
