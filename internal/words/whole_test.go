package words

import "testing"

func TestWhole(t *testing.T) {
	texts := []string{
		"高尔夫球场开放", "他喜欢高尔夫", "高尔夫比赛的冠军", "基金下跌", "买入基金",
		"朝の味噌汁の具", "夜の味噌汁の味", "玉ねぎサラダ", "玉ねぎサラダと",
		"เขาเลือกตั้งวันนี้", "ผลเลือกตั้งออกมา", "ตำแหน่งใหม่", "รับตำแหน่ง",
	}
	parts := func(character string) bool { return character == "の" }
	for fragment, want := range map[string]string{
		"尔夫": "高尔夫", "基金": "基金", "噌汁": "味噌汁", "玉": "玉ねぎ", "无关": "无关",
		"กตั้": "เลือกตั้ง", "ต\u0e4d\u0e32แห": "ตำแหน่ง",
	} {
		if got := Whole(fragment, texts, parts); got != want {
			t.Errorf("%s: got %s, want %s", fragment, got, want)
		}
	}
}
