"""Prices whose capacities are proved by covers: multiples of cliques and odd cycles."""
