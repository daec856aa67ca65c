#!/usr/bin/env bash
# Counts the instructions that the engine runs on arm64, with NEON and without, on fewer rows of the benchmark's shapes.
# It needs qemu-aarch64, which logs each block of code once as it translates it, and again each time that it runs it.
set -euo pipefail
cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
go build -o "$scratch/kstep" .
GOARCH=arm64 go build -o "$scratch/neon" .
GOARCH=arm64 go build -tags noasm -o "$scratch/go" .

# engineCode lists the stretches of a binary that are the engine's.
engineCode() {
  go tool nm -n "$1" | awk '$2 == "T" {
    inside = index($0, "kstep/engine") > 0
    if (inside != was) printf "%s0x%s", (inside ? (count++ ? "," : "") : ".."), $1
    was = inside
  }'
}

count() {
  GOMAXPROCS=1 qemu-aarch64 -dfilter "$(engineCode "$1")" -d in_asm,exec,nochain -D /dev/fd/3 \
    "$1" fit "$scratch/data.csv" --json --start-rows "$(seq -s, "$2")" --max-iter 50 3>&1 >/dev/null | awk -F/ '
      /^0x/    { fresh++ }
      /^Trace/ { if (fresh) size[$2] = fresh; fresh = 0; total += size[$2] }
      END      { printf "%.0f", total / 1e6 }'
}

echo "| data | million instructions, pure Go | NEON |"
echo "|---|---|---|"
while read -r rows dims k groups spread; do
  "$scratch/kstep" data blobs --rows "$rows" --dims "$dims" --groups "$groups" --spread "$spread" >"$scratch/data.csv"
  echo "| $rows × $dims, k = $k | $(count "$scratch/go" "$k") | $(count "$scratch/neon" "$k") |"
done <<SHAPES
10000 2 16 16 5
10000 8 16 12 2
5000 64 32 20 0.6
4200 784 50 30 0.15
SHAPES
