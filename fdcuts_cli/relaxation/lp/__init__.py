"""Sparse LPs, their solvers and their exact reduction."""
