"""Compile a Hamiltonian, run the text in Qiskit Aer, and decode the counts to its two energies.

Needs qiskit-aer and qiskit-qasm3-import. Aer holds the whole state vector, so the circuit is kept to a few qubits.
"""

import math

from qiskit import qasm3, transpile
from qiskit_aer import AerSimulator

import qee_compiler as qee

hamiltonian = {"I": 0.2, "Z": -0.7, "X": 0.3}
circuit = qee.compile(hamiltonian, epsilon=0.25, delta=0.1, state="+", max_qubits=13)
print(circuit)

simulator = AerSimulator(seed_simulator=1)
program = transpile(qasm3.loads(circuit.qasm), simulator, optimization_level=0)
counts = simulator.run(program, shots=2000).result().get_counts()

decoded = qee.decode(circuit, counts)
print(f"accepted: {decoded.acceptance:.1%}")
for peak in decoded.peaks:
    if not peak.stray:
        print(f"energy {peak.energy:+.3f} ± 0.25 with weight {peak.weight:.2f}")
print(f"exact: {0.2 - math.hypot(0.7, 0.3):+.3f} and {0.2 + math.hypot(0.7, 0.3):+.3f}")
