#!/bin/sh
# Builds the release archives and their checksums in dist/. Needs tar and zip.
# Usage, from the top of the repository: sh tools/dist.sh [VERSION]
set -eu

version=${1:-$(git describe --tags --always --dirty 2>/dev/null || echo devel)}
export CGO_ENABLED=0

# Prints the licence of Go and of every module that is linked into the command.
notices() {
	{
		echo "Go $(go env GOROOT)"
		go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}} {{.Dir}}{{end}}{{end}}' ./cmd/doccluster | sort -u
	} | while read -r name dir; do
		files=$(find "$dir/" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort)
		[ -n "$files" ] || { echo "$name has no licence file" >&2; exit 1; }
		printf '\n======== %s ========\n\n' "$name"
		echo "$files" | while read -r file; do cat "$file"; done
	done
}

rm -rf dist
for GOOS in linux darwin windows; do
	for GOARCH in amd64 arm64; do
		export GOOS GOARCH
		name=doccluster-$version-$GOOS-$GOARCH
		mkdir -p "dist/$name"
		go build -trimpath -ldflags "-s -w -X main.version=$version" -o "dist/$name/" ./cmd/doccluster
		notices >"dist/$name/NOTICES"
		cp -R LICENSE README.md docs "dist/$name"
		if [ $GOOS = windows ]; then
			(cd dist && zip -qr "$name.zip" "$name")
		else
			tar -C dist -czf "dist/$name.tar.gz" "$name"
		fi
		rm -r "dist/$name"
	done
done

cd dist
if command -v sha256sum >/dev/null; then sha256sum doccluster-*; else shasum -a 256 doccluster-*; fi | tee SHA256SUMS
