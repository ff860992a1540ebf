import base64
import datetime
import gzip
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import warnings

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import ROOT, command, generate, word
from scipy import sparse
from sklearn.base import clone
from sklearn.compose import ColumnTransformer
from sklearn.exceptions import NotFittedError
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import adjusted_rand_score
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import parametrize_with_checks

from doccluster import DocClusterer, DocClusterWarning, _bridge, _options

pytestmark = pytest.mark.filterwarnings("ignore::doccluster.DocClusterWarning")


@pytest.mark.parametrize(
    "params, flags",
    [
        ({"n_clusters": 4, "random_state": 1}, "-k 4 --seed 1"),
        ({"max_clusters": 6, "subtopics": False, "top": 3}, "--max-k 6 --subtopics=false --top 3"),
        ({"n_clusters": 3, "sample": 200, "min_score": 0.1}, "-k 3 --sample 200 --min-score 0.1"),
        ({"n_clusters": 3, "ngrams": 2, "min_df": 3, "max_df": 0.4}, "-k 3 --ngrams 2 --min-df 3 --max-df 0.4"),
        ({"no_stem": True, "no_stop_words": True, "language": "en"}, "--no-stem --no-stop-words --language en"),
        ({"n_clusters": 4, "method": "paper", "tau": "auto", "n_jobs": 1}, "-k 4 --method paper --tau auto"),
    ],
)
def test_it_gives_what_the_command_does(params, flags):
    texts, _ = generate(500)
    model = DocClusterer(**params).fit(texts)
    want = json.loads(command("cluster", "-", "--json", *flags.split(), texts=texts))
    assert model.labels_.tolist() == [row["cluster"] for row in want["assignments"]]
    assert model.subtopic_labels_.tolist() == [row["subtopic"] for row in want["assignments"]]
    assert model.scores_.tolist() == [row["score"] for row in want["assignments"]]
    assert [row["name"] for row in model.topics_] == [cluster["name"] for cluster in want["clusters"]]
    assert [row["term"] for row in model.terms_] == [t["term"] for c in want["clusters"] for t in c["terms"]]
    assert len(model.selected_terms_) == want["selected"]
    np.testing.assert_array_equal(model.predict(texts), model.labels_)


def test_every_flag_for_a_fit_is_a_parameter():
    sections = command("cluster", "--help").split("\n\n")
    wanted = [text for text in sections if text.startswith(("Topics:", "Terms:", "Method:"))]
    flags = {part[2:].replace("-", "_") for text in wanted for part in text.split() if part.startswith("--")}
    flags |= {"k", "sample"}  # The help has these among flags for files.
    renamed = {"k": "n_clusters", "max_k": "max_clusters", "seed": "random_state"}
    parameters = set(DocClusterer().get_params())
    assert len(flags) > 15
    assert {renamed.get(flag, flag) for flag in flags} <= parameters
    assert parameters - set(_options.OPTIONS) == {"verbose"}


NEEDS_TWO = "it sets n_clusters=1, which is no clustering"
NEEDS_TEXT = "partial_fit is for texts, and the check has numbers"
INAPPLICABLE = {
    "check_dont_overwrite_parameters": NEEDS_TWO,
    "check_fit2d_1sample": NEEDS_TWO,
    "check_methods_subset_invariance": NEEDS_TWO,
    "check_fit2d_1feature": NEEDS_TWO,
    "check_fit2d_predict1d": NEEDS_TWO,
    "check_fit_score_takes_y": NEEDS_TEXT,
    "check_n_features_in_after_fitting": NEEDS_TEXT,
}


@parametrize_with_checks([DocClusterer(2)], expected_failed_checks=lambda estimator: INAPPLICABLE)
def test_scikit_learns_checks(estimator, check):
    check(estimator)


def test_conventions(texts):
    model = DocClusterer(5, stop_words=["hotel"], random_state=np.int64(3))
    for method in (model.predict, model.transform, model.assign, model.page, model.save):
        with pytest.raises(NotFittedError):
            method(texts)
    labels = model.fit_predict(texts)
    assert "hotel" not in [row["term"] for row in model.selected_terms_]
    assert not hasattr(clone(model), "labels_")
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(model)).predict(texts), labels)

    scores = clone(model).fit_transform(iter(texts))
    np.testing.assert_allclose(scores[np.arange(100), labels], model.scores_, atol=1e-6)
    assert make_pipeline(clone(model), LogisticRegression()).fit(texts, labels).score(texts, labels) > 0.95
    frame = model.set_output(transform="pandas").transform(texts)
    assert list(frame.columns) == [row["name"] for row in model.topics_]
    assert (model.set_params(min_score=0.99).predict(texts) == -1).all()


@pytest.mark.parametrize(
    "convert",
    [list, tuple, iter, pd.Series, pl.Series, pd.DataFrame, pl.DataFrame]
    + [lambda texts: np.array(texts, dtype=object), lambda texts: pd.Series(texts, range(103, 0, -1), "string")],
)
def test_every_container_keeps_missing_texts_in_place(texts, convert):
    want = DocClusterer(5).fit_predict(["", *texts, "", ""])
    got = DocClusterer(5).fit_predict(convert([None, *texts, None, ""]))
    np.testing.assert_array_equal(got, want)
    assert got[0] == got[-2] == -1


def test_any_string_survives(texts):
    model = DocClusterer(5).fit(np.array(texts))
    odd = [
        "hotel\nflight\r\n",
        "hotel\0flight",
        "hotel \ud800 flight \udfff",
        "hotel\u2028flight",
        b"hotel flight \xff",
    ]
    want = model.predict(["hotel flight"])[0]
    assert model.predict([*odd, float("nan"), pd.NA, 7]).tolist() == [want] * len(odd) + [-1] * 3
    assert model.predict([]).shape == (0,)


@pytest.mark.parametrize("form", [sparse.csr_matrix, sparse.csc_array, sparse.coo_array])
def test_a_sparse_matrix_stays_sparse(form):
    texts, labels = generate(400, length=30)
    vectorizer = TfidfVectorizer()
    matrix = vectorizer.fit_transform(texts)
    named = DocClusterer(4, min_score=0.2).fit(form(matrix), feature_names=vectorizer.get_feature_names_out())
    assert named.topics_[0]["name"].startswith("q")
    np.testing.assert_array_equal(named.predict(matrix), named.labels_)
    placed = np.flatnonzero(named.labels_ >= 0)
    np.testing.assert_allclose(named.transform(matrix)[placed, named.labels_[placed]], named.scores_[placed], atol=1e-6)

    pipeline = make_pipeline(vectorizer, DocClusterer(4))
    assert adjusted_rand_score(labels, pipeline.fit_predict(texts)) > 0.95
    assert pipeline[-1].report_["method"] == "text"
    with pytest.raises(ValueError, match="must be a matrix"):
        named.predict(texts)


def test_embeddings():
    texts, labels = generate(400, length=3)
    vectors = np.eye(16)[labels] + np.random.default_rng(1).normal(0, 0.15, (400, 16))
    model = DocClusterer(4).fit(texts, embeddings=vectors)
    assert adjusted_rand_score(labels, model.labels_) > 0.85
    np.testing.assert_array_equal(model.predict(texts, embeddings=pd.Series(list(vectors))), model.labels_)
    with pytest.raises(ValueError, match="fitted with embeddings"):
        model.predict(texts)
    with pytest.raises(ValueError, match=r"embeddings has the shape \(399, 16\)"):
        model.fit(texts, embeddings=vectors[1:])


def test_seeds_edits_and_updates(tmp_path):
    texts, _ = generate(1200, length=20)
    model = DocClusterer(4, topics={"Mine": [word(1000), word(1001)]}).partial_fit(texts[:400])
    [mine] = [row["topic"] for row in model.topics_ if row["name"] == "Mine"]
    others = sorted({0, 1, 2, 3} - {mine})
    before = model.labels_.copy()
    model.edit(merge=others[:2], rename={others[2]: "<Last>"})
    np.testing.assert_array_equal(model.labels_, np.where(before == others[1], others[0], before))
    np.testing.assert_array_equal(model.predict(texts[:400]), model.labels_)
    assert model.transform(texts[:5]).shape == (5, 3)
    assert "&lt;Last&gt;" in model._repr_mimebundle_()["text/html"]

    names = [row["name"] for row in model.topics_]
    model.partial_fit(texts[400:])
    assert [row["name"] for row in model.topics_] == names
    assert pd.DataFrame(model.topics_)["size"].sum() == pl.DataFrame(model.subtopics_)["size"].sum() == 1200
    assert [row["topic"] for row in model.assign(texts[400:])] == model.labels_.tolist()

    path = tmp_path / "m.model"
    model.edit(split=others[0]).save(path)
    rows = command("assign", path, "-", "--json", texts=texts[400:]).splitlines()
    assert [json.loads(row)["cluster"] for row in rows] == model.labels_.tolist()
    assert DocClusterer.load(path).topics_ == model.topics_
    assert os.listdir(tmp_path) == ["m.model"]


def test_a_model_of_format_1_opens():
    model = DocClusterer.load(ROOT / "testdata/v1-text.model")
    want = json.loads((ROOT / "testdata/v1-text.json").read_text())
    assert model.predict([row["id"] for row in want]).tolist() == [row["cluster"] for row in want]


@pytest.mark.parametrize("convert", [list, pd.to_datetime, pl.Series, lambda days: np.array(days, "datetime64[ns]")])
def test_trends_groups_and_the_page(texts, convert):
    model = DocClusterer(5).fit(texts)
    times = convert([None] + [datetime.date(2026, 1 + 2 * (at % 4), 9) for at in range(99)])
    with pytest.warns(DocClusterWarning, match="1 row with no readable date") as caught:
        trends = pd.DataFrame(model.trends(texts, times))
    assert caught[0].filename == __file__
    assert trends.groupby("period")["count"].sum().tolist() == [25, 0, 25, 0, 25, 0, 24]
    groups = pd.DataFrame(model.groups(texts, ["a", None] * 50))
    assert groups.groupby("topic")["count"].sum().tolist() == [20] * 5
    page = model.page(texts, times=times)
    assert '"unit":"month"' in page.html
    assert "<script" not in page._repr_html_()


@pytest.mark.parametrize(
    "params, message",
    [
        ({"n_clusters": 500}, "n_clusters is 500, but there are only 100"),
        ({"n_clusters": 0}, "n_clusters is 0"),
        ({"n_clusters": "4"}, "n_clusters is '4'; it must be an integer"),
        ({"ngrams": 3}, "ngrams is 3"),
        ({"min_df": 90}, "see min_df and max_df"),
        ({"language": "klingon"}, "language"),
        ({"stop_words": "english"}, "list of words"),
        ({"min_score": float("nan")}, "min_score is nan"),
        ({"topics": {"A": ["x"]}, "method": "paper"}, "topics needs the text method"),
    ],
)
def test_errors_name_pythons_arguments(texts, params, message):
    with pytest.raises(ValueError, match=message):
        DocClusterer(**params).fit(texts)


def test_bad_input(texts):
    model = DocClusterer(5).fit(texts)
    for call, message in [
        (lambda: model.fit("one text"), "one string"),
        (lambda: model.fit(dict(enumerate(texts))), "X is a dict"),
        (lambda: model.trends(texts, None), "trends needs times"),
        (lambda: model.fit(texts, embeddings=[None, [1]]), "embeddings must be"),
        (lambda: model.fit([]), "no documents"),
        (lambda: model.fit(pd.DataFrame({"a": texts, "b": texts})), "give one column"),
        (lambda: model.predict(np.eye(3)), "must be texts"),
        (lambda: model.edit(merge=[(0, 1)], split=[1]), "merge and split conflict"),
        (lambda: model.trends(texts, ["1/2/26"] * 100), "set date_order to dmy or mdy"),
        (lambda: model.groups(texts, ["a"]), "by has 1 values for 100 texts"),
        (lambda: DocClusterer.load(__file__), "not a doccluster model"),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    with pytest.raises(TypeError, match="list at index 1"):
        model.predict(["a text", ["its", "words"]])
    assert model.n_clusters_ == 5


def test_warnings_and_progress(texts, capsys):
    with pytest.warns(DocClusterWarning, match="raise max_clusters"):
        DocClusterer(max_clusters=5, verbose=True).fit(texts)
    assert "doccluster: 0." in capsys.readouterr().err
    with warnings.catch_warnings(action="error"):
        DocClusterer(5).fit(texts)
    assert capsys.readouterr().err == ""


def test_an_interrupt_stops_the_child(monkeypatch):
    children = []
    start = subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *args, **kw: children.append(start(*args, **kw)) or children[0])
    released = threading.Event()

    def pieces():
        yield b"a text"
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        released.wait()

    with pytest.raises(KeyboardInterrupt):
        _bridge.call("fit", [], _bridge.Input({}, pieces()))
    released.set()
    assert children[0].returncode == -signal.SIGKILL


def test_an_input_that_fails_is_not_taken_for_a_short_one():
    def pieces():
        yield from [b"red apple", b"red apple pie", b"blue sky", b"blue sky line"]
        raise OSError("the disk has gone")

    with pytest.raises(OSError, match="the disk has gone"):
        _bridge.call("fit", [], _bridge.Input({}, pieces()))


def test_the_command_starts_without_scikit_learn():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "doccluster", "demo"], capture_output=True, text=True
    )
    assert "100 documents in 5 clusters" in run.stdout
    assert "sklearn" not in run.stderr


def test_in_a_column_transformer(texts):
    frame = pd.DataFrame({"text": texts, "n": range(100)}, index=range(100)[::-1])
    for column in ("text", ["text"]):
        both = ColumnTransformer([("topic", DocClusterer(5), column)], remainder="passthrough")
        both.set_output(transform="pandas")
        pd.testing.assert_frame_equal(both.fit_transform(frame), both.transform(frame))
        assert both.transform(pd.DataFrame({"text": [None], "n": [1]})).to_numpy().tolist() == [[0] * 5 + [1]]


def test_a_failed_fit_leaves_the_model_as_it_was():
    points = np.random.default_rng(1).normal(size=(40, 6))
    model = DocClusterer(2).fit(points)
    with pytest.raises(ValueError, match="n_clusters is 99"):
        model.set_params(n_clusters=99).fit(points[:, :4])
    np.testing.assert_array_equal(model.predict(points), model.labels_)


def test_the_table_of_documents_follows_edits(texts):
    texts = [*texts, "", f"{texts[0]} {texts[1]} {texts[2]}"]
    model = DocClusterer(5, several=True).fit(texts)
    assert model.documents_ == model.assign(texts)
    blank, mixed = model.documents_[-2:]
    assert (blank["topic"], blank["name"], blank["confidence"], blank["also"]) == (-1, "", 0, [])
    assert mixed["also_names"] == [model.topics_[topic]["name"] for topic in mixed["also"]] != []
    assert sum(row["clear"] for row in model.topics_) == sum(row["confidence"] >= 0.5 for row in model.documents_)

    names = [row["name"] for row in model.topics_]
    model.edit(merge=[names[0], 1], drop=names[2], rename={names[3]: "Third"}).edit(rename_subtopic={1: "Part"})
    assert [row["topic"] for row in model.topics_] == [0, 3, 4]
    for column in ("topic", "name", "subtopic", "subtopic_name"):
        assert [row[column] for row in model.documents_] == [row[column] for row in model.assign(texts)]
    assert {row["name"] for row in model.documents_} >= {"", "Third"}
    with pytest.raises(ValueError, match="neither an integer nor a name"):
        model.edit(drop="Nothing")


def test_strict_leaves_out_the_weak_fits(texts):
    texts = [*texts, "Volcanoes erupt basalt, pumice, obsidian, tephra and magma over glaciers, like butter or a goal."]
    loose = DocClusterer(5).fit(texts)
    strict = DocClusterer(5, strict=True).fit(texts)
    expected = [row["topic"] if row["confidence"] >= 0.5 else -1 for row in loose.documents_]
    assert expected[-1] == -1 != loose.labels_[-1]
    assert strict.labels_.tolist() == strict.predict(texts).tolist() == expected
    assert DocClusterer(5, method="paper").fit(texts).documents_[0]["confidence"] is None


def test_an_update_says_what_is_new():
    texts, _ = generate(600, length=20)
    model = DocClusterer(4).fit(texts[:500])
    assert model.new_topics_ == model.rising_ == []
    novel = [f"The zeppelin leaks helium {word(9000 + n % 5)}" for n in range(20)]
    with pytest.warns(UserWarning, match="until an update with grow"):
        model.partial_fit(novel + texts[500:550])
    [subject] = pd.DataFrame(model.new_topics_).to_dict("records")
    assert (subject["topic"], subject["size"]) == (None, 20)
    assert "zeppelin" in subject["name"]
    assert max(subject["examples"]) < 20
    assert {"term": "helium", "documents": 20, "before": 0, "expected": 0.0} in model.rising_

    model.partial_fit(texts[550:], grow=True)
    assert [(row["topic"], row["size"], row["added"]) for row in model.new_topics_] == [(4, 20, 0)]
    assert model.predict(["A zeppelin"]).tolist() == [4]


def test_trends_take_a_period_and_mark_an_unfinished_one():
    texts, _ = generate(450, length=20)
    times = pd.date_range("2026-01-01", periods=45).repeat(10)
    table = pd.DataFrame(DocClusterer(4).fit(texts).trends(texts, times, period="month"))
    assert table.groupby("period")["unfinished"].all().to_dict() == {"2026-01": False, "2026-02": True}


def element_of(page, name):
    return re.search(f'<script id="{name}"[^>]*>([^<]*)</script>', page.html)[1]


def test_the_page_has_a_title_and_full_texts_or_excerpts(texts):
    model = DocClusterer(5).fit(texts)
    long = ["The hotel booked a flight. " * 20 + "Zanzibar", *texts]

    def held(page):
        return json.loads(gzip.decompress(base64.b64decode(element_of(page, "packed"))))["texts"]

    page = model.page(long)
    assert "<title>Topics</title>" in page.html
    assert held(page) == long
    page = model.page(long, title="Q1 <café>", html_text="excerpts")
    assert "<title>Q1 &lt;café&gt;</title>" in page.html
    assert held(page)[0].startswith("The hotel") and "Zanzibar" not in held(page)[0]
    with pytest.raises(ValueError, match="html_text is 'none'"):
        model.page(long, html_text="none")


def test_the_edits_of_a_page_are_for_its_model_alone(texts, tmp_path):
    model = DocClusterer(5).fit(texts)
    before = model.labels_.copy()
    model.save(tmp_path / "m.model")
    fingerprint = json.loads(element_of(model.page(texts), "data"))["model"]
    edits = {"doccluster_edits": 1, "model": fingerprint, "rename": {"0": "Café"}, "merge": [[1, 4]], "drop": [2]}
    path = tmp_path / "edits.json"
    path.write_text(json.dumps(edits, ensure_ascii=False), encoding="utf-8-sig")

    with pytest.raises(ValueError, match="no other edit beside it"):
        model.edit(apply=path, drop=3)
    model.edit(apply=path)
    assert {row["topic"]: row["size"] for row in model.topics_} == {0: 20, 1: 40, 3: 20}
    np.testing.assert_array_equal(model.labels_, np.array([0, 1, -1, 3, 1])[before])
    assert "Café" in command("edit", tmp_path / "m.model", "-o", tmp_path / "new.model", "--apply", path)
    assert DocClusterer.load(tmp_path / "new.model").topics_ == model.topics_

    with pytest.raises(ValueError, match="before it was edited"):
        model.edit(apply=str(path))
    path.write_text("")
    with pytest.raises(ValueError, match="not a file of edits"):
        model.edit(apply=path)
