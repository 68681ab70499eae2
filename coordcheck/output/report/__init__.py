"""The bilateral report: its model is worded once as a `Document`, which each format lays out."""
