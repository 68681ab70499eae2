"""The inner loops and their formulas, in plain C under `c/`, and the means to build and call them."""
