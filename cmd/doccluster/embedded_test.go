package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

// "embed NAME WIDTH" writes 300 short texts on three topics, the last one empty: to NAME.csv
// with their vectors in NAME.npy, and with them in the column "v" to NAME-v.csv and NAME-v.jsonl.
func writeEmbedded(ts *testscript.TestScript, _ bool, args []string) {
	width, err := strconv.Atoi(args[1])
	ts.Check(err)
	texts, topics := testcorpus.Topics(1, 4, 100, 100, 100)
	vectors := testcorpus.Vectors(1, width, 0.8, topics)
	texts[len(texts)-1] = ""

	files := map[string][]byte{
		".csv":   []byte("id,text,label\n"),
		"-v.csv": []byte("id,text,label,v\n"),
		".npy":   testcorpus.NumPyHeader(len(texts), width),
	}
	for i, text := range texts {
		list := strings.ReplaceAll(fmt.Sprint(vectors[i]), " ", ", ")
		files[".csv"] = fmt.Appendf(files[".csv"], "d%d,%s,t%d\n", i, text, topics[i])
		files["-v.csv"] = fmt.Appendf(files["-v.csv"], "d%d,%s,t%d,%q\n", i, text, topics[i], list)
		files["-v.jsonl"] = fmt.Appendf(files["-v.jsonl"],
			`{"id": "d%d", "text": %q, "label": "t%d", "v": %s}`+"\n", i, text, topics[i], list)
		files[".npy"] = append(files[".npy"], testcorpus.NumPyRow(vectors[i])...)
	}
	for ending, data := range files {
		ts.Check(os.WriteFile(ts.MkAbs(args[0]+ending), data, 0o666))
	}
}
