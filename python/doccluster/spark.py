"""An Estimator and a Model for pyspark.ml. Every executor needs the package installed too."""

import json
import math
import posixpath
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import pyarrow as pa
from pyspark.ml import Estimator, Model
from pyspark.ml.functions import vector_to_array
from pyspark.ml.linalg import VectorUDT
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.param.shared import HasInputCol, HasPredictionCol, HasSeed
from pyspark.ml.util import (
    DefaultParamsReadable,
    DefaultParamsReader,
    DefaultParamsWritable,
    DefaultParamsWriter,
    MLReadable,
    MLReader,
    MLWritable,
    MLWriter,
)
from pyspark.sql import DataFrame
from pyspark.sql.functions import arrow_udf, col, struct, when  # type: ignore[attr-defined]
from pyspark.sql.types import ArrayType

from doccluster import _bridge, _estimator, _options, _partitions
from doccluster._bridge import BLOB, RESULT

__all__ = ["DocClusterer", "DocClustererModel"]

# No task adds up more tallies than this, so neither does the driver.
FAN_IN = 8
# As in the command, this goes before the name of a column that the frame has already.
CLASH_PREFIX = "doccluster_"
PLACE_TYPE = "topic int, name string, subtopic int, score double, confidence double, also array<int>"


def _param(name: str, doc: str, converter: Any = None) -> "Param[Any]":
    return Param(Params._dummy(), name, doc, typeConverter=converter)


class _Columns(HasInputCol, HasPredictionCol):
    embeddingCol = _param("embeddingCol", "a column of arrays or vectors, or '' for none", TypeConverters.toString)
    nameCol = _param("nameCol", "the column for the topic's name", TypeConverters.toString)
    subtopicCol = _param("subtopicCol", "the column for the subtopic's number", TypeConverters.toString)
    scoreCol = _param("scoreCol", "the column for the score", TypeConverters.toString)
    confidenceCol = _param("confidenceCol", "the column for the confidence, or '' for none", TypeConverters.toString)
    alsoCol = _param("alsoCol", "the column for the further topics, or '' to seek none", TypeConverters.toString)
    strict = _param("strict", "whether a text whose confidence is under a half gets -1", TypeConverters.toBoolean)

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(inputCol="text", embeddingCol="", nameCol="name", subtopicCol="subtopic", scoreCol="score")
        self._setDefault(confidenceCol="", alsoCol="", strict=False)

    def setParams(self, **params: Any) -> Any:
        """Sets any of the parameters, by name. None leaves one as it is."""
        return self._set(**{name: value for name, value in params.items() if value is not None})

    def setInputCol(self, value: str) -> Any:
        return self._set(inputCol=value)

    def setPredictionCol(self, value: str) -> Any:
        return self._set(predictionCol=value)

    def _has_vectors(self) -> bool:
        return bool(self.getOrDefault(self.embeddingCol))

    def _document_columns(self, frame: DataFrame) -> list[Any]:
        text = frame[self.getInputCol()]
        kind = frame.select(text).schema[0].dataType
        if kind.typeName() not in ("string", "varchar", "char", "void"):
            raise TypeError(f"inputCol is {self.getInputCol()!r}, which holds {kind.simpleString()} and not strings")
        columns = [text.cast("string").alias("text")]
        if self._has_vectors():
            columns.append(self._vector_column(frame).alias("vector"))
        return columns

    def _vector_column(self, frame: DataFrame) -> Any:
        name = self.getOrDefault(self.embeddingCol)
        kind = frame.select(frame[name]).schema[0].dataType
        if isinstance(kind, VectorUDT):
            return when(frame[name].isNotNull(), vector_to_array(frame[name]))
        if not isinstance(kind, ArrayType):
            raise TypeError(f"embeddingCol is {name!r}, which holds {kind.simpleString()} and not arrays or vectors")
        return frame[name]


def _threads(frame: DataFrame) -> int:
    return int(frame.sparkSession.conf.get("spark.task.cpus", None) or 1)


@dataclass(frozen=True)
class Round:
    """The bytes of one round of a fit: sent to each executor, returned by all the partitions, and in their sum."""

    broadcast: int
    returned: int
    total: int


class DocClusterer(
    Estimator["DocClustererModel"], _Columns, HasSeed, DefaultParamsReadable["DocClusterer"], DefaultParamsWritable
):
    """Finds the topics of a column of texts.

    It fits a sample on the driver. Then, in a few rounds, the executors sum up all the documents. Each round reads the
    frame again, so cache one that is costly to make.
    """

    k = _param("k", "the number of topics, or 0 to choose it", TypeConverters.toInt)
    sampleSize = _param("sampleSize", "the most documents that the driver starts from", TypeConverters.toInt)
    options = _param("options", "a dict of further parameters of doccluster.DocClusterer")

    def __init__(
        self,
        *,
        inputCol: str | None = None,
        k: int | None = None,
        seed: int | None = None,
        sampleSize: int | None = None,
        options: dict[str, Any] | None = None,
        embeddingCol: str | None = None,
        predictionCol: str | None = None,
        nameCol: str | None = None,
        subtopicCol: str | None = None,
        scoreCol: str | None = None,
        confidenceCol: str | None = None,
        alsoCol: str | None = None,
        strict: bool | None = None,
    ) -> None:
        super().__init__()
        self._setDefault(k=0, seed=0, sampleSize=50_000, options={})
        self.setParams(inputCol=inputCol, k=k, seed=seed, sampleSize=sampleSize, options=options)
        self.setParams(embeddingCol=embeddingCol, predictionCol=predictionCol)
        self.setParams(nameCol=nameCol, subtopicCol=subtopicCol, scoreCol=scoreCol)
        self.setParams(confidenceCol=confidenceCol, alsoCol=alsoCol, strict=strict)

    def getK(self) -> int:
        return int(self.getOrDefault(self.k))

    def setK(self, value: int) -> "DocClusterer":
        return self._set(k=value)

    def setSeed(self, value: int) -> "DocClusterer":
        return self._set(seed=value)

    def _fit(self, dataset: DataFrame) -> "DocClustererModel":
        options = self._go_options()
        documents = dataset.select(*self._document_columns(dataset))
        sample, is_whole = self._sample(documents)
        has_vectors = self._has_vectors()

        names = {**_options.PYTHON_NAMES, "K": "k"}
        opening = "" if is_whole else f"in the sample of {len(sample):,} that sampleSize allows, "
        try:
            first = _bridge.call("fit", [], _partitions.documents(sample, has_vectors), options=options, names=names)
        except ValueError as cause:
            raise ValueError(f"{opening}{cause}") from None
        _bridge.warn(json.loads(first[RESULT]), opening)
        rounds = _bridge.call("start", [first[BLOB]])[BLOB]
        history = []
        done = False
        while not done:
            total, returned = self._tally(documents, rounds)
            history.append(Round(broadcast=len(rounds), returned=returned, total=len(total)))
            answer = _bridge.call("next", [rounds, total])
            rounds = answer[BLOB]
            done = json.loads(answer[RESULT])["done"]

        saved = _bridge.call("finish", [rounds], _partitions.documents(sample, has_vectors))[BLOB]
        model = DocClustererModel(saved)
        model.rounds = history
        model._resetUid(self.uid)
        return self._copyValues(model)

    def _go_options(self) -> dict[str, Any]:
        local = _estimator.DocClusterer(n_clusters=None, random_state=_options.seed("seed", self.getSeed()))
        local.set_params(**self.getOrDefault(self.options))
        options = _options.go_options(local.get_params())
        if self.getK() != 0:
            options["K"] = _options.clusters("k", self.getK())
        if local.method == "paper" or local.standardize:
            raise ValueError("a fit on Spark needs the text method")
        if local.strict or local.several:
            raise ValueError("on Spark, strict is a parameter of its own, and alsoCol asks for several topics")
        return options

    def _sample(self, documents: DataFrame) -> tuple[list[Any], bool]:
        """Returns some rows that have texts, and whether those are all."""
        size = _options.integer("sampleSize", self.getOrDefault(self.sampleSize), least=2)
        texts = documents.where(documents[0].isNotNull())
        count = texts.count()
        if count == 0:
            raise ValueError(f"the column {self.getInputCol()!r} has no texts")
        if count > size:
            texts = texts.sample(fraction=size / count, seed=self.getSeed()).limit(size)
        return texts.collect(), count <= size

    def _tally(self, documents: DataFrame, rounds: bytes) -> tuple[bytes, int]:
        """Returns the sum of one round's tallies, and the bytes of its parts."""
        context = documents.sparkSession.sparkContext
        shared = context.broadcast(rounds)
        returned = context.accumulator(0)
        tally = partial(
            _partitions.tally,
            rounds=shared,
            has_vectors=self._has_vectors(),
            threads=_threads(documents),
            returned=returned,
        )
        tallies = documents.rdd.mapPartitions(tally)
        depth = max(math.ceil(math.log(tallies.getNumPartitions(), FAN_IN)), 1)
        try:
            return tallies.treeReduce(_partitions.add, depth), returned.value
        finally:
            shared.destroy()


class DocClustererModel(Model, _Columns, MLReadable["DocClustererModel"], MLWritable):
    """Adds each text's topic to a frame, with its name, subtopic and score. A text with no usable term gets -1."""

    def __init__(self, saved: bytes = b"") -> None:
        super().__init__()
        self._saved = saved
        self.rounds: list[Round] = []

    def getK(self) -> int:
        """Returns the number of topics."""
        return self.to_local().n_clusters_

    @classmethod
    def from_local(cls, model: _estimator.DocClusterer, **params: Any) -> "DocClustererModel":
        """Takes a fitted doccluster.DocClusterer, and parameters such as inputCol."""
        model._check_text("from_local")
        converted = cls(model._model)
        converted.setParams(**params)
        return converted

    def to_local(self) -> _estimator.DocClusterer:
        """Returns the same model for one machine, which has its tables and saves the command's file."""
        return _estimator.DocClusterer._from_bytes(self._saved)

    def _transform(self, dataset: DataFrame) -> DataFrame:
        added = self._added_columns(dataset)
        shown = json.loads(_bridge.call("show", [self._saved])[RESULT])
        if shown["embedded"] != self._has_vectors():
            had = "with" if shown["embedded"] else "without"
            raise ValueError(f"the model was fitted {had} embeddings; set embeddingCol to match")
        names = {cluster["id"]: cluster["name"] for cluster in shown["clusters"]}
        model = dataset.sparkSession.sparkContext.broadcast(self._saved)
        options = {"Threads": _threads(dataset), "Strict": self.getOrDefault(self.strict), "Several": "also" in added}

        def assign(batches: Iterator[pa.Array]) -> Iterator[pa.Array]:
            return _partitions.assign(batches, model, names, options)

        # Only the documents leave the JVM. Calling it nondeterministic keeps Spark from running it twice.
        place = arrow_udf(assign, PLACE_TYPE).asNondeterministic()
        placed = dataset.withColumn(self.uid, place(struct(*self._document_columns(dataset))))
        return placed.withColumns({name: col(self.uid)[field] for field, name in added.items()}).drop(self.uid)

    def _added_columns(self, dataset: DataFrame) -> dict[str, str]:
        """Returns the name of the column for each field of a place."""
        taken = {column.lower() for column in dataset.columns}
        params = {
            "topic": self.predictionCol,
            "name": self.nameCol,
            "subtopic": self.subtopicCol,
            "score": self.scoreCol,
            "confidence": self.confidenceCol,
            "also": self.alsoCol,
        }
        columns = {}
        for field, param in params.items():
            name = self.getOrDefault(param)
            if not name:
                continue
            if name.lower() in taken and param != self.predictionCol and not self.isSet(param):
                name = CLASH_PREFIX + name
            if name.lower() in taken:
                raise ValueError(f"the frame has a column {name!r} already; set {param.name} to another name")
            taken.add(name.lower())
            columns[field] = name
        return columns

    def write(self) -> MLWriter:
        return _ModelWriter(self)

    @classmethod
    def read(cls) -> "MLReader[DocClustererModel]":
        return _ModelReader()


# A saved model is Spark's metadata, and beside it the command's file as one cell of Parquet.
DATA_FOLDER = "data"


class _ModelWriter(MLWriter):
    def __init__(self, model: DocClustererModel) -> None:
        super().__init__()
        self.model = model

    def saveImpl(self, path: str) -> None:
        DefaultParamsWriter.saveMetadata(self.model, path, self.sparkSession)
        cell = self.sparkSession.createDataFrame([(bytearray(self.model._saved),)], "model binary")
        cell.coalesce(1).write.parquet(posixpath.join(path, DATA_FOLDER))


class _ModelReader(MLReader[DocClustererModel]):
    def load(self, path: str) -> DocClustererModel:
        metadata = DefaultParamsReader.loadMetadata(path, self.sparkSession)
        [row] = self.sparkSession.read.parquet(posixpath.join(path, DATA_FOLDER)).collect()
        model = DocClustererModel(bytes(row.model))
        model._resetUid(metadata["uid"])
        DefaultParamsReader.getAndSetParams(model, metadata)
        return model
