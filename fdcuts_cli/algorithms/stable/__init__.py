"""Cliques, stable sets, and the weightings whose capacities they prove."""
