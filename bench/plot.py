"""The picture of how time grows."""

from collections.abc import Sequence
from pathlib import Path

from model import Suite
from report import Row


def draw(tables: Sequence[tuple[Suite, Sequence[Row]]], path: Path) -> None:
    """A bar for each case: the time of ten times the work, over that of the work."""
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "henselian", "font.size": 8})
    heights = [len(rows) + 2 for _, rows in tables]
    figure = Figure(figsize=(7, 0.17 * sum(heights) + 0.6), layout="constrained")
    panels = figure.subplots(len(tables), sharex=True, height_ratios=heights, squeeze=False)[:, 0]
    for panel, (suite, rows) in zip(panels, tables, strict=True):
        ratios = {
            row.case.name: large.seconds / row.ours.seconds
            for row in rows
            if row.ours and (large := row.rivals[0])
        }
        panel.barh(list(ratios), list(ratios.values()), color="#1f5fbf")
        panel.set(title=suite.title, xscale="log", xlim=(1, 400), ylim=(len(ratios) - 0.4, -0.6))
        for ratio in (10, 100):
            panel.axvline(ratio, color="#555", linestyle=":")
    panels[-1].set_xticks([1, 10, 100], ["1", "10 (linear)", "100 (quadratic)"])
    panels[-1].set_xlabel("ratio of the times")
    figure.savefig(path, metadata={"Date": None, "Creator": None})
