"""Sweeping curves into faces, and faces into solids."""

from typing import Any

from fem.values import Entities, Vector


def extruded(occ: Any, entities: Entities, direction: Vector) -> Entities:
    """What the entities sweep out, without its boundary."""
    if not entities:
        return []
    swept_dim = entities[0][0] + 1
    return [(dim, tag) for dim, tag in occ.extrude(entities, *direction) if dim == swept_dim]
