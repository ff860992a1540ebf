package cohesion

import (
	"math/rand/v2"
	"testing"
)

func TestATopicCoheresAndARandomSetDoesNot(t *testing.T) {
	const documents, common, perTopic = 600, 200, 30
	rng := rand.New(rand.NewPCG(1, 1))
	docs := make([][]uint32, documents)
	var topic, random []int32
	for i := range docs {
		for range 6 {
			docs[i] = append(docs[i], rng.Uint32N(common), uint32(common+i%2*perTopic)+rng.Uint32N(perTopic))
		}
		if i%2 == 0 {
			topic = append(topic, int32(i))
		}
		if rng.IntN(3) == 0 {
			random = append(random, int32(i))
		}
	}
	m := New(docs, common+2*perTopic)
	if lift, contrast := m.Lift(random), m.Contrast(random); max(lift, contrast) > 1.15 || min(lift, contrast) < 0.85 {
		t.Errorf("a random set has a lift of %v and a contrast of %v", lift, contrast)
	}
	if lift, contrast := m.Lift(topic), m.Contrast(topic); lift < 1.4 || contrast < 2*lift {
		t.Errorf("one topic of two has a lift of %v and a contrast of %v", lift, contrast)
	}
	own := m.ExcessUse(topic, []uint32{common})
	other := m.ExcessUse(topic, []uint32{common + perTopic})
	if own <= 0 || other >= 0 {
		t.Errorf("its own word has an excess of %v, and the other's of %v", own, other)
	}
}
