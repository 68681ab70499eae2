"""Builders of invented filings, and calculations written apart from the package."""
