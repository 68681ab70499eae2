format: coordcheck-rules/1
name: ap4
description: Whether a filing agrees with itself.
rules:
  - id: ap4.visibility
    check: visibility
    title: Service areas and stations see their satellite
    severity: error
    reference: RR Appendix 4, items C.10 and C.11
    verified: own
    description: >-
      Some part of each service area must see the satellite, at the minimum elevation if one is given, and so must
      each specific earth station. A place that does not is left out of every interference calculation.
    formula: cos ψ = cos(latitude)·cos(difference in longitude) ≥ 0.151
    remedy: Check the signs of the longitudes, and that points are written [longitude, latitude].
