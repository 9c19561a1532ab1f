#!/usr/bin/env bash
# Lints every shell script and every Python file of the project.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
command -v shellcheck >/dev/null || need_apt shellcheck
need_venv ruff
cd "$ROOT"

shell=()
python=()
while read -r file; do
  first=$(head -n 1 "$file" | tr -d '\0')
  if [[ $file == *.sh || $first == '#!'*sh ]]; then
    shell+=("$file")
  elif [[ $file == *.py || $first == '#!'*python* ]]; then
    python+=("$file")
  fi
done < <(project_files '*')

shellcheck --external-sources --source-path=SCRIPTDIR "${shell[@]}"
ruff check "${python[@]}"
ruff format --check "${python[@]}"
