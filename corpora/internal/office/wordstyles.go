package office

// maxAncestors ends a loop of styles that are based on each other. Real chains have a few.
const maxAncestors = 32

// wordStyles are what a Word file's styles (17.7) say about hidden text.
type wordStyles struct {
	byID map[string]runProperties
}

// runProperties are those of a run or a style that bear on whether text is hidden.
type runProperties struct {
	base   string // the style that holds where these say nothing
	stated bool   // they say whether text is hidden
	hidden bool
}

// isSet reads a property that is on unless its value says otherwise (17.17.4).
func isSet(property element) bool {
	value := property.attr("val")
	return value == "" || isOn(value)
}

func readRunProperties(s *scanner) runProperties {
	var p runProperties
	for e := range s.children() {
		switch e.name {
		case "rStyle":
			p.base = e.attr("val")
		case "vanish":
			p.stated = true
			p.hidden = isSet(e)
		}
	}
	return p
}

func (w *wordStyles) read(s *scanner) {
	w.byID = map[string]runProperties{}
	for style := range s.childrenNamed("style") {
		var properties runProperties
		base := ""
		for e := range s.children() {
			switch e.name {
			case "basedOn":
				base = e.attr("val")
			case "rPr":
				properties = readRunProperties(s)
			}
		}
		properties.base = base
		w.byID[style.attr("styleId")] = properties
	}
}

// hide reports whether a run is hidden. Its own word is final. Otherwise its style and
// its paragraph's each turn hiding on or off (17.7.3), so that two cancel out.
func (w *wordStyles) hide(paragraphStyle string, run runProperties) bool {
	if run.stated {
		return run.hidden
	}
	return w.toggles(paragraphStyle) != w.toggles(run.base)
}

func (w *wordStyles) toggles(id string) bool {
	for step := 0; id != "" && step < maxAncestors; step++ {
		style := w.byID[id]
		if style.stated {
			return style.hidden
		}
		id = style.base
	}
	return false
}
