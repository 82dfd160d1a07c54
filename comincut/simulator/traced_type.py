"""What Numba makes of a traced array: an element access that first records its address.

The type offers indexing by integers, a slice of its rows, and `len`. It has nothing else, so a
kernel that would reach data in another way does not compile.
"""

import hashlib
import operator
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing.templates import AbstractTemplate, infer_global, signature
from numba.extending import NativeValue, lower_builtin, models, register_model, unbox

from comincut.simulator.recorder import ADDRESSES, CAPACITY, COUNT, FULL, ORIGIN, READ, WRITE

_WORD = ir.IntType(64)

# Part of the type's name, so that no kernel is loaded from Numba's cache with older tracing in it.
_EDITION = hashlib.sha256(
    Path(__file__).read_bytes() + bytes(f"{COUNT} {ORIGIN} {FULL} {ADDRESSES} {CAPACITY}", "ascii")
).hexdigest()[:8]


class TracedType(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any, ndim: int) -> None:
        self.plain = types.Array(dtype, ndim, "A")
        super().__init__(f"traced_{_EDITION}({dtype}, {ndim}d)")

    def names_an_element(self, index: Any) -> bool:
        parts = _parts(index)
        return len(parts) == self.plain.ndim and all(isinstance(p, types.Integer) for p in parts)


@cache
def traced_type(dtype: np.dtype[Any], ndim: int) -> TracedType:
    return TracedType(numba.from_dtype(dtype), ndim)


def _parts(index: Any) -> tuple[Any, ...]:
    return tuple(index) if isinstance(index, types.BaseTuple) else (index,)


@register_model(TracedType)
class _Model(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, traced: TracedType) -> None:
        members = [("plain", traced.plain), ("recorder", types.CPointer(types.int64))]
        super().__init__(manager, traced, members)


@unbox(TracedType)
def _unbox(traced: TracedType, source: Any, c: Any) -> Any:
    native = cgutils.create_struct_proxy(traced)(c.context, c.builder)
    untraced = c.pyapi.object_getattr_string(source, "untraced")
    pointer = c.pyapi.object_getattr_string(source, "recorder_pointer")
    plain = c.unbox(traced.plain, untraced)
    native.plain = plain.value
    native.recorder = c.builder.bitcast(c.pyapi.long_as_voidptr(pointer), _WORD.as_pointer())
    c.pyapi.decref(untraced)
    c.pyapi.decref(pointer)
    return NativeValue(native._getvalue(), is_error=plain.is_error)


@infer_global(len)
class _Length(AbstractTemplate):  # type: ignore[misc]
    def generic(self, args: Any, _: Any) -> Any:
        return signature(types.intp, *args) if isinstance(args[0], TracedType) else None


@infer_global(operator.getitem)
class _Read(AbstractTemplate):  # type: ignore[misc]
    def generic(self, args: Any, _: Any) -> Any:
        array, index = args
        if isinstance(array, TracedType) and array.names_an_element(index):
            return signature(array.plain.dtype, array, types.unliteral(index))
        if isinstance(array, TracedType) and isinstance(index, types.SliceType):
            return signature(array, array, types.unliteral(index))
        return None


@infer_global(operator.setitem)
class _Write(AbstractTemplate):  # type: ignore[misc]
    def generic(self, args: Any, _: Any) -> Any:
        array, index, _value = args
        if isinstance(array, TracedType) and array.names_an_element(index):
            return signature(types.none, array, types.unliteral(index), array.plain.dtype)
        return None


@lower_builtin(len, TracedType)
def _length(context: Any, builder: Any, call: Any, args: Any) -> Any:
    plain = context.make_array(call.args[0].plain)(
        context, builder, builder.extract_value(args[0], 0)
    )
    return builder.extract_value(plain.shape, 0)


@lower_builtin(operator.getitem, TracedType, types.Any)
def _read(context: Any, builder: Any, call: Any, args: Any) -> Any:
    traced, index = call.args
    if isinstance(index, types.SliceType):  # a view touches no data
        rows = context.get_function(operator.getitem, traced.plain(traced.plain, index))
        view = rows(builder, (builder.extract_value(args[0], 0), args[1]))
        return builder.insert_value(args[0], view, 0)
    pointer = _visit(context, builder, call, args, READ)
    return context.unpack_value(builder, call.return_type, pointer)


@lower_builtin(operator.setitem, TracedType, types.Any, types.Any)
def _write(context: Any, builder: Any, call: Any, args: Any) -> Any:
    context.pack_value(builder, call.args[2], args[2], _visit(context, builder, call, args, WRITE))
    return context.get_dummy_value()


def _visit(context: Any, builder: Any, call: Any, args: Any, kind: int) -> Any:
    """Emit code that finds an element and records the access, and return the pointer to it."""
    traced, index = call.args[:2]
    values = (
        cgutils.unpack_tuple(builder, args[1]) if isinstance(index, types.BaseTuple) else args[1:2]
    )
    plain = context.make_array(traced.plain)(context, builder, builder.extract_value(args[0], 0))
    place = []
    for axis, (part, value) in enumerate(zip(_parts(index), values, strict=True)):
        position = context.cast(builder, value, part, types.intp)
        if part.signed:
            from_end = builder.add(position, builder.extract_value(plain.shape, axis))
            position = builder.select(cgutils.is_neg_int(builder, position), from_end, position)
        place.append(position)
    pointer = cgutils.get_item_pointer(context, builder, traced.plain, plain, place)
    access = builder.add(builder.shl(builder.ptrtoint(pointer, _WORD), _WORD(1)), _WORD(kind))
    builder.call(_record_function(builder.module), [builder.extract_value(args[0], 1), access])
    return pointer


def _record_function(module: Any) -> Any:
    """`Recorder.record` in LLVM's terms. It stays out of line, which keeps compiling quick."""
    kind = ir.FunctionType(ir.VoidType(), [_WORD.as_pointer(), _WORD])
    function = cgutils.get_or_insert_function(module, kind, f"comincut_record_{_EDITION}")
    if not function.is_declaration:
        return function
    function.linkage = "internal"
    function.attributes.add("noinline")
    builder = ir.IRBuilder(function.append_basic_block())
    recorder, access = function.args
    counter, origin, full, addresses = (
        builder.gep(recorder, [_WORD(word)]) for word in (COUNT, ORIGIN, FULL, ADDRESSES)
    )
    count = builder.load(counter)
    builder.store(builder.sub(access, builder.load(origin)), builder.gep(addresses, [count]))
    count = builder.add(count, _WORD(1))
    builder.store(count, counter)
    with builder.if_then(builder.icmp_signed("==", count, _WORD(CAPACITY)), likely=False):
        builder.store(_WORD(0), counter)
        callback = builder.load(full)
        with builder.if_then(cgutils.is_not_null(builder, callback)):
            builder.call(
                builder.inttoptr(callback, ir.FunctionType(ir.VoidType(), []).as_pointer()), []
            )
    builder.ret_void()
    return function
