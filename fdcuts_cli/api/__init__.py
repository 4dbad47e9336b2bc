"""The functions that `fdcuts_cli` exports. They take networkx graphs and answer in their nodes."""
