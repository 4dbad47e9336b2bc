"""Checks a certificate of the least cost."""
