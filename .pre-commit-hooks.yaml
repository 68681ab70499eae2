- id: coordcheck
  name: coordcheck
  description: Check geostationary satellite filings.
  entry: coordcheck check
  language: python
  files: (?i)^filings/.*\.ya?ml$
  require_serial: true
