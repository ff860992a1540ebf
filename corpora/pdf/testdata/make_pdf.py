"""Writes the PDF files in this folder. It needs reportlab."""

from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

HERE = Path(__file__).parent
JAPANESE_FONT = "HeiseiMin-W3"


def write(name: str, pages: list[str], font: str = "Helvetica", password: str | None = None) -> None:
    """Writes each text as a page, line by line. An empty one is a picture."""
    canvas = Canvas(str(HERE / name), invariant=True, encrypt=password)
    for page in pages:
        text = canvas.beginText(72, 720)
        text.setFont(font, 11)
        text.textLines(page)
        canvas.drawText(text)
        canvas.rect(72, 72, 200, 100, fill=1)
        canvas.showPage()
    canvas.save()


def write_endless(name: str) -> None:
    """Writes a page that draws a form that draws another ten times, and so on."""
    canvas = Canvas(str(HERE / name), invariant=True)
    depth = 12
    for level in range(depth):
        canvas.beginForm(f"f{level}")
        canvas.drawString(0, 0, "again")
        for _ in range(10 if level > 0 else 0):
            canvas.doForm(f"f{level - 1}")
        canvas.endForm()
    canvas.doForm(f"f{depth - 1}")
    canvas.save()


REPORT = [
    """Café report
    The bank asked for one more veri-
    fication of a well-known and long-
    Standing account, and of a well-
    known card.
    The second paragraph goes on, and ends on the fol-""",
    "lowing page of the report.",
]

pdfmetrics.registerFont(UnicodeCIDFont(JAPANESE_FONT))
write("report.pdf", REPORT)
write("japanese.pdf", ["銀行の口座を確認する"], font=JAPANESE_FONT)
write("locked.pdf", ["A secret"], password="secret")
write("scanned.pdf", ["", ""])
write("partly-scanned.pdf", ["A cover", "", ""])
write_endless("endless.pdf")
