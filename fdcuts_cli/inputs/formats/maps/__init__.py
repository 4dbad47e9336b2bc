"""The neighbour files of GeoDa, PySAL and spdep, in which areas of a map are the vertices."""
