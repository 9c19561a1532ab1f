"""The core reads .h5ad and 10x's .h5 as anndata and h5py wrote them."""

import gzip
import inspect
import re
from pathlib import Path
from typing import Any

import anndata
import h5py
import numpy as np
import pandas as pd
import psutil
import pytest
from pandas.testing import assert_frame_equal
from scipy import sparse

from hlscan import hl_test
from hlscan._jvm import running_jvm

pytestmark = pytest.mark.filterwarnings("ignore::hlscan.HlscanWarning")

COUNTS = np.random.default_rng(1).poisson(1.5, (24, 6))
CELLS = [f"c{i}" for i in range(24)]
GENES = ["CD4", "TNF", "007", "NA", "e", "f"]
KINDS = ["T", "B"] * 12
GZIP = {"compression": "gzip"}


def cells(matrix: Any = COUNTS) -> anndata.AnnData:
    obs = {
        "kind": pd.Categorical([None, *KINDS[1:]], ["T", "B", "unused"]),
        "dose": pd.Categorical([10, 2, 2] * 8),
        "treated": [True, False, False] * 8,
        "visit": pd.array([1, 2, None] * 8, dtype="Int64"),
        "alive": pd.array([True, None, False] * 8, dtype="boolean"),
        "site": pd.array(["x", "y", None] * 8, dtype="string"),
        "donor": [2**60 + i % 2 for i in range(24)],
    }
    var = {
        "ensembl": ["", "é", *"CDEF"],
        "length": np.arange(6, dtype=np.uint32),
        "feature_types": ["Gene Expression"] * 4 + ["Antibody Capture"] * 2,
    }
    return anndata.AnnData(matrix, pd.DataFrame(obs, CELLS), pd.DataFrame(var, GENES))


def saved(data: anndata.AnnData, folder: Path, **options: Any) -> Path:
    with anndata.settings.override(allow_write_nullable_strings=True):
        data.copy().write_h5ad(
            folder / "cells.h5ad", convert_strings_to_categoricals=False, **options
        )
    return folder / "cells.h5ad"


@pytest.mark.parametrize("compression", [None, "gzip", "lzf"])
@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix, sparse.csc_matrix])
def test_each_layout_and_type_of_number(form: Any, compression: str | None, tmp_path: Path) -> None:
    others = ("int64", "uint16", "bool") if compression is None and form is np.asarray else ()
    for dtype in ("float32", *others):
        data = cells(form((COUNTS * 1.1).astype(dtype)))
        path = saved(data, tmp_path, compression=compression)
        assert_frame_equal(hl_test(path, group="kind"), hl_test(data, group="kind"))


@pytest.mark.parametrize("group", list(cells().obs))
def test_each_kind_of_label_and_annotation(group: str, tmp_path: Path) -> None:
    options: dict[str, Any] = {"group": group, "annotations": ["ensembl", "length"]}
    assert_frame_equal(hl_test(saved(cells(), tmp_path), **options), hl_test(cells(), **options))


def test_layers_raw_and_feature_types(tmp_path: Path) -> None:
    data = cells()
    data.raw = data
    data = data[:, :5].copy()
    data.layers["twice"] = sparse.csr_matrix(2 * data.X)
    path = saved(data, tmp_path)
    for layer in ("twice", "raw"):
        options: dict[str, Any] = {"group": "kind", "layer": layer, "annotations": "ensembl"}
        assert_frame_equal(hl_test(path, **options), hl_test(data, **options))
    for x in (path, data):
        assert hl_test(x, feature_type="gene expression").feature.tolist() == GENES[:4]
    with pytest.raises(ValueError, match=r'no layer "counts". Set `layer` to one of .*twice'):
        hl_test(path, layer="counts")
    zipped = tmp_path / "cells.h5ad.gz"
    zipped.write_bytes(gzip.compress(path.read_bytes()))
    assert_frame_equal(hl_test(zipped), hl_test(data))


@pytest.mark.parametrize(
    ("form", "compression"), [(np.asarray, None), (np.asarray, "lzf"), (sparse.csr_matrix, None)]
)
def test_a_matrix_of_several_slabs(form: Any, compression: str | None, tmp_path: Path) -> None:
    values = np.random.default_rng(2).integers(1, 200, (2100, 2100), dtype=np.uint8)
    path = saved(anndata.AnnData(form(values)), tmp_path, compression=compression)
    np.testing.assert_allclose(hl_test(path, method="mean").estimate, values.mean(axis=0))


def write_sparse(group: h5py.Group, matrix: Any) -> None:
    for part in ("data", "indices", "indptr"):
        group.create_dataset(part, data=getattr(matrix, part), compression="gzip", shuffle=True)


@pytest.mark.parametrize("version", ["0.6", "0.7"])
def test_older_encodings(version: str, tmp_path: Path) -> None:
    codes = np.array([-1, 1] + [0, 1] * 11, dtype="i1")
    with h5py.File(tmp_path / "old.h5ad", "w") as file:
        write_sparse(file.create_group("X"), sparse.csr_matrix(COUNTS))
        if version == "0.6":
            file["X"].attrs.update(h5sparse_format="csr", h5sparse_shape=COUNTS.shape)
            file["obs"] = np.rec.fromarrays([CELLS, codes], [("index", "S3"), ("kind", "i1")])
            file["var"] = np.rec.fromarrays([GENES], [("index", "S3")])
            file["uns/kind_categories"] = np.array([b"T", b"B"])
        else:
            file["X"].attrs.update({"encoding-type": "csr_matrix", "shape": COUNTS.shape})
            file["obs/_index"], file["var/gene"], file["obs/kind"] = CELLS, GENES, codes
            file["obs/__categories/kind"] = ["T", "B"]
            file["obs/kind"].attrs["categories"] = file["obs/__categories/kind"].ref
            file["obs"].attrs["_index"], file["var"].attrs["_index"] = "_index", "gene"
    assert_frame_equal(hl_test(tmp_path / "old.h5ad", group="kind"), hl_test(cells(), group="kind"))


@pytest.mark.parametrize("name", ["matrix", "GRCh38"])
def test_cell_rangers_matrix(name: str, tmp_path: Path) -> None:
    path, ids = tmp_path / "filtered.h5", [f"ÉNSG{i}" for i in range(6)]
    lists = {"features/name": GENES, "features/id": ids} if name == "matrix" else {}
    lists = (lists or {"gene_names": GENES, "genes": ids}) | {"barcodes": CELLS}
    lists["features/feature_type" if name == "matrix" else "other"] = list("GGGGAA")
    with h5py.File(path, "w") as file:
        write_sparse(file.create_group(name), sparse.csc_matrix(COUNTS.T))
        file[name]["shape"] = COUNTS.T.shape
        for part, texts in lists.items():
            file[name][part] = np.array([text.encode() for text in texts])
    sheet = pd.DataFrame({"sample": CELLS, "group": KINDS})
    expected = hl_test(pd.DataFrame(COUNTS, columns=GENES), group=KINDS)
    result = hl_test(path, samples=sheet, annotations="gene_id")
    assert result.pop("gene_id").tolist() == ids
    assert_frame_equal(result, expected)
    if name == "matrix":
        assert hl_test(path, id="gene_id", feature_type="A").feature.tolist() == ids[4:]


def test_sizes_are_checked_before_they_are_believed(tmp_path: Path) -> None:
    for shape, words in [((10**6, 10**6), "does not fit"), ((24, 2**30), "the limit is")]:
        with h5py.File(saved(cells(), tmp_path), "r+") as file:
            del file["X"]
            file.create_dataset("X", shape, "f4", chunks=(8, 8))
        with pytest.raises(ValueError, match=words):
            hl_test(tmp_path / "cells.h5ad")
    with h5py.File(saved(cells(sparse.csr_matrix(COUNTS)), tmp_path), "r+") as file:
        del file["X/indices"]
        file["X"].create_dataset("indices", (10**9,), "i4", chunks=(8,))[0] = 1
    with pytest.raises(ValueError, match="fewer values than it states"):
        hl_test(tmp_path / "cells.h5ad")


def test_other_and_damaged_files_are_refused_by_name(tmp_path: Path) -> None:
    path = tmp_path / "other.h5"
    with h5py.File(path, "w") as file:
        file["matrix"] = COUNTS
    with pytest.raises(ValueError, match="neither AnnData"):
        hl_test(path)
    whole = saved(cells(sparse.csr_matrix(COUNTS)), tmp_path, compression="gzip").read_bytes()
    for length in (9, 100, len(whole) // 2, len(whole) - 1):
        path.write_bytes(whole[:length])
        with pytest.raises(ValueError, match=re.escape("other.h5 is damaged or cut short")):
            hl_test(path)
    random, refused = np.random.default_rng(3), 0
    for _ in range(40):
        damaged = np.frombuffer(whole, np.uint8).copy()
        damaged[random.integers(8, len(whole), 10)] = random.integers(0, 256, 10)
        path.write_bytes(damaged.tobytes())
        try:
            hl_test(path)
        except ValueError:
            refused += 1
    assert 0 < refused < 40


@pytest.mark.parametrize("form", [sparse.csr_matrix, sparse.csc_matrix])
def test_repeated_sparse_entries_add_up(form: Any, tmp_path: Path) -> None:
    once = form(COUNTS)
    with h5py.File(saved(cells(once), tmp_path), "r+") as file:
        for part in ("data", "indices", "indptr"):
            del file["X"][part]
        file["X/data"], file["X/indices"] = once.data.repeat(2) / 2, once.indices.repeat(2)
        file["X/indptr"] = 2 * once.indptr
    assert_frame_equal(
        hl_test(tmp_path / "cells.h5ad", group="kind"), hl_test(cells(), group="kind")
    )


@pytest.mark.skipif(
    "compat" not in inspect.signature(anndata.AnnData.write_h5ad).parameters,
    reason="this anndata cannot write the encoding of 0.14",
)
def test_the_encoding_with_numbered_columns_and_layers(tmp_path: Path) -> None:
    data = cells()
    data.raw = data
    data.layers["a/b"] = sparse.csr_matrix(2 * COUNTS)
    path = saved(data, tmp_path, compat="0.14")
    for layer in (None, "a/b", "raw"):
        options: dict[str, Any] = {"group": "kind", "layer": layer, "annotations": "ensembl"}
        assert_frame_equal(hl_test(path, **options), hl_test(data, **options))


def test_what_is_newer_than_the_reader_is_not_called_damaged(tmp_path: Path) -> None:
    with h5py.File(saved(cells(), tmp_path), "r+") as file:
        file["obs"].attrs["encoding-version"] = "0.9.0"
    with pytest.raises(ValueError, match="newer format"):
        hl_test(tmp_path / "cells.h5ad")
    if h5py.version.hdf5_version_tuple >= (2,):
        with h5py.File(tmp_path / "latest.h5ad", "w", libver="latest") as file:
            anndata.io.write_elem(file, "/", anndata.AnnData(COUNTS), dataset_kwargs=GZIP)
        with pytest.raises(ValueError, match="newer format"):
            hl_test(tmp_path / "latest.h5ad")


def test_a_file_is_neither_open_nor_mapped_after_the_call(tmp_path: Path) -> None:
    path = saved(cells(), tmp_path)
    hl_test(path)
    java = psutil.Process(running_jvm().process.pid)
    assert str(path) not in str((java.memory_maps(), java.open_files()))
