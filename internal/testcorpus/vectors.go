package testcorpus

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
)

// Vectors returns a vector for each document: its topic's own, plus noise of that size
// beside it. Each topic's is the same for any seed.
func Vectors(seed uint64, width int, noise float64, topics []int) [][]float32 {
	rng := rand.New(rand.NewPCG(seed, 2))
	vectors := make([][]float32, len(topics))
	for i, topic := range topics {
		center := rand.New(rand.NewPCG(uint64(topic), 3))
		for range width {
			vectors[i] = append(vectors[i], float32(center.NormFloat64()+noise*rng.NormFloat64()))
		}
	}
	return vectors
}

// NumPyHeader begins a .npy file of float32. Its rows follow, each from [NumPyRow].
func NumPyHeader(rows, width int) []byte {
	dictionary := fmt.Sprintf("{'descr': '<f4', 'fortran_order': False, 'shape': (%d, %d)}\n", rows, width)
	header := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(dictionary)))
	return append(header, dictionary...)
}

// NumPyRow returns the bytes of one row.
func NumPyRow(vector []float32) []byte {
	var row []byte
	for _, v := range vector {
		row = binary.LittleEndian.AppendUint32(row, math.Float32bits(v))
	}
	return row
}
