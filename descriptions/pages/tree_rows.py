"""A row of the tree as HTML. In a template, the rows took a third of the time of a page."""

from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from descriptions.method import Format, State
from descriptions.pages.addresses import branch_url
from descriptions.pages.rows import Row

BRANCH_END = SafeString("</ul></li>")


def row_opening(row: Row, *, current: bool, writer: bool) -> SafeString:
    """A row that holds others is left open for them. Only its code and name are users' text."""
    name = escape(row.name)
    parts = [
        '<li role="none">',
        f'<a class="tree__row" role="treeitem" href="{row.url}" data-node="{row.node}"',
        f' title="{name}"{_behaviour(row, current, writer)}>',
        f'<span class="tree__arrow"></span><span class="icon icon--{row.icon}"></span>',
        f'<span class="code">{escape(row.code)}</span>' if row.code else "",
        f'<span class="tree__name">{name}</span>',
    ]
    if row.state == State.DRAFT:
        said = escape(_("Draft"))
        parts += [f'<span class="tree__draft" role="img" aria-label="{said}"']
        parts += [f' title="{said}"></span>']
    if writer and row.uuid:
        parts += ['<span class="tree__tick"></span>']
    branch = f'<ul role="group" id="in-{row.node}"{"" if row.runs else " hidden"}>'
    return SafeString("".join([*parts, "</a>", branch if row.has_children else "</li>"]))


def _behaviour(row: Row, current: bool, writer: bool) -> str:
    """The attributes that the tree's scripts and a screen reader go by."""
    text = ' aria-current="page" tabindex="0"' if current else ' tabindex="-1"'
    if writer and row.uuid:
        text += f' data-card="{row.uuid}" aria-selected="false"'
    if writer and row.format <= Format.COMPOSITE:
        text += " data-holds"
    if row.has_children:
        text += f' aria-expanded="{"true" if row.runs else "false"}" aria-owns="in-{row.node}"'
        text += f' data-branch="{branch_url(row.node)}"'
    return text
