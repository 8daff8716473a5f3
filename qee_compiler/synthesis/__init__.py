"""Clifford+T words for rotations, up to global phase. Importing this loads no backend."""

from qee_compiler.synthesis.backends import Backend
from qee_compiler.synthesis.rotation import FINEST_PRECISION, Approximation, Rotation
from qee_compiler.synthesis.synthesizer import Synthesizer

__all__ = ["FINEST_PRECISION", "Approximation", "Backend", "Rotation", "Synthesizer"]
