"""An Estimator and a Model for pyspark.ml. Every executor needs the package installed too."""

import json
import math
import posixpath
from dataclasses import dataclass
from functools import partial
from typing import Any

from pyspark.ml import Estimator, Model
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
from pyspark.sql.types import DoubleType, IntegerType, StringType, StructField, StructType

from doccluster import _bridge, _estimator, _options, _partitions
from doccluster._bridge import BLOB, RESULT

__all__ = ["DocClusterer", "DocClustererModel", "Round"]

# No task adds up more tallies than this, so neither does the driver.
FAN_IN = 8
# As in the command, this goes before the name of a column that the frame has already.
CLASH_PREFIX = "doccluster_"


def _param(name: str, doc: str, converter: Any = None) -> "Param[Any]":
    return Param(Params._dummy(), name, doc, typeConverter=converter)


class _Columns(HasInputCol, HasPredictionCol):
    embeddingCol = _param("embeddingCol", "a column of arrays or vectors, or '' for none", TypeConverters.toString)
    nameCol = _param("nameCol", "the column for the topic's name", TypeConverters.toString)
    subtopicCol = _param("subtopicCol", "the column for the subtopic's number", TypeConverters.toString)
    scoreCol = _param("scoreCol", "the column for the score", TypeConverters.toString)

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(inputCol="text", embeddingCol="", nameCol="name", subtopicCol="subtopic", scoreCol="score")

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
        columns = [text]
        if self._has_vectors():
            columns.append(frame[self.getOrDefault(self.embeddingCol)])
        return columns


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
    ) -> None:
        super().__init__()
        self._setDefault(k=0, seed=0, sampleSize=50_000, options={})
        self.setParams(inputCol=inputCol, k=k, seed=seed, sampleSize=sampleSize, options=options)
        self.setParams(embeddingCol=embeddingCol, predictionCol=predictionCol)
        self.setParams(nameCol=nameCol, subtopicCol=subtopicCol, scoreCol=scoreCol)

    def getK(self) -> int:
        return int(self.getOrDefault(self.k))

    def setK(self, value: int) -> "DocClusterer":
        return self._set(k=value)

    def setSeed(self, value: int) -> "DocClusterer":
        return self._set(seed=value)

    def _fit(self, dataset: DataFrame) -> "DocClustererModel":
        options = self._go_options()
        documents = dataset.select(*self._document_columns(dataset))
        sample = self._sample(documents)
        has_vectors = self._has_vectors()

        names = {**_options.PYTHON_NAMES, "K": "k"}
        first = _bridge.call("fit", [], _partitions.documents(sample, has_vectors), options=options, names=names)
        _bridge.warn(json.loads(first[RESULT]))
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
        local = _estimator.DocClusterer(n_clusters=None, random_state=self.getSeed())
        local.set_params(**self.getOrDefault(self.options))
        options = _options.go_options(local.get_params())
        if self.getK() != 0:
            options["K"] = _options.clusters("k", self.getK())
        if local.method == "paper" or local.standardize:
            raise ValueError("a fit on Spark needs the text method")
        return options

    def _sample(self, documents: DataFrame) -> list[Any]:
        size = _options.integer("sampleSize", self.getOrDefault(self.sampleSize), least=2)
        texts = documents.where(documents[0].isNotNull())
        count = texts.count()
        if count == 0:
            raise ValueError(f"the column {self.getInputCol()!r} has no texts")
        if count > size:
            texts = texts.sample(fraction=size / count, seed=self.getSeed()).limit(size)
        return texts.collect()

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
        added = self._added_fields(dataset)
        assign = partial(
            _partitions.assign,
            model=dataset.sparkSession.sparkContext.broadcast(self._saved),
            width=len(dataset.columns),
            names={row["topic"]: row["name"] for row in self.to_local().topics_},
            has_vectors=self._has_vectors(),
            threads=_threads(dataset),
        )
        rows = dataset.select("*", *self._document_columns(dataset)).rdd.mapPartitions(assign)
        return dataset.sparkSession.createDataFrame(rows, StructType(dataset.schema.fields + added), verifySchema=False)

    def _added_fields(self, dataset: DataFrame) -> list[StructField]:
        taken = {column.lower() for column in dataset.columns}
        fields = []
        for param, kind in [
            (self.predictionCol, IntegerType()),
            (self.nameCol, StringType()),
            (self.subtopicCol, IntegerType()),
            (self.scoreCol, DoubleType()),
        ]:
            name = self.getOrDefault(param)
            if name.lower() in taken and param != self.predictionCol and not self.isSet(param):
                name = CLASH_PREFIX + name
            if name.lower() in taken:
                raise ValueError(f"the frame has a column {name!r} already; set {param.name} to another name")
            taken.add(name.lower())
            fields.append(StructField(name, kind, nullable=False))
        return fields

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
