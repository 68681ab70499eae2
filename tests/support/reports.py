"""Reports for tests, and the text of each format."""

import io
import subprocess
from datetime import date
from functools import cache
from html.parser import HTMLParser

import openpyxl
from markdown_it import MarkdownIt

from coordcheck import api
from coordcheck.files.shipped import shipped
from coordcheck.studies.bilateral.build import build_report
from tests.support.build import CASES, load

DEMO = shipped("filings") / "demo"
DAY = date(2026, 1, 15)
HOSTILE = "A <img src=x> #let $x$ | =1+1"


@cache
def prepared(rules=(), select=(), agreements=(), band=()):
    return api.prepare(rules, select, (), "networks", as_of=DAY, agreements=agreements, band=band)


def report_on(first, second, *, options=False, **settings):
    """Of filings given as data or as paths. The search for options is slow, and is left out unless asked for."""
    networks = [load(each) if isinstance(each, dict | str) else api.load_filing(each) for each in (first, second)]
    report = build_report(prepared(**settings), *networks, options=options)
    assert not report.crashed, report.options_fault
    return report


@cache
def demo_report(other, options=False):
    return report_on(DEMO / "new.yaml", DEMO / "register" / f"{other}.yaml", options=options)


@cache
def operator_networks(other):
    paths = CASES / "operator" / "new.yaml", CASES / "operator" / "register" / f"{other}.yaml"
    return tuple(map(api.load_filing, paths))


@cache
def operator_report(other):
    return build_report(prepared(), *operator_networks(other), options=False)


class Page(HTMLParser):
    """The words and the tags of HTML."""

    def __init__(self, html):
        super().__init__()
        self.words, self.tags = [], []
        self.feed(html)
        self.text = " ".join(" ".join(self.words).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.words.append(data)


def markdown_page(text):
    return Page(MarkdownIt("commonmark").enable("table").render(text))


def pdf_text(content):
    found = subprocess.run(["pdftotext", "-layout", "-", "-"], input=content, capture_output=True, check=True)
    return found.stdout.decode()


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def records(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]
