#!/usr/bin/env bash
# A few runs of every simulated calibration study, which catch a gross fault in error rates.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_java
tables=$("$ROOT/hlscan" calibrate --quick)
if grep MISSED <<<"$tables"; then
  exit 1
fi
tail -n 1 <<<"$tables"
