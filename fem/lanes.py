"""Eight numbers that a kernel treats as one: a value for each load case, in a vector register.

An array of lanes has the shape (nodes, 3, 8). Inside a compiled kernel, `load` and `store` move
lanes from and to it, and +, − and × work on all eight at once, also with a plain number.

The vectors are LLVM's own, which it maps onto whatever registers the processor has. Stating them
keeps the kernels' speed from depending on which loops a version of the compiler vectorises.
"""

import operator
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model
from numpy.typing import DTypeLike, NDArray

from fem.values import Floats

WIDTH = 8
ALIGNMENT = 64  # bytes in a cache line, which no lanes should straddle

LaneArray = NDArray[np.floating]
Lanes = Any  # they exist only inside a kernel


def lane_zeros(count: int, dtype: DTypeLike = np.float32) -> LaneArray:
    """(count, 3, WIDTH)."""
    size = count * 3 * WIDTH * np.dtype(dtype).itemsize
    memory = np.zeros(size + ALIGNMENT, np.uint8)
    start = -memory.ctypes.data % ALIGNMENT
    return memory[start : start + size].view(dtype).reshape(count, 3, WIDTH)


def to_lanes(vectors: Floats, dtype: DTypeLike = np.float32) -> LaneArray:
    """From (loads, n, 3), with at most WIDTH loads. Spare lanes hold zeros."""
    lanes = lane_zeros(vectors.shape[1], dtype)
    lanes[..., : len(vectors)] = np.moveaxis(vectors, 0, -1)
    return lanes


def from_lanes(lanes: LaneArray, loads: int) -> Floats:
    """(loads, n, 3)."""
    return np.ascontiguousarray(np.moveaxis(lanes[..., :loads], -1, 0), np.float64)


def in_groups(vectors: Floats) -> Iterator[Floats]:
    """The loads of (loads, n, 3), as many at a time as there are lanes."""
    return (vectors[first : first + WIDTH] for first in range(0, len(vectors), WIDTH))


class _LanesType(types.Type):
    def __init__(self, dtype: types.Float) -> None:
        self.dtype = dtype
        super().__init__(name=f"Lanes({dtype})")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, lanes: _LanesType) -> None:
        number = manager.lookup(lanes.dtype).get_value_type()
        super().__init__(manager, lanes, ir.VectorType(number, WIDTH))


def _converted(context: Any, builder: Any, value: Any, given: Any, wanted: _LanesType) -> Any:
    """Lanes in another precision, or a plain number in every lane."""
    vector = context.get_value_type(wanted)
    if not isinstance(given, _LanesType):
        number = context.cast(builder, value, given, wanted.dtype)
        first = builder.insert_element(vector(ir.Undefined), number, cgutils.int32_t(0))
        return builder.shuffle_vector(first, first, ir.VectorType(cgutils.int32_t, WIDTH)(None))
    if given == wanted:
        return value
    is_wider = wanted.dtype.bitwidth > given.dtype.bitwidth
    return builder.fpext(value, vector) if is_wider else builder.fptrunc(value, vector)


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Of the lanes that the first three arguments name: an array, a node and an axis."""
    array, *index_types = signature.args[:3]
    node, axis = (
        context.cast(builder, value, kind, types.intp)
        for value, kind in zip(arguments[1:3], index_types, strict=True)
    )
    data = context.make_array(array)(context, builder, arguments[0]).data
    vectors = builder.bitcast(data, context.get_value_type(_LanesType(array.dtype)).as_pointer())
    return builder.gep(vectors, [builder.add(builder.mul(node, node.type(3)), axis)], inbounds=True)


def _is_lane_array(array: Any) -> bool:
    return isinstance(array, types.Array) and array.ndim == 3 and array.layout == "C"


@intrinsic
def _load(_: Any, array: Any, node: Any, axis: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments), align=4)

    return (_LanesType(array.dtype)(array, node, axis), generate) if _is_lane_array(array) else None


@intrinsic
def _store(_: Any, array: Any, node: Any, axis: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        lanes = _converted(context, builder, arguments[3], value, _LanesType(array.dtype))
        builder.store(lanes, _address(context, builder, signature, arguments), align=4)

    return (types.void(array, node, axis, value), generate) if _is_lane_array(array) else None


@intrinsic
def _entry(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        offset = context.cast(builder, arguments[1], index, types.intp)
        return builder.load(builder.gep(data, [offset], inbounds=True))

    return (array.dtype(array, index), generate) if array.layout == "C" else None


@intrinsic
def _prefetch(_: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        offset = context.cast(builder, arguments[1], index, types.intp)
        address = builder.bitcast(builder.gep(data, [offset]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, *[cgutils.int32_t] * 3])
        function = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        to_read, into_every_cache, as_data = map(cgutils.int32_t, (0, 3, 1))
        builder.call(function, [address, to_read, into_every_cache, as_data])

    return types.void(array, index), generate


def _conversion(dtype: types.Float) -> Any:
    @intrinsic
    def convert(_: Any, value: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return _converted(context, builder, arguments[0], value, signature.return_type)

        return _LanesType(dtype)(value), generate

    return convert


def _define(operation: Callable[[Any, Any], Any], instruction: str) -> None:
    """The result has the precision of the wider lanes. A plain number takes that of the lanes."""

    @intrinsic
    def apply(_: Any, first: Any, second: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            operands = [
                _converted(context, builder, value, given, signature.return_type)
                for value, given in zip(arguments, signature.args, strict=True)
            ]
            return getattr(builder, instruction)(*operands, flags=["contract"])

        lanes = [kind for kind in (first, second) if isinstance(kind, _LanesType)]
        return max(lanes, key=lambda kind: kind.dtype.bitwidth)(first, second), generate

    @overload(operation, jit_options={"forceinline": True})
    def implement(first, second):  # type: ignore[no-untyped-def]  # numba compares annotations
        if isinstance(first, _LanesType) or isinstance(second, _LanesType):
            return lambda first, second: apply(first, second)
        return None


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")

load: Any = _load
"""load(array, node, axis) gives lanes."""
store: Any = _store
"""store(array, node, axis, lanes), in the array's precision."""
entry: Any = _entry
"""entry(array, index) is array.flat[index], without the arithmetic of shapes and signs."""
prefetch: Any = _prefetch
"""prefetch(array, index) starts array.flat[index] on its way to the cache. Any index is safe."""
single: Callable[[Any], Lanes] = _conversion(types.float32)
"""Lanes, or a number in every lane, in single precision."""
double: Callable[[Any], Lanes] = _conversion(types.float64)
