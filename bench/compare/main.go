//go:build unix

// Command compare measures doccluster on a folder of labelled corpora, beside
// scikit-learn where that is installed, and prints Markdown tables. Run it with
// "make bench".
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora"
)

var (
	folder = flag.String("corpora", "", "folder in which each entry is a labelled corpus")
	binary = flag.String("binary", "bin/doccluster", "the command to measure")
	python = flag.String("python", "/usr/bin/python3", "a Python that has scikit-learn")
	runs   = flag.Int("runs", 5, "runs behind each median")
	only   = flag.String("only", "quality,speed,parts,choice,scale", "sections to run; \"stream\" adds ten million documents")
)

var (
	ctx     = context.Background()
	scratch string
)

func main() {
	log.SetFlags(0)
	if len(os.Args) > 2 && os.Args[1] == measureArg {
		measureChild(os.Args[2:])
		return
	}
	if flag.Parse(); *folder == "" {
		log.Fatal("name a folder of labelled corpora: make bench CORPORA=folder")
	}
	scratch = must(os.MkdirTemp("", "doccluster-bench"))
	defer os.RemoveAll(scratch)

	all := loadCorpora(*folder)
	sections := map[string]func([]*corpus){"quality": quality, "speed": speed, "parts": parts, "choice": choice, "scale": scale, "stream": stream}
	for name := range strings.SplitSeq(*only, ",") {
		if sections[name] == nil {
			log.Panicf("there is no section %q", name)
		}
		sections[name](all)
	}
}

// must panics on an error, so that the scratch folder is still removed.
func must[T any](v T, err error) T {
	if err != nil {
		log.Panic(err)
	}
	return v
}

type corpus struct {
	name, path    string
	texts, labels []string
	k             int
	file          string // the texts as JSON, for the peer
}

func loadCorpora(folder string) (all []*corpus) {
	for _, entry := range must(os.ReadDir(folder)) {
		name, _, _ := strings.Cut(entry.Name(), ".")
		if name == "" || strings.EqualFold(name, "readme") {
			continue
		}
		c := &corpus{name: name, path: filepath.Join(folder, entry.Name()), file: filepath.Join(scratch, entry.Name()+".json")}
		for d, err := range must(corpora.NewReader([]string{c.path}, corpora.Options{})).Documents() {
			c.texts, c.labels = append(c.texts, must(d, err).Text), append(c.labels, d.Label)
		}
		if c.k = len(slices.Compact(slices.Sorted(slices.Values(c.labels)))); c.k < 2 {
			log.Printf("%s has no labels, and is left out", c.path)
			continue
		}
		must(0, os.WriteFile(c.file, must(json.Marshal(c.texts)), 0o666))
		all = append(all, c)
	}
	if all == nil {
		log.Panicf("%s holds no labelled corpus", folder)
	}
	return all
}

func heading(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n| %s |\n|%s\n", title, strings.Join(columns, " | "), strings.Repeat(" --- |", len(columns)))
}

// row prints cells that the format parts with bars. A figure that could not be
// measured is NaN, and shows as a dash.
func row(format string, args ...any) {
	fmt.Println("| " + strings.NewReplacer("NaN×", "–", "NaN", "–").Replace(fmt.Sprintf(format, args...)) + " |")
}
