#!/bin/sh
# Builds the release archives, the wheels and their checksums in dist/. Needs tar, zip and pip.
# Usage, from the top of the repository: sh tools/dist.sh [VERSION]
set -eu

version=${1:-$(git describe --tags --always --dirty 2>/dev/null || echo devel)}
export CGO_ENABLED=0

# Prints the name and the folder of Go, and of every module that is linked into the command.
linked_modules() {
	echo "Go $(go env GOROOT)"
	template='{{with .Module}}{{if not .Main}}{{.Path}}@{{.Version}} {{.Dir}}{{end}}{{end}}'
	go list -deps -f "$template" ./cmd/doccluster | sort -u
}

licence_files() {
	find "$1/" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort
}

# Prints the licence of each of them.
notices() {
	linked_modules | while read -r module folder; do
		files=$(licence_files "$folder")
		if [ -z "$files" ]; then
			echo "$module has no licence file" >&2
			exit 1
		fi
		printf '\n======== %s ========\n\n' "$module"
		echo "$files" | while read -r file; do
			cat "$file"
		done
	done
}

# go-pdfium embeds PDFium without the licences of that and its parts. This wheel has them.
pdfium_wheel=pypdfium2==5.15.2

pdfium_notices() {
	scratch=$(mktemp -d)
	python3 -m pip install --quiet --disable-pip-version-check --no-deps --only-binary :all: \
		--target "$scratch" "$pdfium_wheel" >&2
	(
		cd "$scratch"/*.dist-info/licenses/BUILD_LICENSES
		# The other folders are for builds with a JavaScript engine, or for Android.
		for file in *.* SHARED/* all_except_musl/* pbin_and_sbuild/* pbin_musl/*; do
			printf '\n======== PDFium: %s ========\n\n' "${file##*/}"
			cat "$file"
		done
	)
	rm -r "$scratch"
}

# Builds the archive and the wheel for $GOOS and $GOARCH.
build_archive() {
	name=doccluster-$version-$GOOS-$GOARCH
	mkdir -p "dist/$name"
	go build -trimpath -ldflags "-s -w -X main.version=$version" -o "dist/$name/" ./cmd/doccluster
	notices >"dist/$name/NOTICES"
	cat dist/pdfium-notices >>"dist/$name/NOTICES"
	DOCCLUSTER_PREBUILT="$PWD/dist/$name" python3 -m pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir dist .
	cp -R LICENSE README.md docs "dist/$name"
	if [ "$GOOS" = windows ]; then
		(cd dist && zip -qr "$name.zip" "$name")
	else
		tar -C dist -czf "dist/$name.tar.gz" "$name"
	fi
	rm -r "dist/$name"
}

checksums() {
	if command -v sha256sum >/dev/null; then
		sha256sum "$@"
	else
		shasum -a 256 "$@" # macOS
	fi
}

rm -rf dist
mkdir dist
pdfium_notices >dist/pdfium-notices
for GOOS in linux darwin windows; do
	for GOARCH in amd64 arm64; do
		export GOOS GOARCH
		build_archive
	done
done
rm dist/pdfium-notices

cd dist
checksums doccluster-* | tee SHA256SUMS
