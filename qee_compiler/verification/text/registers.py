"""The registers of an emitted file, by what the verifier may assume of them."""

WORK = ("wk", "ctl", "tmp")
TOKENS = ("tok", "col", "row", "coin", "inner")  # one-hot once their first qubit is flipped
BINARY = ("idx", "anc", "herm")

UNCHECKED = ("outer", "slot", "spin", "side")  # of a sum of squares, which keeps their state in a checked qubit
