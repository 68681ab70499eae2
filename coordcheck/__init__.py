"""A linter for geostationary satellite network filings."""
