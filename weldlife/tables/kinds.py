"""Reading a table whose kind is not known beforehand."""

from pathlib import Path

from weldlife.files.user_file import UserFile
from weldlife.tables.buried import BuriedTable
from weldlife.tables.eta import EtaTable
from weldlife.tables.growth_laws import GrowthTable
from weldlife.tables.interaction import InteractionTable
from weldlife.tables.mk import MkTable
from weldlife.tables.notch import NotchTable
from weldlife.tables.ramberg_osgood import RambergOsgoodTable
from weldlife.tables.root import RootTable
from weldlife.tables.storage import as_table, path_of, read_stored
from weldlife.tables.table import Table

KINDS: dict[str, type[Table]] = {
    "mk": MkTable,
    "buried": BuriedTable,
    "interaction": InteractionTable,
    "ramberg_osgood": RambergOsgoodTable,
    "eta": EtaTable,
    "notch": NotchTable,
    "root": RootTable,
    "growth_laws": GrowthTable,
}


def read_any_table(file: Path | UserFile) -> Table:
    stored = read_stored(file)
    return as_table(stored, KINDS[stored["kind"]], path_of(file))
