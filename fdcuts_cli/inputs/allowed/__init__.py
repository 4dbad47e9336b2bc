"""The colours that each vertex or edge may take: from a table, or from a dict in Python."""
