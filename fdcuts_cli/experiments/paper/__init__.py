"""The paper's five tables, and the values that it prints."""
