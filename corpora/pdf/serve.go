package pdf

// This file is the child's side. It takes files on standard input, each after its size
// as eight bytes, and answers with lines of JSON.

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// workerVariable, in the environment, makes a program a worker.
	workerVariable = "DOCCLUSTER_PDF_WORKER"
	// A worker collects its garbage after so many bytes of files and of text.
	bytesPerCollection = 4 << 20
	// pageOverhead stands for the garbage that even an empty page makes.
	pageOverhead = 4 << 10
)

// A reply is a page, unless it has Ready, Fault or End.
type reply struct {
	// The first reply says whether the engine has started.
	Ready  bool   `json:",omitempty"`
	Cached bool   `json:",omitempty"`
	Fault  string `json:",omitempty"`

	Text        string `json:",omitempty"`
	DamagedPage bool   `json:",omitempty"`

	// End follows a file's last page.
	End  bool      `json:",omitempty"`
	Flaw fileError `json:",omitempty"`
}

// serve runs a worker, and returns its exit status.
func serve(in io.Reader, out io.Writer) int {
	files := make(chan []byte)
	go receive(in, files)
	replies := json.NewEncoder(out)
	e, err := newEngine()
	if err != nil {
		replies.Encode(reply{Fault: err.Error()})
		return 1
	}
	replies.Encode(reply{Ready: true, Cached: e.cached})

	// A collection would wait for the engine, and stop receive from seeing the parent go.
	// So there is one only between calls.
	debug.FreeOSMemory()
	debug.SetGCPercent(-1)
	garbage := 0
	send := func(r reply) {
		replies.Encode(r) // If the parent has gone, receive exits.
		garbage += pageOverhead + len(r.Text)
		if garbage > bytesPerCollection {
			garbage = 0
			runtime.GC()
		}
	}
	for {
		data := <-files
		garbage += len(data)
		err := e.read(data, send)
		f, isFileError := errors.AsType[fileError](err)
		if err != nil && !isFileError {
			return 1
		}
		send(reply{End: true, Flaw: f})
	}
}

// receive passes on each file. It ends the process when the parent closes the pipe or
// dies, even in the middle of a file that would never end.
func receive(in io.Reader, files chan<- []byte) {
	for {
		var size uint64
		if binary.Read(in, binary.LittleEndian, &size) != nil || size > maxFileBytes {
			os.Exit(0)
		}
		data := make([]byte, size)
		if _, err := io.ReadFull(in, data); err != nil {
			os.Exit(0)
		}
		files <- data
	}
}
