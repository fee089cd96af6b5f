"""A run as a notebook shows it."""

from base64 import b64encode

from fracviz.export.html import html_blocks, html_text
from fracviz.export.images import image_bytes
from fracviz.export.page import plan_page
from fracviz.export.style import Style
from fracviz.export.worked import Table, answer_blocks
from fracviz.figures.optimisation.scene import Scene
from fracviz.figures.optimisation.views import run_figures
from fracviz.methods.run import Run
from fracviz.methods.tables import steps_table


def run_html(run: Run) -> str:
    """The answer, the main views, and the table of steps folded away."""
    parts = [f"<p><b>{html_text(run.problem.title)}</b></p>"] * bool(run.problem.title)
    if run.verdict.status == "not_applicable":
        return "\n".join([*parts, html_blocks([run.verdict.message])])
    svg = image_bytes(plan_page(run_figures(Scene(run), ["both"]), Style(font_size=9)), "svg")
    # Notebooks strip an inline SVG of its styles.
    picture = f'<img alt="The last step" style="max-width:100%" src="data:image/svg+xml;base64,{b64encode(svg).decode()}">'
    parts += [html_blocks(answer_blocks(run)), picture]
    if run.steps:
        parts.append(f"<details><summary>Steps</summary>{html_blocks([Table(steps_table(run))])}</details>")
    return "\n".join(parts)
