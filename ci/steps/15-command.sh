#!/usr/bin/env bash
# What only a real process shows: pipes, signals, a full disk, a full heap, a terminal, the locale.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_jar
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
hlscan=$ROOT/hlscan

old_output_is_whole() {
  [[ $(<out/result.csv) == old && $(ls -A out) == result.csv ]] ||
    fail "$1 changed the old output or left a draft: $(ls -lA out)"
}
mkdir out
echo old >out/result.csv

say "A closed pipe is quiet, and no error"
"$hlscan" simulate 2>errors | head -c 3 >first
[[ $(<first) == f1, && ! -s errors ]] || fail "a closed pipe gave: $(cat first errors)"

say "Standard input to standard output"
"$hlscan" simulate --case 6 --n-x 9 --n-features 5 |
  "$hlscan" test - --group group --output - >table.csv 2>/dev/null
[[ $(wc -l <table.csv) -eq 6 ]] || fail "expected five rows: $(<table.csv)"

say "Only reading a stored result loads Jackson's mapper, which is slow to load"
classes=(env HLSCAN_JAVA_OPTS=-Xlog:class+load:file=classes "$hlscan")
expect 0 Wrote "${classes[@]}" test "$ROOT/ci/fixtures/data/two-groups.csv" --group group \
  --output result.json --report report.html
! grep -q jackson.databind classes || fail "hlscan test loaded jackson-databind"
expect 0 Wrote "${classes[@]}" report result.json --output report.html
grep -q jackson.databind classes || fail "the log of classes lacks jackson-databind"

say "Names outside ASCII, in the C locale"
printf 'größe,v\né,1\né,2\nü,5\nü,8\n' >'daten ü.csv'
expect 0 'v,é vs ü,2,2,-5' env LC_ALL=C "$hlscan" estimate 'daten ü.csv' --group größe --reference ü -o -

say "The same in a locale that is not installed"
expect 0 'v,é vs ü' env LC_ALL= LC_CTYPE= LANG=xx_XX.UTF-8 \
  "$hlscan" estimate 'daten ü.csv' --group größe --reference ü -o -

say "An output never replaces the file on standard input"
cp 'daten ü.csv' in.csv
expect 2 'uses that file for something else' "$hlscan" estimate - --group größe -o ./in.csv <in.csv
cmp in.csv 'daten ü.csv'

say "The user's limit on memory wins"
for variable in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS; do
  expect 0 'MaxRAMPercentage=10.' env "$variable=-XX:MaxRAMPercentage=10" \
    HLSCAN_JAVA_OPTS=-XX:+PrintCommandLineFlags "$hlscan" --version
done

say "A full disk, here a limit on the size of files"
limited() (
  ulimit -f 64
  "$@"
)
expect 1 'The old file is as it was' limited "$hlscan" simulate --output out/result.csv
old_output_is_whole "a full disk"

say "A workbook on standard input leaves no copy after a full disk or SIGTERM"
mkdir temporary
from_input=(env HLSCAN_JAVA_OPTS=-Djava.io.tmpdir=temporary "$hlscan" test - --one-sample)
{ printf 'PK\3\4' && head -c 3000000 /dev/zero; } >start.xlsx
expect 1 'temporary folder' limited "${from_input[@]}" <start.xlsx
mkfifo pipe
"${from_input[@]}" <pipe &
reader=$!
exec 3>pipe
# More than a pipe holds, so the copy has begun when this ends.
cat start.xlsx >&3
[[ $(ls temporary) ]] || fail "the workbook was not copied"
kill -TERM "$reader"
wait "$reader" || true
exec 3>&-
[[ ! $(ls temporary) ]] || fail "a copy of the workbook was left: $(ls temporary)"

say "A full heap"
expect 1 'HLSCAN_JAVA_OPTS=-Xmx' env HLSCAN_JAVA_OPTS=-Xmx24m \
  "$hlscan" simulate --n-x 100 --n-features 25000 --output out/result.csv
old_output_is_whole "a full heap"

say "Ctrl-C while writing"
# Without job control, a background command would ignore the signal.
set -m
"$hlscan" simulate --n-x 1000 --n-features 10000 --output out/result.csv &
writer=$!
set +m
until compgen -G 'out/.hlscan-*' >/dev/null || ! kill -0 "$writer"; do sleep 0.01; done
kill -INT "$writer"
wait "$writer" && fail "the interrupted command reported success"
old_output_is_whole "Ctrl-C"

if [[ $OSTYPE == linux* ]]; then
  say "Standard output on a full device"
  to_full_device() { "$@" >/dev/full; }
  expect 1 'Cannot write to standard output' to_full_device "$hlscan" simulate

  say "A progress bar on a terminal, also when standard output is redirected"
  command -v script >/dev/null || need_apt bsdutils
  # The bar waits for a run to be slow, which a late input makes it on any machine.
  slow=$(printf '(sleep 3; %q simulate) | %q test - --one-sample >/dev/null' "$hlscan" "$hlscan")
  expect 0 '#] 100%' env TERM=xterm script --quiet --return --command "$slow" /dev/null
fi
