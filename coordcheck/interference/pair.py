"""Two networks, and the work that their checks share."""

from collections.abc import Callable, Hashable
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from coordcheck.filing.model import Satellite
from coordcheck.interference.delta_t.ceiling import ceiling_pct
from coordcheck.interference.delta_t.exposure import Exposure, Whole
from coordcheck.interference.isolation import Isolate
from coordcheck.interference.overlap import BandsMhz, Overlaps, find_overlaps
from coordcheck.interference.search.sky import Sky
from coordcheck.network.network import Network
from coordcheck.radio.geometry import nominal_separation_deg

T = TypeVar("T")


class Pair:
    """The filing under check (`subject`) and one network of the register (`other`)."""

    def __init__(
        self,
        subject: Network,
        other: Network,
        *,
        bounds_suffice: bool = False,
        narrowed_mhz: BandsMhz = (),
        only_over: bool = False,
    ) -> None:
        """With `bounds_suffice`, a case that is far under its limit may be reported as an upper bound.

        With `narrowed_mhz`, only the overlaps that touch those bands are looked at, each over its whole width.

        With `only_over`, no ΔT/T within the limit will be shown but that of the whole pair, so none is worked out.
        """
        self.bounds_suffice, self.narrowed_mhz, self.only_over = bounds_suffice, narrowed_mhz, only_over
        self.subject, self.other = subject, other
        self.is_rough = False
        """Set once the pair has been listed with its `ceilings_pct` in place of its ΔT/T."""
        self._done: dict[Hashable, Any] = {}

    @cached_property
    def separation_deg(self) -> float:
        """Between the nominal positions, in whole hundredths of a degree."""
        return _separation_deg(self.subject.longitude_deg, self.other.longitude_deg)

    @property
    def national(self) -> bool:
        """Whether one administration notifies both."""
        return self.subject.administration == self.other.administration

    def negligible_pct(self, limit_pct: float) -> float:
        """The ΔT/T under which an upper bound may stand in for a typical station's worst case."""
        return limit_pct / 10 if self.bounds_suffice else 0.0

    @cached_property
    def overlaps(self) -> Overlaps:
        """The shared spectrum, with the subject first."""
        if self.whole:
            return self.whole.overlaps.only(self.whole.overlaps.touching(self.narrowed_mhz))
        return find_overlaps(self.subject.table, self.other.table)

    @cached_property
    def whole(self) -> "Pair | None":
        """For a narrowed pair, the same over all spectrum. What adds up across bands is taken from there."""
        return self._alike(()) if self.narrowed_mhz else None

    def narrowed(self, bands_mhz: BandsMhz) -> "Pair":
        """This pair, in some bands only."""
        part = self._alike(bands_mhz)
        part.whole = self
        return part

    def _alike(self, bands_mhz: BandsMhz) -> "Pair":
        return Pair(
            self.subject,
            self.other,
            bounds_suffice=self.bounds_suffice,
            narrowed_mhz=bands_mhz,
            only_over=self.only_over,
        )

    @cached_property
    def skies(self) -> tuple[Sky, Sky]:
        """The satellites as the subject's stations see them, and as the other's do."""
        if self.whole:
            return self.whole.skies
        return _skies(self.subject.satellite, self.other.satellite)

    def exposures(self, *, isolate: Isolate = False) -> tuple[Exposure, Exposure]:
        """What the subject causes, and what it receives. With `isolate`, polarization isolation is applied."""
        return self.cached(_exposures, isolate)

    def ceilings_pct(self, most_pct: float, *, isolate: Isolate = False) -> tuple[float, float] | None:
        """Quick upper bounds on all ΔT/T caused and received, if both are within `most_pct`. Then there is no gap."""
        if isolate or self._caused_ceiling_pct > most_pct or self._received_ceiling_pct > most_pct:
            return None
        return self._caused_ceiling_pct, self._received_ceiling_pct

    @cached_property
    def _caused_ceiling_pct(self) -> float:
        if self.whole:
            return self.whole._caused_ceiling_pct
        ours, theirs = self.skies
        return ceiling_pct(self.other.table, self.subject.table, self.overlaps.swapped(), (theirs, ours))

    @cached_property
    def _received_ceiling_pct(self) -> float:
        if self.whole:
            return self.whole._received_ceiling_pct
        return ceiling_pct(self.subject.table, self.other.table, self.overlaps, self.skies)

    def forget(self) -> None:
        """Let go of the shared work. It refers back to the pair, so its arrays would wait for the garbage collector."""
        self._done.clear()
        if self.whole:
            self.whole.forget()

    def cached(self, work: Callable[..., T], *arguments: Hashable) -> T:
        """`work(pair, *arguments)`, computed once for all the checks that ask for it."""
        if (key := (work, *arguments)) not in self._done:
            self._done[key] = work(self, *arguments)
        result: T = self._done[key]
        return result


@lru_cache(maxsize=16)
def _separation_deg(ours_deg: float, theirs_deg: float) -> float:
    return float(nominal_separation_deg(ours_deg, theirs_deg))


@lru_cache(maxsize=16)
def _skies(ours: Satellite, theirs: Satellite) -> tuple[Sky, Sky]:
    """Many networks of a register are at one position, and a sky keeps what it has worked out."""
    return Sky(ours, theirs), Sky(theirs, ours)


def _exposures(pair: Pair, isolate: Isolate) -> tuple[Exposure, Exposure]:
    subject, other = pair.subject.table, pair.other.table
    ours, theirs = pair.skies
    caused = received = None
    if pair.whole:
        kept = pair.whole.overlaps.touching(pair.narrowed_mhz)
        caused, received = (Whole(each, kept) for each in pair.whole.exposures(isolate=isolate))
    return (
        Exposure(other, subject, pair.overlaps.swapped(), (theirs, ours), isolate=isolate, whole=caused),
        Exposure(subject, other, pair.overlaps, (ours, theirs), isolate=isolate, whole=received),
    )
