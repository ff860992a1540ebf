package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
)

// optionMention matches the ways in which the library's source names an option.
var optionMention = regexp.MustCompile(`fault\.(?:BadValue|ForOption|OverLimit|Option)(?:\(| += )"(\w+)"`)

func TestEveryOptionInAMessageHasAFlag(t *testing.T) {
	for path, code := range librarySources(t) {
		for _, mention := range optionMention.FindAllStringSubmatch(code, -1) {
			option := mention[1]
			if commandCanSet(option) && optionFlags[option] == "" {
				t.Errorf("%s mentions %s, which has no flag", path, option)
			}
		}
	}
}

func TestOptionFlagsPairsRealOptionsWithRealFlags(t *testing.T) {
	flags := new(app).allFlags()
	for option, flag := range optionFlags {
		if !commandCanSet(option) || flags.Lookup(flag) == nil {
			t.Errorf("there is no option %s, or no flag --%s", option, flag)
		}
	}
}

func commandCanSet(option string) bool {
	_, forFitting := reflect.TypeFor[doccluster.Options]().FieldByName(option)
	_, forReading := reflect.TypeFor[corpora.Options]().FieldByName(option)
	_, forEditing := reflect.TypeFor[doccluster.Edits]().FieldByName(option)
	return forFitting || forReading || forEditing
}

// librarySources returns the module's Go files, but for tests, by path.
func librarySources(t *testing.T) map[string]string {
	sources := map[string]string{}
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		isSource := strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go")
		if err != nil || !isSource {
			return err
		}
		code, err := os.ReadFile(path)
		sources[path] = string(code)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return sources
}
