"""Writes the Word and Excel files beside this script. It needs python-docx, openpyxl and LibreOffice."""

import datetime
import shutil
import subprocess
import tempfile
from pathlib import Path

import docx
import openpyxl
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from openpyxl.utils.datetime import CALENDAR_MAC_1904

HERE = Path(__file__).parent
W = nsdecls("w")

# What python-docx has no calls for.
MARKUP = f"""<w:p {W}>
<w:r><w:t xml:space="preserve">The parcel </w:t></w:r>
<w:del w:id="1" w:author="A"><w:r><w:delText>deletedword</w:delText></w:r></w:del>
<w:ins w:id="2" w:author="A"><w:r><w:t>arrived</w:t></w:r></w:ins>
<w:r><w:footnoteReference w:id="2"/></w:r>
<w:r><w:t xml:space="preserve"> at the </w:t></w:r>
<w:r><w:fldChar w:fldCharType="begin"/></w:r>
<w:r><w:instrText>HYPERLINK "https://example.com/codeword"</w:instrText></w:r>
<w:r><w:fldChar w:fldCharType="separate"/></w:r>
<w:r><w:t>ware</w:t><w:softHyphen/><w:t>house</w:t></w:r>
<w:r><w:fldChar w:fldCharType="end"/></w:r>
</w:p>"""
FOOTNOTES = f"""<w:footnotes {W}>
<w:footnote w:id="0" w:type="separator"><w:p><w:r><w:separator/></w:r></w:p></w:footnote>
<w:footnote w:id="1" w:type="continuationSeparator"><w:p><w:r><w:continuationSeparator/></w:r></w:p></w:footnote>
<w:footnote w:id="2"><w:p><w:r><w:footnoteRef/></w:r><w:r><w:t>A week late.</w:t></w:r></w:p></w:footnote>
</w:footnotes>"""


def write_report(path: Path) -> None:
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "headerword"
    document.sections[0].footer.paragraphs[0].text = "footerword"
    document.styles.add_style("Secret", WD_STYLE_TYPE.CHARACTER).font.hidden = True
    document.add_heading("Café report")

    paragraph = document.add_paragraph("The prin")
    paragraph.add_run("ter").bold = True
    paragraph.add_run("hiddenword").font.hidden = True
    paragraph.add_run("styledword", "Secret")
    document.add_comment(paragraph.add_run(" jams\ton every\npage"), "commentword")
    document.add_paragraph()

    table = document.add_table(rows=2, cols=2)
    table.cell(0, 0).merge(table.cell(0, 1)).text = "Costs"
    table.cell(1, 0).text = "toner"
    table.cell(1, 1).text = "paper"

    document.element.body.sectPr.addprevious(parse_xml(MARKUP))
    notes = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, FOOTNOTES.encode())
    document.part.relate_to(notes, RELATIONSHIP_TYPE.FOOTNOTES)
    document.save(str(path))


def write_tickets(path: Path, from_1904: bool) -> None:
    book = openpyxl.Workbook()
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    book.worksheets[0].title = "Cover"
    book.worksheets[0].append(["Monthly export"])

    sheet = book.create_sheet("Tickets")
    sheet.append(["id", "category", "text"])
    sheet.append([datetime.date(2026, 1, 3), "hw", "the printer jams"])
    sheet.append([datetime.datetime(2026, 1, 3, 14, 5), None, "the screen is blank"])
    sheet.append([datetime.time(14, 5), "acc", "cannot reset my password"])
    sheet.append([datetime.timedelta(hours=36), None, "#N/A"])
    sheet.append([1.1, "post", "the parcel is late"])
    sheet.merge_cells("B2:B3")
    sheet.merge_cells("B4:B5")
    book.save(path)


def save_again(source: Path, name: str) -> None:
    """Has LibreOffice save a file, in the format that the new name shows."""
    suffix = Path(name).suffix
    with tempfile.TemporaryDirectory() as folder:
        command = ["soffice", "--headless", "--convert-to", suffix[1:], "--outdir", folder, str(source)]
        subprocess.run(command, check=True)
        shutil.move(Path(folder, source.stem + suffix), HERE / name)


if __name__ == "__main__":
    write_report(HERE / "report.docx")
    write_tickets(HERE / "tickets.xlsx", from_1904=False)
    write_tickets(HERE / "tickets-1904.xlsx", from_1904=True)
    save_again(HERE / "report.docx", "report-libreoffice.docx")
    save_again(HERE / "report.docx", "report.doc")
    save_again(HERE / "tickets.xlsx", "tickets-libreoffice.xlsx")
    save_again(HERE / "tickets.xlsx", "tickets.xls")
