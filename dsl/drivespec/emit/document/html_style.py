"""The style sheet of the HTML report: one column as wide as the type area of A4, on screen and in print."""

from drivespec.emit.document import palette
from drivespec.emit.paper import Paper

_COLOURS = {
    "ink": palette.INK,
    "grey": palette.GREY,
    "rule": palette.RULE,
    "wash": palette.WASH,
    "accent": palette.ACCENT,
    "doubt": palette.DOUBT,
    "doubt-wash": palette.DOUBT_WASH,
}

STYLE = (
    f":root {{ {' '.join(f'--{name}: {colour};' for name, colour in _COLOURS.items())} }}\n"
    + "".join(f".{verdict} {{ --verdict: {colour}; }}\n" for verdict, colour in palette.VERDICTS.items())
    + """\
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { font: 9pt/1.35 "Source Sans 3", "Source Sans Pro", "Segoe UI", Arial, "Liberation Sans", sans-serif; }
body { margin: 0; color: var(--ink); background: #fff; overflow-wrap: break-word; }
h1 { margin: 0 0 1rem; font-size: 2.2rem; line-height: 1.15; }
h1 small { display: block; margin-bottom: .3rem; font-size: 1.1rem; font-weight: 400; color: var(--grey); }
h2 { margin: 1.8rem 0 .6rem; padding-bottom: .2rem; border-bottom: 1.5pt solid; font-size: 1.5rem; }
h3 { margin: 1.6rem 0 .5rem; font-size: 1.25rem; }
h2, h3 { color: var(--accent); }
h4, h5, h6 { margin: 1.3rem 0 .4rem; font-size: 1.05rem; }
h2, h3, h4, h5, h6, .minor, p:has(+ table, + pre) { break-after: avoid; }
p, ul { margin: .5rem 0; }
ul { padding-left: 1.3em; }
li { margin: .15rem 0; break-inside: avoid; }
.minor, figcaption, .source, .remark { color: var(--grey); font-size: .88rem; }
.us { color: var(--grey); font-weight: 400; }
.q, .us { white-space: nowrap; }
code, pre { font: .9em/1.4 Consolas, Menlo, "Liberation Mono", "DejaVu Sans Mono", monospace; }
pre { margin: .5rem 0; padding: .5rem .7rem; background: var(--wash); white-space: pre-wrap; break-inside: avoid; }
sub { font-size: .75em; line-height: 0; }
nav { margin: 1.5rem 0; color: var(--grey); }
nav a { margin-left: .8em; color: var(--accent); }
dl { display: grid; grid-template-columns: repeat(3, 1fr); margin: 0; border: solid var(--ink); }
dl { border-width: .75pt 0 0 .75pt; }
dl div { min-width: 0; min-height: 3.3rem; padding: .25rem .5rem; border: inherit; border-width: 0 .75pt .75pt 0; }
dt { color: var(--grey); font-size: .8rem; }
dd { margin: 0; font-size: 1.1rem; }
table { width: 100%; margin: .5rem 0 .9rem; border-collapse: collapse; font-size: .9rem; }
th, td { padding: .18rem .35rem; text-align: left; vertical-align: baseline; border-bottom: .5pt solid var(--rule); }
th { border-bottom: .75pt solid var(--ink); font-weight: 600; vertical-align: bottom; }
tr { break-inside: avoid; }
tr > :first-child { padding-left: 0; }
.n { text-align: right; font-variant-numeric: tabular-nums; }
td.cites { color: var(--grey); font-size: .8rem; }
.n + :not(.n) { padding-left: .7rem; }
.wide { overflow-wrap: anywhere; }
.verdict { color: var(--verdict); font-weight: 600; }
.verdict:not(.pass), .doubt { padding: 0 .35em; border-radius: .2em; white-space: nowrap; }
.verdict:not(.pass) { color: #fff; background: var(--verdict); }
.doubt { color: var(--doubt); background: var(--doubt-wash); outline: .75pt dashed; outline-offset: -.75pt; }
.doubt { font-style: italic; }
.used { display: inline-flex; align-items: baseline; justify-content: space-between; gap: .3em; min-width: 8em; }
.used { white-space: nowrap; }
.bar { width: 4.4em; height: .7em; border-right: .75pt solid var(--ink); background: var(--rule); }
.bar i { display: block; height: 100%; background: var(--verdict); }
.bar.open i { background: repeating-linear-gradient(135deg, var(--verdict) 0 1.2pt, #fff 1.2pt 2.4pt); }
.step { display: grid; grid-template-columns: 24% minmax(0, 1fr); column-gap: 2%; align-items: baseline; }
.step { padding: .2rem 0; border-top: .5pt solid var(--rule); break-inside: avoid; font-size: .9rem; }
.steps { margin: .5rem 0 .9rem; border-bottom: .5pt solid var(--rule); }
.source { display: block; font-size: .8rem; }
.remark { display: inline-block; margin-left: .6em; }
math { margin: .15em 0; font-family: inherit; math-style: normal; }
mfrac > * { math-style: normal; math-depth: inherit; padding: .08em 0; }
mi { text-transform: none; font-style: italic; }
msqrt, .tall { font-family: "Cambria Math", "STIX Two Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math; }
msqrt > * { font-family: "Source Sans 3", "Source Sans Pro", "Segoe UI", Arial, "Liberation Sans", sans-serif; }
.result mn { font-weight: 700; }
.figures { display: flex; flex-wrap: wrap; gap: .6rem 1%; margin: .6rem 0; }
figure { margin: 0; break-inside: avoid; }
.figures figure { flex: 0 0 32.6%; }
.figures figure:has(> .whole) { flex-basis: 100%; }
svg { display: block; width: 100%; height: auto; }
@media screen {
  html { font-size: 14px; background: var(--wash); }
  body { max-width: 62rem; margin: 0 auto; padding: 3rem 2.6rem; }
  h2.page { margin-top: 4rem; }
}
@media screen and (max-width: 700px) {
  body { padding: 1rem; }
  table { display: block; overflow-x: auto; }
  td.wide { min-width: 12em; }
  .step { display: block; overflow-x: auto; }
  .figures figure { flex-basis: 100%; }
}
@media print {
  nav { display: none; }
  h2.page { margin-top: 0; break-before: page; }
  .drawing { page: drawing; }
}
"""
)


def page_style(paper: Paper) -> str:
    return f"""\
@media print {{
  .drawing svg {{ width: {paper.long}mm; height: {paper.short - 1:g}mm; }}
}}
@page {{ size: {paper.name}; margin: 15mm 12mm 17mm 18mm; \
font: 7.5pt Arial, "Liberation Sans", sans-serif; color: #555; }}
@page {{ @bottom-right {{ content: counter(page) " / " counter(pages); }} }}
@page drawing {{ size: {paper.name} landscape; margin: 0; \
@bottom-left {{ content: none; }} @bottom-right {{ content: none; }} }}
"""
