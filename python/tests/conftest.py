import csv
import json
import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from doccluster._bridge import binary

ROOT = Path(__file__).parents[2]
LOOPBACK = "127.0.0.1"


def word(number):
    return "q" + "".join("bfkmpvwz"[int(digit)] for digit in f"{number:05o}")


def generate(count, topics=4, length=10, seed=1):
    """Returns texts and their topics. Two words in five are the topic's own."""
    rng = random.Random(seed)

    def pick(topic):
        skew = rng.random() * rng.random()
        return word(1000 * (topic + 1) + int(150 * skew) if rng.random() < 0.4 else int(500 * skew))

    labels = [rng.randrange(topics) for _ in range(count)]
    return [" ".join(pick(label) for _ in range(length)) for label in labels], labels


@pytest.fixture(scope="session")
def texts():
    with (ROOT / "internal/demo/demo.csv").open(encoding="utf-8") as file:
        return [row["text"] for row in csv.DictReader(file)]


def command(*args, texts=()):
    """Runs the command on texts, and returns what it prints."""
    lines = "".join(json.dumps({"text": text}) + "\n" for text in texts)
    return subprocess.run([binary(), *map(str, args)], input=lines, text=True, capture_output=True, check=True).stdout


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    """Has two executors in processes of their own, on loopback."""
    if shutil.which("java") is None:
        pytest.skip("Spark needs Java")
    from pyspark.sql import SparkSession

    folder = tmp_path_factory.mktemp("spark")
    os.environ.update(SPARK_LOCAL_IP=LOOPBACK, SPARK_SCALA_VERSION="2.13", PYSPARK_PYTHON=sys.executable)
    settings = {
        "spark.master": "local-cluster[2,1,1024]",
        "spark.driver.host": LOOPBACK,
        "spark.driver.bindAddress": LOOPBACK,
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.warehouse.dir": str(folder),
    }
    session = SparkSession.builder.config(map=settings).getOrCreate()
    yield session
    session.stop()
