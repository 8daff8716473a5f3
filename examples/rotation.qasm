// U = e^{iH} on two qubits, with a global phase. Its eigenphases lie within ±1.2.
OPENQASM 3.0;
include "stdgates.inc";
qubit[2] q;
gphase(-0.2);
ry(0.5) q[0];
cx q[0], q[1];
rz(0.9) q[1];
cx q[0], q[1];
rx(-0.4) q[1];
