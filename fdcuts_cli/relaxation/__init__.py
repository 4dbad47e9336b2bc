"""How strong are these cuts? The structures, cuts and LPs behind `bench`."""
