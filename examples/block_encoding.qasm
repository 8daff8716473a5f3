// A block-encoding of H = 0.75 Z - 0.5 Y with one ancilla and subnormalization 1.25. The unitary is not Hermitian.
OPENQASM 3.0;
include "stdgates.inc";
qubit[1] ancilla;
qubit[1] system;
gphase(0);  // says that no exporter has lost the phase
ry(1.369438406004566) ancilla[0];
negctrl @ z ancilla[0], system[0];
cy ancilla[0], system[0];
z ancilla[0];
ry(-1.369438406004566) ancilla[0];
s ancilla[0];
