"""Compile a Hamiltonian into a verified Clifford+T circuit that measures its energy.

The names here are the public API. Each loads on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from qee_compiler.checking import Result as Result
    from qee_compiler.checking import run as run
    from qee_compiler.checking import verify as verify
    from qee_compiler.circuit import Circuit as Circuit
    from qee_compiler.decoding import Decoded as Decoded
    from qee_compiler.decoding import decode as decode
    from qee_compiler.driver import compile as compile
    from qee_compiler.driver import estimate as estimate
    from qee_compiler.errors import InputError as InputError
    from qee_compiler.hamiltonian import Hamiltonian as Hamiltonian
    from qee_compiler.options import Options as Options
    from qee_compiler.options import Pass as Pass
    from qee_compiler.oracles import BlockEncoding as BlockEncoding
    from qee_compiler.oracles import Unitary as Unitary
    from qee_compiler.readers import read_hamiltonian as read_hamiltonian
    from qee_compiler.report import Report as Report
    from qee_compiler.sweeping import Sweep as Sweep
    from qee_compiler.sweeping import sweep as sweep
    from qee_compiler.verification import Verification as Verification

_MODULES = {
    "BlockEncoding": "oracles",
    "Circuit": "circuit",
    "Decoded": "decoding",
    "Hamiltonian": "hamiltonian",
    "InputError": "errors",
    "Options": "options",
    "Pass": "options",
    "Report": "report",
    "Result": "checking",
    "Sweep": "sweeping",
    "Unitary": "oracles",
    "Verification": "verification",
    "compile": "driver",
    "decode": "decoding",
    "estimate": "driver",
    "read_hamiltonian": "readers",
    "run": "checking",
    "sweep": "sweeping",
    "verify": "checking",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
