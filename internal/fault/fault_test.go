package fault

import (
	"errors"
	"io"
	"strings"
	"testing"
)

var asFlags = Wording{Option: func(field string) string { return "--" + strings.ToLower(field) }}

func TestEachAudienceGetsItsOwnWords(t *testing.T) {
	const k = Option("K")
	cause := ForOption(k, "%v is 9, but %q has 3 %v", k, "rows of Options.K", Rows)
	err := &InputError{Path: "rows.csv", Line: 4, Err: Errorf("in short: %w", cause)}
	for want, got := range map[string]string{
		`rows.csv: line 4: in short: Options.K is 9, but "rows of Options.K" has 3 rows`:      err.Error(),
		`rows.csv: line 4: in short: Options.K is 9, but "rows of Options.K" has 3 documents`: AboutText(err).Error(),
		`rows.csv: line 4: in short: --k is 9, but "rows of Options.K" has 3 documents`:       asFlags.Word(AboutText(err)),
	} {
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestFieldsSurviveWrapping(t *testing.T) {
	limit := OverLimit("MaxDepth", 8, "too deep: %w", io.EOF)
	err := AboutText(Errorf("reading: %w", &InputError{Path: "a.json", Line: 2, Err: limit}))
	if e, ok := errors.AsType[*LimitError](err); !ok || e.Option != "MaxDepth" || e.Limit != 8 {
		t.Errorf("the limit is %+v", e)
	}
	if e, ok := errors.AsType[*InputError](err); !ok || e.Path != "a.json" || e.Line != 2 {
		t.Errorf("the place is %+v", e)
	}
	if !errors.Is(err, ErrLimit) || !errors.Is(err, io.EOF) || errors.Is(err, ErrOption) {
		t.Errorf("%v matches the wrong sentinels", err)
	}
}

func TestZeroValuesHaveAMessage(t *testing.T) {
	for _, err := range []error{new(OptionError), new(LimitError), new(InputError)} {
		if err.Error() == "" {
			t.Errorf("%T has no message", err)
		}
	}
}
