"""Mutation testing, which shows whether the checker's tests would notice a fault in it."""
