"""Run as `sitecustomize` in worker processes: notes what each solver is really asked to do."""

import json
import os
import sys
import time

import highspy


def note(solver, asked):
    with open(os.environ["SPY_LOG"], "a") as log:
        print(json.dumps([solver, asked]), file=log)
    time.sleep(float(os.environ.get("SPY_STALL", 0)))  # a solver that ignores its time limit


def hear_cbc(event, details):
    if event == "subprocess.Popen" and "model.mps" in details[1]:
        note("cbc", details[1][2])


def run_highs(highs, run=highspy.Highs.run):
    options = highs.getOptions()
    strategy = options.simplex_strategy if options.solver == "simplex" else ""
    note("highs", f"{options.solver}{strategy}")
    return run(highs)


if __name__ == "sitecustomize":
    sys.addaudithook(hear_cbc)
    highspy.Highs.run = run_highs
