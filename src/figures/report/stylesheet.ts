/** The widths, in ems of a table's text, at which tables begin to stack. The last is the whole page. */
const TABLE_WIDTHS = [16, 18, 20, 22, 24, 26, 29, 32, 36, 40, 44, 48, 52, 57, 62, 66];

/** The class of a table that needs this many ems. */
export function widthClass(ems: number): string {
  return `needs-${TABLE_WIDTHS.find((width) => width >= ems) ?? "more"}`;
}

/** In a stacked table each row is a list of its cells, with their headings. The other rules read these variables. */
const STACKED = `{ --block: block; --head: none; --row: grid; --cell-rule: 0; --row-rule: 1px solid var(--rule); --side: left;
  --least: 0; --pad: .1rem .6rem .1rem 0; --breaks: anywhere; }`;
const STACKING = [
  ...TABLE_WIDTHS.map((width) => `@container (width < ${width}em) { .needs-${width} ${STACKED} }`),
  `.needs-more ${STACKED}`,
].join("\n");

export const STYLESHEET = `
:root { color-scheme: only light; --faint: #555; --rule: #d8d8d8; --link: #005a8e; --tint: #f4f6f8;
  --cell-pad: .3rem .5em; }
* { box-sizing: border-box; }
body { max-width: 60rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; color: #1a1a1a; background: white;
  font: 16px/1.5 system-ui, sans-serif; overflow-wrap: break-word; -webkit-text-size-adjust: 100%; }
h1, h2, h3 { line-height: 1.25; break-after: avoid; }
h1 { font-size: 1.7rem; margin: 0 0 .5rem; }
h2 { font-size: 1.3rem; margin: 0 0 .75rem; }
h3 { font-size: 1rem; margin: 1.5rem 0 .4rem; }
p { margin: .5rem 0; max-width: 46rem; }
a { color: var(--link); }
code, pre { font: .875em ui-monospace, monospace; }
pre { margin: .5rem 0; padding: .6rem .75rem; background: var(--tint); white-space: pre-wrap; user-select: all; }
section { margin-top: 2.5rem; padding-top: 1.5rem; border-top: 1px solid var(--rule); }
nav ul { margin: .5rem 0; padding: 0; list-style: none; }
nav li { padding: .15rem 0; }
nav p { margin: 0 0 .4rem; font-size: .9375rem; }
nav .caveat { padding: .1rem .6rem; font-size: .875rem; }
body > main:first-child > section:first-child { margin: 0; padding: 0; border: 0; }
.finding { font-size: 1.125rem; line-height: 1.4; }
strong { font-weight: 600; }
.verdicts ul, .points, .warnings { max-width: 46rem; margin: .25rem 0; padding-left: 1.25rem; font-size: .9375rem; }
.verdicts :is(h3, summary) { margin: .9rem 0 0; font-weight: 600; }
.verdicts small { display: block; }
.points b { font-weight: 600; }
.reason { color: var(--faint); }
.name, .note, figcaption, footer, small { color: var(--faint); font-weight: normal; }
.note, figcaption, footer { font-size: .875rem; }
footer { margin-top: 2.5rem; }
.caveat { padding: .4rem .75rem; border-left: 4px solid #d55e00; background: #fdf3ec; }

figure { margin: 1rem 0; break-inside: avoid; }
figcaption p { margin: .1rem 0; }
.drawing { overflow-x: auto; }
.drawing svg { display: block; width: 100%; height: auto; min-width: var(--least); max-width: var(--most); }
.narrow, .switches, .role-mark > .off { display: none; }
.live .switches { display: flex; flex-wrap: wrap; gap: .4rem; margin: .5rem 0; font-size: .875rem; }
.switches label { padding: .3rem .7rem .3rem .4rem; border: 1px solid var(--rule); border-radius: 1rem; cursor: pointer;
  max-width: 100%; }
.switches input { margin-right: .4rem; vertical-align: -.1em; accent-color: var(--link); }
.live .role-legend [data-series] { cursor: pointer; pointer-events: all; }
.role-legend .off { opacity: .25; }
.tip { position: fixed; z-index: 1; width: max-content; max-width: min(24rem, 96vw); padding: .1rem .6rem;
  border: 1px solid var(--faint); border-radius: 4px; background: white; box-shadow: 0 2px 8px #0003;
  font-size: .8125rem; line-height: 1.35; white-space: pre-line; pointer-events: none; }
.tip p::first-line { font-weight: 600; }

.table { margin: .5rem 0; container-type: inline-size; font-size: .875rem; }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
th, td { padding: var(--cell-pad); border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
thead th { background: var(--tint); vertical-align: bottom; }
tbody th { font-weight: normal; }
tr { break-inside: avoid; }
.numbers { display: var(--block, table); font-size: 1em; }
.numbers thead { display: var(--head, table-header-group); }
.numbers tbody { display: var(--block, table-row-group); }
.numbers tbody tr { display: var(--row, table-row); grid-template-columns: repeat(auto-fill, minmax(7.5em, 1fr));
  padding: .3rem 0; border-bottom: var(--row-rule, 0); }
.numbers tbody :is(td, th) { display: var(--block, table-cell); padding: var(--pad, var(--cell-pad));
  border-bottom: var(--cell-rule, 1px solid var(--rule)); overflow-wrap: var(--breaks, normal); }
.numbers tbody :is(td, th)::before { content: attr(data-heading); display: var(--block, none); color: var(--faint); font-size: .85em; }
.numbers tbody th { grid-column: 1 / -1; }
.numbers tbody td:empty { display: var(--head, table-cell); }
.numbers :is(td, th):not(.label) { text-align: var(--side, right); }
.numbers small { display: inline-block; min-width: var(--least, calc(var(--room) * .95ch)); text-align: left; font-size: .9em; }
.numbers tbody .label { min-width: var(--least, 6em); }
${STACKING}
.sign { display: inline-block; width: calc(var(--room) * .85em); text-align: left; }
summary { margin: .5rem 0; color: var(--link); cursor: pointer; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .15rem 1rem; margin: .5rem 0; font-size: .875rem; }
dt { color: var(--faint); }
dd { margin: 0; }
.totals dt::first-letter { text-transform: uppercase; }
.plan svg { min-width: 0; max-width: var(--own); }
.downloads a { display: inline-block; padding: .2rem 0; margin-right: 1rem; }
.claims { width: 100%; }
.claims small { display: block; }
.claims tbody th { white-space: nowrap; }
.claims thead th:nth-child(2) { width: 33%; }
.verdict { font-weight: 600; white-space: nowrap; }

@media screen and (max-width: 40rem) {
  .wide { display: none; }
  .narrow { display: block; }
  h1 { font-size: 1.35rem; }
  .finding { font-size: 1rem; }
  .table { font-size: .8125rem; }
  .numbers small { display: block; min-width: 0; text-align: inherit; }
  dl { grid-template-columns: fit-content(45%) minmax(0, 1fr); }
  .live .switches { font-size: .75rem; }
  .claims thead { display: none; }
  .claims tr { display: block; padding: .6rem 0; border-bottom: 1px solid var(--rule); }
  .claims :is(th, td) { display: block; padding: .1rem 0; border: 0; }
  .claims th { font-weight: 600; }
  .claims [data-heading]::before { content: attr(data-heading) ": "; color: var(--faint); font-weight: normal; }
}

@page { margin: 16mm; }
@media print {
  html { font-size: 10pt; }
  body { max-width: none; padding: 0; font-size: 1rem; }
  section, footer { margin-top: 1.5rem; }
  h2, .finding, h3 + .note { break-after: avoid; }
  .opening { break-after: page; font-size: 8.5pt; line-height: 1.25; --cell-pad: 0 .5em; }
  .opening :is(table, .table) { font-size: 7.5pt; }
  .opening p { max-width: none; margin: .25rem 0; }
  .opening h3 { margin: .6rem 0 0; }
  section:has(> .opening) > :is(.finding, .caveat) { max-width: none; margin: .25rem 0; font-size: 9.5pt; line-height: 1.25; }
  section:has(> .opening) > .caveat { padding-block: .1rem; font-size: 8.5pt; }
  footer { break-before: avoid; }
  .live .switches, .tip, .downloads { display: none; }
  ::details-content { content-visibility: visible; }
  .drawing { overflow: visible; }
  .drawing svg { min-width: 0; max-width: var(--own); max-height: 200mm; }
  :root { --cell-pad: .1rem .5em; }
  pre, p { break-inside: avoid; }
  .verdict { white-space: normal; }
}
`;
