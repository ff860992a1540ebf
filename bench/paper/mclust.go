package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// mclustScript is found from the root of the repository, where make runs.
const mclustScript = "bench/paper/mclust.R"

// mclustModels are the spherical and diagonal covariances. The others are singular when p > n.
var mclustModels = []string{"EII", "VII", "EEI", "VEI", "EVI", "VVI"}

// mostMclustRuns is few, since mclust takes twice as long as all the other methods together.
const mostMclustRuns = 10

func mclustRuns() int { return min(*runs, mostMclustRuns) }

// An mclust is the R package of that name. The zero value is one that is not installed.
type mclust struct {
	version string
}

func findMclust() mclust {
	const printVersion = `cat(getNamespaceVersion("mclust"))`
	version, err := exec.Command("Rscript", "-e", printVersion).Output()
	if err != nil {
		return mclust{}
	}
	return mclust{version: string(version)}
}

func (m mclust) installed() bool { return m.version != "" }

// note says what is behind mclust's column.
func (m mclust) note() string {
	if !m.installed() {
		return "mclust was not run: it needs Rscript and the package mclust, which Debian has as r-cran-mclust."
	}
	return fmt.Sprintf("mclust %s chose by BIC among the models %s. Runs behind each figure: %d.",
		m.version, strings.Join(mclustModels, ", "), mclustRuns())
}

// cell gives mclust's mean error on the first of the draws that the other methods get.
func (m mclust) cell(model mixture, published float64) string {
	if !m.installed() {
		return notRun + " " + quoted(published)
	}
	rates := repeatFirst(mclustRuns(), func(rng *rand.Rand) float64 {
		y, truth := model.draw(rng)
		return errorRate(truth, must(m.cluster(y, clusters)))
	})
	return beside(stat.Mean(rates, nil), published)
}

// cluster returns each row's cluster under the model with the best BIC.
func (mclust) cluster(y *mat.Dense, k int) ([]int, error) {
	n, p := y.Dims()
	var input bytes.Buffer
	for i := range n {
		check(binary.Write(&input, binary.LittleEndian, y.RawRowView(i)))
	}

	args := []string{mclustScript, strconv.Itoa(n), strconv.Itoa(p), strconv.Itoa(k)}
	cmd := exec.Command("Rscript", append(args, mclustModels...)...)
	cmd.Stdin = &input
	cmd.Stderr = os.Stderr
	output, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("running mclust: %w", err)
	}

	printed := bytes.NewReader(output)
	labels := make([]int, n)
	for i := range labels {
		if _, err := fmt.Fscan(printed, &labels[i]); err != nil {
			return nil, fmt.Errorf("reading mclust's label %d of %d: %w", i+1, n, err)
		}
	}
	return labels, nil
}
