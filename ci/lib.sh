# shellcheck shell=bash
# Shared by ci/test and its steps. A step starts with:
#   . "$(dirname "$0")/../lib.sh"

set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
JAR=$ROOT/java-core/target/hlscan-core-all.jar
VENV=${HLSCAN_VENV:-$ROOT/.venv}
export ROOT JAR VENV

say() {
  printf '== %s\n' "$*" >&2
}

fail() {
  printf 'ci/test: %s\n' "$*" >&2
  exit 1
}

# need_apt PACKAGE...: installs the Debian packages that are missing, or says how to.
need_apt() {
  local package apt missing=() root=()
  if ! command -v dpkg-query >/dev/null; then
    say "Not a Debian system: assuming that you have the equivalents of $*"
    return
  fi
  for package in "$@"; do
    # shellcheck disable=SC2016 # dpkg-query expands the variable.
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    sudo -n true 2>/dev/null ||
      fail "some packages are missing. Run this, then try again:
  sudo apt-get update && sudo apt-get install -y --no-install-recommends ${missing[*]}"
    root=(sudo -n)
  fi
  say "Installing with apt-get: ${missing[*]}"
  apt=("${root[@]}" env LC_ALL=C DEBIAN_FRONTEND=noninteractive apt-get -qq)
  when_apt_is_free "${apt[@]}" update
  when_apt_is_free "${apt[@]}" install -y --no-install-recommends "${missing[@]}"
}

# when_apt_is_free COMMAND...: runs it, waiting up to ten minutes for a program that holds a lock.
# apt's own DPkg::Lock::Timeout does not cover the locks on its lists and its downloads.
when_apt_is_free() {
  local said told='' deadline=$((SECONDS + 600))
  until said=$("$@" 2>&1); do
    [[ $said == *'Could not get lock'* && $SECONDS -lt $deadline ]] || fail "$said"
    [[ $told ]] || say "Waiting for another program to finish with apt"
    told=yes
    sleep 2
  done
}

# need_venv PIP_ARGUMENT...: installs into the one cached environment, and puts it on the PATH.
need_venv() {
  local stamp
  if [[ ! -x $VENV/bin/pip ]]; then
    python3 -c 'import ensurepip' 2>/dev/null || need_apt python3 python3-venv
    say "Creating a Python environment in $VENV"
    python3 -m venv "$VENV"
  fi
  stamp=$VENV/.installed-$(printf '%s\n' "$@" | cksum | tr ' ' -)
  if (($#)) && [[ ! -e $stamp ]]; then
    say "Installing with pip into $VENV: $*"
    "$VENV/bin/pip" install --quiet --disable-pip-version-check "$@"
    touch "$stamp"
  fi
  [[ $PATH == "$VENV/bin:"* ]] || export PATH=$VENV/bin:$PATH
}

# need_jar: builds $JAR if it is missing or stale, for a step that is run alone.
need_jar() {
  "$ROOT/hlscan" --version >/dev/null
}

# need_java: a JDK and Maven, from wherever the user has them, else from Debian.
need_java() {
  local packages=()
  command -v "${JAVA_HOME:+$JAVA_HOME/bin/}javac" >/dev/null || packages+=(default-jdk-headless)
  command -v mvn >/dev/null || packages+=(maven)
  ((${#packages[@]} == 0)) || need_apt "${packages[@]}"
}

# project_files PATTERN...: the files of the project that match, committed or not, from $ROOT.
project_files() {
  local file
  git -C "$ROOT" ls-files --cached --others --exclude-standard -- "$@" | while read -r file; do
    [[ ! -f $ROOT/$file || -L $ROOT/$file ]] || printf '%s\n' "$file"
  done
}

# expect CODE TEXT COMMAND...: the command must exit with that code and say that, with no trace.
expect() {
  local output code=0
  output=$("${@:3}" 2>&1) || code=$?
  [[ $code == "$1" && $output == *"$2"* && $output != *$'\tat '* ]] ||
    fail "expected exit $1 and \"$2\" from: ${*:3}
It gave exit $code and: $output"
}

# copy_project FOLDER: the project's files as they are now, committed or not, with nothing built.
copy_project() {
  mkdir "$1"
  git -C "$ROOT" ls-files --cached --others --exclude-standard | while read -r file; do
    [[ ! -e $ROOT/$file ]] || printf '%s\n' "$file"
  done | tar -C "$ROOT" -cf - -T - | tar -C "$1" -xf -
}
