package records

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A latexDecoder makes plain text of LaTeX, from left to right and with no regard for groups.
type latexDecoder struct {
	rest    string
	text    strings.Builder
	accents []rune // that wait for their letter
	inMath  bool
}

// fromLaTeX returns the text that a value would print as. A "%" is itself, as it is
// to BibTeX, since exports seldom escape one.
func fromLaTeX(value string) string {
	d := latexDecoder{rest: value}
	for d.rest != "" {
		d.step()
	}
	return norm.NFC.String(unwrap(ligatures.Replace(d.text.String())))
}

var ligatures = strings.NewReplacer("---", "—", "--", "–", "``", "“", "''", "”")

func (d *latexDecoder) step() {
	c := d.takeRune()
	isScript := (c == '_' || c == '^') && (d.inMath || strings.HasPrefix(d.rest, "{"))
	switch {
	case c == '\\':
		d.command()
	case c == '$':
		d.inMath = !d.inMath
	case c == '~':
		d.write(' ')
	case c == '}':
		d.accents = nil // as in \~{}
	case c == '{' || isScript:
	default:
		d.write(c)
	}
}

// command deals with what follows a backslash. Of one that it does not know, such
// as \emph, the argument alone is left.
func (d *latexDecoder) command() {
	name := d.takeName()
	switch {
	case accents[name] != 0:
		d.accents = append(d.accents, accents[name])
		d.skipSpaces()
	case letters[name] != 0:
		d.write(letters[name])
		d.skipSpaces()
	case symbols[name] != "":
		d.text.WriteString(symbols[name])
	case hidesArgument[name]:
		d.skipArgument()
	case name == "-" || name == "/" || strings.HasPrefix(d.rest, "{"):
	default:
		d.write(' ')
	}
}

// takeName takes a run of letters, or else any one character.
func (d *latexDecoder) takeName() string {
	start := d.rest
	d.rest = strings.TrimLeftFunc(d.rest, isASCIILetter)
	if len(d.rest) == len(start) {
		d.takeRune()
	}
	return start[:len(start)-len(d.rest)]
}

func (d *latexDecoder) takeRune() rune {
	c, size := utf8.DecodeRuneInString(d.rest)
	d.rest = d.rest[size:]
	return c
}

func (d *latexDecoder) skipSpaces() { d.rest = strings.TrimLeft(d.rest, blanks) }

// skipArgument leaves alone an argument that has another inside it, or no end.
func (d *latexDecoder) skipArgument() {
	argument, ok := strings.CutPrefix(d.rest, "{")
	if !ok {
		return
	}
	if end := strings.IndexAny(argument, "{}"); end >= 0 && argument[end] == '}' {
		d.rest = argument[end+1:]
	}
}

func (d *latexDecoder) write(c rune) {
	if c == 'ı' && d.accents != nil { // The dot was left off only to make room.
		c = 'i'
	}
	d.text.WriteRune(c)
	for at := len(d.accents) - 1; at >= 0 && unicode.IsLetter(c); at-- {
		d.text.WriteRune(d.accents[at])
	}
	d.accents = nil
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
