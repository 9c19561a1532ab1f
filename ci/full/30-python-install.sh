#!/usr/bin/env bash
# Installs the Python package by each route into a fresh environment, and runs the main job.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_venv build
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# A repository of the files as they are now, committed or not, and with nothing built.
mkdir clone
project_files '*' | tar -C "$ROOT" -cf - -T - | tar -C clone -xf -
git -C clone init -q
git -C clone add -A
git -C clone -c user.name=test -c user.email=test@example.invalid commit -qm "The working tree"

# install NAME PATH PIP_ARGUMENT...: installs into a new environment, seeing only that PATH.
install() {
  say "Installing: $1"
  python -m venv "$1"
  PATH=$2 "$1/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile "${@:3}"
}

# main_job NAME PATH: the main job from Python and from both commands, seeing only that PATH.
main_job() {
  local run=(env -u JAVA_HOME -u PYTHONPATH PATH="$2")
  "${run[@]}" "$1/bin/python" - <<'PYTHON'
import importlib.resources
import hlscan

result = hlscan.hl_test(hlscan.hl_example(), group="group", reference="ALL")
assert round(result.set_index("feature").estimate["M27891_at"], 5) == 2.79483
assert result.significant.sum() > 532  # More than the ideal bootstrap finds.
assert hlscan.hl_report(result, "report.html").stat().st_size > 0
for file in ("py.typed", "_jars/hlscan-spark.jar", "_jars/LICENSE", "_jars/NOTICE"):
    assert importlib.resources.files("hlscan").joinpath(file).is_file(), file
PYTHON
  [[ $("${run[@]}" "$1/bin/hlscan" demo) == *M27891_at* ]] || fail "$1: the command gave no result"
  "${run[@]}" "$1/bin/python" -m hlscan --version
  expect 0 'Bounds met' "${run[@]}" "$1/bin/hlscan" calibrate spread --quick
}

# A PATH with Java but no Maven, and one with neither.
mkdir only-java nothing
ln -s "$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java")" only-java/java

install git "$PATH" "git+file://$work/clone#subdirectory=python-package"
main_job git "$work/only-java"

# This builds the sdist, and then the wheel from it.
python -m build --outdir dist clone/python-package >build.log 2>&1 || fail "$(cat build.log)"
rm -rf clone
wheel=$(echo "$work"/dist/*.whl)

install sdist "$work/only-java" dist/*.tar.gz
main_job sdist "$work/only-java"

install wheel "$work/only-java" "$wheel"
main_job wheel "$work/only-java"
refusal=$(env -u JAVA_HOME PATH="$work/nothing" wheel/bin/hlscan demo 2>&1 || true)
[[ $refusal == *'hlscan[jre]'* ]] || fail "without Java, the message should name hlscan[jre]: $refusal"

install jre "$work/nothing" "${wheel}[jre]"
main_job jre "$work/nothing"
