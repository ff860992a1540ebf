package tokenize

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"github.com/doccluster/doccluster/internal/language"
)

func TestTokenise(t *testing.T) {
	for _, c := range []struct {
		opts       Options
		text, want string
	}{
		{Options{}, "The Companies were RUNNING, and didn't stop.", "compani run stop"},
		{Options{}, "an mp3 for 39 or 100m, x", "mp3"},
		{Options{NoStem: true}, `Google #39;s  quot;browser quot; &lt;a href="http://x.org/y"&gt;link&lt;/a&gt;\team AT&amp;T`, "google browser link team at&t"},
		{Options{NoStem: true, Classic: true}, "List<String> <me@example.org> <b>bold</b>", "list string example org bold"},
		{Options{NoStem: true}, "List<String> <me@example.org> <b>bold</b>", "list string bold"},
		{Options{NoStem: true}, "\x1b[31mred\x1b[0m soft\u00adware ＦＵＬＬ ﬁsh", "red software full fish"},
		{Options{ExtraStopWords: []string{"TICKET", "Cafe\u0301"}}, "tickets café closed", "close"},
		{Options{StopWords: []string{}, NoStem: true}, "the cat", "the cat"},
		{Options{Language: "none", Verbatim: true}, "The 39 a_b &lt; x Cats", "the 39 a_b lt cats"},
		{Options{Language: "German"}, "Die Häuser der STRASSE und die Straße", "haus strass strass"},
		{Options{Language: "ru"}, "Ёлки и елки", "елк елк"},
		{Options{Language: "tr", NoStem: true}, "ISPARTA İzmir", "ısparta izmir"},
		{Options{Language: "none"}, "ΟΔΟΣ οδος", "οδος οδος"},
		{Options{Language: "hi"}, "किसान खेती करते हैं।", "किसान खेती"},
		{Options{Language: "zh"}, "足球比赛的iPhone手机", "足球 球比 比赛 iphone 手机"},
		{Options{Language: "th"}, "กินข้าวเย็น", "กิน ข้าว วเย็ เย็น"},
		{Options{Language: "th", Classic: true}, "กินข้าว", "กิน นข้ ข้า าว"},
		{Options{Language: "ja"}, "東京のサッカー", "東京 サッカー"},
		{Options{Language: "ja", Classic: true}, "東京のサッカー", "東京 サッ ッカ カー"},
	} {
		tokenizer, err := New(c.opts)
		if err != nil {
			t.Fatal(err)
		}
		again, _ := New(tokenizer.Options())
		for _, text := range []string{c.text, norm.NFD.String(c.text)} {
			for _, tokenizer := range []*Tokenizer{tokenizer, again} {
				if got := strings.Join(tokenizer.Tokenise(text), " "); got != c.want {
					t.Errorf("%q: got %q, want %q", text, got, c.want)
				}
			}
		}
	}
	if _, err := New(Options{Language: "klingon"}); err == nil {
		t.Error("an unknown language gave no error")
	}
}

var samples = map[string]struct{ prose, form, otherForm string }{
	"af": {prose: "Ons het gister saam met die kinders na die park gegaan, want dit het nie gereën nie"},
	"bg": {prose: "Вчера бяхме с децата в парка, защото не валеше и беше много топло"},
	"bn": {prose: "গতকাল আমরা বাচ্চাদের নিয়ে পার্কে গিয়েছিলাম"},
	"ca": {prose: "Ahir vam sortir amb els nens perquè no plovia i el parc era molt tranquil"},
	"cs": {prose: "Včera jsme byli s dětmi v parku, protože nepršelo a bylo velmi teplo"},
	"el": {prose: "Χθες πήγαμε με τα παιδιά στο πάρκο γιατί δεν έβρεχε"},
	"et": {prose: "Me käisime eile lastega pargis, sest vihma ei sadanud ja ilm oli väga soe"},
	"fa": {prose: "دیروز با بچه ها به پارک رفتیم چون هوا خیلی خوب بود و این برای ما مهم است"},
	"he": {prose: "אתמול הלכנו עם הילדים לפארק כי לא ירד גשם"},
	"hr": {prose: "Jučer smo bili s djecom u parku jer nije padala kiša i bilo je vrlo toplo"},
	"id": {prose: "Kami akan pergi ke taman dengan anak yang tidak sakit"},
	"ko": {prose: "어제는 비가 오지 않아서 아이들과 공원에 갔습니다"},
	"lt": {prose: "Vakar mes su vaikais buvome parke, nes nelijo ir buvo labai šilta"},
	"lv": {prose: "Vakar mēs ar bērniem bijām parkā, jo nelija un bija ļoti silts"},
	"mr": {prose: "काल आम्ही मुलांसोबत बागेत गेलो होतो कारण पाऊस नव्हता आणि हवा खूप छान होती"},
	"pl": {prose: "Czy są już bilety, które można kupić w kasie lub przez internet"},
	"sk": {prose: "Včera sme boli s deťmi v parku, pretože nepršalo a bolo veľmi teplo"},
	"sl": {prose: "Včeraj smo bili z otroki v parku, ker ni deževalo in je bilo tudi zelo toplo"},
	"sr": {prose: "Јуче смо били са децом у парку јер није падала киша и било је веома топло"},
	"sw": {prose: "Jana tulienda bustanini na watoto kwa sababu hali ya hewa ilikuwa nzuri sana"},
	"tl": {prose: "Pumunta kami sa parke kahapon kasama ang mga bata dahil hindi umulan"},
	"uk": {prose: "Вчора ми гуляли з дітьми в парку, тому що не було дощу і було дуже тепло"},
	"ur": {prose: "کل ہم بچوں کے ساتھ پارک گئے تھے کیونکہ بارش نہیں ہو رہی تھی"},
	"vi": {prose: "Hôm qua chúng tôi đã đi công viên với các con vì trời không mưa và rất đẹp"},
	"ar": {"ذهب الولد إلى المدرسة في الصباح ثم عاد مع أخيه من السوق بعد الظهر", "المدرسة", "مدرسة"},
	"da": {"Jeg ved ikke hvad han siger, men vi bliver her efter mødet og får noget af maden", "hunden", "hundene"},
	"de": {"Wir haben gestern mit den Kindern einen Ausflug gemacht, weil es nicht geregnet hat", "kinder", "kindern"},
	"en": {"We took the children out yesterday because it was not raining", "walking", "walked"},
	"es": {"Ayer salimos con los niños porque no llovía y el parque estaba muy tranquilo", "gatos", "gatas"},
	"fi": {"Hän sanoo että me olemme jo myöhässä, mutta juna ei ole vielä lähtenyt", "talossa", "talosta"},
	"fr": {"Nous sommes sortis avec les enfants parce qu'il ne pleuvait pas dans la ville", "chanter", "chantait"},
	"ga": {"Bhí mé ag siúl sa pháirc agus chonaic mé an madra ach níl sé anseo anois", "bhean", "bean"},
	"hi": {"हम कल बच्चों के साथ बाहर गए क्योंकि बारिश नहीं हो रही थी", "", ""},
	"hu": {"Tegnap elmentünk a gyerekekkel, mert nem esett az eső és nagyon meleg volt", "házban", "házak"},
	"it": {"Ieri siamo usciti con i bambini perché non pioveva e il parco era molto tranquillo", "gatto", "gatti"},
	"ja": {"昨日は雨が降らなかったので子供たちと公園へ行きました", "", ""},
	"nl": {"We zijn gisteren met de kinderen naar het park gegaan omdat het niet regende", "boeken", "boek"},
	"no": {"Jeg vet ikke hva han sier, men vi blir her etter møtet og får noe av maten", "hunden", "hundene"},
	"pt": {"Ontem saímos com as crianças porque não estava a chover e o parque é muito calmo", "gatos", "gatas"},
	"ro": {"Ieri am ieșit cu copiii pentru că nu a plouat și parcul este foarte liniștit", "orașul", "oraşului"},
	"ru": {"Вчера мы гуляли с детьми в парке, потому что не было дождя", "книги", "книгами"},
	"sv": {"Jag vet inte vad han säger, men vi stannar här efter mötet och får något att äta", "hunden", "hundarna"},
	"ta": {"நேற்று நாங்கள் குழந்தைகளுடன் பூங்காவிற்கு சென்றோம்", "வீடுகள்", "வீடு"},
	"th": {"เมื่อวานเราพาเด็กไปสวนสาธารณะเพราะฝนไม่ตก", "", ""},
	"tr": {"Dün çocuklarla parka gittik çünkü hava çok güzeldi ve bu bizim için iyi oldu", "kitaplar", "kitapları"},
	"zh": {"昨天没有下雨，我们带孩子去了公园", "", ""},
}

func TestEveryLanguageIsDetectedAndStemmed(t *testing.T) {
	for _, l := range language.All[:len(language.All)-1] {
		sample := samples[l.Code]
		if got := Detect([]string{sample.prose}); got != l.Code {
			t.Errorf("Detect took %s for %s", l.Name, got)
		}
		tokenizer, _ := New(Options{Language: l.Name})
		if a, b := tokenizer.Term(sample.form), tokenizer.Term(sample.otherForm); l.Stem != nil && (a != b || a == "") {
			t.Errorf("%s stems %q to %q, but %q to %q", l.Name, sample.form, a, sample.otherForm, b)
		}
	}
	for text, want := range map[string]string{
		"Wczoraj poszliśmy z dziećmi do parku, ponieważ nie padało i było bardzo ciepło":  "pl",
		"Kemarin kami pergi ke taman bersama anak karena tidak hujan":                     "id",
		"Atzo haurrekin parkera joan ginen euririk ez zuelako egiten eta oso bero zegoen": "none",
		"გუშინ ბავშვებთან ერთად პარკში წავედით":                                           "none",
		"Regierung plant neue Steuer für Elektroautos, Verband warnt vor Folgen":          "de",
		"superbowl commercial watching fishing tickets health news":                       "en",
	} {
		if got := Detect([]string{text}); got != want {
			t.Errorf("Detect(%q) = %s, want %s", text, got, want)
		}
	}
}

func FuzzDetectAndTokenise(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample.prose)
	}
	blank := regexp.MustCompile(`^$|\n`)
	f.Fuzz(func(t *testing.T, text string) {
		tokenizer, err := New(Options{Language: Detect([]string{text})})
		if err != nil {
			t.Fatal(err)
		}
		for _, term := range tokenizer.Tokenise(text) {
			if blank.MatchString(term) {
				t.Fatalf("the term %q", term)
			}
		}
	})
}

func Example() {
	tokenizer, _ := New(Options{Language: Detect([]string{"Die Kinder spielen mit den Hunden im Garten."})})
	fmt.Println(tokenizer.Options().Language, tokenizer.Tokenise("Ein Kind spielt mit dem Hund."))
	// Output: de [kind spielt hund]
}
