//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var block = regexp.MustCompile("(?ms)^```(console|go)\n(.*?)^```")

func eachPage(t *testing.T, test func(t *testing.T, path, page string)) {
	paths, _ := filepath.Glob("../../docs/*.md")
	for _, path := range append(paths, "../../README.md") {
		page, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path, string(page)) })
	}
}

// In a console block, each "$" line is run in a copy of docs/, and the lines
// under it must appear in its output in order. "…" stands for anything. A go
// block is a program, and its last "// Output:" comment is what it prints.
func TestWhatTheDocsShowRuns(t *testing.T) {
	eachPage(t, func(t *testing.T, _, page string) {
		dir := t.TempDir()
		if err := os.CopyFS(dir, os.DirFS("../../docs")); err != nil {
			t.Fatal(err)
		}
		for _, m := range block.FindAllStringSubmatch(page, -1) {
			if m[1] == "go" {
				program := filepath.Join(dir, "main.go")
				os.WriteFile(program, []byte(m[2]), 0o666)
				_, want, _ := strings.Cut(m[2], "// Output: ")
				want, _, _ = strings.Cut(want, "\n")
				cmd := exec.Command("go", "run", program)
				cmd.Dir = "../.."
				checkOutput(t, cmd, want)
				continue
			}
			for _, step := range strings.Split("\n"+m[2], "\n$ ")[1:] {
				line, want, _ := strings.Cut(step, "\n")
				cmd := exec.Command("sh", "-c", line)
				cmd.Dir = dir
				checkOutput(t, cmd, want)
			}
		}
	})
}

func checkOutput(t *testing.T, cmd *exec.Cmd, want string) {
	out, err := cmd.CombinedOutput()
	pattern := strings.NewReplacer("…", ".*", "\n", "(?s:.*)").Replace(regexp.QuoteMeta(want))
	if err != nil || !regexp.MustCompile(pattern).Match(out) {
		t.Errorf("%v: %v\n%s\nwant\n%s", cmd.Args, err, out, want)
	}
}

func TestTheDocsNameOnlyRealFlagsAndFiles(t *testing.T) {
	flags := new(app).allFlags()
	eachPage(t, func(t *testing.T, path, page string) {
		for _, m := range regexp.MustCompile("[ `]--([a-z][a-z-]+)").FindAllStringSubmatch(page, -1) {
			if flags.Lookup(m[1]) == nil && m[1] != "help" && m[1] != "version" {
				t.Errorf("there is no flag --%s", m[1])
			}
		}
		for _, m := range regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]+)?\)`).FindAllStringSubmatch(page, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), m[1])); err != nil {
				t.Error(err)
			}
		}
	})
}
