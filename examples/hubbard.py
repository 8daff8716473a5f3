"""From OpenFermion's Hubbard model to its ground energy, and to the cost of a lattice beyond exact solvers."""

from openfermion import fermi_hubbard

import qee_compiler as qee

small = qee.run(fermi_hubbard(3, 2, tunneling=1.0, coulomb=4.0), epsilon=0.01, electrons=6, ground=True)
print(f"3×2: ground energy {small.energy:.3f}, verification {small.verification.verdict}")

large = qee.estimate(fermi_hubbard(6, 6, tunneling=1.0, coulomb=4.0), epsilon=0.01, electrons=36, dialect="adaptive")
print(f"6×6: about {large.t_count:.2g} T gates on {large.qubits} qubits")
