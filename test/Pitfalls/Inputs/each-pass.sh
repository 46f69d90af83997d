#!/usr/bin/env bash
# usage: each-pass.sh SCRATCH OPT... -- check|run FILE
#
# Takes the IR in FILE through every transformation and pipeline, one at a time.
#   check   Each result must satisfy the CHECK lines of FILE.
#   run     Each result must exit with 0, from FILE and from its SSA form.
set -euo pipefail

scratch=$1.each opt=()
shift
while [[ $1 != -- ]]; do opt+=("$1") && shift; done
mode=$2 file=$3
rm -rf "$scratch" && mkdir "$scratch"

passes=('genkill<course>' 'genkill<full>')
for pass in $(genkill list | awk '/^[A-Z]/ { on = /^Transf/; next } on { print $1 }'); do
  passes+=("$pass" "$pass<speed>")
done
((${#passes[@]} > 2))

forms=(no-op-function)
[[ $mode == check ]] || forms+=(sroa)
for form in "${forms[@]}"; do
  for pass in "${passes[@]}"; do
    trap 'echo "failed after $form,$pass" >&2' ERR
    "${opt[@]}" -passes="function($form),$pass" -S "$file" -o "$scratch/out.ll"
    # Most passes leave most tests alone.
    seen=$scratch/$(cksum <"$scratch/out.ll")
    [[ ! -e $seen ]] || continue
    : >"$seen"
    if [[ $mode == check ]]; then
      FileCheck "$file" <"$scratch/out.ll"
    else
      lli -O0 "$scratch/out.ll"
    fi
  done
done
