"""The data sets. Each is written once to a folder, from which every tool reads the same values."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
from scipy import sparse

from suite import inputs

SIGNAL_SPACING = 20
FEWEST_FEATURES = 60


class UnavailableError(Exception):
    """The data are not on this machine."""


@dataclass(frozen=True)
class Dense:
    """t3 noise with features in rows. Every twentieth feature is higher by 1 in group x.

    Every feature follows the covariates, of which the first is confounded with the group.
    """

    features: int
    n_x: int
    n_y: int
    covariates: int = 0

    def __str__(self) -> str:
        size = f"{self.features:,} x ({self.n_x:,} + {self.n_y:,})"
        return size + (f" with {self.covariates} covariates" if self.covariates else "")

    def scaled(self, scale: float) -> "Dense":
        return replace(self, features=max(FEWEST_FEATURES, round(self.features * scale)))

    def write(self, folder: Path) -> None:
        rng = np.random.default_rng(1)
        samples = self.n_x + self.n_y
        values = rng.standard_t(3, (self.features, samples))
        values[::SIGNAL_SPACING, : self.n_x] += 1
        sheet = pd.DataFrame({"group": ["x"] * self.n_x + ["y"] * self.n_y})
        if self.covariates:
            drivers = rng.normal(size=(self.covariates, samples))
            drivers[0, : self.n_x] += 1
            values += rng.uniform(-2, 2, (self.features, self.covariates)) @ drivers
            sheet = sheet.join(pd.DataFrame(drivers.T).add_prefix("c"))
        _write_dense(folder, values, sheet)


@dataclass(frozen=True)
class Yeast:
    """Raw RNA-seq counts, 48 against 48: many ties, and most genes shifted."""

    share: float = 1

    def __str__(self) -> str:
        return "yeast-snf2 counts" + (f" ({self.share:.0%} of genes)" if self.share < 1 else "")

    def scaled(self, scale: float) -> "Yeast":
        return Yeast(min(1, scale))

    def write(self, folder: Path) -> None:
        source = Path(os.environ.get("HLSCAN_DATA", ""), "yeast-snf2")
        if not source.is_dir():
            raise UnavailableError("HLSCAN_DATA does not name a folder that has yeast-snf2")
        groups = pd.read_csv(source / "samples.csv", index_col="sample")["group"].sort_values()
        counts = pd.read_table(source / "counts.tsv", index_col=0)[groups.index]
        kept = counts[: max(FEWEST_FEATURES, round(len(counts) * self.share))]
        sheet = pd.DataFrame({"group": np.where(groups == "WT", "y", "x")})
        _write_dense(folder, kept.to_numpy(float), sheet)


@dataclass(frozen=True)
class Cells:
    """Log-normalised counts as float32 CSR, about 10% non-zero, in ten groups with marker genes."""

    cells: int
    genes: int

    def __str__(self) -> str:
        return f"sparse {self.cells:,} cells x {self.genes:,} genes"

    def scaled(self, scale: float) -> "Cells":
        return Cells(max(500, round(self.cells * scale**0.5)), round(self.genes * scale**0.5))

    def write(self, folder: Path) -> None:
        rng = np.random.default_rng(1)
        groups = rng.integers(0, 10, self.cells)
        rates = np.tile(rng.gamma(2, 0.0555, self.genes), (10, 1))
        markers = np.arange(0, self.genes, SIGNAL_SPACING)
        rates[np.arange(len(markers)) % 10, markers] *= 3
        blocks = []
        for start in range(0, self.cells, 5000):
            block = groups[start : start + 5000]
            depth = rng.lognormal(-0.045, 0.3, (len(block), 1))
            counts = sparse.csr_array(rng.poisson(rates[block] * depth))
            blocks.append(counts.multiply(1 / depth).tocsr().log1p().astype(np.float32))
        sparse.save_npz(folder / "cells.npz", sparse.vstack(blocks, "csr"), compressed=False)
        _write_sheet(folder, pd.DataFrame({"group": [f"g{group}" for group in groups]}))


@dataclass(frozen=True)
class Groups:
    """Poisson counts with a mean of 3 and no signal, in groups of one size."""

    features: int
    groups: int
    size: int

    def __str__(self) -> str:
        return f"{self.features:,} counts x ({self.groups:,} groups of {self.size:,})"

    def scaled(self, scale: float) -> "Groups":
        return replace(self, features=max(2, round(self.features * scale)))

    def write(self, folder: Path) -> None:
        values = np.random.default_rng(1).poisson(3, (self.features, self.groups * self.size))
        labels = [f"g{group:04}" for group in range(self.groups) for _ in range(self.size)]
        _write_dense(folder, values.astype(float), pd.DataFrame({"group": labels}))


@dataclass(frozen=True)
class Vector:
    """One long sample of t3 noise."""

    length: int

    def __str__(self) -> str:
        return f"{self.length:,} values"

    def scaled(self, scale: float) -> "Vector":
        return Vector(round(self.length * scale))

    def write(self, folder: Path) -> None:
        np.random.default_rng(1).standard_t(3, self.length).tofile(folder / "values.f64")


Data = Dense | Yeast | Cells | Groups | Vector


def write_csv(folder: Path) -> None:
    """Adds a dense data set as data.csv, with every digit."""
    if (folder / "data.csv").exists():
        return
    values, samples = inputs.matrix(folder)[0], inputs.sheet(folder).index.tolist()
    names = pl.Series("feature", [f"f{i}" for i in range(len(values))])
    pl.from_numpy(values, samples, orient="row").insert_column(0, names).write_csv(
        folder / "data.csv"
    )


def _write_dense(folder: Path, values: np.ndarray, sheet: pd.DataFrame) -> None:
    np.ascontiguousarray(values).tofile(folder / "values.f64")
    _write_sheet(folder, sheet)


def _write_sheet(folder: Path, sheet: pd.DataFrame) -> None:
    names = [f"s{i}" for i in range(len(sheet))]
    sheet.set_axis(names).to_csv(folder / "samples.csv", index_label="sample")
