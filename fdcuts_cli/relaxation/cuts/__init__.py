"""Structures turned into inequalities, in exact arithmetic."""
