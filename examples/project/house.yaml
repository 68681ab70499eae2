# Invented house rules.
format: coordcheck-rules/1
extends: default
rules:
  - id: ap5.opening
    severity: info
  - id: house.polarization
    check: schema
    title: Every group states its polarization
    severity: warning
    reference: Filing manual, § 3.1
    verified: own
    options:
      each: group
      json_schema: {required: [polarization]}
