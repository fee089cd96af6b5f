"""Reading exported files back."""

from xml.etree import ElementTree

from pypdf import PdfReader

AWKWARD = r"=A1 $x_1$ 50% \b <script>alert(1)</script> & {#~^}"


def svg_texts(path):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def pdf_texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]
