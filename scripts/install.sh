#!/usr/bin/env bash
# Installs the package as users do, from a tarball and from this repository's last commit. Each must give fig7's CSV.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

(cd "$root" && npm pack --silent --pack-destination "$scratch" >/dev/null)
for source in "$scratch"/flexsweep-*.tgz "git+file://$root#$(git -C "$root" rev-parse HEAD)"; do
  cd "$(mktemp -d "$scratch/user-XXXX")"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --loglevel error "$source"
  npx --no flexsweep sweep fig7 >/dev/null
  diff -r results/fig7 "$root/results/fig7"
  test -s figures/fig7.png
  node --input-type=module --eval '
    import { solve, verify } from "flexsweep";
    const plan = await solve();
    process.exit(plan.status === "optimal" && verify(plan).length === 0 ? 0 : 1);'
done
echo "The package installs and runs, from a tarball and from git."
