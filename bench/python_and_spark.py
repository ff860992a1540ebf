"""Measures the Python package, alone and on Spark, and prints tables in Markdown.

Usage: python_and_spark.py CORPORA [time,partitions,scale]

CORPORA is the folder of docs/benchmarks.md. Spark gets two executors of one core each, on loopback.
"""

import csv
import json
import multiprocessing
import os
import random
import resource
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession
from sklearn.metrics import adjusted_rand_score

import doccluster
import doccluster.spark
from doccluster._bridge import binary

LOOPBACK = "127.0.0.1"
RUNS = 5
SMALL_SAMPLE = 1000
MEBIBYTE = 1 << 20
# A generated document is so many runs of words, from posts of one class.
PIECES, PIECE_WORDS = 4, 10
DOCUMENTS_PER_PARTITION = 100_000

Labelled = list[tuple[str, str]]


def read_news(folder: Path) -> Labelled:
    posts = []
    with tarfile.open(folder / "20news.tar.gz") as archive:
        for member in archive:
            if file := archive.extractfile(member):
                posts.append((file.read().decode("latin-1"), Path(member.name).parent.name))
    return posts


def read_short_texts(folder: Path) -> dict[str, Labelled]:
    with open(folder / "agnews/test.csv", encoding="utf-8") as file:
        news = [(f"{title}\n\n{text}", label) for label, title, text in csv.reader(file)]
    with open(folder / "stackoverflow.csv", encoding="utf-8") as file:
        questions = [(row["text"], row["label"]) for row in csv.DictReader(file)]
    return {"agnews": news, "stackoverflow": questions}


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def table(title: str, *headings: str) -> None:
    print(f"\n### {title}\n")
    row(*headings)
    row(*["---"] * len(headings))


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def fit_time(folder: Path) -> None:
    texts = [text for text, _ in read_news(folder)]
    table("fit on 20news, told k", "The command reads", "Its seconds", "fit", "Ratio")
    with tempfile.NamedTemporaryFile("w", suffix=".jsonl") as lines:
        lines.writelines(json.dumps({"text": text}) + "\n" for text in texts)
        lines.flush()
        for name, path in [("The archive", folder / "20news.tar.gz"), ("JSON Lines", Path(lines.name))]:
            row(name, *race([binary(), "cluster", str(path), "-k", "20"], texts))


def race(command: list[str], texts: list[str]) -> list[str]:
    theirs, ours = [], []
    for _ in range(RUNS):
        theirs.append(seconds(lambda: subprocess.run(command, check=True, capture_output=True)))
        ours.append(seconds(lambda: doccluster.DocClusterer(20).fit(texts)))
    alone, fit = statistics.median(theirs), statistics.median(ours)
    return [f"{alone:.2f}", f"{fit:.2f}", f"{fit / alone:.2f}×"]


def start_spark() -> SparkSession:
    os.environ.update(SPARK_LOCAL_IP=LOOPBACK, SPARK_SCALA_VERSION="2.13", PYSPARK_PYTHON=sys.executable)
    settings: dict[str, Any] = {
        "spark.master": "local-cluster[2,1,1024]",
        "spark.driver.host": LOOPBACK,
        "spark.driver.bindAddress": LOOPBACK,
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "ERROR",
    }
    return SparkSession.builder.config(map=settings).getOrCreate()


def partitions(folder: Path) -> None:
    spark = start_spark()
    table("Spark: ARI, told k", "Corpus", "One machine", "1 partition", "6", "50", "A sample of 1,000", "Its rounds")
    for name, documents in read_short_texts(folder).items():
        row(name, *(f"{score:.3f}" for score in partition_scores(spark, documents)))
    spark.stop()


def partition_scores(spark: SparkSession, documents: Labelled) -> list[float]:
    texts = [text for text, _ in documents]
    labels = [label for _, label in documents]
    k = len(set(labels))

    def on_spark(parts: int, **params: Any) -> doccluster.DocClusterer:
        frame = spark.createDataFrame(spark.sparkContext.parallelize([(text,) for text in texts], parts), "text string")
        return doccluster.spark.DocClusterer(k=k, **params).fit(frame).to_local()

    models = [
        doccluster.DocClusterer(k).fit(texts),
        *(on_spark(parts) for parts in (1, 6, 50)),
        doccluster.DocClusterer(k, sample=SMALL_SAMPLE).fit(texts),
        on_spark(2, sampleSize=SMALL_SAMPLE),
    ]
    return [adjusted_rand_score(labels, model.predict(texts)) for model in models]


def scale(folder: Path) -> None:
    by_class: dict[str, list[list[str]]] = {}
    for text, label in read_news(folder):
        if len(words := text.split()) > PIECE_WORDS:
            by_class.setdefault(label, []).append(words)
    memory = ["Driver's MiB: Python or the binary", "JVM"]
    table("Spark: scale", "Documents", "Partitions", "Seconds", *memory, "MiB returned in each round", "In its sum")
    for count in (200_000, 2_000_000):
        with tempfile.TemporaryDirectory() as scratch:
            generate(Path(scratch), list(by_class.values()), count)
            # A fresh process has a peak of its own.
            with ProcessPoolExecutor(mp_context=multiprocessing.get_context("forkserver")) as pool:
                row(f"{count:,}", *pool.submit(measure_fit, scratch, len(by_class)).result())


def generate(folder: Path, classes: list[list[list[str]]], count: int) -> None:
    rng = random.Random(1)
    for part in range(count // DOCUMENTS_PER_PARTITION):
        with open(folder / f"{part}.txt", "w", encoding="utf-8") as file:
            for _ in range(DOCUMENTS_PER_PARTITION):
                words = []
                for post in rng.choices(rng.choice(classes), k=PIECES):
                    start = rng.randrange(len(post) - PIECE_WORDS)
                    words += post[start : start + PIECE_WORDS]
                print(*words, file=file)


def measure_fit(folder: str, k: int) -> list[object]:
    spark = start_spark()
    spark.conf.set("spark.sql.files.maxPartitionBytes", "36m")  # one file
    frame = spark.read.text(folder)
    start = time.perf_counter()
    rounds = doccluster.spark.DocClusterer(inputCol="value", k=k).fit(frame).rounds
    elapsed = time.perf_counter() - start
    java: Any = spark.sparkContext._jvm
    figures = [
        frame.rdd.getNumPartitions(),
        round(elapsed),
        max(peak_mebibytes("self"), resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10),
        peak_mebibytes(java.ProcessHandle.current().pid()),
        ", ".join(f"{each.returned / MEBIBYTE:.0f}" for each in rounds),
        f"{max(each.total for each in rounds) / MEBIBYTE:.1f}",
    ]
    spark.stop()
    return figures


def peak_mebibytes(process: object) -> int:
    """Needs Linux."""
    status = dict(line.split(":", 1) for line in Path(f"/proc/{process}/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) >> 10


SECTIONS = {"time": fit_time, "partitions": partitions, "scale": scale}

if __name__ == "__main__":
    for section in sys.argv[2].split(",") if len(sys.argv) > 2 else SECTIONS:
        SECTIONS[section](Path(sys.argv[1]))
