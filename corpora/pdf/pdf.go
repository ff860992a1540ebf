package pdf

import _ "github.com/klippa-app/go-pdfium/webassembly"
