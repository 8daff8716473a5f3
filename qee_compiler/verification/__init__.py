"""Checking an emitted file against a Hamiltonian, from its text alone. It shares no circuit code with the compiler."""

from qee_compiler.verification.entry import count_gates, verify_text
from qee_compiler.verification.result import Distribution, Levels, Verification

__all__ = ["Distribution", "Levels", "Verification", "count_gates", "verify_text"]
