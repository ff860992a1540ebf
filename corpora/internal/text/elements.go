package text

// This file has what the HTML standard says of each element.

import "golang.org/x/net/html/atom"

// hidesContents reports whether an element holds code, fallbacks, menus or glosses.
func hidesContents(tag atom.Atom) bool {
	switch tag {
	case atom.Script, atom.Style, atom.Template, atom.Noscript, atom.Noframes, atom.Noembed, atom.Iframe,
		atom.Nav, atom.Option, atom.Datalist, atom.Rp, atom.Rt, atom.Annotation:
		return true
	}
	return false
}

// holdsRawText reports whether tags are text inside an element, until its own end tag.
func holdsRawText(tag atom.Atom) bool {
	switch tag {
	case atom.Script, atom.Style, atom.Noscript, atom.Noframes, atom.Noembed, atom.Iframe,
		atom.Title, atom.Textarea, atom.Xmp, atom.Plaintext:
		return true
	}
	return false
}

func isPreformatted(tag atom.Atom) bool {
	return tag == atom.Pre || tag == atom.Textarea || tag == atom.Xmp || tag == atom.Plaintext
}

// isVoid reports whether an element has no contents, and so no end tag.
func isVoid(tag atom.Atom) bool {
	switch tag {
	case atom.Area, atom.Base, atom.Br, atom.Col, atom.Embed, atom.Frame, atom.Hr, atom.Img, atom.Input,
		atom.Link, atom.Meta, atom.Param, atom.Source, atom.Track, atom.Wbr:
		return true
	}
	return false
}

// gapAround returns what parts an element from its neighbours.
func gapAround(tag atom.Atom) gap {
	switch tag {
	case atom.A, atom.Abbr, atom.Acronym, atom.B, atom.Bdi, atom.Bdo, atom.Big, atom.Cite, atom.Code, atom.Data,
		atom.Del, atom.Dfn, atom.Em, atom.Font, atom.I, atom.Ins, atom.Kbd, atom.Mark, atom.Nobr, atom.Rb, atom.Ruby,
		atom.S, atom.Samp, atom.Small, atom.Span, atom.Strike, atom.Strong, atom.Sub, atom.Sup, atom.Time, atom.Tt,
		atom.U, atom.Var, atom.Wbr:
		return noGap
	case atom.Br, atom.Td, atom.Th:
		return lineGap
	case atom.Address, atom.Article, atom.Aside, atom.Blockquote, atom.Body, atom.Caption, atom.Center, atom.Dd,
		atom.Details, atom.Dialog, atom.Dir, atom.Div, atom.Dl, atom.Dt, atom.Fieldset, atom.Figcaption, atom.Figure,
		atom.Footer, atom.Form, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Header, atom.Hgroup,
		atom.Hr, atom.Legend, atom.Li, atom.Main, atom.Menu, atom.Nav, atom.Ol, atom.P, atom.Plaintext, atom.Pre,
		atom.Section, atom.Summary, atom.Table, atom.Tbody, atom.Tfoot, atom.Thead, atom.Title, atom.Tr, atom.Ul,
		atom.Xmp:
		return blockGap
	}
	return wordGap
}

// endsBefore reports whether an open element, whose end tag may be left out, is
// ended by the start of another.
func endsBefore(open, next atom.Atom) bool {
	nextIsGroup := next == atom.Tbody || next == atom.Tfoot || next == atom.Thead
	switch open {
	case atom.P:
		return gapAround(next) == blockGap || next == atom.Td || next == atom.Th
	case atom.Li:
		return next == atom.Li
	case atom.Dt, atom.Dd:
		return next == atom.Dt || next == atom.Dd
	case atom.Td, atom.Th:
		return next == atom.Td || next == atom.Th || next == atom.Tr || nextIsGroup
	case atom.Tr:
		return next == atom.Tr || nextIsGroup
	case atom.Tbody, atom.Tfoot, atom.Thead:
		return nextIsGroup
	case atom.Option:
		return next == atom.Option || next == atom.Optgroup
	case atom.Rp, atom.Rt:
		return next == atom.Rp || next == atom.Rt || next == atom.Rb
	case atom.Head:
		return next == atom.Body
	case atom.Nav: // It needs its end tag, but a page that forgets it should not vanish.
		return next == atom.Main
	}
	return false
}
