"""The studies behind results/. Run one from the root: `python -m benchmarks.speed.scale`."""
