# shellcheck shell=bash
# Shared by the steps that use R. Source it after lib.sh.

# need_r [DEBIAN_PACKAGE...]: R and what the package imports, and any more that are named.
need_r() {
  need_java
  need_apt r-base-core r-cran-rjava r-cran-jsonlite r-cran-generics "$@"
}

# need_r_suggests [DEBIAN_PACKAGE...]: also what the package's tests and examples use.
need_r_suggests() {
  need_r r-cran-testthat r-cran-callr r-cran-withr r-cran-dplyr r-cran-tibble r-cran-ggplot2 \
    r-cran-matrix r-bioc-biobase r-bioc-delayedarray r-bioc-summarizedexperiment \
    r-bioc-limma r-bioc-edger r-bioc-deseq2 r-cran-seuratobject r-cran-quantreg r-cran-ggrepel "$@"
}

# install_r_package FOLDER: installs this checkout's package there, and puts it on R's path.
install_r_package() {
  local log=$1/install.log
  mkdir -p "$1"
  (cd "$1" && "$ROOT/r-package/tools/build-tarball" --no-build-vignettes &&
    R CMD INSTALL --library=. hlscan_*.tar.gz) >"$log" 2>&1 || fail "$(cat "$log")"
  export R_LIBS=$1${R_LIBS:+:$R_LIBS}
}
