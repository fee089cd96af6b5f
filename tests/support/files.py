"""Reading exported files back."""

from xml.etree import ElementTree

from pypdf import PdfReader

from fracviz.export.request import Request
from fracviz.export.saving import save

AWKWARD = r"=A1 $x_1$ 50% \b <script>alert(1)</script> & {#~^}"


def svg_texts(path):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def pdf_texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def texts_exported(source, views, path, step=None):
    save(source, Request("figure", "svg", views, source.step if step is None else step), path)
    return svg_texts(path)
