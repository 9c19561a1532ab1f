#!/usr/bin/env bash
# The hand-offs to the newest scanpy, anndata and SeuratObject. They need a newer Python and R than
# Debian has, which come from conda-forge.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
if ! conda=$(command -v micromamba || command -v mamba || command -v conda); then
  say "Skipped: the newest scanpy and SeuratObject need micromamba, mamba or conda on the PATH"
  exit
fi
need_jar

python=$VENV/newest-python
if [[ ! -e $python/.installed ]]; then
  say "Installing a new Python, scanpy and anndata into $python"
  "$conda" create --quiet --yes --prefix "$python" --channel conda-forge python=3.13 pip
  "$python/bin/pip" install --quiet --disable-pip-version-check \
    scanpy anndata polars psutil py4j pyarrow pytest tqdm
  touch "$python/.installed"
fi
(cd "$ROOT/python-package" && "$python/bin/pytest" -q tests/test_{scanpy,hdf5,containers}.py)

r=$VENV/newest-r
if [[ ! -e $r/.installed ]]; then
  say "Installing a new R and SeuratObject into $r"
  "$conda" create --quiet --yes --prefix "$r" --channel conda-forge \
    'r-seuratobject>=5' r-generics r-jsonlite r-rjava r-testthat r-withr
  touch "$r/.installed"
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -RP "$ROOT/r-package" "$work/hlscan"
rm -r "$work/hlscan/tools"
mkdir -p "$work/hlscan/inst/java" "$work/library"
cp "$JAR" "$work/hlscan/inst/java"
"$r/bin/R" CMD INSTALL --library="$work/library" "$work/hlscan" >"$work/log" 2>&1 ||
  fail "$(cat "$work/log")"
cd "$work/hlscan"
LC_ALL=C.UTF-8 R_LIBS=$work/library "$r/bin/Rscript" -e \
  'testthat::test_local(filter = "objects", load_package = "installed", reporter = "check")'
