"""A loaded network."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from coordcheck.files.errors import Problem
from coordcheck.filing.model import Filing
from coordcheck.filing.reader import Source
from coordcheck.network.graph import FilingGraph
from coordcheck.network.identity import NetworkId
from coordcheck.network.table import Table
from coordcheck.network.tabulate import tabulate


class Network:
    """One filing, as models (`filing`), as a graph (`graph`) and as arrays (`table`). Each is built when first used."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.identity = source.filing.network
        self.satellite = source.filing.satellite
        self.file = source.document.file
        self.sha256 = source.document.sha256
        self.attachments = source.attachments
        self.warnings: tuple[Problem, ...] = source.warnings

    def __repr__(self) -> str:
        return f"<Network {self.name!r} from {self.file!r}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Network, (self.source,)

    @cached_property
    def source(self) -> Source:
        """The filing with its lines."""
        return self._source

    @cached_property
    def id(self) -> NetworkId:
        """What tells it from other networks."""
        return NetworkId(self.name, self.administration, self.identity.notice_id)

    @property
    def name(self) -> str:
        """The network's name."""
        return self.identity.name

    @property
    def administration(self) -> str:
        """The symbol of its notifying administration."""
        return self.identity.administration

    @property
    def longitude_deg(self) -> float:
        """Its nominal position, east positive."""
        return self.satellite.longitude_deg

    @property
    def inputs(self) -> tuple[tuple[str, str], ...]:
        """The name and SHA-256 of its file, and of each GXT file."""
        return (self.file, self.sha256), *self.attachments

    @property
    def filing(self) -> Filing:
        """The typed filing."""
        return self.source.filing

    @cached_property
    def graph(self) -> FilingGraph:
        """The filing as a graph."""
        return FilingGraph(self.filing, self.source.document)

    @cached_property
    def table(self) -> Table:
        """The graph as arrays."""
        return tabulate(self.graph, self.identity)

    def table_alone(self) -> Table:
        """The same table, made sooner where the graph will not be wanted."""
        return tabulate(FilingGraph(self.filing, self.source.document, with_carriers=False), self.identity)

    def transient(self) -> "Network":
        """This network, for work after which whatever was unpacked for it should be let go."""
        return self

    def changed(self, filing: Filing) -> "Network":
        """A what-if: this network with other values. Lines still refer to the file as it was read."""
        return Network(replace(self.source, filing=filing))
