"""What the report says of every table: its equation, its range and its errors."""

from weldlife.report.blocks import Block, Grid
from weldlife.tables.table import Table


def table_blocks(table: Table | None) -> list[Block]:
    if table is None:
        return []
    ranges = [(key, *ends) for key, ends in table.valid_range.items()]
    errors = [(f"Fit, {key}", 100 * error) for key, error in table.fit_error.items()]
    errors += [(f"Mesh, {key}", 100 * error) for key, error in (table.mesh_error or {}).items()]
    return [
        table.equation,
        Grid("Where the table holds", ("Quantity", "From", "To"), ranges),
        Grid("Errors", ("Of", "Error (%)"), errors),
    ]
