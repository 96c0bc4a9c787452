#!/bin/sh
# Usage: docs.sh FOLDER
# Copies the manual and the licence, and gathers the licences of all that is
# compiled into the programs for the current GOOS.
set -eu
mkdir -p "$1"
cp -R README.md LICENSE docs "$1"

modules=$(go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/...)
{
	printf '==== Go ====\n\n'
	cat "$(go env GOROOT)/LICENSE" 2>/dev/null || echo "BSD-3-Clause, as for golang.org/x/sys below."
	echo "$modules" | sort -u | while read -r module dir; do
		find "$dir" -type f \( -name 'LICEN[CS]E*' -o -name 'COPYING*' -o -name 'NOTICE*' \) ! -name '*.go' ! -path '*/testdata/*' |
			sort | while read -r file; do
			printf '\n==== %s ====\n\n' "$module${file#"$dir"}"
			cat "$file"
		done
	done
} >"$1/THIRD-PARTY.txt"
