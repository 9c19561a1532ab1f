#!/usr/bin/env bash
# Lints the report's script, and tries the page in headless Chromium.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_apt chromium chromium-driver
command -v npx >/dev/null || need_apt npm
need_venv pytest selenium pillow
need_jar

page=$ROOT/java-core/src/main/resources/org/hlscan/report
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
biome() {
  npx --yes @biomejs/biome@2.3.8 "$@" --config-path "$ROOT/ci/report" --error-on-warnings
}
biome format "$page"/*.js
# The page joins the files into one script, so that is what has to lint.
cat "$page"/*.js >"$scratch/joined.js"
biome lint "$scratch/joined.js"

pytest -q -p no:cacheprovider "$ROOT/ci/report"
