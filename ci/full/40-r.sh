#!/usr/bin/env bash
# The R package as users get it: the tarball, R CMD check, and each route into an empty library.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=ci/r.sh
. "$ROOT/ci/r.sh"
need_r_suggests r-cran-knitr r-cran-rmarkdown r-cran-remotes pandoc git
need_apt devscripts qpdf # --as-cran warns without checkbashisms and qpdf.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export LC_ALL=C.UTF-8

# A failed install only warns, so each route must load the package from its library and call it.
main_job() {
  # shellcheck disable=SC2016 # The dollars are R's.
  Rscript -e '
    library(hlscan, lib.loc = commandArgs(TRUE))
    result <- hl_test(hl_example(), group = "group", reference = "ALL")
    stopifnot(
      abs(result$estimate[result$feature == "M27891_at"] - 2.79483) < 1e-9,
      sum(result$significant) > 532, # More than the ideal bootstrap finds.
      grepl("Lou", format(citation("hlscan", commandArgs(TRUE)), "text"))
    )' "$1"
}

say "The tarball, and R CMD check"
"$ROOT/r-package/tools/build-tarball"
tarball=$(echo hlscan_*.tar.gz)
(($(wc -c <"$tarball") < 5000000)) || fail "$tarball is over 5 MB"
# The check asks a repository about circular dependencies. An empty one keeps it off the network.
mkdir -p cran/src/contrib
touch cran/src/contrib/PACKAGES
echo "options(repos = c(CRAN = 'file://$work/cran'))" >profile
export R_PROFILE_USER=$work/profile
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
# The quick step has run the tests on the public data sets.
if ! env -u HLSCAN_DATA R CMD check --as-cran --no-manual "$tarball" ||
  grep -E '^Status:.*(ERROR|WARNING)' hlscan.Rcheck/00check.log; then
  tail -n 60 hlscan.Rcheck/tests/*.fail 2>/dev/null || true
  fail "R CMD check found the problems above"
fi

say "install.packages(), with no Maven on the path"
mkdir from-tarball no-maven
IFS=: read -ra folders <<<"$PATH"
for folder in "${folders[@]}"; do
  ln -s "$folder"/* no-maven 2>/dev/null || true
done
rm -f no-maven/mvn*
(
  export PATH=$work/no-maven
  Rscript -e "install.packages('$tarball', repos = NULL, lib = 'from-tarball')"
  main_job from-tarball
  Rscript -e 'stopifnot(inherits(vignette("hlscan", "hlscan", "from-tarball"), "vignette"))'
)

say "remotes::install_git()"
# A repository of the files as they are now, committed or not.
mkdir repository from-git
git -C "$ROOT" ls-files -z --cached --others --exclude-standard |
  tar -C "$ROOT" --null --ignore-failed-read -T - -c | tar -C repository -x
git -C repository init -q
git -C repository add -A
git -C repository -c user.name=test -c user.email=test@example.org commit -q -m "Test the install"
Rscript -e "remotes::install_git('file://$work/repository', subdir = 'r-package',
  lib = 'from-git', upgrade = 'never', dependencies = FALSE)"
main_job from-git

say "A checkout without symbolic links"
git -c core.symlinks=false clone -q repository no-links
mkdir from-folder
R CMD INSTALL --library=from-folder no-links/r-package
main_job from-folder
cp -R no-links/r-package alone
if message=$(cd alone && ./configure 2>&1) || [[ $message != *build-tarball* ]]; then
  fail "without the Java sources, configure should point to the tarball, but said: $message"
fi
