"""Times scikit-learn, sIB and SciPy for the benchmark, and prints the outcome as JSON.

Usage: peer.py lsa TEXTS.json K SEED
       peer.py sib TEXTS.json K SEED
       peer.py kmeans VECTORS.npy K SEED
       peer.py vectorize TEXTS.json
       peer.py svd MATRIX.mtx RANK RESIDUAL

Only the work is timed: not Python's start-up, and not loading the input.
"""

import json
import statistics
import sys
import time
from typing import Any

import numpy as np
from scipy.io import mmread
from scipy.sparse.linalg import svds
from sib import SIB
from sklearn.cluster import KMeans
from sklearn.decomposition import TruncatedSVD
from sklearn.feature_extraction.text import CountVectorizer, TfidfVectorizer
from sklearn.preprocessing import normalize

Outcome = dict[str, Any]

# The usual recipe: latent semantic analysis, then the best of several k-means.
LSA_RANK = 100
KMEANS_STARTS = 10

# sIB is given the counts of so many of the commonest words.
SIB_WORDS = 10_000

# Text such as Chinese has over UNSPACED_RUN characters to a space, and is cut into pairs of them.
UNSPACED_RUN = 15
OPENING_TEXTS = 100

# The fewest runs that have a median.
SVD_RUNS = 3


def load(path: str) -> list[str]:
    with open(path, encoding="utf-8") as file:
        texts: list[str] = json.load(file)
    return texts


def is_unspaced(texts: list[str]) -> bool:
    opening = "".join(texts[:OPENING_TEXTS])
    return len(opening) > UNSPACED_RUN * opening.count(" ")


def term_options(texts: list[str]) -> dict[str, Any]:
    if is_unspaced(texts):
        return {"analyzer": "char", "ngram_range": (2, 2)}
    return {"stop_words": "english"}


def weigh(texts: list[str]) -> Any:
    vectorizer = TfidfVectorizer(max_df=0.5, min_df=5, sublinear_tf=True, **term_options(texts))
    return vectorizer.fit_transform(texts)


def vectorize(path: str) -> Outcome:
    texts = load(path)
    start = time.perf_counter()
    weigh(texts)
    return {"seconds": time.perf_counter() - start}


def lsa(path: str, k: int, seed: int) -> Outcome:
    texts = load(path)
    start = time.perf_counter()
    weights = weigh(texts)
    reduced = TruncatedSVD(LSA_RANK, random_state=seed).fit_transform(weights)
    points = normalize(reduced)
    labels = KMeans(k, n_init=KMEANS_STARTS, random_state=seed).fit_predict(points)
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "labels": labels.tolist()}


def sib(path: str, k: int, seed: int) -> Outcome:
    texts = load(path)
    start = time.perf_counter()
    counts = CountVectorizer(max_features=SIB_WORDS, **term_options(texts)).fit_transform(texts)
    labels = SIB(n_clusters=k, random_state=seed).fit(counts).labels_
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "labels": labels.tolist()}


def kmeans(path: str, k: int, seed: int) -> Outcome:
    points = normalize(np.load(path).astype(np.float32))
    start = time.perf_counter()
    KMeans(k, n_init=KMEANS_STARTS, random_state=seed).fit(points)
    return {"seconds": time.perf_counter() - start}


def svd(path: str, rank: int, residual: float) -> Outcome:
    matrix = mmread(path).tocsr()
    # svds squares its tolerance before ARPACK sees it, so the root asks for this residual and no better.
    tolerance = residual**0.5
    seconds = []
    for seed in range(SVD_RUNS):
        start = time.perf_counter()
        u, s, vt = svds(matrix, rank, tol=tolerance, random_state=seed)
        seconds.append(time.perf_counter() - start)
    return {"seconds": statistics.median(seconds), "residual": worst_residual(matrix, u, s, vt.T)}


def worst_residual(matrix: Any, u: Any, s: Any, v: Any) -> float:
    """Returns the largest error of a singular triplet, on either side, relative to its value."""
    left = np.linalg.norm(matrix @ v - u * s, axis=0)
    right = np.linalg.norm(matrix.T @ u - v * s, axis=0)
    relative = np.maximum(left, right) / s
    return float(relative.max())


def main(task: str, path: str, *numbers: str) -> Outcome:
    if task == "lsa":
        return lsa(path, k=int(numbers[0]), seed=int(numbers[1]))
    if task == "sib":
        return sib(path, k=int(numbers[0]), seed=int(numbers[1]))
    if task == "kmeans":
        return kmeans(path, k=int(numbers[0]), seed=int(numbers[1]))
    if task == "svd":
        return svd(path, rank=int(numbers[0]), residual=float(numbers[1]))
    return vectorize(path)


if __name__ == "__main__":
    outcome = main(*sys.argv[1:])
    print(json.dumps(outcome))
