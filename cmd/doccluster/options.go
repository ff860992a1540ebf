package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/scfs"
)

// resolveFlags checks the flags and completes the library's options from them.
func (a *app) resolveFlags(given *pflag.FlagSet) error {
	if err := refuseZeros(given); err != nil {
		return err
	}
	if err := a.checkEmbeddingUse(given); err != nil {
		return err
	}
	if err := a.checkPageFlags(given); err != nil {
		return err
	}
	if a.opts.DateOrder != "" && a.reading.TimeColumn == "" {
		return errors.New("--date-order needs --time-column")
	}
	if a.opts.Period != "" && a.reading.TimeColumn == "" {
		return errors.New("--period needs --time-column")
	}
	if a.opts.Threads < 0 {
		return errors.New("--threads must not be negative")
	}
	tau, err := parseTau(a.tau)
	if err != nil {
		return err
	}
	headerLine, err := parseHeader(a.header)
	if err != nil {
		return err
	}

	a.opts.Method = parseMethod(a.method)
	a.opts.DateOrder = strings.ToLower(a.opts.DateOrder)
	a.opts.Period = strings.ToLower(a.opts.Period)
	a.opts.Tau = tau
	a.opts.Subtopics = a.subtopics
	a.opts.NoSubtopics = given.Changed("subtopics") && !a.subtopics
	a.reading.HeaderLine = headerLine
	if a.noStopWords {
		a.opts.StopWords = []string{} // Nil would mean the language's own.
	}

	// A reader of no paths only checks its options.
	if _, err := corpora.NewReader(nil, a.reading); err != nil {
		return err
	}
	return a.opts.Validate()
}

// checkEmbeddingUse catches the ways in which vectors would go unused without a word.
func (a *app) checkEmbeddingUse(given *pflag.FlagSet) error {
	for _, name := range embeddingFlags.names {
		if given.Changed(name) && given.Lookup(name).Value.String() == "" {
			return fmt.Errorf("%s is empty", flagName(name))
		}
	}
	isNumPy := func(path string) bool { return strings.HasSuffix(strings.ToLower(path), ".npy") }
	if at := slices.IndexFunc(given.Args(), isNumPy); at >= 0 {
		return fmt.Errorf("%s holds no documents; put --embeddings before it", given.Arg(at))
	}
	return nil
}

// To the library zero means the default, but a user who types it means zero.
// These flags refuse it.
var (
	clusterCounts = []string{"k", "max-k"}
	positiveFlags = slices.Concat(
		[]string{"top", "ngrams", "min-df", "max-df", "sample"},
		sizeLimits,
		[]string{"max-word-bytes"},
	)
)

func refuseZeros(given *pflag.FlagSet) error {
	isZero := func(name string) bool {
		return given.Changed(name) && given.Lookup(name).Value.String() == "0"
	}
	for _, name := range clusterCounts {
		if isZero(name) {
			return fmt.Errorf("%s is 0; it must be at least 2", flagName(name))
		}
	}
	for _, name := range positiveFlags {
		if isZero(name) {
			return fmt.Errorf("%s must be more than 0", flagName(name))
		}
	}
	return nil
}

// parseMethod leaves an unknown name for the library to refuse.
func parseMethod(value string) scfs.Method {
	name := strings.ToLower(value)
	if name == "auto" {
		return scfs.Auto
	}
	return scfs.Method(name)
}

func parseTau(value string) (float64, error) {
	switch value {
	case "":
		return 0, nil
	case "auto":
		return scfs.AutoTau, nil
	}
	tau, err := strconv.ParseFloat(value, 64)
	inRange := tau > 0 && tau < 1 // false for NaN
	if err != nil || !inRange {
		return 0, fmt.Errorf("--tau is %s; it must lie between 0 and 1, or be auto", value)
	}
	return tau, nil
}

// parseHeader returns a value for [corpora.Options.HeaderLine].
func parseHeader(value string) (int, error) {
	const detect, noHeader = 0, -1
	switch value {
	case "":
		return detect, nil
	case "none":
		return noHeader, nil
	}
	line, err := strconv.Atoi(value)
	if err != nil || line < 1 {
		return 0, fmt.Errorf("--header is %s; it must be a line number, or none", value)
	}
	return line, nil
}

// singleFlags are those that a user might repeat to give several values. They take one, and
// keeping the last would drop the others without a word.
var singleFlags = []string{"embeddings", "embedding-column", "topics", "sheet", "records", "time-column", "by", "apply"}

// A singleValue refuses to be set twice.
type singleValue struct {
	pflag.Value
	isSet bool
}

func (v *singleValue) Set(text string) error {
	if v.isSet {
		return errors.New("it can be given only once")
	}
	v.isSet = true
	return v.Value.Set(text)
}

func refuseRepeats(set *pflag.FlagSet) {
	for _, name := range singleFlags {
		flag := set.Lookup(name)
		flag.Value = &singleValue{Value: flag.Value}
	}
}

// optionFlags names the flag for each option that the library's messages mention.
var optionFlags = map[string]string{
	"Format":      "format",
	"Encoding":    "encoding",
	"TextColumns": "text-column",
	"LabelColumn": "label-column",
	"IDColumn":    "id-column",
	"HeaderLine":  "header",
	"Sheet":       "sheet",
	"Records":     "records",
	"Paragraphs":  "paragraphs",

	"TimeColumn":  "time-column",
	"GroupColumn": "by",
	"DateOrder":   "date-order",
	"Period":      "period",

	"Embeddings":      "embeddings",
	"EmbeddingColumn": "embedding-column",

	"Language":       "language",
	"ExtraStopWords": "stop-words",
	"NGrams":         "ngrams",
	"MinDF":          "min-df",
	"MaxDF":          "max-df",

	"K":           "k",
	"MaxK":        "max-k",
	"Subtopics":   "subtopics",
	"Seed":        "seed",
	"Topics":      "topics",
	"Method":      "method",
	"Tau":         "tau",
	"Standardize": "standardize",
	"Sample":      "sample",
	"MinScore":    "min-score",
	"Strict":      "strict",
	"Several":     "several",
	"Grow":        "grow",
	"Top":         "top",

	"Rename":         "rename",
	"Merge":          "merge",
	"Split":          "split",
	"Drop":           "drop",
	"RenameSubtopic": "rename-subtopic",

	"MaxDocumentBytes": "max-document-bytes",
	"MaxWordBytes":     "max-word-bytes",
	"MaxJSONDepth":     "max-json-depth",
	"MaxArchiveDepth":  "max-archive-depth",
	"MaxExpansion":     "max-expansion",
}

// inFlagTerms words the library's errors and warnings for a user of the command.
var inFlagTerms = fault.Wording{
	Option: func(field string) string { return flagName(optionFlags[field]) },
}
