#!/usr/bin/env bash
# The R package: its tests, lintr on all R code, and help pages that match their sources.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=ci/r.sh
. "$ROOT/ci/r.sh"
need_r_suggests r-cran-lintr r-cran-roxygen2

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
install_r_package "$work/library"
export LC_ALL=C.UTF-8 HLSCAN_FIXTURES=$ROOT/ci/fixtures

cd "$ROOT/r-package"
Rscript -e 'testthat::test_local(load_package = "installed", reporter = "check")'

cd "$ROOT"
mapfile -t files < <(project_files '*.R' '*.Rmd')
Rscript -e '
  library(testthat) # so that lintr knows the functions that tests call
  source("r-package/tests/testthat/helper.R")
  options(lintr.linter_file = normalizePath("r-package/.lintr"))
  lints <- unlist(lapply(commandArgs(TRUE), lintr::lint), recursive = FALSE)
  for (lint in lints) print(lint)
  quit(status = length(lints) > 0)' "${files[@]}"

cp -RP r-package "$work"
Rscript -e 'roxygen2::roxygenise(commandArgs(TRUE))' "$work/r-package" >"$work/log" 2>&1 ||
  fail "$(cat "$work/log")"
for generated in man NAMESPACE; do
  diff -r "r-package/$generated" "$work/r-package/$generated" ||
    fail "r-package/$generated is stale. Run: Rscript -e 'roxygen2::roxygenise(\"r-package\")'"
done
