# `make run` and `make test` are all a new checkout needs; `make help` lists the rest.
# What they download goes to .cache, and on Debian they install missing packages, saying so first.

PACKAGING := assets/packaging
GO := sh $(PACKAGING)/go.sh
NEED := sh $(PACKAGING)/need.sh

VERSION := $(shell sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
PLATFORM := $(shell uname -sm | tr 'A-Z ' 'a-z-' | sed 's/x86_64/amd64/; s/aarch64/arm64/')
LDFLAGS := -s -w -X ecglens/app/cli.Version=$(VERSION)
RUNTIME := .cache/onnxruntime-$(PLATFORM)
LIBRARY := bin/libonnxruntime.$(if $(findstring darwin,$(PLATFORM)),dylib,so)

VENV ?= $(CURDIR)/.cache/venv
GOLANGCI_LINT ?= $(CURDIR)/.cache/bin/golangci-lint
PYTHON := cd inference/training && "$(VENV)/bin/python"

export ORT_DISABLE_TELEMETRY := 1

.PHONY: build run runtime test race lint firmware train-context bench clean help build-tools test-tools training-tools

build: build-tools runtime ## bin/ecglens, with ONNX Runtime beside it
	@echo "Building bin/ecglens (the first build takes a few minutes)"
	@$(GO) build -ldflags '$(LDFLAGS)' -o bin/ecglens .

run: build ## build, and open the window on the demo recording
	bin/ecglens --demo

runtime: $(LIBRARY) ## only fetch ONNX Runtime

$(LIBRARY): $(RUNTIME)
	@mkdir -p bin
	@cp $(RUNTIME)/onnxruntime/capi/libonnxruntime.*[0-9]* $@

.cache/onnxruntime-%: $(PACKAGING)/wheels.txt
	@sh $(PACKAGING)/fetch.sh onnxruntime $* $@

build-tools:
	@$(NEED) gcc libc6-dev pkg-config ca-certificates libgl1-mesa-dev libgl1-mesa-dri xorg-dev libxkbcommon-dev

test-tools:
	@$(NEED) xvfb xauth xdotool x11-utils imagemagick poppler-utils fonts-droid-fallback

# A virtual environment with one of the requirements files installed.
$(VENV)/%.installed: inference/training/%.txt
	@$(NEED) python3-venv
	@echo "Installing $< into $(VENV)"
	@test -x "$(VENV)/bin/python" || python3 -m venv "$(VENV)"
	@"$(VENV)/bin/python" -m pip install --quiet --disable-pip-version-check -r $<
	@touch $@

training-tools: $(VENV)/requirements.installed ## PyTorch and the other pinned training packages

# Test programs live in temporary folders, away from the library.
GO_TEST := ECGLENS_ONNXRUNTIME="$(CURDIR)/$(LIBRARY)" $(GO) test -timeout 30m

test: build test-tools $(VENV)/requirements-test.installed ## every test; set ECG_DATA and ECG_FORMATS for those on real files
	@test -n "$$ECG_DATA" || echo "ECG_DATA is not set: the tests on annotated databases are skipped."
	@test -n "$$ECG_FORMATS" || echo "ECG_FORMATS is not set: the tests on sample files are skipped."
	$(GO_TEST) ./...
	$(PYTHON) -m pytest -q -rs

race: build test-tools ## the Go tests under the race detector
	$(GO_TEST) -race -short ./...

$(GOLANGCI_LINT):
	@echo "Building golangci-lint into $(@D)"
	@GOBIN="$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

lint: build-tools training-tools $(GOLANGCI_LINT) ## golangci-lint, ruff and mypy
	PATH="$$($(GO) env GOROOT)/bin:$$PATH" "$(GOLANGCI_LINT)" run --allow-serial-runners ./...
	$(PYTHON) -m ruff check ../..
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy

firmware: ## compile the Arduino sketch
	@$(NEED) gcc-avr avr-libc arduino-core-avr
	$(MAKE) -C device/firmware

train-context: build training-tools ## retrain the default model from ECG_DATA; resumes if interrupted
	$(PYTHON) -m ecgtrain.context.train

bench: build $(VENV)/requirements-bench.installed ## time a day and ten days of ECG beside other detectors
	$(PYTHON) -m ecgtrain.bench.holter
	$(PYTHON) -m ecgtrain.crosscheck.cwt_speed
	$(GO_TEST) -p 1 -run '^$$' -bench . ./app/paper ./ui/internal/beatpanel ./app/templates ./app/diagnose
	$(GO_TEST) -run '^$$' -bench . -cpu 1 ./inference/recipe/published

clean:
	rm -rf bin dist

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1:/p' $(MAKEFILE_LIST) | awk -F: '{ printf "%-16s%s\n", $$1, $$2 }'

include $(PACKAGING)/dist.mk
