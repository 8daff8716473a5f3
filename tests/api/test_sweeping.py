"""Sweeps: the rows, the executors and the CSV."""

import csv
import io

import pytest
from small_circuits import TILTED

import qee_compiler as qee


@pytest.fixture(scope="module")
def swept():
    return qee.sweep(TILTED, [0.4, 0.2], 0.2, max_qubits=[5, 14], cache=False)


def test_a_row_is_the_estimate_at_its_point_or_says_why_there_is_none(swept):
    assert [(row["epsilon"], row["max_qubits"]) for row in swept.rows] == [(0.4, 5), (0.4, 14), (0.2, 5), (0.2, 14)]
    report = qee.estimate(TILTED, 0.2, 0.2, max_qubits=14, cache=False)
    assert [swept.rows[3][key] for key in ("t_count", "qubits", "error")] == [report.t_count, report.qubits, None]
    assert swept.rows[0]["t_count"] is None and "no circuit fits in 5 qubits" in swept.rows[0]["error"]


def test_a_dask_cluster_gives_the_same_rows(swept):
    distributed = pytest.importorskip("distributed")
    cluster = {"n_workers": 1, "threads_per_worker": 1, "dashboard_address": None, "host": "127.0.0.1"}
    with distributed.Client(**cluster) as client:
        result = qee.sweep(TILTED, [0.4, 0.2], 0.2, max_qubits=[5, 14], cache=False, executor=client.get_executor())
    assert result.rows == swept.rows


@pytest.mark.parametrize(
    "arguments",
    [{"epsilon": [0.1, -1]}, {"epsilon": []}, {"epsilon": 0.1, "delta": [2]}, {"epsilon": 1, "state": "00"}],
)
def test_bad_input_is_an_error_and_not_a_row(arguments):
    with pytest.raises(qee.InputError):
        qee.sweep(TILTED, **arguments)


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " \r\n=1,\n=2"])
def test_text_in_a_csv_is_never_a_formula(text, swept):
    rows = list(csv.reader(io.StringIO(qee.Sweep([swept.rows[0] | {"error": text}], []).to_csv())))
    assert len(rows) == 2 and rows[1][:3] == ["0.4", "0.2", "5"]
    assert rows[1][-1].startswith("'") and "\n" not in rows[1][-1]


def test_the_plot_has_a_curve_for_each_setting(swept):
    curves = {line.get_label(): line.get_xydata().tolist() for line in swept.plot().axes[0].lines}
    assert curves["qubit limit = 14"] == [[0.2, swept.rows[3]["t_count"]], [0.4, swept.rows[1]["t_count"]]]
    assert curves["qubit limit = 5"] == []
