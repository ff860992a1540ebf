package tokenize

import (
	"strings"
	"testing"
)

func TestWhatIsATerm(t *testing.T) {
	tokenizer, _ := New(Options{NoStem: true})
	for text, want := range map[string]string{
		// Links, addresses, ids and redaction marks
		"visit https://example.com/news/story?utm_source=feed, today":     "visit today",
		"[guide](http://example.com/a_b) www.example.de/hilfe t.co/2xKn1": "guide",
		"write jo.smith+tag@mail.example.co.uk mailto:help@example.org":   "write",
		"docs.example.org example.io/path youtu.be/abc file:///tmp/notes": "",
		"Amazon.com sells node.js/react books":                            "amazon sells node js react books",
		"参见https://example.com/路径说明":                                      "参见 路径 径说 说明",
		"commit 9f3ac41 ticket AB12345 token aG4s8Gd2x":                   "commit ticket token",
		"id 123e4567-e89b-12d3-a456-426614174000 closed r=anna":           "id closed",
		"paid XXXX XX/XX/XXXX xxxx1234 [REDACTED] redacted files":         "paid redacted files",
		"2nd 10am 1,500kg 1990s 3.5mm 60.0b2 42":                          "",
		// Signs and digits
		"C++, C++11, C#, F# and Notepad++ on .NET or ASP.NET": "c++ c++ c# f# notepad++ .net asp .net",
		"3D 4K 5G 2FA mp3 H1N1 401k ISO9001 x86":              "3d 4k 5g 2fa mp3 h1n1 401k iso9001 x86",
		"AT&T and R&D, fish&chips, issue#12, a+b":             "at&t r&d fish chips issue",
		"plot in R or vitamin D, by J. Smith":                 "plot r vitamin d smith",
		"🍕🍔 👍🏽 ❤️ 👩‍💻 🇫🇷🇩🇪 ★ →":                               "🍕 🍔 👍 ❤ 👩‍💻 🇫🇷 🇩🇪",
		// Contractions and hyphenation
		"won't WON’T shan't can't wo n't dont, but won":       "won",
		"Anna's team'll O'Brien's o'clock":                    "anna team o'brien o'clock",
		"veri-\nfication ware-\r\n  house über\u00ad\nprüfen": "verification warehouse überprüfen",
		"Anglo-\nSaxon pre-\n\nwar short-term":                "anglo saxon pre war short term",
		"комп'ютер צה\"ל Işık":                                "комп'ютер צה\"ל ışık",
		"iPhone을 2019년 김치":                                    "iphone 김치",
	} {
		if got := strings.Join(tokenizer.Tokenise(text), " "); got != want {
			t.Errorf("%q:\n got %q\nwant %q", text, got, want)
		}
	}
}

func TestWithoutStopWordsAContractionIsNot(t *testing.T) {
	tokenizer, _ := New(Options{StopWords: []string{}})
	if got := strings.Join(tokenizer.Tokenise("won't can't not"), " "); got != "not not not" {
		t.Errorf("got %q", got)
	}
}
