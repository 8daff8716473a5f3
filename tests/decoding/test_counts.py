"""Counts as people save them, and counts that must be refused."""

import json
import random

import pytest
from small_circuits import flat, stub, tilted

import qee_compiler as qee

FILE = stub()


@pytest.fixture
def decode(tmp_path):
    def from_file(saved, text=FILE, **options):
        path = tmp_path / "counts.json"
        path.write_bytes(saved if isinstance(saved, bytes) else saved.encode())
        return qee.decode(text, path, **options)

    return from_file


@pytest.mark.parametrize(
    "saved",
    [
        '{"000 01011": 10, "010 11011": 1}'.encode("utf-16"),
        b'\xef\xbb\xbf{"000 01011": 10.0,\r\n "010 11011": "1", "000 00001": 0}\r\n',
        '{"0b1011": 10, "0b1011011": 1}',
        '{"11": 10, "91": 1}',
        "Run of May\n\nstate;count\n000 01011;10\n;\n010 11011;1\n",
        '"00001011",10\n"01011011",1\n',
        "000 01011: 4\n000 01011: 6\n010 11011: 1",
        "Count\tnote\tOutcome\n10\tgood\t000 01011\n1\t\t010 11011\n",
        "0xB 10\n0x5B 1",
        json.dumps([{"readout": 11, "checks": 0}] * 10 + [{"readout": 27, "checks": 2}]),
        json.dumps({"readout": [[1, 1, 0, 1, 0]] * 11, "checks": [[0, 0, 0]] * 10 + [[0, 1, 0]]}),
    ],
)
def test_saved_forms(saved, decode):
    decoded = decode(saved)
    assert (decoded.counts, decoded.shots) == ({11: 10}, 11)


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        ("", "empty"),
        ("{}", "no shots"),
        ("[]", "no shots"),
        ('{"000 01011": 0}', "no shots"),
        (FILE, "a circuit, not counts"),
        ('{"000 01011": 3', "never closed"),
        ('{"000 01011": 3, "000 01011": 4}', "twice"),
        ('{"000 01011": -3}', "count of"),
        ('{"000 01011": 0.75, "000 01010": 0.25}', "not probabilities"),
        ('{"000 01011": NaN}', "count of"),
        ('{"000 01011": true}', "count of"),
        ('{"000 01011": 1e300}', "limit"),
        ('{"01011": 3}', "do not fit"),
        ('{"0000 01011": 3}', "do not fit"),
        ('{"000 01011": 3, "000 1011": 1}', "differ in form"),
        ('{"000 01021": 3}', "not a string of bits"),
        ('{"0x100": 3}', "9 bits"),
        ("[1011, 1010]", "decimal or binary"),
        ("1011,10\n1010,3", "do not fit"),
        ("outcome;count\n000 01011;1.000", "line 2: the count '1.000'"),
        ("outcome,count\n000 01011,", "not a whole number"),
        ("O0001011,10\n00001010,3", "not an outcome"),
        ('{"01011 000": 3}', "--order"),
        ('{"11010000": 30, "00001000": 1}', "--order"),
        ("[[1, 1, 0, 1, 0, 0, 0, 0]]", "--order"),
        ('{"010 01011": 3}', "none of the 3 shots"),
        ('[{"000 01011": 3}, {"000 01011": 4}]', "2 circuits"),
        ('{"readout": ["01011"]}', "no checks"),
        ('{"readout": ["01011", "01011"], "checks": ["000"]}', "2 shots"),
        ('{"readout_0": [1], "checks_0": [0]}', "readout_4"),
        ('[[["One", "One", "Zero", "Loss", "Zero"], ["Zero", "Zero", "Zero"]]]', "not a bit"),
        pytest.param("[" * 100_000, "nested", id="deep"),
        ("__import__('os').getcwd()", "no counts"),
    ],
)
def test_refusals_name_the_cause_and_the_file(saved, message, decode):
    with pytest.raises(qee.InputError, match=message) as refusal:
        decode(saved)
    assert refusal.value.file.endswith("counts.json")


def test_an_order_settles_what_the_form_leaves_open(decode):
    assert decode('{"11010 000": 3}', order="qdk").counts == {11: 3}
    assert decode('{"11010000": 3}', order="qdk").counts == {11: 3}
    assert decode('{"000 11010": 3}', order="pytket").counts == {11: 3}
    assert decode('{"readout": ["11010"], "checks": ["000"]}', order="qdk").counts == {11: 1}
    with pytest.raises(qee.InputError, match="in qdk's order"):
        decode('{"000 01011": 3}', order="qdk")


def test_a_file_that_is_not_ours_or_is_cut_short_is_refused():
    counts = {"000 01011": 3}
    with pytest.raises(qee.InputError, match="no qee-compiler header"):
        qee.decode("OPENQASM 3.0;\nbit[5] readout;\nbit[3] checks;\n", counts)
    for changed in (FILE[: FILE.index("bit[3] checks")], FILE.replace("bit[5] readout", "bit[6] readout")):
        with pytest.raises(qee.InputError, match="does not declare"):
            qee.decode(changed, counts)


def test_only_the_start_of_a_flat_file_is_read(tmp_path, monkeypatch):
    circuit, path = tilted("adaptive"), tmp_path / "flat.qasm"
    path.write_text(flat(circuit))
    monkeypatch.setattr("qee_compiler.qasm.source._HEAD_BYTES", 4096)
    monkeypatch.setattr("qee_compiler.limits.MAX_FILE_BYTES", 8192)
    counts = {f"1 {0:0{circuit.header.check_bits}b} {3:0{circuit.header.readout_bits}b}": 5}
    assert qee.decode(path, counts).counts == qee.decode(circuit, counts).counts == {3: 5}


def test_damaged_counts_give_a_result_or_a_clean_error(decode):
    seeds = [
        '{"counts": {"000 01011": 10, "010 11011": 1}, "shots": 11}',
        '[[["One", "One", "Zero", "One", "Zero"], ["Zero", "Zero", "Zero"]]]',
        "Counter({('11010', '000'): 3, '0x2b': 1})",
        '[{"readout": [1, 1, 0, 1, 0], "checks": "000"}, {"readout": 3, "checks": {"0": 1}}]',
        '{"records": {"readout": {"packed_digits": "d0", "binary": true, "shape": [1, 5]}, "checks": [0]}}',
        ",readout_0,checks_0\n0,1,0\n",
        "000 01011,10\n0x0b,3\n",
    ]
    pieces = [*"[]{}(),:\"' \n01-.", "null", "1e999", "true", "[]", "{}", "²", '"counts":', "readout", "1j", "9" * 5000]
    generator, outcomes = random.Random(7), set()
    for _ in range(1500):
        text = generator.choice(seeds)
        for _ in range(generator.randint(1, 3)):
            at = generator.randrange(len(text))
            text = text[:at] + generator.choice(pieces) + text[at + generator.choice([0, 1, 2, 5]) :]
        try:
            json.dumps(decode(text).to_json(), allow_nan=False)
            outcomes.add("result")
        except qee.InputError:
            outcomes.add("error")
    assert outcomes == {"result", "error"}
