# A static binary starts faster, and is what the releases hold.
BUILD = CGO_ENABLED=0 go build -trimpath
TOOL = go tool -modfile=tools/go.mod
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)

.PHONY: build demo test race lint api api-check generate bench paper dist

build:
	$(BUILD) -o bin/doccluster ./cmd/doccluster

demo: build
	bin/doccluster demo

test:
	@command -v chromium chromium-browser google-chrome >/dev/null || command -v chromium-browser >/dev/null || \
		command -v google-chrome >/dev/null || echo "No Chromium on PATH: the browser tests will be skipped."
	go test ./...

race:
	go test -race -short ./...

lint:
	@test -z "$$(gofmt -l .)" || { echo "Run gofmt on:"; gofmt -l .; exit 1; }
	go vet ./...
	GOARCH=arm64 go vet ./internal/kernel
	GOOS=windows go build ./cmd/... -o /dev/null 2>/dev/null || GOOS=windows go vet ./cmd/...
	$(TOOL) staticcheck ./...

# CORPORA is a folder in which each entry is a labelled corpus: see docs/benchmarks.md.
bench: build
	go run ./bench/compare -corpora "$(CORPORA)" $(if $(ONLY),-only $(ONLY)) $(if $(PYTHON),-python $(PYTHON))

paper:
	go run ./bench/paper -corpora "$(CORPORA)" $(if $(RUNS),-runs $(RUNS))
