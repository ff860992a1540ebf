package report

import (
	"embed"
	"regexp"
	"strings"
	"sync"
)

//go:embed page/script
var scriptFiles embed.FS

// A browser will not import a module from a page that is opened from disk. So the modules are joined into one
// script, which takes no tool as long as each import is one line, and each export a declaration.

// scriptSyntax matches an import, with its names and its file, and the word that makes an export.
var scriptSyntax = sync.OnceValue(func() (s struct{ imports, exports *regexp.Regexp }) {
	s.imports = regexp.MustCompile(`(?m)^import \{(.*)\} from "\./(.*)";\r?\n`)
	s.exports = regexp.MustCompile(`(?m)^export `)
	return s
})

// pageScript returns the modules in the order in which a browser would run them.
func pageScript() string {
	var script strings.Builder
	isSeen := map[string]bool{}
	var add func(file string)
	add = func(file string) {
		if isSeen[file] {
			return
		}
		isSeen[file] = true
		module, _ := scriptFiles.ReadFile("page/script/" + file) // A test finds any that is missing.
		syntax := scriptSyntax()
		for _, imported := range syntax.imports.FindAllSubmatch(module, -1) {
			add(string(imported[2]))
		}
		script.Write(syntax.exports.ReplaceAll(syntax.imports.ReplaceAll(module, nil), nil))
	}
	add("main.js")
	return script.String()
}
