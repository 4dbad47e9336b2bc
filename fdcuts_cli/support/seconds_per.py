"""What operations cost, in seconds of one core. The scheduler gives time slices by these.

The values are rounded estimates, and they are fixed on purpose: timing the machine at hand would
give a seeded run other steps on every machine. A wrong value only shares the time unevenly, and
cannot make a bound wrong. Changing one changes seeded results.

`make operation-times` measures each by its probe in benchmarks/probes/. Add one only for the inner
loop of a search: the first four serve for all the work around those.
"""

CALL = 1e-4  # the fixed part of a step that makes a few calls to numpy or a kernel
VERTEX = 1e-5  # a step of Python for each vertex
EDGE = 2e-7  # sorting or renumbering, for each edge or other short row
CELL = 8e-9  # a few passes of numpy, for each entry

# A STEP is as the search counts them: about one for each word or entry that it reads.
STABLE_TABU_STEP = 6e-10
STABLE_EXACT_CALL = 5e-5
STABLE_EXACT_STEP = 2e-9
COLOR_STEP = 1.4e-9
ANNEALING_STEP = 1.5e-9
MYCIELSKI_STEP = 2e-7  # one operation on a short bitset; twice as dear at 2,000 bits
TOWER_STEP = 5e-8

# The simplex method, for each pivot
PIVOT = 3e-6
PIVOT_CELL = 4e-10  # and entry of the basis
PIVOT_NONZERO = 4e-9  # and entry of HiGHS's matrix
PIVOT_MEMBER = 6e-10  # and member of a listed set

# Clause proofs
SAT_CLAUSE = 1e-6  # building the formula
SAT_CONFLICT = 2.5e-5
SAT_CONFLICT_CLAUSE = 3e-10  # per conflict and clause
SAT_PROPAGATION = 1e-7
TRIM_BYTE = 1e-8  # reading the solver's log
TRIM_STEP = 2e-8
PACK_NUMBER = 2e-7

# Column enumeration
LISTING_NODE_WORD = 5e-8  # per node of the enumeration, and word of a bitset
COVER_STEP = 2e-9
BARRIER_CELL = 1.5e-9  # per iteration, and pair of members of a set or pair of vertices
