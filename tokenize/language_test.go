package tokenize

import (
	"strings"
	"testing"
)

// known gives each language some words with their stems, and some stop words.
var known = map[string]struct{ stems, stopWords string }{
	"ar": {"المدرسة:مدرس الطالبات:طالب", "في على"},
	"da": {"hundene:hund kærlighed:kær undersøgelserne:undersøg bestemmelse:bestem", "ikke efter"},
	"de": {"häusern:haus möglichkeiten:moglich zeitungen:zeitung", "nicht und"},
	"en": {"companies:compani running:run generously:generous", "the would"},
	"es": {"canciones:cancion trabajando:trabaj rápidamente:rapid", "porque los"},
	"fi": {"talossa:talo kirjoista:kirj kaupungeissa:kaupung", "että mutta"},
	"fr": {"chantaient:chant nationales:national heureusement:heureux", "avec dans"},
	"ga": {"bhfuinneog:fuinneog mbád:bád gcathair:cathair", "agus ach"},
	"hi": {"किसान:किसान", "के नहीं"},
	"hu": {"házban:ház gyerekekkel:gyerek városokból:város", "nem hogy"},
	"it": {"gatti:gatt lavorando:lavor velocemente:veloc abitazioni:abit", "perché della"},
	"ja": {"東京:東京", "の を"},
	"nl": {"boeken:boek mogelijkheden:mogelijk lichamelijke:licham", "niet het"},
	"no": {"hundene:hund kjærlighetens:kjær bilane:bil", "ikke etter"},
	"pt": {"gatas:gat informações:inform trabalhando:trabalh", "não uma"},
	"ro": {"orașului:oraş copiilor:cop frumoasele:frumoas", "pentru este"},
	"ru": {"книгами:книг красивая:красив работали:работа", "что было"},
	"sv": {"hundarna:hund flickorna:flick möjligheter:möj", "inte och"},
	"ta": {"வீடுகள்:வீடு நாடுகள்:நாடு", ""},
	"th": {"ข้าว:ข้าว", ""},
	"tr": {"kitapları:kitap evlerden:ev okulda:okul", "çünkü için"},
	"zh": {"足球:足球", "的 我们"},
}

func TestKnownStemsAndStopWords(t *testing.T) {
	for _, l := range languages {
		if l.code == "none" {
			continue
		}
		tokenizer, err := New(Options{Language: l.code})
		if err != nil || known[l.code].stems == "" {
			t.Fatalf("%s has no known stems; error %v", l.name, err)
		}
		for pair := range strings.FieldsSeq(known[l.code].stems) {
			word, want, _ := strings.Cut(pair, ":")
			if got := tokenizer.Term(word); got != want {
				t.Errorf("%s stems %q to %q, want %q", l.name, word, got, want)
			}
		}
		if got := tokenizer.Tokenise(known[l.code].stopWords); got != nil {
			t.Errorf("%s keeps %q", l.name, got)
		}
	}
}

// Otherwise two stemmers could change places unnoticed.
func TestTheKnownStemsTellEveryStemmerApart(t *testing.T) {
	for _, own := range languages {
		for _, other := range languages {
			if own.stem == nil || other.stem == nil || own.code == other.code {
				continue
			}
			differs := false
			for pair := range strings.FieldsSeq(known[own.code].stems) {
				word, want, _ := strings.Cut(pair, ":")
				differs = differs || other.stem(word) != want
			}
			if !differs {
				t.Errorf("the stemmer of %s passes for that of %s", other.name, own.name)
			}
		}
	}
}
