"""The stated limits. Each is well above real use, and input past one is refused before the work starts."""

from qee_compiler.errors import InputError

MAX_FILE_BYTES = 512 * 2**20
MAX_INTEGRAL_BYTES = 3 * 2**30  # of a molecule's integrals in HDF5
MAX_QUBITS = 10_000
MAX_TERMS = 5_000_000
MAX_TERMS_TIMES_QUBITS = 1_000_000_000  # a Hamiltonian holds one byte for each
MAX_NESTING = 64  # brackets within brackets
MAX_COEFFICIENT = 1e100  # so that sums of squares stay finite
MAX_MATRIX_QUBITS = 24
MAX_MATRIX_ENTRIES = 2**26  # the dimension times the distinct values of row XOR column
MAX_ORBITALS = 128  # spatial orbitals in an FCIDUMP
MAX_STATE_QUBITS = 24  # of a dense state vector
MAX_NORM_OVER_EPSILON = 1e10
MIN_DELTA = 1e-8


def check_size(terms: int, qubits: int) -> None:
    """Refuse a Hamiltonian of this size if it is past a limit."""
    if qubits > MAX_QUBITS:
        raise InputError(f"{qubits:,} qubits are past the limit of {MAX_QUBITS:,}")
    if terms > MAX_TERMS:
        raise InputError(f"there are more terms than the limit of {MAX_TERMS:,}")
    if terms * qubits > MAX_TERMS_TIMES_QUBITS:
        raise InputError(f"{terms:,} terms times {qubits:,} qubits is past the limit of {MAX_TERMS_TIMES_QUBITS:,}")
