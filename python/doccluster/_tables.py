"""Lays the binary's JSON out as tables."""

from collections.abc import Iterable
from typing import Any

from doccluster._bridge import NO_CONFIDENCE
from doccluster._display import Table

Cluster = dict[str, Any]


def described(cluster: Cluster) -> dict[str, Any]:
    return {
        "name": cluster["name"],
        "size": cluster["size"],
        **{count: cluster[count] for count in ("clear", "mentions") if count in cluster},
        **({"leftovers": cluster.get("leftovers", False)} if "clear" in cluster else {}),
        "terms": [term["term"] for term in cluster["terms"]],
        "examples": [int(index) for index in cluster["examples"]],
    }


def topics(clusters: list[Cluster]) -> Table:
    table = Table({"topic": cluster["id"], **described(cluster)} for cluster in clusters)
    if any("matched" in cluster for cluster in clusters):
        for row, cluster in zip(table, clusters, strict=True):
            row["matched"] = cluster.get("matched")
    return table


def subtopics(clusters: list[Cluster]) -> Table:
    """A topic that is not divided has one."""
    return Table(
        {"subtopic": part["id"], "topic": cluster["id"], **described(part)}
        for cluster in clusters
        for part in cluster.get("subtopics", [cluster])
    )


def documents(clusters: list[Cluster], places: Iterable[tuple[Any, ...]], also: list[list[int]] | None) -> Table:
    """Takes the topic, subtopic, score and confidence of each, and its further topics if those were sought."""
    names = {row["topic"]: row["name"] for row in topics(clusters)}
    subtopic_names = {row["subtopic"]: row["name"] for row in subtopics(clusters)}
    table = Table(
        {
            "topic": topic,
            "name": names.get(topic, ""),
            "score": score,
            "subtopic": subtopic,
            "subtopic_name": subtopic_names.get(subtopic, ""),
            "confidence": None if confidence == NO_CONFIDENCE else confidence,
        }
        for topic, subtopic, score, confidence in places
    )
    if also is not None:
        for row, further in zip(table, also, strict=True):
            row["also"] = list(further)
            row["also_names"] = [names[topic] for topic in further]
    return table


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


def trends(clusters: list[Cluster], found: dict[str, Any]) -> Table:
    table = counts(clusters, "period", found["periods"], found["counts"])
    for row in table:
        row["unfinished"] = row["period"] in found.get("unfinished", [])
    return table


def new_topics(found: list[Cluster]) -> Table:
    """A subject that has not been made a topic has no number."""
    return Table({"topic": subject.get("id"), **described(subject), "added": subject["added"]} for subject in found)


def rising(found: list[dict[str, Any]]) -> Table:
    return Table({**term, "expected": float(term["expected"])} for term in found)
