"""The graph whose chromatic number answers a problem. docs/guides/problems.md says why it does."""
