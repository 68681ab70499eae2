"""Networks as graphs, and the array tables derived from them."""
