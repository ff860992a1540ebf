"""Times scikit-learn and SciPy for the benchmark, and prints the outcome as JSON.

Usage: peer.py cluster TEXTS.json K SEED
       peer.py vectorize TEXTS.json
       peer.py svd MATRIX.mtx RANK RESIDUAL

Only the work is timed: not Python's start-up, and not loading the input.
"""

import json
import sys
import time
from typing import Any

import numpy as np
from scipy.io import mmread
from scipy.sparse.linalg import svds
from sklearn.cluster import KMeans
from sklearn.decomposition import TruncatedSVD
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.preprocessing import normalize

Outcome = dict[str, Any]


def load(path: str) -> list[str]:
    with open(path, encoding="utf-8") as file:
        texts: list[str] = json.load(file)
    return texts


def weigh(texts: list[str]) -> Any:
    return TfidfVectorizer(max_df=0.5, min_df=5, stop_words="english", sublinear_tf=True).fit_transform(texts)


def vectorize(path: str) -> Outcome:
    texts = load(path)
    start = time.perf_counter()
    weigh(texts)
    return {"seconds": time.perf_counter() - start}


def cluster(path: str, k: int, seed: int) -> Outcome:
    texts = load(path)
    start = time.perf_counter()
    points = normalize(TruncatedSVD(100, random_state=seed).fit_transform(weigh(texts)))
    labels = KMeans(k, n_init=10, random_state=seed).fit_predict(points)
    return {"seconds": time.perf_counter() - start, "labels": labels.tolist()}


def svd(path: str, rank: int, residual: float) -> Outcome:
    matrix = mmread(path).tocsr()
    # svds squares its tolerance before ARPACK sees it, so the root asks for this residual and no better.
    seconds = []
    for seed in range(3):
        start = time.perf_counter()
        u, s, vt = svds(matrix, rank, tol=residual**0.5, random_state=seed)
        seconds.append(time.perf_counter() - start)
    errors = np.maximum(np.linalg.norm(matrix @ vt.T - u * s, axis=0), np.linalg.norm(matrix.T @ u - vt.T * s, axis=0))
    return {"seconds": sorted(seconds)[1], "residual": float((errors / s).max())}


def main(task: str, path: str, *numbers: str) -> Outcome:
    if task == "cluster":
        return cluster(path, int(numbers[0]), int(numbers[1]))
    if task == "svd":
        return svd(path, int(numbers[0]), float(numbers[1]))
    return vectorize(path)


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
