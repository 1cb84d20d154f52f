#!/usr/bin/env bash
# Runs the main job and the tests of users' files on the newest long-term Node, whose loading of TypeScript differs from
# Node 20's. Node comes from conda-forge, through micromamba. The argument names another major version.
set -euo pipefail
cd "$(dirname "$0")/.."
major=${1:-26}
if ! command -v micromamba >/dev/null; then
  echo "This check needs micromamba, to install Node $major from conda-forge." >&2
  exit 1
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

micromamba create --yes --quiet --prefix "$scratch/node" --channel conda-forge "nodejs=$major" >/dev/null
# Only node is taken from there, so that the tests still find this machine's other programs.
mkdir "$scratch/bin"
ln -s "$scratch/node/bin/node" "$scratch/bin/node"
export PATH=$scratch/bin:$PATH
[[ $(node --version) == "v$major".* ]]

node scripts/flexsweep.mjs sweep fig7 --out "$scratch" >/dev/null
diff -r "$scratch/results/fig7" results/fig7
node node_modules/vitest/vitest.mjs run src/study/algorithms src/study/metrics test/algorithms test/policies
echo "The main job and users' files work on Node $(node --version)."
