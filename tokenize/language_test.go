package tokenize

import (
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/language"
)

// known gives each language some words with their stems, and some stop words.
var known = map[string]struct{ stems, stopWords string }{
	"af": {"honde:honde", "nie het"},
	"bg": {"книга:книга", "това ще"},
	"bn": {"বই:বই", "এবং এই"},
	"ca": {"llibre:llibre", "amb els"},
	"cs": {"kniha:kniha", "jsou nebo"},
	"el": {"βιβλίο:βιβλίο", "και της"},
	"et": {"raamat:raamat", "ning kui"},
	"fa": {"کتاب:کتاب", "این است"},
	"he": {"ספר:ספר", "של את"},
	"hr": {"knjiga:knjiga", "koji ili"},
	"id": {"buku:buku", "yang dengan"},
	"ko": {"김치:김치", "그리고 합니다"},
	"lt": {"knyga:knyga", "yra kad"},
	"lv": {"grāmata:grāmata", "un bet"},
	"mr": {"पुस्तक:पुस्तक", "आणि आहे"},
	"pl": {"książka:książka", "się które"},
	"sk": {"kniha:kniha", "alebo ktoré"},
	"sl": {"knjiga:knjiga", "tudi kot"},
	"sr": {"књига:књига", "који или"},
	"sw": {"kitabu:kitabu", "katika kwa"},
	"tl": {"aklat:aklat", "ang mga"},
	"uk": {"книжка:книжка", "що або"},
	"ur": {"کتاب:کتاب", "ہے اور"},
	"vi": {"sách:sách", "của và"},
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
	"ta": {"வீடுகள்:வீடு நாடுகள்:நாடு", "மற்றும்"},
	"th": {"ข้าว:ข้าว", "และ"},
	"tr": {"kitapları:kitap evlerden:ev okulda:okul", "çünkü için"},
	"zh": {"足球:足球", "的 我们"},
}

func TestKnownStemsAndStopWords(t *testing.T) {
	for _, l := range language.All {
		if l.Code == "none" {
			continue
		}
		tokenizer, err := New(Options{Language: l.Code})
		if err != nil || known[l.Code].stems == "" {
			t.Fatalf("%s has no known stems; error %v", l.Name, err)
		}
		for pair := range strings.FieldsSeq(known[l.Code].stems) {
			word, want, _ := strings.Cut(pair, ":")
			if got := tokenizer.Term(word); got != want {
				t.Errorf("%s stems %q to %q, want %q", l.Name, word, got, want)
			}
		}
		if got := tokenizer.Tokenise(known[l.Code].stopWords); got != nil {
			t.Errorf("%s keeps %q", l.Name, got)
		}
	}
}

// Otherwise two stemmers could change places unnoticed.
func TestTheKnownStemsTellEveryStemmerApart(t *testing.T) {
	for _, own := range language.All {
		for _, other := range language.All {
			if own.Stem == nil || other.Stem == nil || own.Code == other.Code {
				continue
			}
			differs := false
			for pair := range strings.FieldsSeq(known[own.Code].stems) {
				word, want, _ := strings.Cut(pair, ":")
				differs = differs || other.Stem(word) != want
			}
			if !differs {
				t.Errorf("the stemmer of %s passes for that of %s", other.Name, own.Name)
			}
		}
	}
}
