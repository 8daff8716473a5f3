"""Compile to the adaptive dialect, run the text in QDK, and decode the shots to the ground energy.

Needs qdk.
"""

import math
import os

os.environ.setdefault("QDK_PYTHON_TELEMETRY", "none")  # read when qdk is imported

from qdk import openqasm  # noqa: E402

import qee_compiler as qee  # noqa: E402

hamiltonian = {"I": 0.2, "Z": -0.7, "X": 0.3}
circuit = qee.compile(hamiltonian, epsilon=0.25, delta=0.1, state="ground", dialect="adaptive", max_qubits=13)
print(f"{circuit} with {circuit.report.gates['measure']} mid-circuit measurements")

shots = openqasm.run(circuit.qasm, shots=12, seed=1)

decoded = qee.decode(circuit, shots)
print(f"accepted: {decoded.accepted} of {decoded.shots}")
print(f"energy {decoded.energy:+.3f} ± 0.25")
print(f"exact: {0.2 - math.hypot(0.7, 0.3):+.3f}")
