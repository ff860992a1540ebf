package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tokenize"
)

// flags are the values that are not options of the library as they stand.
type flags struct {
	method, tau, stopWords, header  string
	featureNames, rowNames          string
	assignments, terms, html, model string
	noStopWords, transpose          bool
	json, quiet                     bool
}

// A flagGroup is a heading of the help, and the names of the flags under it.
type flagGroup struct{ title, names string }

var (
	inputFlags  = flagGroup{"Input (detected unless given)", "format encoding text-column label-column id-column header"}
	matrixFlags = flagGroup{"Matrix input", "transpose feature-names row-names"}
	termFlags   = flagGroup{"Terms", "language stop-words no-stop-words no-stem ngrams min-df max-df"}
	resultFlags = flagGroup{"Output", "top json assignments terms html model quiet"}
	limitFlags  = flagGroup{"Limits", "threads max-word-bytes " + sizeLimits}
)

// sizeLimits are the limits of reading, which a saved model does not carry.
const sizeLimits = "max-document-bytes max-json-depth max-archive-depth max-expansion"

// allFlags defines every flag once. Each command takes those that it names.
func (a *app) allFlags() *pflag.FlagSet {
	f, o, r := pflag.NewFlagSet("", pflag.ContinueOnError), &a.opts, &a.reading
	f.StringVar(&r.Format, "format", "", "the format by `NAME`: csv, tsv, xlsx, json, jsonl, lines, text, html, markdown, eml, mbox or matrix")
	f.StringVar(&r.Encoding, "encoding", "", "character encoding, by a `NAME` such as windows-1251 or shift_jis")
	f.StringSliceVar(&r.TextColumns, "text-column", nil, "`COLUMN` of the text: a name, a position from 1, or a.b in JSON; repeat to join several")
	f.StringVar(&r.LabelColumn, "label-column", "", "`COLUMN` of known labels, or none; they score the clusters and never steer them")
	f.StringVar(&r.IDColumn, "id-column", "", "`COLUMN` of ids, or none to number the rows")
	f.StringVar(&a.header, "header", "", "`LINE` of a table's header, from 1, or none")

	f.BoolVar(&a.transpose, "transpose", false, "the file has a column for each sample, as 10x Genomics writes")
	f.StringVar(&a.featureNames, "feature-names", "", "`FILE` that names the features, one a line")
	f.StringVar(&a.rowNames, "row-names", "", "`FILE` that names the samples, one a line")

	f.StringVar(&o.Language, "language", "", "`NAME` or code such as de, or none for no stemming or stop words (default: detected)")
	f.StringVar(&a.stopWords, "stop-words", "", "`FILE` of more words to ignore, in all their forms")
	f.BoolVar(&a.noStopWords, "no-stop-words", false, "keep the language's own stop words")
	f.BoolVar(&o.NoStem, "no-stem", false, "keep each form of a word apart")
	f.IntVar(&o.NGrams, "ngrams", 1, "`N` = 2 adds phrases such as \"prime minister\"")
	f.IntVar(&o.MinDF, "min-df", 0, "drop terms found in fewer than `N` documents (default 2)")
	f.Float64Var(&o.MaxDF, "max-df", 0, "drop terms found in more than this `SHARE` of the documents (default 1; 0.5 in a language with no stop words)")

	f.IntVarP(&o.K, "k", "k", 0, "make `N` clusters (default: chosen)")
	f.IntVar(&o.MaxK, "max-k", 20, "when choosing k, try up to `N`")
	f.StringVar(&a.method, "method", "auto", "the method by `NAME`: text, paper (SC-FS as published), or auto")
	f.StringVar(&a.tau, "tau", "", "keep a term if 1 − R² is at most `X`, or auto (default auto; 0.9 with --method paper)")
	f.BoolVar(&o.Standardize, "standardize", false, "centre and scale each column; a sparse matrix stays sparse")
	f.IntVar(&o.Sample, "sample", 0, "fit on `N` documents and stream the rest, so that memory depends on N alone")
	f.Float64Var(&o.MinScore, "min-score", 0, "send documents that score below `X` to cluster -1")
	f.Uint64Var(&o.Seed, "seed", 0, "`N` settles every random choice")

	f.IntVar(&o.Top, "top", 10, "show `N` terms for each cluster")
	f.BoolVar(&a.json, "json", false, "print JSON")
	f.StringVar(&a.assignments, "assignments", "", "write a row for each document to `FILE`: .csv, .tsv, .jsonl, .json, or -")
	f.StringVar(&a.terms, "terms", "", "write a row for each selected term to `FILE`, in the same formats")
	f.StringVar(&a.html, "html", "", "write a page for exploring the clusters to `FILE`")
	f.StringVar(&a.model, "model", "", "save a model for 'doccluster assign' to `FILE`")
	f.BoolVarP(&a.quiet, "quiet", "q", false, "show neither progress nor what was detected; warnings still show")

	f.IntVar(&o.Threads, "threads", 0, "use `N` threads; the result is the same (default: all cores)")
	f.IntVar(&r.MaxDocumentBytes, "max-document-bytes", 64<<20, "refuse a document longer than `N`")
	f.IntVar(&o.MaxWordBytes, "max-word-bytes", 1<<20, "refuse a word longer than `N`")
	f.IntVar(&r.MaxJSONDepth, "max-json-depth", 200, "refuse JSON nested deeper than `N`")
	f.IntVar(&r.MaxArchiveDepth, "max-archive-depth", 8, "refuse archives nested deeper than `N`")
	f.IntVar(&r.MaxExpansion, "max-expansion", 500, "refuse an archive that unpacks to more than `N` times its size")
	return f
}

// addFlags gives cmd its flags, their completions, and help that lists them by group.
func (a *app) addFlags(cmd *cobra.Command, groups []flagGroup) {
	all := a.allFlags()
	sections := make([]*pflag.FlagSet, len(groups))
	for at, g := range groups {
		sections[at] = pflag.NewFlagSet(g.title, pflag.ContinueOnError)
		sections[at].SortFlags = false
		for name := range strings.FieldsSeq(g.names) {
			if flag := cmd.Flags().Lookup(name); flag != nil {
				sections[at].AddFlag(flag)
			} else {
				sections[at].AddFlag(all.Lookup(name))
			}
		}
		cmd.Flags().AddFlagSet(sections[at])
	}
	for name, values := range map[string][]string{
		"format":   strings.Fields("csv tsv xlsx json jsonl lines text html markdown eml mbox matrix"),
		"method":   {"auto", "text", "paper"},
		"language": slices.Sorted(maps.Keys(tokenize.Languages())),
	} {
		// This fails only for a flag that the command does not have.
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
	}
	cmd.SetUsageFunc(func(cmd *cobra.Command) error {
		cmd.Printf("Usage:\n  %s\n\nExamples:\n%s\n", cmd.UseLine(), cmd.Example)
		for _, section := range sections {
			cmd.Printf("\n%s:\n%s", section.Name(), section.FlagUsagesWrapped(a.stdout.width))
		}
		return nil
	})
}

// resolveFlags checks the flags and completes the library's options from them.
func (a *app) resolveFlags(cmd *cobra.Command) error {
	// To the library zero means the default, but a user who types it means zero.
	for name := range strings.FieldsSeq("k max-k top ngrams min-df max-df sample " + sizeLimits + " max-word-bytes") {
		if f := cmd.Flags().Lookup(name); f != nil && f.Changed && f.Value.String() == "0" {
			if name == "k" || name == "max-k" {
				return fmt.Errorf("%s is 0; it must be at least 2", flagName(name))
			}
			return fmt.Errorf("%s must be more than 0", flagName(name))
		}
	}
	if a.opts.Threads < 0 {
		return errors.New("--threads must not be negative")
	}
	if a.opts.Method = scfs.Method(strings.ToLower(a.method)); a.opts.Method == "auto" {
		a.opts.Method = scfs.Auto
	}
	if tau, err := strconv.ParseFloat(a.tau, 64); a.tau == "auto" {
		a.opts.Tau = scfs.AutoTau
	} else if a.opts.Tau = tau; a.tau != "" && (err != nil || !(tau > 0 && tau < 1)) {
		return fmt.Errorf("--tau is %s; it must lie between 0 and 1, or be auto", a.tau)
	}
	if line, err := strconv.Atoi(a.header); a.header == "none" {
		a.reading.HeaderLine = -1
	} else if a.reading.HeaderLine = line; a.header != "" && (err != nil || line < 1) {
		return fmt.Errorf("--header is %s; it must be a line number, or none", a.header)
	}
	if a.noStopWords {
		a.opts.StopWords = []string{}
	}
	if _, err := corpora.NewReader(nil, a.reading); err != nil {
		return err
	}
	return a.opts.Validate()
}

func flagName(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

// optionFlags names the flag for each option that the library's messages mention.
var optionFlags = map[string]string{
	"Format": "format", "Encoding": "encoding", "TextColumns": "text-column", "LabelColumn": "label-column", "IDColumn": "id-column", "HeaderLine": "header",
	"MaxDocumentBytes": "max-document-bytes", "MaxWordBytes": "max-word-bytes", "MaxJSONDepth": "max-json-depth",
	"MaxArchiveDepth": "max-archive-depth", "MaxExpansion": "max-expansion",
	"NGrams": "ngrams", "MinDF": "min-df", "MaxDF": "max-df", "K": "k", "MaxK": "max-k", "Method": "method", "Tau": "tau",
	"Standardize": "standardize", "Sample": "sample", "MinScore": "min-score", "Top": "top",
}

// inFlagTerms rewrites a message of the library for a user of the command.
func inFlagTerms(message string) string {
	for option, flag := range optionFlags {
		message = strings.ReplaceAll(message, "Options."+option, flagName(flag))
	}
	return message
}
