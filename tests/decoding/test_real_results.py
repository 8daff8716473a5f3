"""What the real tools return for a circuit whose readout is 11 = 01011₂, and which rejects some shots."""

import json
import os
from collections import Counter

import pytest
from small_circuits import stub

import qee_compiler as qee

os.environ["QDK_PYTHON_TELEMETRY"] = "none"

SHOTS = 24
# A rejected shot also has another readout, so that pairing the registers wrongly shows.
REJECTING = "h c[1];\ncx c[1],q[4];\n"
MEASURING = "x w[0];\nm[0] = measure w[0];\nif (m==1) x w[0];\nm[0] = measure w[0];\nx w[0];\nm[0] = measure w[0];\n"
FILES = {
    "plain": stub(body=REJECTING),
    "mid-circuit bit": stub(extra="bit[1] m;\n", body=REJECTING + MEASURING),
    "equal widths": stub(5, 5, body=REJECTING),
    "wide": stub(5, 70, body=REJECTING),
}


@pytest.fixture
def check(tmp_path):
    def decodes(text, accepted, objects=(), texts=(), **options):
        assert 0 < accepted < SHOTS
        paths = [tmp_path / f"{position}.txt" for position in range(len(texts))]
        for path, saved in zip(paths, texts):
            path.write_text(saved)
        for counts in (*objects, *paths):
            decoded = qee.decode(text, counts, **options)
            assert (decoded.energy, decoded.counts, decoded.shots) == (0.375, {11: accepted}, SHOTS), counts

    return decodes


@pytest.mark.parametrize("name", FILES)
def test_qiskit(name, check):
    aer = pytest.importorskip("qiskit_aer")
    from qiskit import qasm3
    from qiskit_aer.primitives import SamplerV2

    text = FILES[name]
    program = qasm3.loads(text)
    result = aer.AerSimulator(seed_simulator=1).run(program, shots=SHOTS, memory=True).result()
    counts, memory = result.get_counts(), result.get_memory()
    plain = [counts, memory, counts.hex_outcomes(), result.data(), {"shots": SHOTS, "counts": counts}, [counts]]
    texts = [*map(json.dumps, plain), str(counts), str(Counter(memory)), json.dumps(result.to_dict(), default=str)]
    texts += ["\n".join(memory), "outcome,count\n" + "".join(f"{bits},{n}\n" for bits, n in counts.items())]
    check(text, min(counts.items())[1], [result, *plain, list(counts.items())], texts)

    sampled = SamplerV2(seed=2).run([program], shots=SHOTS).result()
    data, joined = sampled[0].data, sampled[0].join_data()
    by_name = {register: bits.get_bitstrings() for register, bits in data.items()}
    plain = [by_name, joined.get_counts(), joined.get_int_counts(), joined.get_bitstrings()]
    accepted = data.checks.get_int_counts()[0]
    check(text, accepted, [sampled, sampled[0], data, joined, *plain], list(map(json.dumps, plain)))

    booleans = {register: bits.to_bool_array() for register, bits in data.items()}
    with pytest.raises(qee.InputError, match="--order"):
        qee.decode(text, booleans)
    check(text, accepted, [booleans], order="qiskit")
    with pytest.raises(qee.InputError, match="rejected shots"):
        qee.decode(text, {register: bits.get_counts() for register, bits in data.items()})


@pytest.mark.parametrize("name", ["plain", "mid-circuit bit", "equal widths"])
def test_cirq(name, check):
    cirq = pytest.importorskip("cirq")
    from cirq.contrib.qasm_import import circuit_from_qasm

    text = FILES[name]
    result = cirq.Simulator(seed=1).run(circuit_from_qasm(text), repetitions=SHOTS)
    objects = [result, result.records]
    texts = [
        cirq.to_json(result),
        str(result),
        json.dumps({key: bits.tolist() for key, bits in result.records.items()}),
    ]
    if name != "mid-circuit bit":  # Cirq has neither where a key is measured twice
        objects += [result.measurements, result.data]
        texts += [
            result.data.to_csv(),
            result.data.to_csv(index=False),
            result.data.to_json(),
            str(result.measurements),
        ]
    check(text, SHOTS - result.records["checks_1"].sum(), objects, texts)


@pytest.mark.parametrize("name", FILES)
def test_qdk(name, check):
    openqasm = pytest.importorskip("qdk.openqasm")

    text = FILES[name]
    for as_bitstring in (False, True):
        shots = openqasm.run(text, shots=SHOTS, seed=1, as_bitstring=as_bitstring)
        accepted = sum(str(shot[1][1]) in ("Zero", "0") for shot in shots)
        texts = [json.dumps(shots, default=str), str(shots), json.dumps(Counter(map(str, shots)))]
        check(text, accepted, [shots], [*texts, "\n".join(map(str, shots))])

    mirrored = openqasm.run(text, shots=SHOTS, seed=1, output_semantics=openqasm.OutputSemantics.Qiskit)
    if name == "equal widths":
        with pytest.raises(qee.InputError, match="--order"):
            qee.decode(text, mirrored)
    check(text, accepted, [mirrored], order="qiskit" if name == "equal widths" else None)


def test_pytket(check):
    pytket = pytest.importorskip("pytket")
    from pytket.backends.backendresult import BackendResult
    from pytket.utils import OutcomeArray

    bits = [pytket.Bit("readout", i) for i in range(5)] + [pytket.Bit("checks", i) for i in range(3)]
    shots = [[1, 1, 0, 1, 0, 0, 0, 0]] * 15 + [[1, 1, 0, 1, 1, 0, 1, 0]] * 9
    result = BackendResult(c_bits=bits, shots=OutcomeArray.from_readouts(shots))
    check(FILES["plain"], 15, [result])
    with pytest.raises(qee.InputError, match="--order"):
        qee.decode(FILES["plain"], result.get_counts())
    check(FILES["plain"], 15, [result.get_counts(), result.get_shots()], [str(result.get_counts())], order="pytket")
