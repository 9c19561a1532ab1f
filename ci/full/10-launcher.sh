#!/usr/bin/env bash
# The launcher, in a fresh copy of the project whose path has a space in it.
# shellcheck source=ci/lib.sh
. "$(dirname "$0")/../lib.sh"
need_java
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
copy_project 'a clone'
mkdir bin tools
ln -s '../a clone/hlscan' bin/link
ln -s bin/link hlscan

# A PATH with what the launcher itself uses, and neither Java nor Maven.
for tool in bash dirname find ln mkdir readlink rm; do
  ln -s "$(command -v "$tool")" tools/
done
bare=(env -u JAVA_HOME PATH="$work/tools" ./hlscan demo)

say "No Java, an old Java, no Maven"
expect 1 'Java 17 or later is needed, and none was found' "${bare[@]}"
expect 1 'has no bin/java' env JAVA_HOME="$work" ./hlscan demo
cat >tools/java <<'JAVA'
#!/bin/sh
echo 'openjdk version "1.8.0_392"' >&2
JAVA
chmod +x tools/java
expect 1 'is Java 8' "${bare[@]}"
ln -sf "$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java")" tools/java
expect 1 'Maven is needed' "${bare[@]}"

say "A file system without links does without the lock"
rm tools/ln
printf '#!/bin/sh\nexit 1\n' >tools/ln
chmod +x tools/ln
expect 1 'Maven is needed' timeout 60 "${bare[@]}"

say "Two first runs at once build once, past an abandoned lock, and keep their input and output clean"
true &
wait $!
ln -s $! 'a clone/java-core/target/hlscan.lock'
first_run() {
  printf 'v\n1\n2\n4\n8\n' | ./hlscan estimate - --one-sample --output - >"$1.csv" 2>"$1.log"
}
first_run one &
other=$!
first_run two || fail "$(<two.log)"
wait "$other" || fail "$(<one.log)"
for table in one.csv two.csv; do
  [[ $(<"$table") == $'feature,comparison,n_x,n_y,estimate\nv,x,4,0,3.75' ]] || fail "$(<"$table")"
done
[[ $(cat one.log two.log | grep -c building) == 1 ]] || fail "$(cat one.log two.log)"

say "A fresh jar needs no Maven"
expect 0 M27891_at "${bare[@]}"

say "A changed source is built, and one that does not compile never runs the old jar"
version='a clone/java-core/src/main/java/org/hlscan/support/Version.java'
cp "$version" Version.java
echo broken >>"$version"
expect 1 'the build failed' ./hlscan --version
sed 's/CURRENT = "/&changed-/' Version.java >"$version"
expect 0 'hlscan changed-' ./hlscan --version
