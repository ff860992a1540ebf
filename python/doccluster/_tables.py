"""Lays the binary's JSON out as tables."""

from collections.abc import Iterable
from typing import Any

from doccluster._display import Table

Cluster = dict[str, Any]


def described(cluster: Cluster) -> dict[str, Any]:
    return {
        "name": cluster["name"],
        "size": cluster["size"],
        "terms": [term["term"] for term in cluster["terms"]],
        "examples": [int(index) for index in cluster["examples"]],
    }


def topics(clusters: list[Cluster]) -> Table:
    return Table({"topic": cluster["id"], **described(cluster)} for cluster in clusters)


def subtopics(clusters: list[Cluster]) -> Table:
    """A topic that is not divided has one."""
    return Table(
        {"subtopic": part["id"], "topic": cluster["id"], **described(part)}
        for cluster in clusters
        for part in cluster.get("subtopics", [cluster])
    )


def terms(clusters: list[Cluster], listed: Iterable[dict[str, Any]]) -> Table:
    names = {cluster["id"]: cluster["name"] for cluster in clusters}
    figures = ("score", "r2", "inside", "outside")
    return Table(
        {
            "term": term["term"],
            "topic": term["cluster"],
            "name": names[term["cluster"]],
            **{figure: float(term[figure]) for figure in figures},
        }
        for term in listed
    )


def counts(clusters: list[Cluster], column: str, values: list[str], table: list[list[int]]) -> Table:
    return Table(
        {"topic": cluster["id"], "name": cluster["name"], column: value, "count": count}
        for cluster, row in zip(clusters, table, strict=True)
        for value, count in zip(values, row, strict=True)
    )
