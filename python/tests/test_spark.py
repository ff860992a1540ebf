import numpy as np
import pytest
from conftest import generate
from pyspark import TaskContext
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.functions import array_to_vector
from sklearn.metrics import adjusted_rand_score

import doccluster
from doccluster.spark import DocClusterer, DocClustererModel

pytestmark = pytest.mark.filterwarnings("ignore::doccluster.DocClusterWarning")

SCHEMA = "id int, text string"


def frame_of(spark, texts, partitions):
    return spark.createDataFrame(spark.sparkContext.parallelize(list(enumerate(texts)), partitions), SCHEMA)


def predictions(model, frame):
    return [row.prediction for row in sorted(model.transform(frame).collect())]


def test_every_document_counts(spark):
    texts, labels = generate(5000, length=5)
    frame = frame_of(spark, texts, 3)
    model = DocClusterer(k=4, sampleSize=200).fit(frame)
    got = predictions(model, frame)

    of_sample = doccluster.DocClusterer(4).fit(texts[:200]).predict(texts)
    of_all = doccluster.DocClusterer(4).fit_predict(texts)
    assert adjusted_rand_score(labels, got) > adjusted_rand_score(labels, of_sample) + 0.05
    assert adjusted_rand_score(labels, got) > adjusted_rand_score(labels, of_all) - 0.02

    local = model.to_local()
    assert local.predict(texts).tolist() == got
    assert [row["size"] for row in local.topics_] == [got.count(topic) for topic in range(4)]
    assert len(model.rounds) >= 4
    assert all(0 < each.total <= each.returned for each in model.rounds)


def test_empty_partitions_nulls_and_retries_change_nothing(spark, texts):
    texts = [*texts, None, ""]
    plain = frame_of(spark, texts, 1)

    def troubled(index, rows):
        if index == 0 and TaskContext.get().attemptNumber() == 0:
            yield next(rows)
            raise OSError("a first attempt fails")
        yield from rows

    parts = plain.rdd.repartition(2).mapPartitionsWithIndex(troubled).union(spark.sparkContext.parallelize([], 8))
    awkward = spark.createDataFrame(parts, SCHEMA)
    want = predictions(DocClusterer(k=5).fit(plain), plain)
    assert predictions(DocClusterer(k=5).fit(awkward), awkward) == want
    assert want[-2:] == [-1, -1]


def test_a_pipeline_saves_and_loads(spark, texts, tmp_path):
    frame = spark.createDataFrame(
        [(at, text, "x") for at, text in enumerate(texts)], "id int, body string, name string"
    )
    stage = DocClusterer(inputCol="body", scoreCol="fit", options={"topics": {"Trips": ["hotel"]}}).setK(5)
    Pipeline(stages=[stage]).save(str(tmp_path / "unfitted"))
    fitted = Pipeline.load(str(tmp_path / "unfitted")).fit(frame)
    fitted.save(str(tmp_path / "fitted"))

    placed = PipelineModel.load(str(tmp_path / "fitted")).transform(frame)
    assert placed.columns == ["id", "body", "name", "prediction", "doccluster_name", "subtopic", "fit"]
    assert sorted(placed.collect()) == sorted(fitted.transform(frame).collect())
    assert placed.where("doccluster_name = 'Trips'").count() == 20


def test_a_local_model_with_embeddings(spark):
    texts, labels = generate(300, length=3)
    vectors = np.eye(8)[labels] + np.random.default_rng(1).normal(0, 0.15, (300, 8))
    rows = list(zip(range(300), texts, vectors.tolist(), strict=True))
    frame = spark.createDataFrame(rows, SCHEMA + ", v array<double>")
    local = doccluster.DocClusterer(4).fit(texts, embeddings=vectors)
    assert predictions(DocClustererModel.from_local(local, embeddingCol="v"), frame) == local.labels_.tolist()
    with pytest.raises(ValueError, match="set embeddingCol"):
        DocClustererModel.from_local(local).transform(frame)
    frame = frame.withColumn("v", array_to_vector("v"))
    assert adjusted_rand_score(labels, predictions(DocClusterer(k=4, embeddingCol="v").fit(frame), frame)) > 0.85


def test_other_columns_never_leave_the_jvm(spark, texts):
    model = DocClustererModel.from_local(doccluster.DocClusterer(5).fit(texts))
    frame = spark.sql("select 'hotel' text, interval 3 months span, date'0000-12-31' day from range(3000)")
    placed = model.transform(frame).select(frame["span"].cast("string"), frame["day"].cast("string"), "name")
    assert [tuple(row) for row in placed.distinct().collect()] == [
        ("INTERVAL '3' MONTH", "0000-12-31", "hotel, flight, city")
    ]
    assert model.transform(frame.limit(0)).count() == 0
    assert model.getK() == 5


def test_errors_name_sparks_arguments(spark, texts):
    frame = frame_of(spark, texts, 1)
    with pytest.raises(ValueError, match="^k is 500, but"):
        DocClusterer(k=500).fit(frame)
    with pytest.raises(ValueError, match="in the sample of .* that sampleSize allows, k is 50"):
        DocClusterer(k=50, sampleSize=20).fit(frame)
    with pytest.raises(TypeError, match="inputCol is 'id', which holds int"):
        DocClusterer(inputCol="id").fit(frame)
    with pytest.raises(ValueError, match="has no texts"):
        DocClusterer().fit(frame.limit(0))
    with pytest.raises(ValueError, match="set predictionCol"):
        DocClustererModel.from_local(doccluster.DocClusterer(5).fit(texts), predictionCol="id").transform(frame)


def test_confidence_strict_and_further_topics(spark, texts):
    texts = [*texts, f"{texts[0]} {texts[1]} {texts[2]}"]
    frame = frame_of(spark, texts, 2)
    model = DocClusterer(k=5, confidenceCol="sure", alsoCol="also", strict=True).fit(frame)
    got = [(row.prediction, row.sure, row.also) for row in sorted(model.transform(frame).collect())]
    local = model.to_local().set_params(strict=True, several=True)
    assert got == [(row["topic"], row["confidence"], row["also"]) for row in local.assign(texts)]
    assert got[-1][2]
