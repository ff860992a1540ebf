//go:build unix

package main

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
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

// startUpdate returns an update of "model" in place, which is at work until its input is closed.
func startUpdate(t *testing.T) (*exec.Cmd, io.Closer) {
	t.Helper()
	cmd := exec.Command("doccluster", "update", "model", "-", "-o", "model")
	in, _ := cmd.StdinPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { cmd.Process.Kill() })
	// This is more than a pipe holds, so the model has been read once it is written.
	io.WriteString(in, strings.Repeat(demo.CSV, 100))
	return cmd, in
}

func runOnDemo(args ...string) (string, error) {
	cmd := exec.Command("doccluster", args...)
	cmd.Stdin = strings.NewReader(demo.CSV)
	out, err := cmd.CombinedOutput()
	return string(out), err
}

func TestAModelIsChangedByOneRunAtATime(t *testing.T) {
	inEmptyFolder(t)
	whole, _ := filepath.Abs("model")
	link := filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(whole, link); err != nil {
		t.Fatal(err)
	}
	before, _ := os.ReadFile("model")

	first, in := startUpdate(t)
	for _, name := range []string{"model", "./model", whole, link} {
		for _, args := range [][]string{
			{"update", name, "-", "-o", name},
			{"edit", "model", "--rename", "1=Other", "-o", name},
			{"demo", "--model", name},
		} {
			out, err := runOnDemo(args...)
			if err == nil || !strings.Contains(out, "another run is changing it") || strings.Contains(out, "Added") {
				t.Errorf("%v: got %v, %.200q", args, err, out)
			}
		}
	}
	if during, _ := os.ReadFile("model"); !bytes.Equal(during, before) {
		t.Error("a run that was to be refused changed the model")
	}
	if out, err := runOnDemo("assign", "model", "-"); err != nil {
		t.Errorf("the model cannot be read meanwhile: %v, %s", err, out)
	}

	in.Close()
	if err := first.Wait(); err != nil {
		t.Fatal(err)
	}
	if out, err := runOnDemo("update", link, "-", "-o", link); err != nil {
		t.Errorf("afterwards: %v, %s", err, out)
	}
	checkNothingChanged(t)
}

func TestAKilledUpdateLeavesNoLock(t *testing.T) {
	inEmptyFolder(t)
	killed, _ := startUpdate(t)
	killed.Process.Kill()
	killed.Wait()
	if out, err := runOnDemo("update", "model", "-", "-o", "model"); err != nil {
		t.Errorf("got %v, %s", err, out)
	}
}
