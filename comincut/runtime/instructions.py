"""Machine instructions that kernels need and Numba does not offer."""

from collections.abc import Callable
from typing import Any

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

LOOKAHEAD = 16  # items between a prefetch and its use
PAGE_AHEAD = 256  # edges, for a light scan: the processor's own prefetch stops at each page
CACHED_ROWS = 1 << 15  # in an array that is so small, a prefetch costs more than it saves
MASK_BITS = 63  # items that one word can flag: a loop over the flags needs no branch for each


@intrinsic
def pick(_: object, condition: Any, if_true: Any, if_false: Any) -> tuple[Any, Callable[..., Any]]:
    """``if_true if condition else if_false``, never as a branch, which would fail half the time."""

    def emit(context: Any, builder: Any, _: object, arguments: list[Any]) -> Any:
        choice = builder.select(*arguments)
        choice.set_metadata("unpredictable", builder.module.add_metadata([]))
        return choice

    return numba.int64(numba.boolean, numba.int64, numba.int64), emit


@intrinsic
def prefetch(_: object, array: Any, row: Any) -> tuple[Any, Callable[..., None]]:
    """Start to load a row that will be indexed soon. A hint: any row is safe, and none is read."""

    def emit(context: Any, builder: Any, _: object, arguments: list[Any]) -> None:
        if isinstance(array, numba.types.Array):
            view = context.make_array(array)(context, builder, arguments[0])
            index = context.cast(builder, arguments[1], row, numba.intp)
            offset = builder.mul(index, builder.extract_value(view.strides, 0))
            address = cgutils.pointer_add(builder, view.data, offset, cgutils.voidptr_t)
            flags = [cgutils.int32_t(flag) for flag in (0, 3, 1)]  # to read, keep close, data
            kind = ir.FunctionType(ir.VoidType(), [value.type for value in (address, *flags)])
            hint = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
            builder.call(hint, [address, *flags])

    return numba.void(array, row), emit


@intrinsic
def lowest_bit(_: object, word: Any) -> tuple[Any, Callable[..., Any]]:
    """The place of the lowest bit that is set in a word that is not 0."""

    def emit(context: Any, builder: Any, _: object, arguments: list[Any]) -> Any:
        return builder.cttz(arguments[0], cgutils.true_bit)

    return numba.int64(numba.int64), emit
