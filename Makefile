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

# For `make integer-study` and `make assign-study`: their arguments, such as --time-limit 60.
STUDY ?=

# For `make peer`: its arguments, such as --all --time-limit 30. The peers get an environment of
# their own, because OR-Tools and highspy cannot be loaded into one process.
PEER ?=
PEER_VENV ?= $(VENV)-peers

.PHONY: bench setup test test-thorough lint mutation regression reproduce-tables bounds-table peer \
	scale operation-times large-graphs timing instances integer-study cut-strength domains start-up coloring \
	threads enrolments costs assign-study help

bench: setup
	$(FDCUTS) bench queen6_6.col --cuts odd-cycle

define HELP
Everyday targets
  bench             Bound one graph with the paper's cuts (what plain `make` does)
  setup             Install fdcuts and its development tools in $(VENV)
  lint              Check style, types and the layers of imports
  test              Lint, then run the tests; test-thorough tries every seed
  regression        Compare the LP bounds with benchmarks/baseline.json
  mutation          Check that the tests notice faults put into the checker
  instances         Generate benchmarks/dimacs/ again

Studies, which take minutes to hours and overwrite their files in results/
  reproduce-tables  $(SOLVER)/: the paper's five tables
  cut-strength      relaxation/: how far each kind of cut takes the LP
  integer-study     relaxation/: whether the cuts help branch and bound
  timing            relaxation/: solve times by cut, solver and LP method
  bounds-table      chromatic/: verified bounds on every catalogue graph
  peer              chromatic/: `fdcuts bound` beside CP-SAT and GCol
  domains           chromatic/: quasigroups, Sudokus and edge colourings
  large-graphs      chromatic/: large sparse graphs with a dense core
  threads           chromatic/: two threads against one
  coloring          chromatic/: the tabu search's moves per second
  assign-study      costs/: least sums, timetables and re-plans, beside CP-SAT
  scale             speed/: time and memory against their targets
  start-up          speed/: the time of a whole run on an easy graph
  enrolments        speed/: reading a long table
  operation-times   speed/: the times by which the searches count their work
endef

help:
	@:$(info $(HELP))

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
	$(BIN)/python -m benchmarks.checker.mutation $(FUNCTIONS)

# Every LP of the paper by reduction, and then the smaller ones through CBC in full.
regression: setup
	$(FDCUTS) check benchmarks/baseline.json --jobs $(JOBS)
	$(FDCUTS) check benchmarks/baseline.json --jobs $(JOBS) --full --max-nonzeros 40000

reproduce-tables: setup
	$(FDCUTS) reproduce $(TABLES) --solver $(SOLVER) --lp-method $(LP_METHOD) \
		--time-limit $(TIME_LIMIT) --jobs $(JOBS) --out $(OUT)

bounds-table: setup
	$(BIN)/python -m benchmarks.chromatic.bounds_table --jobs $(JOBS) $(if $(SHUFFLE),--shuffle $(SHUFFLE))

$(PEER_VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(PEER_VENV)
	$(PEER_VENV)/bin/python -m pip install --quiet --editable '.[peers]'
	touch $@

peer: setup $(PEER_VENV)/.installed
	$(BIN)/python -m benchmarks.chromatic.peer --jobs $(JOBS) --peer-python $(PEER_VENV)/bin/python $(PEER)

domains: setup $(PEER_VENV)/.installed
	$(BIN)/python -m benchmarks.chromatic.domains --jobs $(JOBS) --peer-python $(PEER_VENV)/bin/python

# It resumes from build/assign.
assign-study: setup $(PEER_VENV)/.installed
	$(BIN)/python -m benchmarks.costs.study --jobs $(JOBS) --peer-python $(PEER_VENV)/bin/python $(STUDY)

start-up: setup
	$(BIN)/python -m benchmarks.speed.start_up

enrolments: setup
	$(BIN)/python -m benchmarks.speed.enrolments

coloring: setup
	$(BIN)/python -m benchmarks.chromatic.coloring

threads: setup
	$(BIN)/python -m benchmarks.chromatic.threads

large-graphs: setup
	$(BIN)/python -m benchmarks.chromatic.large_graphs

scale: large-graphs
	$(BIN)/python -m benchmarks.speed.scale

costs: operation-times # its earlier name

operation-times: setup
	$(BIN)/python -m benchmarks.speed.operation_times

# This campaign resumes from build/timing.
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
	$(BIN)/python -m benchmarks.relaxation.integer_study --jobs $(JOBS) $(STUDY)

cut-strength: setup
	$(BIN)/python -m benchmarks.relaxation.cut_strength --jobs $(JOBS)

instances: setup
	$(FDCUTS) instances generate --paper --out benchmarks/dimacs
