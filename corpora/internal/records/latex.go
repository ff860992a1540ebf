package records

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A typesetter makes plain text of LaTeX, from left to right and with no regard for groups.
type typesetter struct {
	rest    string
	text    strings.Builder
	accents []rune // that wait for their letter
	inMath  bool
}

// fromLaTeX returns the text that a value would print as. A "%" is itself, as it is
// to BibTeX, since exports seldom escape one.
func fromLaTeX(value string) string {
	t := typesetter{rest: value}
	for t.rest != "" {
		t.step()
	}
	return norm.NFC.String(unwrap(ligatures.Replace(t.text.String())))
}

var ligatures = strings.NewReplacer("---", "—", "--", "–", "``", "“", "''", "”")

func (t *typesetter) step() {
	c := t.takeRune()
	isScript := (c == '_' || c == '^') && (t.inMath || strings.HasPrefix(t.rest, "{"))
	switch {
	case c == '\\':
		t.command()
	case c == '$':
		t.inMath = !t.inMath
	case c == '~':
		t.write(' ')
	case c == '}':
		t.accents = nil // as in \~{}
	case c == '{' || isScript:
	default:
		t.write(c)
	}
}

// command deals with what follows a backslash. Of one that it does not know, such
// as \emph, the argument alone is left.
func (t *typesetter) command() {
	name := t.takeName()
	switch {
	case accents[name] != 0:
		t.accents = append(t.accents, accents[name])
		t.skipSpaces()
	case letters[name] != 0:
		t.write(letters[name])
		t.skipSpaces()
	case symbols[name] != "":
		t.text.WriteString(symbols[name])
	case hidesArgument[name]:
		t.skipArgument()
	case name == "-" || name == "/" || strings.HasPrefix(t.rest, "{"):
	default:
		t.write(' ')
	}
}

// takeName takes a run of letters, or else any one character.
func (t *typesetter) takeName() string {
	start := t.rest
	t.rest = strings.TrimLeftFunc(t.rest, isASCIILetter)
	if len(t.rest) == len(start) {
		t.takeRune()
	}
	return start[:len(start)-len(t.rest)]
}

func (t *typesetter) takeRune() rune {
	c, size := utf8.DecodeRuneInString(t.rest)
	t.rest = t.rest[size:]
	return c
}

func (t *typesetter) skipSpaces() { t.rest = strings.TrimLeft(t.rest, blanks) }

// skipArgument leaves alone an argument that has another inside it, or no end.
func (t *typesetter) skipArgument() {
	argument, ok := strings.CutPrefix(t.rest, "{")
	if !ok {
		return
	}
	if end := strings.IndexAny(argument, "{}"); end >= 0 && argument[end] == '}' {
		t.rest = argument[end+1:]
	}
}

func (t *typesetter) write(c rune) {
	if c == 'ı' && t.accents != nil { // The dot was left off only to make room.
		c = 'i'
	}
	t.text.WriteRune(c)
	for at := len(t.accents) - 1; at >= 0 && unicode.IsLetter(c); at-- {
		t.text.WriteRune(t.accents[at])
	}
	t.accents = nil
}

// withoutEscapes is for DOIs and keys, in which "--" and "~" are themselves.
func withoutEscapes(value string) string { return unwrap(escapes.Replace(value)) }

var escapes = strings.NewReplacer(
	`\textunderscore `, "_", `\textunderscore`, "_", `\textless`, "<", `\textgreater`, ">", `\`, "", "{", "", "}", "",
)

// accents are combining marks.
var accents = map[string]rune{
	"`": '\u0300', "'": '\u0301', "^": '\u0302', "~": '\u0303', "=": '\u0304', "u": '\u0306', ".": '\u0307',
	`"`: '\u0308', "r": '\u030a', "H": '\u030b', "v": '\u030c', "d": '\u0323', "c": '\u0327', "k": '\u0328',
	"b": '\u0331',
}

// letters fall inside words, so the space that ends the command is no space.
var letters = map[string]rune{
	"aa": 'å', "AA": 'Å', "ae": 'æ', "AE": 'Æ', "oe": 'œ', "OE": 'Œ', "o": 'ø', "O": 'Ø', "l": 'ł', "L": 'Ł',
	"ss": 'ß', "i": 'ı', "j": 'j', "dh": 'ð', "DH": 'Ð', "dj": 'đ', "DJ": 'Đ', "th": 'þ', "TH": 'Þ',
	"textquoteright": '’', "textquotesingle": '\'',
}

var symbols = map[string]string{
	"&": "&", "%": "%", "$": "$", "#": "#", "_": "_", "{": "{", "}": "}",
	"TeX": "TeX", "LaTeX": "LaTeX", "BibTeX": "BibTeX",
	"textendash": "–", "textemdash": "—", "ldots": "…", "dots": "…", "textunderscore": "_",
	"textless": "<", "textgreater": ">", "textquoteleft": "‘", "textquotedblleft": "“", "textquotedblright": "”",
	"textdegree": "°", "copyright": "©", "textcopyright": "©", "textregistered": "®", "texttrademark": "™",
	"times": "×", "pm": "±", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "sim": "~", "approx": "≈",
	"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "varepsilon": "ε", "zeta": "ζ",
	"eta": "η", "theta": "θ", "iota": "ι", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π",
	"rho": "ρ", "sigma": "σ", "tau": "τ", "upsilon": "υ", "phi": "φ", "varphi": "φ", "chi": "χ", "psi": "ψ",
	"omega": "ω", "Gamma": "Γ", "Delta": "Δ", "Theta": "Θ", "Lambda": "Λ", "Xi": "Ξ", "Pi": "Π", "Sigma": "Σ",
	"Phi": "Φ", "Psi": "Ψ", "Omega": "Ω",
}

// hidesArgument has the commands whose first argument is not printed as words.
var hidesArgument = map[string]bool{
	"cite": true, "citep": true, "citet": true, "ref": true, "eqref": true, "label": true, "href": true,
	"begin": true, "end": true, "color": true, "textcolor": true, "hspace": true, "vspace": true, "noopsort": true,
}
