"""Group text documents by topic, and name the words that define each group.

DocClusterer is an estimator for scikit-learn, and doccluster.spark has one for Spark. Both drive the binary that the
package carries.
"""

from typing import TYPE_CHECKING, Any

from doccluster._bridge import DocClusterWarning
from doccluster._display import Page, Table

if TYPE_CHECKING:
    from doccluster._estimator import DocClusterer

__all__ = ["DocClusterWarning", "DocClusterer", "Page", "Table"]


def __getattr__(name: str) -> Any:
    # scikit-learn takes a second to import, and neither the command nor Spark's executors need it.
    if name == "DocClusterer":
        from doccluster._estimator import DocClusterer

        return DocClusterer
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
