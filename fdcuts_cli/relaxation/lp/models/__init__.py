"""One file for each model of graph colouring. `registry.py` names them."""
