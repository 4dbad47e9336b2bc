"""Shares one core among several searches, in time slices that do not depend on the clock."""
