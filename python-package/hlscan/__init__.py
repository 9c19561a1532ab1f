"""Which of thousands of features shifted between groups, by how much, and how surely.

Start with :func:`hl_test`. The work is done by a Java core, which starts on first use.

>>> from hlscan import hl_example, hl_test
>>> result = hl_test(hl_example(), group="group", reference="ALL")
>>> gene = result.set_index("feature").loc["M27891_at"]
>>> print(gene.comparison, round(gene.estimate, 2), gene.significant)
AML vs ALL 2.79 True
"""

import importlib as _importlib
import typing as _typing

__version__ = "0.1.0"

__all__ = [
    "GlobalResult",
    "HlscanWarning",
    "Simulation",
    "hl_estimate",
    "hl_example",
    "hl_global_test",
    "hl_model",
    "hl_plot",
    "hl_report",
    "hl_simulate",
    "hl_test",
    "hl_to_scanpy",
]

if _typing.TYPE_CHECKING:
    from hlscan._datasets import Simulation, hl_example, hl_simulate
    from hlscan._estimate import hl_estimate
    from hlscan._feature_test import hl_test
    from hlscan._global_test import GlobalResult, hl_global_test
    from hlscan._model import hl_model
    from hlscan._pictures import hl_plot, hl_report
    from hlscan._reply import HlscanWarning
    from hlscan._scanpy import hl_to_scanpy
else:
    # Loaded on demand, so that the hlscan command does not wait half a second for pandas.
    _HOMES = {
        "GlobalResult": "_global_test",
        "HlscanWarning": "_reply",
        "Simulation": "_datasets",
        "hl_estimate": "_estimate",
        "hl_example": "_datasets",
        "hl_global_test": "_global_test",
        "hl_model": "_model",
        "hl_plot": "_pictures",
        "hl_report": "_pictures",
        "hl_simulate": "_datasets",
        "hl_test": "_feature_test",
        "hl_to_scanpy": "_scanpy",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'hlscan' has no attribute {name!r}")
        return getattr(_importlib.import_module(f"hlscan.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
