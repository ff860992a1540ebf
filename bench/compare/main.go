//go:build unix

// Command compare measures doccluster on a folder of labelled corpora, beside
// scikit-learn and sIB, and prints Markdown tables. Run it with "make bench".
package main

import (
	"context"
	"flag"
	"log"
	"os"
	"strings"
)

const usualSections = "quality,noflags,names,more,steady,seeds,subtopics,signed,footers,languages,embeddings," +
	"confidence,several,known,update,subjects," +
	"speed,many,threads,parts,scale,page,cleaning,pdf,embedded-speed"

var (
	folder = flag.String("corpora", "", "folder in which each entry is a labelled corpus")
	binary = flag.String("binary", "bin/doccluster", "the command to measure")
	python = flag.String("python", "python3", "a Python that has scikit-learn and sib-clustering")
	runs   = flag.Int("runs", 5, "runs behind each median")
	only   = flag.String("only", usualSections, `sections to run; "stream" adds ten million documents`)

	moreFolder       = flag.String("more", "", "a second folder of labelled corpora")
	severalFolder    = flag.String("several", "", "folder of JSON Lines files whose records have a text and themes")
	signedFolder     = flag.String("signed", "", "folder of labelled corpora that have signatures")
	languagesFolder  = flag.String("languages", "", "folder of labelled corpora, one for each language")
	embeddingsFolder = flag.String("embeddings", "", "folder with a .npy file named after each corpus")
	pdfFolder        = flag.String("pdfs", "", "folder of folders of PDF files")
	baseline         = flag.String("baseline", "", "another build of the command, to compare with")
)

// sections are the values of -only.
var sections = map[string]func([]*corpus){
	"quality":        quality,
	"names":          names,
	"more":           more,
	"signed":         signed,
	"footers":        footers,
	"languages":      languages,
	"speed":          speed,
	"parts":          parts,
	"noflags":        noFlags,
	"steady":         steadiness,
	"seeds":          luck,
	"subtopics":      subtopics,
	"many":           manyClusters,
	"threads":        threads,
	"scale":          scale,
	"page":           pages,
	"cleaning":       cleaning,
	"pdf":            pdfs,
	"confidence":     confidences,
	"several":        severalTopics,
	"known":          knownTopics,
	"subjects":       newSubjects,
	"update":         updates,
	"embeddings":     embeddings,
	"embedded-speed": embeddingsSpeed,
	"stream":         stream,
}

var ctx = context.Background()

func main() {
	log.SetFlags(0)
	if len(os.Args) > 2 && os.Args[1] == measureArg {
		measureChild(os.Args[2:])
		return
	}

	flag.Parse()
	if *folder == "" {
		log.Fatal("name a folder of labelled corpora: make bench CORPORA=folder")
	}
	scratch = must(os.MkdirTemp("", "doccluster-bench"))
	defer os.RemoveAll(scratch)

	all := loadCorpora(*folder)
	for name := range strings.SplitSeq(*only, ",") {
		section, ok := sections[name]
		if !ok {
			log.Panicf("there is no section %q", name)
		}
		section(all)
	}
}

// check panics on an error, so that the scratch folder is still removed.
func check(err error) {
	if err != nil {
		log.Panic(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
