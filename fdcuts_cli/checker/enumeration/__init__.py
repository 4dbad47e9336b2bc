"""Checks a proof by column enumeration."""
