#!/usr/bin/env bash
# A few runs of each of the paper's simulations. The command fails if a main claim does.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_java

tables=$("$ROOT/hlscan" reproduce --quick)
tail -n 18 <<<"$tables"
[[ $(grep -c '^Table' <<<"$tables") == 7 ]] || fail "hlscan reproduce left out a table"
