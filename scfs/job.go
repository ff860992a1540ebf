package scfs

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/paper"
	"github.com/doccluster/doccluster/internal/method/text"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A job is one call's options and input, and its result so far.
type job struct {
	opts   Options
	team   *parallel.Team
	input  *geometry.Input
	space  geometry.Space
	result Result
	// required are columns that are selected whatever their R², ascending.
	required []int
}

func newJob(ctx context.Context, m mat.Matrix, opts Options) (*job, error) {
	if ctx == nil {
		return nil, errors.New("the context is nil")
	}
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	team := parallel.NewTeam(ctx, opts.Threads)
	input, err := geometry.NewInput(team, m)
	if err != nil {
		return nil, err
	}
	chosen := methodFor(input, opts)
	if opts.Subtopics && chosen != Text {
		return nil, errNeedsText("Subtopics")
	}
	space, err := newSpace(team, input, chosen, opts)
	if err != nil {
		return nil, err
	}
	if distinct := space.Rows().Distinct; distinct < leastK {
		return nil, fault.Errorf("there is nothing to cluster: it takes two distinct %v %v, and the input has %d among %d",
			fault.Rows, fault.NotEmpty, distinct, input.Rows)
	}
	j := &job{opts: opts, team: team, input: input, space: space, result: Result{Method: chosen}}
	return j, team.Err()
}

func errNeedsText(option fault.Option) error {
	return fault.ForOption(option, "%v needs the %s method, and so a sparse matrix with no negative entry", option, Text)
}

// methodFor settles [Auto].
func methodFor(input *geometry.Input, opts Options) Method {
	switch {
	case opts.Method != Auto:
		return opts.Method
	case !opts.Standardize && text.Suits(input):
		return Text
	}
	return Paper
}

func newSpace(team *parallel.Team, input *geometry.Input, chosen Method, opts Options) (geometry.Space, error) {
	if chosen == Text {
		return text.New(team, input, text.Options{Tau: opts.tau(), Seed: opts.Seed, ChoosesK: opts.K == 0})
	}
	return paper.New(team, input, paper.Options{Tau: opts.tau(), Standardize: opts.Standardize, Seed: opts.Seed})
}

func (j *job) report(stage string) {
	if j.opts.Progress != nil {
		j.opts.Progress(stage)
	}
}

// warn adds a doubt to the result, unless it is nil or there already.
func (j *job) warn(doubt error) {
	if doubt == nil || slices.Contains(j.result.Warnings, doubt.Error()) {
		return
	}
	j.result.Warnings = append(j.result.Warnings, doubt.Error())
	j.result.Doubts = append(j.result.Doubts, doubt)
}

// group numbers the caller's labels from 0, and checks them against the options.
func (j *job) group(labels []int) (geometry.Grouping, error) {
	groups, k, err := matrix.Renumber(labels, j.input.Rows)
	if err != nil {
		return geometry.Grouping{}, err
	}
	if k < leastK {
		return geometry.Grouping{}, fault.Errorf("the labels must name at least %d groups, not %d", leastK, k)
	}
	if j.opts.K != 0 && j.opts.K != k {
		return geometry.Grouping{}, fault.ForOption("K", "%v is %d, but the labels name %d groups",
			fault.Option("K"), j.opts.K, k)
	}
	return geometry.Grouping{Labels: groups, K: k}, nil
}

// inSpace turns a grouping of the caller's rows into one of the space's. Rows that
// count once there take the first label that any of them has.
func (j *job) inSpace(g geometry.Grouping) geometry.Grouping {
	rows := j.space.Rows()
	labels := geometry.Unplaced[int32](rows.Count)
	for i, to := range rows.To {
		if to != geometry.None && labels[to] == geometry.None {
			labels[to] = g.Labels[i]
		}
	}
	return geometry.Grouping{Labels: labels, K: g.K}
}
