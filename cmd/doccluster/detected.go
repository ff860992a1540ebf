package main

import (
	"fmt"
	"slices"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

// mostLanguagesNamed keeps the line about reading short. The JSON and the page have them all.
const mostLanguagesNamed = 5

// sayRead tells what was detected, so that a misreading is never silent, and
// returns the reader's warnings. The corpus may be nil.
func (a *app) sayRead(in *source, corpus *doccluster.Corpus) []string {
	if in.reading.Load() {
		return nil
	}
	summary := in.reader.Summary()
	readAny := corpus != nil || summary.Documents > 0
	if readAny && !a.quiet {
		a.status.say(fmt.Sprintf("Read %s: %v.", a.whatWasRead(summary.Documents, corpus), summary))
		a.sayLeftOut(summary.Documents, corpus)
	}
	return a.warn(slices.Concat(a.listDoubts, summary.Doubts)...)
}

func (a *app) whatWasRead(documents int, corpus *doccluster.Corpus) string {
	what := report.Count(documents, "document")
	if corpus == nil {
		return what
	}
	if isMatrix(corpus) {
		rows, cols := corpus.Matrix.Dims()
		return report.Count(rows, "row") + " of " + report.Count(cols, "feature")
	}

	languages := corpus.Vectorizer.Findings().Languages
	triedToDetect := a.opts.Language == "" && a.opts.Method != scfs.Paper
	hasUnknown := slices.ContainsFunc(languages, isUnknown)
	if len(languages) == 0 || hasUnknown && !triedToDetect {
		return what
	}
	what += " in " + report.Languages(languages, mostLanguagesNamed)
	if len(languages) > 1 {
		what += report.InSample(sampleSize(documents, corpus))
	}
	if hasUnknown {
		what += a.whatWasLearnt()
	}
	return what
}

func isUnknown(l tfidf.LanguageCount) bool { return l.Language == report.UnknownLanguage }

// whatWasLearnt ends a phrase about a language that has no stemmer or stop list.
func (a *app) whatWasLearnt() string {
	switch {
	case a.opts.NoStem:
		return ""
	case a.noStopWords:
		return ", with stems learnt from the corpus"
	}
	return ", with stems and stop words learnt from the corpus"
}

// sayLeftOut tells of the boilerplate and the answers that say nothing, if there are any.
func (a *app) sayLeftOut(documents int, corpus *doccluster.Corpus) {
	if corpus == nil || isMatrix(corpus) {
		return
	}
	what := report.LeftOut(corpus.Vectorizer.Findings())
	if what == "" {
		return
	}
	where := report.InSample(sampleSize(documents, corpus))
	a.status.say(fmt.Sprintf("Left out %s%s; --keep-boilerplate keeps them.", what, where))
}

// sampleSize returns 0 if the corpus holds all the documents that were read.
func sampleSize(documents int, corpus *doccluster.Corpus) int {
	fitted, _ := corpus.Matrix.Dims()
	if fitted == documents {
		return 0
	}
	return fitted
}
