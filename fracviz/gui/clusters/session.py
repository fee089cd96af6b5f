"""What the Clusters workspace knows: the table, the user's choices, the picture and the moves."""

from dataclasses import dataclass, field, replace

import numpy as np

from fracviz.clustering.analysis import ROW_LIMITS, Analysis, analyse, regroup
from fracviz.clustering.dataset import Method, Settings
from fracviz.clustering.distances import Indices
from fracviz.files.tables.clusters import dataset_from
from fracviz.files.tables.table import ColumnRole, Table
from fracviz.gui.clusters.picture import Look, Picture, draw
from fracviz.gui.tables.source import Source
from fracviz.model.errors import InputError

NO_ROWS: Indices = np.empty(0, np.intp)
_QUICK_ROWS = 300


@dataclass(frozen=True, eq=False)
class Grouping:
    clusters: tuple[str, ...]
    codes: Indices


@dataclass
class Moves:
    """The clusters after each move. Their scores would take twenty times the memory, and are quick to mend."""

    start: Picture | None = None
    after: list[Grouping] = field(default_factory=list)
    done: int = 0
    saved: Grouping | None = None

    @property
    def current(self) -> Grouping | None:
        return self.after[self.done - 1] if self.done else None

    @property
    def unsaved(self) -> bool:
        return self.current not in (None, self.saved)

    def record(self, before: Picture, moved: Analysis) -> None:
        if not self.done:
            self.start = before
        self.after[self.done :] = [Grouping(moved.clusters, moved.codes)]
        self.done += 1

    def picture_after(self, count: int, shown: Picture, look: Look) -> Picture:
        assert self.start
        if not count:
            return draw(self.start.analysis, look, self.start.step, self.start.run)
        grouping = self.after[count - 1]
        clusters = max(shown.analysis.clusters, grouping.clusters, key=len)
        return draw(regroup(shown.analysis, clusters, grouping.codes), look, 0, shown.run)


@dataclass
class Session:
    source: Source
    table: Table | None = None
    """None while the source is being read, or if it cannot be."""
    roles: dict[str, ColumnRole] = field(default_factory=dict)
    """The user's own, which outlast reading the table another way."""
    settings: Settings = field(default_factory=Settings)
    look: Look = field(default_factory=Look)
    picture: Picture | None = None
    """The last good one."""
    picture_stem: str = ""
    is_current: bool = False
    """Whether the picture is of this table and these settings."""
    selected: Indices = field(default_factory=lambda: NO_ROWS)
    hovered: int | None = None
    moves: Moves = field(default_factory=Moves)

    @property
    def is_quick(self) -> bool:
        """Whether rescoring and drawing the picture fit in a frame or two."""
        return self.picture is not None and len(self.picture.analysis.dataset) <= _QUICK_ROWS

    def adopt_table(self, table: Table, afresh: bool) -> None:
        names = {column.name for column in table.columns}
        self.table = table = table.with_roles(
            {name: role for name, role in self.roles.items() if name in names}
        )
        if afresh or self.settings.method not in methods_for(table):
            self.settings = replace(self.settings, method=_first_method(table))
        k = max(2, min(self.settings.k, len(table) - 1))
        self.settings = replace(self.settings, k=k, noise=None)
        if table.is_matrix:
            self.settings = replace(self.settings, metric="euclidean", standardise=False)

    def give_role(self, names: list[str], role: ColumnRole) -> None:
        """Naming the labels or the memberships also says that they are to be scored."""
        assert self.table is not None
        old, self.table = self.table, self.table.with_roles(dict.fromkeys(names, role))
        self.roles |= {
            new.name: new.role
            for new, was in zip(self.table.columns, old.columns, strict=True)
            if new.role != was.role
        }
        wishes: dict[ColumnRole, Method] = {"label": "labels", "membership": "memberships"}
        allowed = methods_for(self.table)
        method = next(
            m for m in (wishes.get(role), self.settings.method, _first_method(self.table)) if m in allowed
        )
        assert method
        same_labels = [c.name for c in old.having("label")] == [c.name for c in self.table.having("label")]
        self.settings = replace(
            self.settings, method=method, noise=self.settings.noise if same_labels else None
        )


def methods_for(table: Table | None) -> list[Method]:
    methods: list[Method] = []
    if table is not None and table.having("label"):
        methods.append("labels")
    if table is not None and len(table.having("membership")) > 1:
        methods.append("memberships")
    methods += ["pam", "fanny"]
    return methods if table is not None and table.is_matrix else [*methods, "kmeans"]


def _first_method(table: Table) -> Method:
    methods = methods_for(table)
    if "memberships" in methods:
        return "memberships"
    return (
        methods[-1]
        if methods[0] == "pam" and len(table) > ROW_LIMITS["pam"] and not table.is_matrix
        else methods[0]
    )


def compute(table: Table, settings: Settings, look: Look) -> Picture | InputError:
    try:
        return draw(analyse(dataset_from(table), settings), look)
    except InputError as error:
        return error
