"""What the queries encode, and how far that is from the Hamiltonian.

Once every query is shown to be one Hermitian unitary between the mark's inverse and the mark, it acts on each
eigenvector of its block x as B = [[x, √(1−x²)], [√(1−x²), −x]], with wk[0] set on the first basis state only.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from qee_compiler.verification.checks.logic import Marking
from qee_compiler.verification.encodings.oracle import read_oracle
from qee_compiler.verification.encodings.pauli_sums import check_pointer, read_pauli_sum
from qee_compiler.verification.encodings.recovered import Encoding, Reader, pointer_of
from qee_compiler.verification.encodings.square_sums import read_squares
from qee_compiler.verification.engines.gadgets import Gadgets
from qee_compiler.verification.faults import Broken
from qee_compiler.verification.promise import HEADER, Promise
from qee_compiler.verification.text.netlist import Op, role
from qee_compiler.verification.text.registers import BINARY, TOKENS, UNCHECKED, WORK

_POINTER, _HAMILTONIAN = "pointer_encoding", "hamiltonian_encoding"


# The first whose block names the file has reads it. Names only choose the reader: behaviour comes from gates.
_READERS: list[tuple[set[str], Reader]] = [({"prepare", "select"}, read_pauli_sum), ({"pick"}, read_squares)]


def read_encoding(gadgets: Gadgets, marking: Marking, queries: Iterable[Op], promise: Promise) -> Encoding:
    """Each query has its control, if any, on the wire after the file's last."""
    netlist = gadgets.netlist
    ordered = sorted(queries, key=lambda op: (netlist.qubits not in op.qubits, op))
    if not ordered or netlist.qubits not in ordered[0].qubits:
        raise Broken("no query is controlled, so the evolution cannot depend on the Hamiltonian's sign", "main")
    if not promise.header.subnormalization > 0:
        raise Broken("the header's subnormalization is not positive", HEADER)
    factors = [_factors(gadgets, marking, query) for query in ordered]
    calls, exact = list(dict.fromkeys(found[-1] for found in factors)), []
    if "tok" in netlist.registers:
        check_pointer(gadgets, list(dict.fromkeys(found[0] for found in factors)), pointer_of(netlist))
        exact.append("The pointer's encoding is its centred momentum, and keeps the token one-hot.")
    roles = {role(op.name) for op in netlist.expand(netlist.body(calls[0]), lambda op: role(op.name) != "oracle")}
    read = next((reader for names, reader in _READERS if names & roles), read_oracle)
    if read is not read_squares and (promise.header.energy_floor is not None or netlist.wires(*UNCHECKED)):
        raise Broken("it is no sum of squares, but the header or the registers are those of one", calls[0].name)
    encoding = read(gadgets, calls, promise)
    return replace(encoding, exact=[*exact, *encoding.exact])


def _factors(gadgets: Gadgets, marking: Marking, query: Op) -> Sequence[Op]:
    """The pointer's encoding, if there is a token, and the Hamiltonian's."""
    netlist = gadgets.netlist
    control, has_token = netlist.qubits, "tok" in netlist.registers
    ops = netlist.expand(netlist.body(query), lambda op: role(op.name) != "block_encoding")
    if [role(op.name) for op in ops] != ["mark", *[_POINTER] * has_token, _HAMILTONIAN, "mark"]:
        raise Broken("it is not the mark's inverse, the block-encoding and the mark", query.name)
    marking.check_unmark(ops[0])
    marking.check_mark(ops[-1], query.name)
    pointer, factors = pointer_of(netlist), ops[1:-1]
    allowed = {
        _POINTER: netlist.wires("tok") + pointer,
        _HAMILTONIAN: netlist.wires("sys", *TOKENS[1:], *BINARY, *UNCHECKED, *WORK) + pointer * (not has_token),
    }
    for op in factors:
        if not op.wires <= {control, *allowed[role(op.name)]} or (control in op.qubits) != (control in query.qubits):
            raise Broken(f"{op.name} is applied to the wrong qubits", query.name)
    return factors
