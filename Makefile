# `make bench` and `make test` set up everything they need in $(VENV).
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
FDCUTS := $(BIN)/fdcuts

# For `make reproduce-tables`.
SOLVER ?= cbc
LP_METHOD ?= $(if $(filter cbc,$(SOLVER)),primal,auto)
TIME_LIMIT ?= 20
JOBS ?= 2
TABLES ?=
OUT ?= results/$(SOLVER)

# For `make bounds-table`: a seed with which to renumber every graph's vertices.
SHUFFLE ?=

# For `make mutation`: the functions to mutate, if not all.
FUNCTIONS ?=

# For `make integer-study`: arguments of benchmarks/relaxation/integer_study.py, such as --time-limit 60.
STUDY ?=

# For `make peer`: arguments of benchmarks/chromatic/peer.py, such as --all --time-limit 30. The peers get an
# environment of their own, because OR-Tools and highspy cannot be loaded into one process.
PEER ?=
PEER_VENV ?= $(VENV)-peers

.PHONY: bench setup test test-thorough lint mutation regression reproduce-tables bounds-table peer \
	scale costs large-graphs timing instances integer-study cut-strength domains start-up coloring \
	threads enrolments

bench: setup
	$(FDCUTS) bench queen6_6.col --cuts odd-cycle

setup: $(VENV)/.installed

$(VENV)/.installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "fdcuts needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable '.[dev,cluster]'
	$(BIN)/python -m compileall -q fdcuts_cli
	touch $@

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

test: lint
	$(BIN)/pytest -n 2

test-thorough: lint
	$(BIN)/pytest -n 2 --thorough

mutation: setup
	$(BIN)/python -m pip install --quiet --editable '.[mutation]'
	$(BIN)/python benchmarks/checker/mutation.py $(FUNCTIONS)

# Every LP of the paper by reduction, and then the smaller ones through CBC in full.
regression: setup
	$(FDCUTS) check benchmarks/baseline.json --jobs $(JOBS)
	$(FDCUTS) check benchmarks/baseline.json --jobs $(JOBS) --full --max-nonzeros 40000

reproduce-tables: setup
	$(FDCUTS) reproduce $(TABLES) --solver $(SOLVER) --lp-method $(LP_METHOD) \
		--time-limit $(TIME_LIMIT) --jobs $(JOBS) --out $(OUT)

bounds-table: setup
	$(BIN)/python benchmarks/chromatic/bounds_table.py --jobs $(JOBS) $(if $(SHUFFLE),--shuffle $(SHUFFLE))

$(PEER_VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(PEER_VENV)
	$(PEER_VENV)/bin/python -m pip install --quiet --editable '.[peers]'
	touch $@

peer: setup $(PEER_VENV)/.installed
	$(BIN)/python benchmarks/chromatic/peer.py --jobs $(JOBS) --peer-python $(PEER_VENV)/bin/python $(PEER)

domains: setup $(PEER_VENV)/.installed
	$(BIN)/python benchmarks/chromatic/domains.py --jobs $(JOBS) --peer-python $(PEER_VENV)/bin/python

start-up: setup
	$(BIN)/python benchmarks/speed/start_up.py

enrolments: setup
	$(BIN)/python benchmarks/speed/enrolments.py

coloring: setup
	$(BIN)/python benchmarks/chromatic/coloring.py

threads: setup
	$(BIN)/python benchmarks/chromatic/threads.py

large-graphs: setup
	$(BIN)/python benchmarks/chromatic/large_graphs.py

scale: large-graphs
	$(BIN)/python benchmarks/speed/scale.py

costs: setup
	$(BIN)/python benchmarks/speed/operation_times.py

# The campaign behind docs/reference/timing.md. It resumes from build/timing.
PAPER_GRAPHS = $$($(FDCUTS) instances list --paper --format csv | tail -n +2 | cut -d, -f1)
timing: setup
	mkdir -p build
	$(FDCUTS) bench $(PAPER_GRAPHS) --cuts odd-hole,lifted,odd-cycle --solver cbc,highs \
		--lp-method dual,primal,barrier --time-limit 10 --jobs $(JOBS) --out build/timing \
		--format json > build/timing.json
	mv build/timing.json results/relaxation/timing.json
	$(FDCUTS) report results/relaxation/timing.json --time solve -o build/timing.html \
		--figures results/relaxation/timing-figures

# It resumes from build/integer-study.
integer-study: setup
	$(BIN)/python benchmarks/relaxation/integer_study.py --jobs $(JOBS) $(STUDY)

cut-strength: setup
	$(BIN)/python benchmarks/relaxation/cut_strength.py --jobs $(JOBS)

instances: setup
	$(FDCUTS) instances generate --paper --out benchmarks/dimacs
