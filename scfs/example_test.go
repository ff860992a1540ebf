package scfs_test

import (
	"context"
	"fmt"
	"log"

	"github.com/james-bowman/sparse"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/scfs"
)

func ExampleCluster() {
	counts := sparse.NewCSR(5, 4, // five samples of four features
		[]int{0, 2, 4, 6, 8, 10},
		[]int{0, 1, 0, 1, 0, 1, 2, 3, 2, 3},
		[]float64{3, 1, 1, 2, 2, 2, 4, 1, 1, 3})
	result, err := scfs.Cluster(context.Background(), counts, scfs.Options{K: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Method, result.Labels)
	// Output: text [0 0 0 1 1]
}

// The paper's three algorithms, one at a time. Only the first two columns tell
// the groups apart.
func Example_stages() {
	y := mat.NewDense(5, 3, []float64{
		9, 1, 2,
		8, 0, 4,
		9, 0, 3,
		1, 8, 4,
		0, 9, 2,
	})
	ctx, opts := context.Background(), scfs.Options{K: 2, Method: scfs.Paper}
	first, _ := scfs.Spectral(ctx, y, opts)
	selection, _ := scfs.Select(ctx, y, first, opts)
	final, _ := scfs.Lloyd(ctx, y.Slice(0, 5, 0, 2), first, opts)
	fmt.Printf("%v %v %.2f %v\n", first, selection.Selected, selection.R2, final)
	// Output: [0 0 0 1 1] [0 1] [0.99 0.99 0.00] [0 0 0 1 1]
}
