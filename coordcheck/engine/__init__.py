"""Rule packs, the check registry, findings and the run."""
