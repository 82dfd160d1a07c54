"""A stored array that records every access to its elements."""

from collections.abc import Iterator
from typing import Any, NoReturn

from numpy.typing import NDArray

from comincut.errors import InternalError
from comincut.simulator.recorder import READ, WRITE, Recorder
from comincut.simulator.traced_type import traced_type


class TracedArray:
    """Stands in for a NumPy array without being one, so that nothing can read it unseen.

    Python may take views, which touch no data, and read or write single elements. Numba compiles
    a kernel afresh for it. Any other use is an error.
    """

    def __init__(self, untraced: NDArray[Any], recorder: Recorder) -> None:
        self.untraced = untraced
        self.recorder = recorder
        self.recorder_pointer = recorder.pointer
        self.shape, self.ndim, self.dtype = untraced.shape, untraced.ndim, untraced.dtype
        self.size, self.nbytes = untraced.size, untraced.nbytes
        self._numba_type_ = traced_type(self.dtype, self.ndim)

    def __len__(self) -> int:
        return len(self.untraced)

    def reshape(self, *shape: Any) -> "TracedArray":
        if not self.untraced.flags.c_contiguous:
            _refuse("a reshape that may copy")
        return TracedArray(self.untraced.reshape(*shape), self.recorder)

    def __getitem__(self, index: Any) -> Any:
        view = self._view(index)
        if view.ndim:
            return TracedArray(view, self.recorder)
        self.recorder.record(view.ctypes.data, READ)
        return view[()]

    def __setitem__(self, index: Any, value: Any) -> None:
        view = self._view(index)
        if view.ndim:
            _refuse("an assignment to a slice")
        self.recorder.record(view.ctypes.data, WRITE)
        view[()] = value

    def __iter__(self) -> Iterator[Any]:
        return (self[i] for i in range(len(self)))

    def __array__(self, *_: object, **__: object) -> NoReturn:
        _refuse("a NumPy function")

    def __eq__(self, _: object) -> NoReturn:
        _refuse("a comparison of whole arrays")

    def _view(self, index: Any) -> NDArray[Any]:
        parts = index if isinstance(index, tuple) else (index,)
        if not all(isinstance(part, slice) or hasattr(type(part), "__index__") for part in parts):
            _refuse("indexing by a list")
        view: NDArray[Any] = self.untraced[(*parts, ...)]
        if view.base is None or any(getattr(part, "ndim", 0) for part in parts):
            _refuse("indexing by an array")
        return view


def _refuse(use: str) -> NoReturn:
    raise InternalError(f"{use} would reach stored data without being traced; use a kernel")
