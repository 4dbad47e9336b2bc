"""The `exact` family: weights with their true right-hand sides."""
