"""The closed lists of a filing, with the symbols that the ITU's databases use for them."""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Annotated, Literal

from pydantic import AfterValidator, WithJsonSchema

from coordcheck.files.errors import quoted, suggest
from coordcheck.files.fields import Name, any_case, bare_word, number
from coordcheck.geo.areas.country_names import administration_symbol

_Direction = Literal["uplink", "downlink"]
# E and R are what the satellite does: it emits on a downlink, and receives on an uplink (Appendix 4, item B.2).
_DIRECTION_SPELLINGS = {"uplink": "up Earth-to-space R", "downlink": "down space-to-Earth E"}
Direction = Annotated[
    _Direction,
    any_case(_Direction, {word: name for name, words in _DIRECTION_SPELLINGS.items() for word in words.split()}),
]

_Stage = Literal["design", "implementation", "operation", "replacement"]
Stage = Annotated[_Stage, any_case(_Stage)]

_Service = Literal["FSS", "MSS", "BSS", "METSAT", "EESS", "SRS", "RNSS", "RDSS", "SOS", "ISS", "AMATEUR", "OTHER"]
_SERVICE_SPELLINGS = {
    "FSS": "EC fixed-satellite",
    "MSS": "EI EG EJ EU E5 E6 MMSS AMSS LMSS AMS(R)S mobile-satellite",
    "BSS": "EB EV broadcasting-satellite",
    "METSAT": "EM MET meteorological meteorological-satellite",
    "EESS": "EW E3 E4 EESS-active EESS-passive Earth-exploration Earth-exploration-satellite",
    "SRS": "EH E1 E2 SRS-active SRS-passive research space-research",
    "RNSS": "EN EO EQ navigation radionavigation radionavigation-satellite",
    "RDSS": "EF radiodetermination-satellite",
    "SOS": "ET ED EK ER space-operation",
    "ISS": "ES inter-satellite",
    "AMATEUR": "EA amateur-satellite",
    "OTHER": "EE EY SFTSS RLSS",
}
_SERVICE_ALIASES = {word: name for name, words in _SERVICE_SPELLINGS.items() for word in words.split()}
Service = Annotated[
    _Service,
    any_case(_Service, _SERVICE_ALIASES),
    WithJsonSchema({"enum": [*_SERVICE_SPELLINGS, *_SERVICE_ALIASES]}),
]

# Article 5 allocates some bands to a part of a service only. Each part, with the next wider service and its spellings.
_NARROWER = {
    "LMSS": ("MSS", "EU"),
    "MMSS": ("MSS", "EG"),
    "AMSS": ("MSS", "EJ E6"),
    "AMS(R)S": ("AMSS", "E5"),
    "EESS-active": ("EESS", "E3"),
    "EESS-passive": ("EESS", "E4"),
    "SRS-active": ("SRS", "E1"),
    "SRS-passive": ("SRS", "E2"),
    "SFTSS": ("OTHER", "EE EY"),
    "RLSS": ("OTHER", ""),
}
SENSORS = {name: name.partition("-")[2] for name in _NARROWER if "-" in name}
"""The services of sensors, each with its kind: active or passive."""


_EXACT = {
    **{bare_word(word): name for name, words in _SERVICE_SPELLINGS.items() for word in (name, *words.split())},
    **{bare_word(word): name for name, (_, words) in _NARROWER.items() for word in (name, *words.split())},
}


@cache
def lineage(service: str) -> tuple[str, ...]:
    """A service and each wider one that holds it: AMS(R)S, AMSS, MSS."""
    return (service, *lineage(_NARROWER[service][0])) if service in _NARROWER else (service,)


def exact_service(word: str) -> str:
    """The narrowest service that a name or a class of station stands for: LMSS for EU, and MSS for EI."""
    if (name := _EXACT.get(bare_word(word))) is None:
        raise ValueError(f"{quoted(word)} is not known; {suggest(word, [*_SERVICE_SPELLINGS, *_NARROWER])}")
    return name


def narrower_services(words: Iterable[object]) -> tuple[str, ...]:
    """What `Service` would lose of some spellings. A wider service is kept only beside one of its own parts."""
    return _narrower_services(*[word for word in words if isinstance(word, str)])


@lru_cache(maxsize=256)
def _narrower_services(*words: str) -> tuple[str, ...]:
    names = dict.fromkeys(filter(None, (_EXACT.get(bare_word(word)) for word in words)))
    narrowed = {lineage(name)[-1] for name in names if name in _NARROWER}
    return tuple(name for name in names if lineage(name)[-1] in narrowed)


ExactService = Annotated[
    str, AfterValidator(exact_service), WithJsonSchema({"enum": [*_SERVICE_SPELLINGS, *_NARROWER]})
]

_Polarization = Literal["LHCP", "RHCP", "H", "V", "linear", "dual", "mixed"]
_POLARIZATION_SPELLINGS = {
    "LHCP": "CL LHC left",
    "RHCP": "CR RHC right",
    "H": "horizontal",
    "V": "vertical",
    "linear": "L SL SR",
    "dual": "D",
    "mixed": "M circular",
}
Polarization = Annotated[
    _Polarization,
    any_case(_Polarization, {word: name for name, words in _POLARIZATION_SPELLINGS.items() for word in words.split()}),
]

_Access = Literal["FDMA", "TDMA", "CDMA"]
Access = Annotated[_Access, any_case(_Access, {"SCPC": "FDMA"})]

Administration = Annotated[Name, AfterValidator(administration_symbol)]

Gain = Annotated[float, *number(ge=-50, le=100)]
