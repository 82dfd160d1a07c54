"""The libraries that only some formats need."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from comincut.errors import InputError
from comincut.io.origin import Origin


def library(module: str, purpose: str, origin: Origin) -> Any:
    """Import a module, or raise `InputError` that says what to install."""
    try:
        return import_module(module)
    except ImportError:
        raise _missing(module, purpose, origin) from None


def require(package: str, purpose: str, origin: Origin) -> None:
    """Like `library`, for a package that another process will import."""
    if find_spec(package) is None:
        raise _missing(package, purpose, origin)


def _missing(module: str, purpose: str, origin: Origin) -> InputError:
    extra = "parquet" if module.startswith("pyarrow") else "formats"
    return origin.error(f"{purpose} needs {module}: pip install 'comincut[{extra}]'")
