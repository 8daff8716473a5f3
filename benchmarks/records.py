"""The shipped fits beside the published records: python benchmarks/records.py [PLOT.png]"""

import sys

from matplotlib.figure import Figure
from molecules import compiled
from processes import print_table

# T gates and qubits. Low et al., arXiv:2502.15882; docs/benchmarks.md says how they are converted.
RECORDS = {"fe2s2": ("Fe₂S₂, 20 orbitals", 1.62e8, 466), "femoco": ("FeMoco, 54 orbitals", 1.40e9, 1132)}
GROUND = ("--ground", "--overlap=1")

if __name__ == "__main__":
    figure, rows = Figure(figsize=(9, 2.2), layout="constrained"), []
    for axes, (name, (title, t_count, qubits)) in zip(figure.subplots(1, 2, sharey=True), RECORDS.items()):
        report, usage = compiled(f"example:{name}.h5", *GROUND)
        rows.append([title, f"{t_count:.2e} ({qubits:,})", f"{report['t_count']:.2e} ({report['qubits']:,})", usage])
        counts, widths = (report["t_count"] / 1e6, t_count / 1e6), (report["qubits"], qubits)
        bars = axes.barh(["qee: a verified file", "Low et al.: a count"], counts, color=["#2b6a9e", "#999999"])
        axes.bar_label(bars, [f"{count:,.0f} on {width:,} qubits" for count, width in zip(counts, widths)], padding=4)
        axes.set(title=title, xlabel="million T gates", xlim=(0, 1.75 * counts[1]))
        axes.spines[["top", "right"]].set_visible(False)
    report, usage = compiled("example:femoco.h5", *GROUND, "--max-qubits=500")
    rows.append(["FeMoco, --max-qubits 500", "", f"{report['t_count']:.2e} ({report['qubits']:,})", usage])
    report, usage = compiled("example:lih.fcidump")
    rows.append(["LiH at any level, for scale", "", f"{report['t_count']:.2e} ({report['qubits']:,})", usage])
    print_table(["molecule", "record", "ours", "file, compile, verify, memory"], rows)
    if len(sys.argv) > 1:
        figure.savefig(sys.argv[1], dpi=110)
