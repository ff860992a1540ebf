// Package nlpadapter fits doccluster's parts into the pipelines of
// github.com/james-bowman/nlp. A *tokenize.Tokenizer needs no adapter: it is an
// nlp.Tokeniser as it stands.
//
// [Vectoriser] wraps package tfidf, and [SVD] wraps [sparsealg.TruncatedSVD].
//
// That package's matrices are terms × documents, and so are the ones here. Its
// output goes into package scfs as m.T(), which copies nothing and stays sparse.
//
// Its interfaces give Fit no way to fail, so an error from Fit is returned by the
// Transform that follows.
package nlpadapter

import (
	"cmp"
	"context"
	"errors"

	"github.com/james-bowman/nlp"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/sparsealg"
	"github.com/doccluster/doccluster/tfidf"
)

// An OptionError is a fault that another value of one option would mend. Its fields are:
//
//	Option string // the field of Options, such as "Standardize"
//	Err    error  // says what is wrong
type OptionError = fault.OptionError

// ErrOption matches every [OptionError].
var ErrOption = fault.ErrOption

var errNotFitted = errors.New("Fit has not been called")

// A Vectoriser is package tfidf as an [nlp.Vectoriser].
type Vectoriser struct {
	Options tfidf.Options
	// Fitted is set by Fit, and names the rows of the matrices.
	Fitted *tfidf.Vectorizer

	err error
}

// Fit learns the vocabulary of the texts.
func (v *Vectoriser) Fit(texts ...string) nlp.Vectoriser {
	_, v.err = v.FitTransform(texts...)
	return v
}

// FitTransform learns the vocabulary of the texts and returns their matrix.
func (v *Vectoriser) FitTransform(texts ...string) (mat.Matrix, error) {
	var m *tfidf.Matrix
	v.Fitted, m, v.err = tfidf.Fit(context.Background(), texts, v.Options)
	if v.err != nil {
		return nil, v.err
	}
	return m.ToCSR().T(), nil
}

// Transform returns the sparse tf-idf matrix of the texts, a column each.
func (v *Vectoriser) Transform(texts ...string) (mat.Matrix, error) {
	if v.Fitted == nil {
		return nil, cmp.Or(v.err, errNotFitted)
	}
	m, err := v.Fitted.Transform(texts)
	if err != nil {
		return nil, err
	}
	return m.ToCSR().T(), nil
}

// An SVD is [sparsealg.TruncatedSVD] as an [nlp.Transformer]. Unlike
// nlp.TruncatedSVD it does not make its input dense.
type SVD struct {
	Rank    int
	Options sparsealg.SVDOptions
	// Fitted is set by Fit. Its U has a row for each term.
	Fitted *sparsealg.SVD

	err error
}

// Fit finds the leading left singular vectors of m.
func (s *SVD) Fit(m mat.Matrix) nlp.Transformer {
	if s.Options.Standardize {
		const option = fault.Option("Standardize")
		s.Fitted = nil
		s.err = fault.ForOption(option, "%v would scale documents and not terms here", option)
		return s
	}
	s.Fitted, s.err = sparsealg.TruncatedSVD(context.Background(), m, s.Rank, s.Options)
	return s
}

// Transform projects the columns of m on the fitted vectors, giving Rank rows.
func (s *SVD) Transform(m mat.Matrix) (mat.Matrix, error) {
	if s.Fitted == nil {
		return nil, cmp.Or(s.err, errNotFitted)
	}
	a, err := sparsealg.NewOperator(m, sparsealg.OperatorOptions{Threads: s.Options.Threads})
	if err != nil {
		return nil, err
	}
	projected, err := a.MulTrans(s.Fitted.U)
	if err != nil {
		return nil, err
	}
	return mat.DenseCopyOf(projected.T()), nil
}

// FitTransform is Fit and then Transform.
func (s *SVD) FitTransform(m mat.Matrix) (mat.Matrix, error) {
	return s.Fit(m).Transform(m)
}
