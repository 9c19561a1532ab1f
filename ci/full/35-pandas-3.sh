#!/usr/bin/env bash
# The Python tests on pandas 3. The quick step has pandas 2, which anndata asks for.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_jar
cd "$ROOT/python-package"
mapfile -t packages < <(grep -v '^#' tests/requirements.txt)
need_venv "${packages[@]}"

# In a folder ahead of the environment's own, so that the other steps keep theirs.
export PYTHONPATH=$VENV/pandas-3
[[ -d $PYTHONPATH/pandas ]] ||
  pip install --quiet --disable-pip-version-check --no-deps --target "$PYTHONPATH" 'pandas>=3,<4'
python -c 'import pandas; assert pandas.__version__.startswith("3."), pandas.__version__'
# Without this, that anndata refuses to save the strings of pandas 3.
ANNDATA_ALLOW_WRITE_NULLABLE_STRINGS=1 pytest -q
