// Command paper reruns the experiments of the SC-FS paper from fixed seeds. It
// prints Markdown tables with the published figures in brackets, draws the
// paper's first figure, and measures what selection is worth to the text method.
// Run it with "make paper".
package main

import (
	"context"
	"flag"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/scfs"
)

var (
	folder           = flag.String("corpora", "", "folder of labelled corpora, with bbc-train.csv and agnews/test.csv")
	cellsFile        = flag.String("cells", "", "table of cells by genes, normalised and logged, with a column of labels")
	signedFolder     = flag.String("signed", "", "folder of labelled corpora with signatures")
	embeddingsFolder = flag.String("embeddings", "", "folder with a .npy file named after each corpus")
	only             = flag.String("only", "", "sections to run, with commas between; all if empty")
	plots            = flag.String("plots", "docs/images", "folder for the plots")
	runs             = flag.Int("runs", 50, "simulations behind each figure")
)

var ctx = context.Background()

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *runs < 1 {
		log.Fatalf("the number of runs is %d, and must be at least 1", *runs)
	}
	for _, s := range must(sectionsNamed(*only)) {
		s.run()
	}
}

// paper returns the options of the method as published. A fit takes one thread,
// since the simulations run side by side.
func paper(k int) scfs.Options {
	return scfs.Options{K: k, Method: scfs.Paper, Seed: 1, Threads: 1}
}

// screenedFrom runs stages 2 and 3 from a guess, with the automatic threshold. From
// the labels of a whole fit, that is a second round of selection.
func screenedFrom(y mat.Matrix, guess []int) *scfs.Result {
	opts := paper(kOfLabels)
	opts.Tau = scfs.AutoTau
	opts.Initial = guess
	return must(scfs.Cluster(ctx, y, opts))
}

// kOfLabels leaves k to the labels that a stage starts from.
const kOfLabels = 0

// The cells of a table.

const notRun = "not run"

func figure(ours float64) string      { return fmt.Sprintf("%.3f", ours) }
func quoted(published float64) string { return fmt.Sprintf("(%.3f)", published) }

func beside(ours, published float64) string {
	return figure(ours) + " " + quoted(published)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
