"""The plots and pictures of docs/papers.md."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image


def curves(table: Path, label: str, x: str, panels: Sequence[tuple[str, str]]) -> Figure:
    """A column of plots for each sigma, a row for each panel, and a curve for each `label`."""
    with table.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    sigmas = list(dict.fromkeys(row["sigma"] for row in rows))
    names = list(dict.fromkeys(row[label] for row in rows))
    figure = Figure(figsize=(10, 1.6 + 2.4 * len(panels)))
    grid = figure.subplots(len(panels), len(sigmas), sharex=True, sharey="row", squeeze=False)
    for column, sigma in enumerate(sigmas):
        for axes, (y, _) in zip(grid[:, column], panels, strict=True):
            for name in names:
                points = [row for row in rows if row["sigma"] == sigma and row[label] == name]
                values = [float(row[y]) or np.nan for row in points]  # 0 has no logarithm
                axes.semilogy([int(row[x]) for row in points], values, label=name.replace("`", ""))
            axes.locator_params(axis="x", integer=True, nbins=5)
            axes.grid(alpha=0.3)
        grid[0, column].set_title(f"\N{GREEK SMALL LETTER SIGMA} = {sigma}")
        grid[-1, column].set_xlabel(x)
    for axes, (_, title) in zip(grid[:, 0], panels, strict=True):
        axes.set_ylabel(title)
    figure.legend(*grid[0, 0].get_legend_handles_labels(), loc="lower center", ncol=4)
    figure.tight_layout(rect=(0, 0.55 / figure.get_figheight(), 1, 1))
    return figure


def gradients(results: Path) -> Figure:
    """Both gradients of a row are on one scale."""
    figure = Figure(figsize=(10, 7.2))
    rows = {"discs": "blur", "blur": "blur", "guided": "guided"}
    for axes, (name, model) in zip(figure.subplots(3, 3), rows.items(), strict=True):
        source, box, ours = (
            np.loadtxt(results / f"{name}-{part}.tsv") for part in ("input", "box", "ours")
        )
        top = np.sqrt(np.quantile(box, 0.98))
        axes[0].imshow(source, cmap="gray")
        axes[1].imshow(np.sqrt(box), cmap="gray_r", vmin=0, vmax=top)
        axes[2].imshow(np.sqrt(ours), cmap="gray_r", vmin=0, vmax=top)
        for panel, title in zip(axes, ("input", f"{model}, box", f"{model}, L1"), strict=True):
            panel.set(title=title, xticks=[], yticks=[])
    figure.tight_layout()
    return figure


def save(figure: Figure, path: Path, *, grey: bool = False) -> None:
    """With one byte a pixel, to keep the repository small."""
    path.parent.mkdir(exist_ok=True)
    encoded = io.BytesIO()
    figure.savefig(encoded, format="png", dpi=100)
    image = Image.open(encoded).convert("RGB")
    (image.convert("L") if grey else image.quantize(256)).save(path, optimize=True)


def draw(experiment: str, results: Path, folder: Path) -> None:
    if experiment == "lines":
        errors = curves(results / "line-errors.tsv", "method", "x", [("error", "absolute error")])
        save(errors, folder / "line-errors.png")
    elif experiment == "convergence":
        panels = [("mean", "mean change"), ("maximum", "largest change")]
        for name in ("convergence-2021", "convergence-2022"):
            figure = curves(results / f"{name}-curves.tsv", "model", "step", panels)
            save(figure, folder / f"{name}.png")
    elif experiment == "phantom-edges":
        save(gradients(results), folder / "phantom-edges.png", grey=True)
