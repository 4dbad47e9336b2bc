"""The functions that `fdcuts_cli` exports."""
