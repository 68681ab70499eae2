"""A plan in sentences. Each is returned as `English`: a plain string, which a report can still translate."""

from coordcheck.studies.mitigation.wording.answer import footnotes, headline
from coordcheck.studies.mitigation.wording.proposals import Described, describe, describe_interaction

__all__ = ["Described", "describe", "describe_interaction", "footnotes", "headline"]
