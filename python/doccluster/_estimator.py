"""The estimator for scikit-learn."""

import html
import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, ClusterMixin, TransformerMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from doccluster import _bridge, _inputs, _options, _tables
from doccluster._bridge import ALSO, BLOB, NO_CONFIDENCE, PAGE, PLACE, PLACES, RESULT, SCORES, TERMS, Input
from doccluster._display import Page, Progress, Table
from doccluster._edits import Key, Numbers

# The parameters that a fitted model still heeds.
LASTING = ("n_jobs", "min_score", "strict", "several")


class DocClusterer(ClusterMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Groups texts, or the rows of a matrix, by topic, and names the terms that define each.

    The parameters are the flags of "doccluster cluster", and None leaves a flag's default.

    Parameters
    ----------
    n_clusters : int, optional
        The number of topics. None chooses it, up to max_clusters.
    subtopics : bool, optional
        Whether to divide the topics. None does so if n_clusters is chosen.
    topics : dict, optional
        Topics that you know of, as in {"Billing": ["invoice", "credit card"]}. n_clusters counts them too.
    method : "auto", "text" or "paper"
    tau : float or "auto", optional
        Keep a term if 1 - R² is at most this.
    standardize : bool
        Centre and scale each column, for the paper's method.
    sample : int, optional
        Fit on so many texts, and place the rest.
    min_score : float, optional
        Texts that score below it get -1.
    strict : bool
        Texts whose confidence is under a half get -1.
    several : bool
        Find the further topics that each text speaks of.
    top : int
        The number of terms that describe a topic.
    language : str, optional
        A name or a code, or "none". None detects that of each text.
    stop_words : list of str, optional
        More words to ignore, in all their forms.
    no_stop_words, no_stem, keep_boilerplate : bool
        Keep the language's stop words, each form of a word, or passages such as signatures.
    ngrams : int
        2 adds pairs of words as terms.
    min_df, max_df : int and float, optional
        The fewest texts that a term must be in, and the largest share.
    max_word_bytes : int, optional
        A longer word is an error.
    random_state : int or RandomState, optional
        None is seed 0, so every fit can be repeated.
    n_jobs : int, optional
        The number of threads. None is all the cores, and the result is the same.
    verbose : bool, optional
        Whether to show progress. None does so for long work in a notebook or a terminal.

    Attributes
    ----------
    labels_, subtopic_labels_, scores_ : ndarray
        The topic, the subtopic and the score of each text of the last fit or update. A text with no usable term has -1.
    documents_ : Table
        A row for each of those texts, as from assign.
    n_clusters_ : int
    topics_, subtopics_ : Table
        Their numbers, names, sizes, clear counts and terms. After a fit, "examples" has the indices of typical texts.
    terms_, selected_terms_ : Table
        The top terms of each topic; and after a fit all that were selected, by falling R².
    new_topics_, rising_ : Table
        The subjects that no topic covered, and the terms that were far commoner than before, in the last partial_fit.
    report_ : dict
        What the command prints with --json for the last fit or update, such as "choice" and "boilerplate".
    """

    # An estimator that an earlier release pickled lacks these.
    strict = False
    several = False
    _confidences: NDArray[np.float64] | None = None
    _also: list[list[int]] | None = None

    def __init__(
        self,
        n_clusters: int | None = None,
        *,
        max_clusters: int | None = None,
        subtopics: bool | None = None,
        topics: Mapping[str, Sequence[str]] | None = None,
        method: str = "auto",
        tau: float | str | None = None,
        standardize: bool = False,
        sample: int | None = None,
        min_score: float | None = None,
        strict: bool = False,
        several: bool = False,
        top: int = 10,
        language: str | None = None,
        stop_words: Iterable[str] | None = None,
        no_stop_words: bool = False,
        no_stem: bool = False,
        keep_boilerplate: bool = False,
        ngrams: int = 1,
        min_df: int | None = None,
        max_df: float | None = None,
        max_word_bytes: int | None = None,
        random_state: Any = None,
        n_jobs: int | None = None,
        verbose: bool | None = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.max_clusters = max_clusters
        self.subtopics = subtopics
        self.topics = topics
        self.method = method
        self.tau = tau
        self.standardize = standardize
        self.sample = sample
        self.min_score = min_score
        self.strict = strict
        self.several = several
        self.top = top
        self.language = language
        self.stop_words = stop_words
        self.no_stop_words = no_stop_words
        self.no_stem = no_stem
        self.keep_boilerplate = keep_boilerplate
        self.ngrams = ngrams
        self.min_df = min_df
        self.max_df = max_df
        self.max_word_bytes = max_word_bytes
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def fit(self, X: Any, y: Any = None, *, embeddings: Any = None, feature_names: Any = None) -> "DocClusterer":
        """Finds the topics of texts, which may have embeddings, or of a matrix, whose columns may have names."""
        options = _options.go_options(self.get_params())
        texts = _inputs.texts_of(X)
        fresh = DocClusterer()  # It notes the columns, so that a failure leaves this one as it was.
        if texts is None:
            checked = fresh._checked_matrix(X, embeddings, reset=True)
            names = getattr(fresh, "feature_names_in_", None) if feature_names is None else feature_names
            data = _inputs.matrix(checked, names)
        else:
            data = _inputs.documents(texts, embeddings)
        answer = self._call("fit", [], data, options=options)
        self._is_text = texts is not None
        for attribute in ("n_features_in_", "feature_names_in_"):
            self._forget(attribute)
            if hasattr(fresh, attribute):
                setattr(self, attribute, getattr(fresh, attribute))
        self._take(answer)
        return self

    def partial_fit(self, X: Any, y: Any = None, *, embeddings: Any = None, grow: bool = False) -> "DocClusterer":
        """Adds texts, without the old ones. Topics keep their numbers and names. The first call is a fit.

        new_topics_ and rising_ then say what is new in them. With grow, the new subjects become topics.
        """
        if not self.__sklearn_is_fitted__():
            return self.fit(X, embeddings=embeddings)
        self._take(self._ask("update", self._documents("partial_fit", X, embeddings), {"grow": grow}))
        return self

    def predict(self, X: Any, *, embeddings: Any = None) -> NDArray[np.int64]:
        """Returns the topic of each text or row, or -1."""
        return self._places(X, embeddings)["topic"].astype(np.int64)

    def assign(self, X: Any, *, embeddings: Any = None) -> Table:
        """Returns each text's topic and subtopic with their names, its score and confidence, and any further topics."""
        answer = self._ask("assign", self._documents("assign", X, embeddings))
        return _tables.documents(self._clusters, np.frombuffer(answer[PLACES], PLACE).tolist(), self._further(answer))

    def transform(self, X: Any, *, embeddings: Any = None) -> NDArray[np.float64]:
        """Returns the score of each text or row against every topic, in the order of topics_.

        A score is a cosine. predict also weighs topics by size, or for the paper's method goes by distance, so its
        topic need not have the highest.
        """
        check_is_fitted(self)
        task = "survey" if self._is_text else "classify"
        scores = self._ask(task, self._input("transform", X, embeddings), scores=True)[SCORES]
        return np.frombuffer(scores, "<f8").reshape(-1, self.n_clusters_).astype(np.float64)

    def fit_transform(self, X: Any, y: Any = None, **fit_params: Any) -> NDArray[np.float64]:
        if isinstance(X, Iterator):
            X = list(X)
        return self.fit(X, **fit_params).transform(X, embeddings=fit_params.get("embeddings"))

    def get_feature_names_out(self, input_features: Any = None) -> NDArray[Any]:
        """Returns the names of the columns of transform, which are the topics'."""
        return np.array([row["name"] for row in self.topics_], dtype=object)

    def edit(
        self,
        *,
        rename: Mapping[Key, str] | None = None,
        merge: Iterable[Key] | Iterable[Iterable[Key]] | None = None,
        split: Key | Iterable[Key] | None = None,
        drop: Key | Iterable[Key] | None = None,
        rename_subtopic: Mapping[Key, str] | None = None,
        apply: str | os.PathLike[str] | None = None,
    ) -> "DocClusterer":
        """Changes the topics, as in edit(rename={3: "Billing"}, merge=[(4, 7)], split=[2], drop="Spam").

        Each is given by its number or its name before the call, and other topics keep theirs. labels_ follows. The
        topics then have no examples, as in a model that is loaded. The confidences and report_ are still the fit's.
        apply names a file of edits that this model's page has saved, and takes no other edit beside it.
        """
        self._check_text("edit")
        old_subtopics = self.subtopics_
        topics = Numbers({row["name"]: row["topic"] for row in self.topics_})
        subtopics = Numbers({row["name"]: row["subtopic"] for row in old_subtopics})
        edits = {
            "Rename": topics.of_names("rename", rename),
            "Merge": topics.of_merges(merge),
            "Split": topics.of_all("split", split),
            "Drop": topics.of_all("drop", drop),
            "RenameSubtopic": subtopics.of_names("rename_subtopic", rename_subtopic),
        }
        if apply is not None and any(edits.values()):
            raise ValueError("apply takes no other edit beside it; make one after the other")
        saved = None if apply is None else Path(apply).read_text(encoding="utf-8-sig")
        answer = self._ask("edit", edits=edits, apply=saved)
        self._set_model(answer[BLOB], json.loads(answer[RESULT])["clusters"])
        self._forget("_selected")
        if hasattr(self, "labels_"):
            self._follow_edit(old_subtopics)
        return self

    def trends(
        self, X: Any, times: Any, *, period: str | None = None, date_order: str | None = None, embeddings: Any = None
    ) -> Table:
        """Counts each topic in every period, and marks one that the times cover only in part as unfinished.

        A time is a date, a number or a string. period is "hour", "day", "week", "month", "quarter" or "year", and
        date_order is "dmy" or "mdy".
        """
        data = self._documents("trends", X, embeddings, times=times)
        report = self._survey(data, {"period": period, "date_order": date_order})
        return _tables.trends(report["clusters"], report["trends"])

    def groups(self, X: Any, by: Any, *, embeddings: Any = None) -> Table:
        """Counts each topic for each value of by."""
        report = self._survey(self._documents("groups", X, embeddings, by=by))
        groups = report["groups"]
        return _tables.counts(report["clusters"], "group", groups["values"], groups["counts"])

    def page(
        self,
        X: Any,
        *,
        times: Any = None,
        by: Any = None,
        period: str | None = None,
        date_order: str | None = None,
        title: str = "",
        html_text: str = "full",
        embeddings: Any = None,
    ) -> Page:
        """Returns the page for exploring the topics among some texts, with their trends and groups.

        It holds the texts in full, or with html_text="excerpts" only their openings.
        """
        if html_text not in ("full", "excerpts"):
            raise ValueError(f'html_text is {html_text!r}; it must be "full" or "excerpts"')
        data = self._documents("page", X, embeddings, times=times, by=by)
        shown = {"title": _options.text("title", title), "excerpts": html_text == "excerpts"}
        answer = self._ask("survey", data, {"period": period, "date_order": date_order}, page=True, **shown)
        _bridge.warn(json.loads(answer[RESULT]))
        return Page(answer[PAGE].decode())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the command's own model file, whole or not at all."""
        self._check_text("save")
        path = Path(path)
        path.parent.stat()  # An error should name the user's folder, and not our file in it.
        hidden = path.with_name(f".{path.name}.{os.getpid()}")
        try:
            hidden.write_bytes(self._model)
            hidden.replace(path)
        finally:
            hidden.unlink(missing_ok=True)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "DocClusterer":
        """Opens a model that save or the command wrote. It has no labels_, and its parameters are the defaults."""
        return cls._from_bytes(Path(path).read_bytes())

    @classmethod
    def _from_bytes(cls, model: bytes) -> "DocClusterer":
        self = cls()
        self._is_text = True
        self._set_model(model, json.loads(_bridge.call("show", [model])[RESULT])["clusters"])
        return self

    @property
    def topics_(self) -> Table:
        check_is_fitted(self)
        return _tables.topics(self._clusters)

    @property
    def documents_(self) -> Table:
        check_is_fitted(self)
        if not hasattr(self, "labels_"):
            raise AttributeError("documents_ is known only after a fit; assign gives the same table for any texts")
        confidences = np.full(len(self.labels_), NO_CONFIDENCE) if self._confidences is None else self._confidences
        columns = (self.labels_, self.subtopic_labels_, self.scores_, confidences)
        return _tables.documents(self._clusters, zip(*(column.tolist() for column in columns), strict=True), self._also)

    @property
    def subtopics_(self) -> Table:
        check_is_fitted(self)
        return _tables.subtopics(self._clusters)

    @property
    def terms_(self) -> Table:
        check_is_fitted(self)
        return _tables.terms(self._clusters, (term for cluster in self._clusters for term in cluster["terms"]))

    @property
    def selected_terms_(self) -> Table:
        check_is_fitted(self)
        if not hasattr(self, "_selected"):
            raise AttributeError(
                "selected_terms_ is known only straight after a fit; terms_ has each topic's top terms"
            )
        return _tables.terms(self._clusters, json.loads(self._selected) or [])

    @property
    def new_topics_(self) -> Table:
        return _tables.new_topics(self._news("new_topics"))

    @property
    def rising_(self) -> Table:
        return _tables.rising(self._news("rising"))

    def _news(self, field: str) -> Any:
        """Returns a list of the last update's report. A fit has nothing to compare with, so nothing in it is new."""
        check_is_fitted(self)
        return getattr(self, "report_", {}).get(field, [])

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_model")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.string = True
        tags.transformer_tags.preserves_dtype = ["float64"]
        return tags

    def _repr_html_(self) -> str:
        table = self.topics_._repr_html_() if self.__sklearn_is_fitted__() else "<p>Not fitted.</p>"
        return f"<pre>{html.escape(repr(self))}</pre>{table}"

    def _repr_mimebundle_(self, **wanted: Any) -> dict[str, str]:
        return {"text/plain": repr(self), "text/html": self._repr_html_()}

    def _checked_matrix(self, X: Any, embeddings: Any, reset: bool) -> Any:
        if embeddings is not None:
            raise ValueError("embeddings are for texts, and X is a matrix")
        fewest = 2 if reset else 1
        return validate_data(self, X, accept_sparse="csr", dtype=np.float64, ensure_min_samples=fewest, reset=reset)

    def _check_text(self, method: str) -> None:
        check_is_fitted(self)
        if not self._is_text:
            raise ValueError(f"{method} is for a model of texts, and this one was fitted on a matrix")

    def _documents(self, method: str, X: Any, embeddings: Any, **columns: Any) -> Input:
        self._check_text(method)
        texts = _inputs.texts_of(X)
        if texts is None:
            raise ValueError("X must be texts, as it was in the fit")
        if method in ("trends", "groups") and any(column is None for column in columns.values()):
            raise ValueError(f"{method} needs {', '.join(columns)}: a value for each text")
        return _inputs.documents(texts, embeddings, **columns)

    def _input(self, method: str, X: Any, embeddings: Any) -> Input:
        if self._is_text:
            return self._documents(method, X, embeddings)
        if _inputs.texts_of(X) is not None:
            raise ValueError("X must be a matrix, as it was in the fit")
        return _inputs.matrix(self._checked_matrix(X, embeddings, reset=False))

    def _places(self, X: Any, embeddings: Any) -> NDArray[Any]:
        check_is_fitted(self)
        task = "assign" if self._is_text else "classify"
        return np.frombuffer(self._ask(task, self._input("predict", X, embeddings))[PLACES], PLACE)

    def _survey(self, data: Input, asked: Mapping[str, Any] | None = None) -> Any:
        report = json.loads(self._ask("survey", data, asked)[RESULT])
        _bridge.warn(report)
        return report

    def _ask(
        self, task: str, data: Input | None = None, asked: Mapping[str, Any] | None = None, **request: Any
    ) -> dict[bytes, bytes]:
        """Puts a task to the fitted model. Beside the options asked for, only the LASTING parameters still count."""
        options = _options.go_options({**{name: getattr(self, name) for name in LASTING}, **(asked or {})})
        return self._call(task, [self._model], data, options=options, minscore=options.get("MinScore"), **request)

    def _call(self, task: str, blobs: list[bytes], data: Input | None, **request: Any) -> dict[bytes, bytes]:
        with Progress(self.verbose) as progress:
            return _bridge.call(task, blobs, data, progress, **request)

    def _take(self, answer: dict[bytes, bytes]) -> None:
        """Keeps the outcome of a fit or an update."""
        places = np.frombuffer(answer[PLACES], PLACE)
        self.labels_ = places["topic"].astype(np.int64)
        self.subtopic_labels_ = places["subtopic"].astype(np.int64)
        self.scores_ = places["score"].astype(np.float64)
        self._confidences = places["confidence"].astype(np.float64)
        self._also = self._further(answer)
        self.report_ = json.loads(answer[RESULT])
        del self.report_["assignments"]
        self._set_model(answer[BLOB], self.report_["clusters"])
        self._forget("_selected")
        if TERMS in answer:
            self._selected = answer[TERMS]
        _bridge.warn(self.report_)

    @staticmethod
    def _further(answer: dict[bytes, bytes]) -> list[list[int]] | None:
        return _bridge.further_topics(answer[ALSO]) if ALSO in answer else None

    def _follow_edit(self, old_subtopics: Table) -> None:
        """Gives the texts of the last fit their topics' new numbers. Subtopics keep theirs, unless they are dropped."""
        topic_of = {row["subtopic"]: row["topic"] for row in self.subtopics_}
        topics = [topic_of.get(subtopic, -1) for subtopic in self.subtopic_labels_.tolist()]
        self.labels_ = np.array(topics, dtype=np.int64)
        self.subtopic_labels_ = np.where(self.labels_ < 0, -1, self.subtopic_labels_)
        if self._also is not None:
            # A topic that is split goes on as its largest part, which is listed first.
            becomes = {row["topic"]: topic_of.get(row["subtopic"], -1) for row in reversed(old_subtopics)}
            self._also = [
                sorted({becomes[topic] for topic in further} - {own, -1})
                for own, further in zip(topics, self._also, strict=True)
            ]

    def _set_model(self, model: bytes, clusters: list[_tables.Cluster]) -> None:
        self._model = model
        self._clusters = clusters
        self.n_clusters_ = len(clusters)

    def _forget(self, *attributes: str) -> None:
        for attribute in attributes:
            self.__dict__.pop(attribute, None)
