# A static binary starts faster, and is what the releases hold.
BUILD = CGO_ENABLED=0 go build -trimpath
VENV = bin/venv
# The benchmark's peers have an environment of their own. Remove it to get their newest releases.
PEERS = bin/peers
# ESLint and axe-core, for the page.
WEB = bin/web

.PHONY: build demo test race lint lint-python lint-page api fuzz bench bench-python paper dist

build:
	$(BUILD) -o bin/doccluster ./cmd/doccluster

demo: build
	bin/doccluster demo

test: build $(VENV)/installed
	@{ command -v chromium || command -v chromium-browser || command -v google-chrome; } >/dev/null || \
		echo "No Chromium on PATH: the browser test will be skipped."
	@test -f $(WEB)/installed || echo "make lint-page has not installed axe-core: its test will be skipped."
	go test ./...
	@command -v java >/dev/null || echo "No Java on PATH: the Spark tests will be skipped."
	PYTHONPATH="$(CURDIR)/python" $(VENV)/bin/python -B -m pytest -q

race:
	go test -race -short ./...

lint:
	@test -z "$$(gofmt -l .)" || { echo "Run gofmt on:"; gofmt -l .; exit 1; }
	go vet ./...
	go vet -tags purego ./internal/kernel
	go vet -C internal/kernel/gen .
	go build -C tools -o ../bin/ honnef.co/go/tools/cmd/staticcheck
	bin/staticcheck ./...
	cd internal/kernel/gen && ../../../bin/staticcheck .

PYTHON_SOURCES = $(shell git ls-files '*.py')

lint-python: $(VENV)/installed
	$(VENV)/bin/ruff check $(PYTHON_SOURCES)
	$(VENV)/bin/ruff format --check $(PYTHON_SOURCES)
	$(VENV)/bin/mypy --strict --ignore-missing-imports --cache-dir=bin/mypy-cache $(filter-out python/tests/%,$(PYTHON_SOURCES))

$(VENV)/installed: tools/requirements.txt
	python3 -m venv --clear $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	touch $@

lint-page: $(WEB)/installed
	cp tools/web/eslint.config.mjs $(WEB)
	cd cmd/doccluster/internal/report/page/script && \
		"$(CURDIR)/$(WEB)/node_modules/.bin/eslint" --config "$(CURDIR)/$(WEB)/eslint.config.mjs" .

$(WEB)/installed: tools/web/package.json tools/web/package-lock.json
	mkdir -p $(WEB)
	cp $^ $(WEB)
	cd $(WEB) && npm ci --no-audit --no-fund --loglevel=error
	touch $@

# Records new exported names. It refuses to record an incompatible change.
api:
	go test . -run TestTheAPIOnlyGrows -record

FUZZTIME = 20s
fuzz:
	sh tools/fuzz.sh $(FUZZTIME)

# CORPORA is a folder in which each entry is a labelled corpus: see docs/benchmarks.md.
# MORE, SIGNED and LANGUAGES may name more such folders, PDFS a folder of folders of PDF files,
# SEVERAL a folder of texts that have several themes each,
# EMBEDDINGS a folder with a .npy file for each corpus, and BASELINE another build of the command.
bench: build $(PEERS)/installed
	go run ./bench/compare -corpora "$(CORPORA)" -python $(PEERS)/bin/python \
		-more "$(MORE)" -signed "$(SIGNED)" -languages "$(LANGUAGES)" -pdfs "$(PDFS)" \
		-several "$(SEVERAL)" -embeddings "$(EMBEDDINGS)" -baseline "$(BASELINE)" \
		$(if $(ONLY),-only $(ONLY)) $(if $(RUNS),-runs $(RUNS))

$(PEERS)/installed:
	python3 -m venv --clear $(PEERS)
	$(PEERS)/bin/pip install --quiet --disable-pip-version-check scikit-learn sib-clustering
	touch $@

# ONLY may name sections: time, partitions and scale.
bench-python: build $(VENV)/installed
	PYTHONPATH="$(CURDIR)/python" $(VENV)/bin/python -B bench/python_and_spark.py "$(CORPORA)" $(ONLY)

# Each variable may be left out: see docs/paper.md.
paper:
	go run ./bench/paper -corpora "$(CORPORA)" -cells "$(CELLS)" \
		-signed "$(SIGNED)" -several "$(SEVERAL)" -embeddings "$(EMBEDDINGS)" \
		$(if $(ONLY),-only $(ONLY)) $(if $(RUNS),-runs $(RUNS))

dist:
	sh tools/dist.sh $(VERSION)
