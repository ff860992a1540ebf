#!/bin/sh
# Runs every fuzz target in turn, since "go test" takes only one at a time.
# Usage, from the top of the repository: sh tools/fuzz.sh TIME
set -eu

duration=$1

# Each line of the list reads "FILE:func NAME".
grep -rHo --include='*_test.go' '^func Fuzz[A-Za-z0-9_]*' . |
	while IFS=' :' read -r file _ name; do
		package=$(dirname "$file")
		go test "$package" -run '^$' -fuzz "^$name\$" -fuzztime "$duration"
	done
