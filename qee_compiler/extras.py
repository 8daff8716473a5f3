"""The packages that come with an extra."""

from importlib import import_module
from types import ModuleType

from qee_compiler.errors import InputError


def require(module: str, extra: str, purpose: str) -> ModuleType:
    """The module, or an error with the command that installs it."""
    try:
        return import_module(module)
    except ImportError:
        cause = f"{purpose} needs {module.partition('.')[0]}, which is not installed"
        raise InputError(cause, f'Install it with: pip install "qee-compiler[{extra}]"') from None
