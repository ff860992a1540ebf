//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/demo"
)

func inEmptyFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("TMPDIR", ".")
	if err := exec.Command("doccluster", "demo", "--model", "model").Run(); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("out.csv", []byte("earlier"), 0o666); err != nil {
		t.Fatal(err)
	}
}

func checkNothingChanged(t *testing.T) {
	t.Helper()
	files, _ := os.ReadDir(".")
	if content, _ := os.ReadFile("out.csv"); string(content) != "earlier" || len(files) != 2 {
		t.Errorf("out.csv holds %.40q, among %v", content, files)
	}
}

func TestAnInterruptLeavesNoTrace(t *testing.T) {
	inEmptyFolder(t)
	for _, args := range []string{"cluster -", "cluster - --sample 50", "assign model -"} {
		cmd := exec.Command("doccluster", strings.Fields(args+" --assignments out.csv")...)
		in, _ := cmd.StdinPipe()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		// This is more than a pipe holds, so the command is at work once it is written.
		io.WriteString(in, strings.Repeat(demo.CSV, 100))
		cmd.Process.Signal(os.Interrupt)
		cmd.Wait()
		if cmd.ProcessState.ExitCode() != 130 {
			t.Errorf("%s: %v", args, cmd.ProcessState)
		}
		checkNothingChanged(t)
	}
}

func TestAFullDiskLeavesTheEarlierFile(t *testing.T) {
	inEmptyFolder(t)
	const line = `trap "" XFSZ; ulimit -f 20; doccluster demo --assignments out.csv --html page.html`
	cmd := exec.Command("sh", "-c", line)
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != 1 || !strings.Contains(string(out), "cannot write page.html") {
		t.Errorf("got %v, %s", err, out)
	}
	checkNothingChanged(t)
}

func TestAClosedPipeDoesNotCostTheFiles(t *testing.T) {
	inEmptyFolder(t)
	closed, stdout, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer stdout.Close()
	closed.Close()

	cmd := exec.Command("doccluster", "demo", "--assignments", "out.csv")
	cmd.Stdout = stdout
	if err := cmd.Run(); err != nil {
		t.Fatal(err)
	}
	if content, _ := os.ReadFile("out.csv"); !strings.HasPrefix(string(content), "id,cluster") {
		t.Errorf("out.csv holds %.40q", content)
	}
}

func TestAssignAnswersAsItGoesAndEndsQuietlyOnAClosedPipe(t *testing.T) {
	inEmptyFolder(t)
	cmd := exec.Command("doccluster", "assign", "model", "-", "--json")
	var messages strings.Builder
	cmd.Stderr = &messages
	in, _ := cmd.StdinPipe()
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	io.WriteString(in, "We booked a hotel\n")
	if line, _ := bufio.NewReader(out).ReadString('\n'); !strings.Contains(line, `"name":"hotel`) {
		t.Errorf("got %q", line)
	}
	out.Close()
	for err := error(nil); err == nil; {
		_, err = io.WriteString(in, "We booked a flight\n")
	}
	if err := cmd.Wait(); err != nil || messages.Len() > 0 {
		t.Errorf("got %v, %q", err, messages.String())
	}
}
