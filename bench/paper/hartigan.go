package main

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/doccluster/doccluster/internal/matrix"
)

// maxSweeps is the default of R's kmeans.
const maxSweeps = 10

// hartigan moves one row at a time to the cluster where it adds least to the
// weighted sum of squares. Lloyd's loop would barely move in so many dimensions,
// where each row holds its own centre close.
func hartigan(y matrix.Table, weights []float64, labels []int) {
	p := newPartition(y, weights, labels)
	for range maxSweeps {
		moves := p.sweep()
		if moves == 0 {
			return
		}
	}
}

// A partition keeps each cluster's sum of rows up to date as rows move.
type partition struct {
	y       matrix.Table
	weights []float64 // of the columns
	labels  []int
	k       int

	sizes   []float64
	sums    []float64 // k for each column
	squares []float64 // the weighted squared length of each cluster's sum
}

// The signs of partition.add.
const (
	join  = +1
	leave = -1
)

func newPartition(y matrix.Table, weights []float64, labels []int) *partition {
	k := slices.Max(labels) + 1
	p := &partition{
		y:       y,
		weights: weights,
		labels:  labels,
		k:       k,
		sizes:   make([]float64, k),
		sums:    make([]float64, len(weights)*k),
		squares: make([]float64, k),
	}
	for row, cluster := range labels {
		p.add(row, cluster, join)
	}
	return p
}

// sumsOf returns each cluster's sum in one column.
func (p *partition) sumsOf(column int) []float64 {
	start := column * p.k
	return p.sums[start : start+p.k]
}

func (p *partition) add(row, cluster int, sign float64) {
	columns, values := p.y.Row(row)
	for at, column := range columns {
		value := values[at]
		sums := p.sumsOf(int(column))
		// (sum ± value)² − sum²
		p.squares[cluster] += p.weights[column] * value * (value + 2*sign*sums[cluster])
		sums[cluster] += sign * value
	}
	p.sizes[cluster] += sign
}

// sweep offers each row one move, and returns how many took it.
func (p *partition) sweep() int {
	moves := 0
	costs := make([]float64, p.k)
	for row, own := range p.labels {
		if p.sizes[own] <= 1 {
			continue // No cluster may become empty.
		}
		p.fillCosts(costs, row)
		best := floats.MinIdx(costs)
		if best == own {
			continue
		}
		p.add(row, own, leave)
		p.add(row, best, join)
		p.labels[row] = best
		moves++
	}
	return moves
}

// fillCosts finds how much of each cluster's sum of squares is, or would be, due to a row.
func (p *partition) fillCosts(costs []float64, row int) {
	products, length := p.products(row)
	for cluster, n := range p.sizes {
		distance := length - 2*products[cluster]/n + p.squares[cluster]/n/n
		if cluster == p.labels[row] {
			costs[cluster] = distance * n / (n - 1)
		} else {
			costs[cluster] = distance * n / (n + 1)
		}
	}
}

// products returns a row's weighted product with each cluster's sum, and with itself.
func (p *partition) products(row int) (withSums []float64, withItself float64) {
	withSums = make([]float64, p.k)
	columns, values := p.y.Row(row)
	for at, column := range columns {
		weighted := p.weights[column] * values[at]
		if weighted == 0 {
			continue
		}
		withItself += weighted * values[at]
		for cluster, sum := range p.sumsOf(int(column)) {
			withSums[cluster] += weighted * sum
		}
	}
	return withSums, withItself
}
