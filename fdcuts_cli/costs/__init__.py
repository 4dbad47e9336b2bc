"""Which colouring is cheapest? The searches and proofs behind `assign`."""
