"""Primitives that have a form for each engine. Stages call them, and never ask which one runs."""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def semi_external_form(
    direct: Callable[Arguments, Result],
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Decorate a primitive's oblivious form, whose last argument is the workspace, `work`.

    >>> from comincut.storage.workspace import Workspace
    >>> @semi_external_form(lambda work: "by lookups")
    ... def method(work):
    ...     return "by sorts"
    >>> method(Workspace()), method(Workspace(direct_bytes=1 << 20))
    ('by sorts', 'by lookups')
    """

    def decorate(oblivious: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        @wraps(oblivious)
        def either(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
            work: Any = keywords.get("work") or arguments[-1]
            return (direct if work.semi_external else oblivious)(*arguments, **keywords)

        return either

    return decorate
