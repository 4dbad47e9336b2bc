"""The `bench` experiment: from a configuration to its row."""
