"""One look for every figure. Figures are made without pyplot, so nothing is global and no display is needed."""

from io import BytesIO

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Okabe and Ito's palette, which readers with colour blindness can tell apart.
PALETTE = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555")


def new_figure(
    rows: int = 1, columns: int = 1, size: tuple[float, float] = (6.4, 3.8)
) -> tuple[Figure, list[Axes]]:
    """A figure of `size` inches and its panels, row by row."""
    figure = Figure(figsize=size, layout="constrained", dpi=130)
    panels = list(figure.subplots(rows, columns, squeeze=False).flat)
    for panel in panels:
        panel.spines[["top", "right"]].set_visible(False)
        panel.grid(color="#e6e6e6", linewidth=0.7)
        panel.set_axisbelow(True)
        panel.set_prop_cycle(color=PALETTE)
    return figure, panels


def figure_bytes(figure: Figure, kind: str) -> bytes:
    """As png, pdf or svg. The same data give the same bytes: no date, and no random IDs."""
    image, undated = BytesIO(), {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
    with rc_context({"svg.hashsalt": "figure", "pdf.fonttype": 42}):  # journals refuse Type 3 fonts
        figure.savefig(image, format=kind, metadata=undated.get(kind))
    return image.getvalue()


def literal(text: object) -> str:
    """Users' text as a label: Matplotlib would read a pair of dollar signs as mathematics."""
    return str(text).replace("$", r"\$")
