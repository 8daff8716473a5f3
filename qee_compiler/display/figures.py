"""Making and saving a figure, without pyplot and so without a screen or any global state."""

from __future__ import annotations

import io
import os
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qee_compiler.errors import InputError
from qee_compiler.storage.atomic import write_atomically

if TYPE_CHECKING:
    from matplotlib.figure import Figure

BLUE, ORANGE, GREY, GREEN = "#2b6a9e", "#d1600a", "#555555", "#1b7f4b"

# Each format, with the metadata that keeps the date out of it.
_FORMATS: dict[str, dict[str, Any]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def image_format(path: str | os.PathLike[str]) -> str:
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in _FORMATS:
        raise InputError("the name does not say which kind of image", "End it in .png, .svg or .pdf.", os.fspath(path))
    return suffix


def _rendered(figure: Figure, kind: str) -> bytes:
    import matplotlib

    image = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "qee"}):
        figure.savefig(image, format=kind, dpi=130, metadata=_FORMATS[kind])
    return image.getvalue()


@cache
def _figure_type() -> type[Figure]:
    from matplotlib.figure import Figure

    class NotebookFigure(Figure):
        """A notebook shows a plain Figure only once pyplot has been imported."""

        def _repr_png_(self) -> bytes:
            return _rendered(self, "png")

    return NotebookFigure


def new_figure(width: float, height: float) -> Figure:
    return _figure_type()(figsize=(width, height), layout="constrained")


def saved(figure: Figure, path: str | os.PathLike[str] | None) -> Figure:
    """The figure, written first if there is a path."""
    if path is not None:
        write_atomically(path, _rendered(figure, image_format(path)))
    return figure
