package nlpadapter_test

import (
	"context"
	"fmt"
	"math"

	"github.com/james-bowman/nlp"

	"github.com/doccluster/doccluster/nlpadapter"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tokenize"
)

var texts = []string{
	"Fry the onions in butter.",
	"Butter the pan and fry an egg.",
	"Onions and eggs go in the pan.",
	"The striker scored a late goal.",
	"Late goals by their strikers won the match.",
}

// Our vectoriser and SVD as the parts of an nlp pipeline.
func Example_intoAPipeline() {
	pipeline := nlp.NewPipeline(&nlpadapter.Vectoriser{}, &nlpadapter.SVD{Rank: 2})
	if _, err := pipeline.FitTransform(texts...); err != nil {
		fmt.Println(err)
	}
	topics, _ := pipeline.Transform("A goal!")
	fmt.Printf("cooking %.2f, football %.2f\n", math.Abs(topics.At(0, 0)), math.Abs(topics.At(1, 0)))
	// Output: cooking 0.00, football 0.58
}

// An nlp pipeline, with our tokeniser, feeding scfs. Its matrix stays sparse.
func Example_fromAPipeline() {
	counter := nlp.NewCountVectoriser()
	counter.Tokeniser, _ = tokenize.New(tokenize.Options{})
	m, _ := nlp.NewPipeline(counter, nlp.NewTfidfTransformer()).FitTransform(texts...)
	result, _ := scfs.Cluster(context.Background(), m.T(), scfs.Options{K: 2})
	fmt.Printf("%T %v %v\n", m, result.Method, result.Labels)
	// Output: *sparse.CSR text [0 0 0 1 1]
}

func ExampleVectoriser_Transform() {
	_, err := new(nlpadapter.Vectoriser).Fit("the", "of").Transform("tea")
	fmt.Println(err)
	// Output: no document has a usable term: they are empty, or hold nothing but stop words, numbers and single letters
}
