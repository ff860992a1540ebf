#!/bin/sh
# Installs the Python package as a user would, outside the checkout, and runs it.
# Usage, from the top of the repository: sh tools/check-install.sh [WHAT TO INSTALL]
set -eu

source=${1:-$PWD}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset PYTHONPATH
cd "$scratch"

python3 -m venv venv
venv/bin/pip install --quiet --disable-pip-version-check "$source"
venv/bin/doccluster demo --quiet | grep 'documents in 5 clusters'
venv/bin/python -c '
from doccluster import DocClusterer
labels = DocClusterer(2).fit_predict(["Fry onions in butter.", "Butter, then onions.", "A late goal.", "Late goals."])
assert labels[0] == labels[1] != labels[2] == labels[3], labels'
