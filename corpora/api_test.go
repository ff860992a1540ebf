package corpora_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/internal/fault"
)

// drain reads standard input to its end.
func drain(stdin io.Reader, opts corpora.Options) (corpora.Summary, error) {
	opts.Stdin = stdin
	r, err := corpora.NewReader([]string{"-"}, opts)
	if err != nil {
		return corpora.Summary{}, err
	}
	err = firstError(r)
	return r.Summary(), err
}

func drainText(text string, opts corpora.Options) (corpora.Summary, error) {
	return drain(strings.NewReader(text), opts)
}

func firstError(r *corpora.Reader) error {
	for _, err := range r.Documents() {
		if err != nil {
			return err
		}
	}
	return nil
}

func inZip(name, content string) string {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	w, _ := z.Create(name)
	io.WriteString(w, content)
	z.Close()
	return b.String()
}

func inGzip(content string, times int) string {
	z, _ := gzip.NewWriterLevel(nil, gzip.NoCompression)
	for range times {
		var b bytes.Buffer
		z.Reset(&b)
		io.WriteString(z, content)
		z.Close()
		content = b.String()
	}
	return content
}

func ignoreMatrix(*corpora.Matrix) error { return nil }

// checkWording fails if the command could not put its own name for an option in a message.
func checkWording(t *testing.T, err error) {
	t.Helper()
	flags := fault.Wording{Option: func(field string) string { return "--" + field }}
	if got, want := flags.Word(err), strings.ReplaceAll(err.Error(), "Options.", "--"); got != want {
		t.Errorf("worded as %q, want %q", got, want)
	}
}

func TestErrorsHaveAPlace(t *testing.T) {
	const stdin = "standard input"
	long := strings.Repeat("word ", 100)
	for _, c := range []struct {
		content, path string
		line          int
		message       string // after the path
	}{
		{"text,n\n\"a b\",1\n\"never closed,2", stdin, 3, "line 3: a quote opens"},
		{"{\"text\":\"a\"}\n{\"text\":nope}\n", stdin, 2, "line 2: malformed JSON"},
		{inZip("a/b.json", "[\n\n{]"), stdin + "/a/b.json", 3, "line 3: malformed JSON"},
		{"p,q\n1,2\n3,4\n5,6\n7,x\n", stdin, 5, `line 5, "q": "x" is not`},
		{"text\nshort\n" + long, stdin, 3, "the document that starts on line 3 is larger"},
		{"From a 1:1:1\nTo: b\n\n" + strings.Repeat("word\n", 100), stdin, 2, "the message that starts on line 2"},
		{"%PDF-1.4", stdin, 0, "cannot read a PDF file"},
	} {
		_, err := drainText(c.content, corpora.Options{MaxDocumentBytes: 400, Matrix: ignoreMatrix})
		place, ok := errors.AsType[*corpora.InputError](err)
		if !ok || place.Path != c.path || place.Line != c.line {
			t.Fatalf("%.30q: got %#v from %v", c.content, place, err)
		}
		if !strings.HasPrefix(err.Error(), c.path+": "+c.message) {
			t.Errorf("%.30q: got %v, want %q", c.content, err, c.message)
		}
		checkWording(t, err)
	}
}

func TestAMissingFile(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	r, _ := corpora.NewReader([]string{missing}, corpora.Options{})
	err := firstError(r)
	place, ok := errors.AsType[*corpora.InputError](err)
	if !ok || place.Path != missing || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %#v", err)
	}
}

func TestErrorsNameTheOption(t *testing.T) {
	for option, opts := range map[string]corpora.Options{
		"Format":           {Format: "doc"},
		"Encoding":         {Encoding: "klingon"},
		"TextColumns":      {TextColumns: []string{"none"}},
		"LabelColumn":      {LabelColumn: "missing"},
		"IDColumn":         {IDColumn: "3"},
		"HeaderLine":       {HeaderLine: math.MaxInt},
		"MaxDocumentBytes": {MaxDocumentBytes: -1},
		"MaxJSONDepth":     {MaxJSONDepth: math.MinInt},
		"MaxArchiveDepth":  {MaxArchiveDepth: -1},
		"MaxExpansion":     {MaxExpansion: -1},
	} {
		_, err := drainText("id,text\n1,some words here\n", opts)
		e, ok := errors.AsType[*corpora.OptionError](err)
		if !ok || e.Option != option || !errors.Is(err, corpora.ErrOption) || errors.Is(err, corpora.ErrLimit) {
			t.Fatalf("%s: got %#v from %v", option, e, err)
		}
		checkWording(t, err)
	}
}

func TestErrorsNameTheLimit(t *testing.T) {
	huge := corpora.Options{MaxJSONDepth: math.MaxInt, MaxArchiveDepth: math.MaxInt}
	for _, c := range []struct {
		content string
		opts    corpora.Options
		option  string
		limit   int
	}{
		{"some text", corpora.Options{MaxDocumentBytes: 8}, "MaxDocumentBytes", 8},
		{inZip("a", "b"), corpora.Options{MaxDocumentBytes: 8}, "MaxDocumentBytes", 8},
		{`[{"a":{"b":{"c":1}}}]`, corpora.Options{MaxJSONDepth: 2}, "MaxJSONDepth", 2},
		{inGzip("text", 3), corpora.Options{MaxArchiveDepth: 2}, "MaxArchiveDepth", 2},
		{inZip("a", strings.Repeat(" ", 33<<20)), corpora.Options{MaxExpansion: 3}, "MaxExpansion", 3},
		{strings.Repeat(`{"":`, 20_000), huge, "", 10_000},
		{inGzip("text", 1001), huge, "", 1000},
	} {
		_, err := drainText(c.content, c.opts)
		e, ok := errors.AsType[*corpora.LimitError](err)
		if !ok || e.Option != c.option || e.Limit != c.limit || !errors.Is(err, corpora.ErrLimit) {
			t.Fatalf("%.30q: got %#v from %v", c.content, e, err)
		}
		checkWording(t, err)
	}
}

func TestDoubtsAreTheWarnings(t *testing.T) {
	for content, option := range map[string]string{
		"text\n\"one line\nand another 5\"\nlast 6\"\n":       "Format",
		"land,2000,2001,2002\np,1.5,2,1\nq,3,1,2\n":           "HeaderLine",
		"query,clicks,views\nred shoes,1,20\nblue hat,3,40\n": "TextColumns",
		"\xef\xf0\xe8\xe2\xe5\xf2":                            "Encoding",
	} {
		summary, err := drainText(content, corpora.Options{Matrix: ignoreMatrix})
		if err != nil || len(summary.Doubts) != 1 || summary.Doubts[0].Error() != summary.Warnings[0] {
			t.Fatalf("%q: got %q and %q, %v", content, summary.Doubts, summary.Warnings, err)
		}
		doubt := summary.Doubts[0]
		if e, ok := errors.AsType[*corpora.OptionError](doubt); !ok || e.Option != option {
			t.Errorf("%q: got %#v, want the option %s", content, e, option)
		}
		if e, ok := errors.AsType[*corpora.InputError](doubt); !ok || e.Path != "standard input" {
			t.Errorf("%q: got the place %#v", content, e)
		}
		checkWording(t, doubt)
	}
}

func TestWarningsDoNotFlood(t *testing.T) {
	content := "label,text\n"
	for n := range 50 {
		content += fmt.Sprintf("g%d,some words\nG%[1]d,more words\n", n)
	}
	summary, _ := drainText(content, corpora.Options{})
	doubts := fault.Wording{}.WordAll(summary.Doubts)
	if len(doubts) != 13 || doubts[12] != "and more" || !slices.Equal(doubts, summary.Warnings) {
		t.Errorf("got %q and %q", doubts, summary.Warnings)
	}
}

func TestZeroValues(t *testing.T) {
	var r corpora.Reader
	if got := r.Summary().String(); got != "" {
		t.Errorf("the summary is %q", got)
	}
	if err := firstError(&r); !errors.Is(err, corpora.ErrEmpty) {
		t.Errorf("got %v", err)
	}
}

func TestTheLargestLimitsChangeNothing(t *testing.T) {
	const most = math.MaxInt
	opts := corpora.Options{MaxDocumentBytes: most, MaxJSONDepth: most, MaxArchiveDepth: most, MaxExpansion: most}
	for _, content := range []string{"a\nb", "text\na\nb", `{"r":[{"text":"a"},{"text":"b"}]}`, inZip("x", "a\nb")} {
		if summary, err := drainText(content, opts); err != nil || summary.Documents != 2 {
			t.Errorf("%.30q: got %d documents, %v", content, summary.Documents, err)
		}
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }

func TestPanicsReachTheCaller(t *testing.T) {
	const value = "the caller's own"
	panics := readerFunc(func([]byte) (int, error) { panic(value) })
	records := strings.Repeat(`{"text":"some words"}`+"\n", 10_000)
	for name, run := range map[string]func(){
		"reader":       func() { drain(panics, corpora.Options{}) },
		"eager reader": func() { drain(panics, corpora.Options{Eager: true}) },
		"amid JSON":    func() { drain(io.MultiReader(strings.NewReader(records), panics), corpora.Options{Eager: true}) },
		"callback": func() {
			drainText("1,2\n3,4\n", corpora.Options{Matrix: func(*corpora.Matrix) error { panic(value) }})
		},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if got := recover(); got != value {
					t.Errorf("recovered %v", got)
				}
			}()
			run()
		})
	}
}

func TestAReaderThatEndsItsGoroutineIsAnError(t *testing.T) {
	exits := readerFunc(func([]byte) (int, error) {
		runtime.Goexit()
		return 0, nil
	})
	if _, err := drain(exits, corpora.Options{Eager: true}); err == nil {
		t.Error("no error")
	}
}

func TestTheCallbacksErrorComesBack(t *testing.T) {
	own := errors.New("the caller's own")
	_, err := drainText("1,2\n3,4\n", corpora.Options{Matrix: func(*corpora.Matrix) error { return own }})
	if !errors.Is(err, own) {
		t.Errorf("got %v", err)
	}
}

func TestFormatsAreTheNamesThatAreAccepted(t *testing.T) {
	var names []string
	for name, description := range corpora.Formats() {
		names = append(names, name)
		if _, err := corpora.NewReader(nil, corpora.Options{Format: name}); err != nil || description == "" {
			t.Errorf("%s, %q: %v", name, description, err)
		}
	}
	const want = "csv, tsv, xlsx, ris, pubmed, wos, bibtex, json, jsonl, lines, text, " +
		"html, markdown, eml, mbox, matrix"
	if got := strings.Join(names, ", "); got != want {
		t.Errorf("got %s", got)
	}
	_, err := corpora.NewReader(nil, corpora.Options{Format: "doc"})
	if err == nil || !strings.HasSuffix(err.Error(), "use one of "+want) {
		t.Errorf("got %v", err)
	}
	for range corpora.Formats() {
		break // It would panic if the sequence went on.
	}
}
