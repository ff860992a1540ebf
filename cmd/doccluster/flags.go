package main

import (
	"slices"

	"github.com/spf13/pflag"
)

// A new flag is one definition below, and its name in a group of each command
// that takes it. If it sets an option of the library, it also has a line in
// optionFlags.

// standardStream, as the name of a file, is standard input or standard output.
const standardStream = "-"

// flags are the values that are not options of the library as they stand.
type flags struct {
	// resolveFlags turns these into options.
	method      string
	tau         string
	header      string
	noStopWords bool
	subtopics   bool // as typed; the library also finds them unasked

	// Files to read, all of which inputFiles lists.
	topics       string
	stopWords    string
	featureNames string
	rowNames     string
	apply        string

	// Files to write.
	assignments string
	terms       string
	html        string
	model       string
	output      string

	// Edits, as typed.
	renames, merges, splits, drops, subtopicRenames []string

	title, htmlText string

	transpose bool
	details   bool
	json      bool
	quiet     bool
}

// inputFiles returns the files that flags name for reading, which no output may replace.
func (a *app) inputFiles() []string {
	return []string{a.topics, a.stopWords, a.featureNames, a.rowNames, a.apply, a.reading.Embeddings}
}

// A flagGroup is a heading of the help, and the names of the flags under it.
type flagGroup struct {
	title string
	names []string
}

func group(title string, names ...string) flagGroup {
	return flagGroup{title: title, names: names}
}

// with returns a copy of g that has more flags.
func (g flagGroup) with(names ...string) flagGroup {
	g.names = slices.Concat(g.names, names)
	return g
}

// commonFirst moves some flags out of their groups, into one that leads the help.
func commonFirst(common []string, groups ...flagGroup) []flagGroup {
	isCommon := func(name string) bool { return slices.Contains(common, name) }
	arranged := []flagGroup{group("Most used", common...)}
	for _, g := range groups {
		g.names = slices.DeleteFunc(slices.Clone(g.names), isCommon)
		arranged = append(arranged, g)
	}
	return arranged
}

// The groups that several commands share.
var (
	inputFlags = group("Input (detected unless given)",
		"format", "encoding", "text-column", "label-column", "id-column", "header", "sheet", "records", "paragraphs")
	countFlags     = group("Trends and groups", "time-column", "period", "date-order", "by")
	embeddingFlags = group("Embeddings", "embeddings", "embedding-column")
	matrixFlags    = group("Matrix input", "transpose", "feature-names", "row-names")
	termFlags      = group("Terms",
		"language", "stop-words", "no-stop-words", "no-stem", "keep-boilerplate", "ngrams", "min-df", "max-df")
	resultFlags = group("Output", "top", "json", "assignments", "details", "terms", "model", "quiet").with(pageFlags...)
	limitFlags  = group("Limits", "threads", "max-word-bytes").with(sizeLimits...)
)

var pageFlags = []string{"html", "title", "html-text"}

// sizeLimits are the limits of reading, which a saved model does not carry.
var sizeLimits = []string{"max-document-bytes", "max-json-depth", "max-archive-depth", "max-expansion"}

// allFlags defines every shared flag once. Each command takes those that it names.
func (a *app) allFlags() *pflag.FlagSet {
	set := pflag.NewFlagSet("", pflag.ContinueOnError)
	a.defineInputFlags(set)
	a.defineEmbeddingFlags(set)
	a.defineMatrixFlags(set)
	a.defineTermFlags(set)
	a.defineClusteringFlags(set)
	a.defineEditFlags(set)
	a.defineCountFlags(set)
	a.defineOutputFlags(set)
	a.defineLimitFlags(set)
	refuseRepeats(set)
	return set
}

func (a *app) defineInputFlags(set *pflag.FlagSet) {
	set.StringVar(&a.reading.Format, "format", "",
		"the format by `NAME`, from the list below")
	set.StringVar(&a.reading.Encoding, "encoding", "",
		"character encoding, by a `NAME` such as windows-1251 or shift_jis")
	set.StringSliceVar(&a.reading.TextColumns, "text-column", nil,
		"`COLUMN` of the text: a name, a position from 1, or a.b in JSON; repeat to join several")
	set.StringVar(&a.reading.LabelColumn, "label-column", "",
		"`COLUMN` of known labels, or none; they only score the result")
	set.StringVar(&a.reading.IDColumn, "id-column", "",
		"`COLUMN` of ids, or none to number the rows")
	set.StringVar(&a.header, "header", "",
		"`LINE` of a table's header, from 1, or none")
	set.StringVar(&a.reading.Sheet, "sheet", "",
		"the sheet of a workbook, by `NAME` or position from 1")
	set.StringVar(&a.reading.Records, "records", "",
		"`PATH` of the array of records in a JSON file, such as data.tickets")
	set.BoolVar(&a.reading.Paragraphs, "paragraphs", false,
		"make a document of each paragraph")
}

func (a *app) defineEmbeddingFlags(set *pflag.FlagSet) {
	set.StringVar(&a.reading.Embeddings, "embeddings", "",
		"a .npy `FILE` with a vector for each document, in order")
	set.StringVar(&a.reading.EmbeddingColumn, "embedding-column", "",
		"`COLUMN` of vectors, such as [0.1, 0.2]")
}

func (a *app) defineMatrixFlags(set *pflag.FlagSet) {
	set.BoolVar(&a.transpose, "transpose", false,
		"the file has a column for each sample, as 10x Genomics writes")
	set.StringVar(&a.featureNames, "feature-names", "",
		"`FILE` that names the features, one a line")
	set.StringVar(&a.rowNames, "row-names", "",
		"`FILE` that names the samples, one a line")
}

func (a *app) defineTermFlags(set *pflag.FlagSet) {
	set.StringVar(&a.opts.Language, "language", "",
		"`NAME` or code such as de, or none for no stemming or stop words (default: detected for each document)")
	set.StringVar(&a.stopWords, "stop-words", "",
		"`FILE` of more words and phrases to ignore, in all their forms")
	set.BoolVar(&a.noStopWords, "no-stop-words", false,
		"keep the language's stop words, listed or learnt")
	set.BoolVar(&a.opts.NoStem, "no-stem", false,
		"keep each form of a word apart")
	set.BoolVar(&a.opts.KeepBoilerplate, "keep-boilerplate", false,
		"keep repeated passages such as signatures, and answers such as \"N/A\"")
	set.IntVar(&a.opts.NGrams, "ngrams", 1,
		"`N` = 2 adds phrases such as \"prime minister\"")
	set.IntVar(&a.opts.MinDF, "min-df", 0,
		"drop terms found in fewer than `N` documents (default 2)")
	set.Float64Var(&a.opts.MaxDF, "max-df", 0,
		"drop terms in more than this `SHARE` of the documents (default 1; 0.5 if the main language has no stop list)")
}

func (a *app) defineClusteringFlags(set *pflag.FlagSet) {
	set.IntVarP(&a.opts.K, "k", "k", 0,
		"make `N` clusters (default: chosen)")
	set.IntVar(&a.opts.MaxK, "max-k", 0,
		"choose k up to `N` (default: up to 200; 20 with --method paper)")
	set.BoolVar(&a.subtopics, "subtopics", false,
		"find subtopics and add their columns to CSV (default: found without -k; =false turns that off)")
	set.StringVar(&a.topics, "topics", "",
		"`FILE` of topics that you know, one a line: \"Billing: invoice, refund, credit card\"")
	set.StringVar(&a.method, "method", "auto",
		"by `NAME`: text, paper (SC-FS as published), or auto")
	set.StringVar(&a.tau, "tau", "",
		"keep a term if 1 − R² is at most `X`, or auto (default auto; 0.9 with --method paper)")
	set.BoolVar(&a.opts.Standardize, "standardize", false,
		"centre and scale each column; a sparse matrix stays sparse")
	set.IntVar(&a.opts.Sample, "sample", 0,
		"fit on `N` documents and stream the rest, to bound memory")
	set.Float64Var(&a.opts.MinScore, "min-score", 0,
		"send documents that score below `X` to cluster -1")
	set.BoolVar(&a.opts.Strict, "strict", false,
		"send documents whose confidence is under a half to cluster -1")
	set.BoolVar(&a.opts.Several, "several", false,
		"also count each document for the further topics that it speaks of")
	set.BoolVar(&a.opts.Grow, "grow", false,
		"make topics of the new subjects, with new numbers")
	set.Uint64Var(&a.opts.Seed, "seed", 0,
		"`N` settles every random choice")
}

func (a *app) defineEditFlags(set *pflag.FlagSet) {
	set.StringArrayVar(&a.renames, "rename", nil,
		"give a topic a name: `N=NAME`")
	set.StringArrayVar(&a.merges, "merge", nil,
		"join topics under the lowest of their numbers: `N,M`,...")
	set.StringArrayVar(&a.splits, "split", nil,
		"make the subtopics of topic `N` into topics")
	set.StringArrayVar(&a.drops, "drop", nil,
		"set `TOPIC` aside; its documents go to cluster -1")
	set.StringArrayVar(&a.subtopicRenames, "rename-subtopic", nil,
		"give a subtopic a name: `N=NAME`")
	set.StringVar(&a.apply, "apply", "",
		"make the edits that a page has saved in `FILE`")
}

func (a *app) defineCountFlags(set *pflag.FlagSet) {
	set.StringVar(&a.reading.TimeColumn, "time-column", "",
		"count each cluster over time, by the dates in `COLUMN`; files have name and path")
	set.StringVar(&a.opts.Period, "period", "",
		"count by `UNIT`: hour, day, week, month, quarter or year (default: as suits the dates)")
	set.StringVar(&a.opts.DateOrder, "date-order", "",
		"`ORDER` of dates such as 1/3/26, if in doubt: dmy or mdy")
	set.StringVar(&a.reading.GroupColumn, "by", "",
		"count each cluster for each value of `COLUMN`")
}

func (a *app) defineOutputFlags(set *pflag.FlagSet) {
	set.IntVar(&a.opts.Top, "top", 10,
		"show `N` terms for each cluster")
	set.BoolVar(&a.json, "json", false,
		"print JSON")
	set.StringVar(&a.assignments, "assignments", "",
		"write a row for each document to `FILE`: .csv, .tsv, .xlsx, .jsonl, .json, or -")
	set.BoolVar(&a.reading.KeepColumns, "keep-columns", false,
		"start each row of --assignments with the input's own columns")
	set.BoolVar(&a.details, "details", false,
		"end each row of --assignments with its confidence; JSON always has it")
	set.StringVar(&a.terms, "terms", "",
		"write a row for each selected term to `FILE`, in the formats of --assignments")
	set.StringVar(&a.html, "html", "",
		"write a page for exploring the clusters to `FILE`; it holds the documents' text")
	set.StringVar(&a.title, "title", "",
		"`TEXT` that heads the page (default: the input's name)")
	set.StringVar(&a.htmlText, "html-text", fullText,
		"`HOW` much of each document the page holds: full or excerpts")
	set.StringVar(&a.model, "model", "",
		"save the topics to `FILE`, for assign, show, edit and update")
	set.BoolVarP(&a.quiet, "quiet", "q", false,
		"show neither progress nor what was detected; warnings still show")
}

// defineLimitFlags repeats the library's defaults, so that the help shows them.
func (a *app) defineLimitFlags(set *pflag.FlagSet) {
	const mebibyte = 1 << 20
	set.IntVar(&a.opts.Threads, "threads", 0,
		"use `N` threads; the result is the same (default: all cores)")
	set.IntVar(&a.reading.MaxDocumentBytes, "max-document-bytes", 64*mebibyte,
		"refuse a document longer than `N`")
	set.IntVar(&a.opts.MaxWordBytes, "max-word-bytes", mebibyte,
		"refuse a word longer than `N`")
	set.IntVar(&a.reading.MaxJSONDepth, "max-json-depth", 200,
		"refuse JSON nested deeper than `N`")
	set.IntVar(&a.reading.MaxArchiveDepth, "max-archive-depth", 8,
		"refuse archives nested deeper than `N`")
	set.IntVar(&a.reading.MaxExpansion, "max-expansion", 500,
		"refuse an archive that grows over `N` times")
}

// flagName returns a flag as the user types it.
func flagName(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}
