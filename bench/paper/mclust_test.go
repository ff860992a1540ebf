//go:build unix

package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// fakeRscript leaves a shell script of that name as the only program on PATH.
func fakeRscript(t *testing.T, script string) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "Rscript"), []byte("#!/bin/sh\n"+script), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
}

func checkNotRun(t *testing.T) {
	t.Helper()
	peer := findMclust()
	if peer.installed() || !strings.Contains(peer.note(), notRun) {
		t.Errorf("found %+v, with the note %q", peer, peer.note())
	}
	const want = "not run (0.500)"
	if cell := peer.cell(baseMixture, 0.5); cell != want {
		t.Errorf("the cell is %q, want %q", cell, want)
	}
}

func TestMclustIsNotRunWithoutR(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	checkNotRun(t)
}

func TestMclustIsNotRunWithoutItsPackage(t *testing.T) {
	fakeRscript(t, "exit 1")
	checkNotRun(t)
}

func TestMclustMustLabelEveryRow(t *testing.T) {
	fakeRscript(t, `printf '1\n0\n1\n'`)
	labels, err := mclust{}.cluster(mat.NewDense(3, 4, nil), 2)
	if err != nil || !slices.Equal(labels, []int{1, 0, 1}) {
		t.Errorf("three rows gave %v, %v", labels, err)
	}
	if _, err := (mclust{}).cluster(mat.NewDense(4, 5, nil), 2); err == nil {
		t.Error("three labels passed for four rows")
	}
}
