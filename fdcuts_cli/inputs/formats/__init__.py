"""One file per graph format, each behind `protocol.Format` and listed in `registry`."""
