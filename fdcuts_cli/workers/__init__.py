"""Where work runs: processes, batches and Dask, and the store of their records."""
