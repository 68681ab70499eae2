"""A service area (Appendix 4, item C.11.a)."""

from functools import lru_cache
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from coordcheck.files.errors import quoted
from coordcheck.files.fields import (
    READ_BEFORE,
    Decibels,
    Latitude,
    Longitude,
    Model,
    Name,
    OneOrMore,
    Text,
    from_text,
    number,
)
from coordcheck.files.values import parse_number
from coordcheck.filing.shape_files import SUFFIXES
from coordcheck.geo.areas.area import EVERYWHERE, Area, points_area, polygon_area, union
from coordcheck.geo.areas.countries import country_area, resolve_country
from coordcheck.geo.areas.regions import region_area


def _pair(value: object) -> object:
    if isinstance(value, dict) and value.keys() == {"longitude_deg", "latitude_deg"}:
        return value["longitude_deg"], value["latitude_deg"]
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("is not a point; write [longitude, latitude], with a decimal point in each number")
    return value


Point = Annotated[tuple[Longitude, Latitude], BeforeValidator(_pair)]
Points = tuple[tuple[float, float], ...]

_polygon_area = lru_cache(maxsize=1024)(polygon_area)


def _simple(vertices: Points, info: ValidationInfo) -> Points:
    if info.context is not READ_BEFORE:
        _polygon_area(vertices)
    return vertices


def _country(text: str) -> str:
    symbol, refusal = _resolved(text)
    if refusal:
        raise ValueError(refusal)
    return symbol


@lru_cache(maxsize=1024)
def _resolved(text: str) -> tuple[str, str]:
    """Finding the nearest name is slow, and an alias can repeat one slip many times."""
    try:
        return resolve_country(text), ""
    except ValueError as error:
        return "", str(error)


def _shape_path(name: str) -> str:
    if not name.lower().endswith(SUFFIXES):
        unpack = "unzip it, and " if name.lower().endswith(".zip") else ""
        raise ValueError(f"{quoted(name)} is not a file that we read; {unpack}name one of {', '.join(SUFFIXES)}")
    return name


def _keep_west_edge(value: object, handler: ValidatorFunctionWrapHandler) -> tuple[float, float]:
    """As a place, −180° is 180°. As a vertex it is not: a box from one to the other goes round the Earth."""
    east, north = handler(value)
    typed = value["longitude_deg"] if isinstance(value, dict) else value[0]  # type: ignore[index]
    is_west = str(typed).strip().startswith(("-", "−")) or "W" in str(typed).upper()
    return -180.0 if east == 180 and is_west else east, north


ShapePath = Annotated[Text, AfterValidator(_shape_path)]
Vertex = Annotated[Point, WrapValidator(_keep_west_edge)]
Polygon = Annotated[tuple[Vertex, ...], Field(min_length=3), AfterValidator(_simple)]
Region = Annotated[
    int, Field(ge=1, le=3), from_text(lambda text: parse_number(text.upper().removeprefix("REGION").lstrip("XR ")))
]


def _named_pair(value: object) -> object:
    if isinstance(value, list | tuple):
        return dict(zip(("longitude_deg", "latitude_deg"), _pair(value), strict=True))  # type: ignore[call-overload]
    return value


def _or_a_pair(schema: dict[str, Any]) -> None:
    schema |= {"type": ["object", "array"], "minItems": 2, "maxItems": 2}


class PlanPoint(Model):
    """A test point of a Plan entry, with its reference situation under Appendix 30B."""

    model_config = ConfigDict(json_schema_extra=_or_a_pair)

    longitude_deg: Longitude
    latitude_deg: Latitude
    single_entry_c_i_db: Decibels | None = Field(
        None, description="A single-entry C/I that was accepted here. It counts where it is under the Annex's own."
    )
    aggregate_c_i_db: Decibels | None = Field(
        None, description="For a downlink: the overall aggregate C/I that it has now, as the Bureau publishes it."
    )

    @property
    def place(self) -> tuple[float, float]:
        """As [longitude, latitude]."""
        return self.longitude_deg, self.latitude_deg


class ServiceArea(Model):
    """The union of all that it names. With no shape, it is all the visible Earth."""

    polygon: Polygon | None = Field(None, description="Vertices as [longitude, latitude].")
    polygons: Annotated[tuple[Polygon, ...], Field(min_length=1)] | None = Field(None, description="Several polygons.")
    points: Annotated[tuple[Point, ...], Field(min_length=1)] | None = Field(
        None, description="Places as [longitude, latitude]."
    )
    countries: OneOrMore[Annotated[Name, AfterValidator(_country)]] | None = Field(
        None, description="ITU symbols or country names."
    )
    regions: OneOrMore[Region] | None = Field(None, description="ITU Regions: 1, 2 or 3.")
    file: ShapePath | None = Field(None, description="A .gxt, .kml, .kmz, .geojson, .json or .shp file.")
    gxt: Text | None = Field(None, description="A GXT file, absolute or relative to the filing.")
    min_elevation_deg: Annotated[float, *number(ge=0, lt=90)] = Field(
        0, description="Typical stations stand only where their own satellite is at least this high."
    )

    test_points: Annotated[tuple[Annotated[PlanPoint, BeforeValidator(_named_pair)], ...], Field(max_length=1000)] = (
        Field((), description="For the tests of a Plan, as [longitude, latitude] or with keys. They add no shape.")
    )

    @model_validator(mode="after")
    def _has_one_path(self) -> Self:
        if self.file and self.gxt:
            raise ValueError("has both file and gxt; keep one")
        return self

    @property
    def path(self) -> str | None:
        """The file that it names, by either key."""
        return self.file or self.gxt

    @property
    def is_everywhere(self) -> bool:
        """Whether it names no shape."""
        return not (self.polygon or self.polygons or self.points or self.countries or self.regions or self.path)

    def area(self) -> Area:
        """Its shape on the ground. Equal service areas share one."""
        return _area(self)


ALL_VISIBLE = ServiceArea()


@lru_cache(maxsize=2048)
def _area(spec: ServiceArea) -> Area:
    assert spec.path is None, "the reader replaces a path by the file's content"
    parts = [
        *(_polygon_area(vertices) for vertices in (spec.polygon, *(spec.polygons or ())) if vertices),
        *([points_area(spec.points)] if spec.points else ()),
        *map(country_area, spec.countries or ()),
        *map(region_area, spec.regions or ()),
    ]
    return EVERYWHERE if not parts else parts[0] if len(parts) == 1 else union(parts)
