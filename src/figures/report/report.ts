// One HTML page that holds all that it shows, and asks the network for nothing.
import { createHash } from "node:crypto";
import { type Content, Markup, tag } from "../markup.js";
import { type ClaimsTable, claimsPart, editedCopies, verdictsInBrief } from "./claims.js";
import { withDistinctDownloads } from "./downloads.js";
import { list, paragraphs } from "./elements.js";
import { designExplainer, glossary } from "./glossary.js";
import { liveFigure } from "./live-figure.js";
import type { Part, Unshown } from "./part.js";
import { type PlanSubject, planPart } from "./plan.js";
import { SCRIPT } from "./script.js";
import { type StudySubject, studyPart } from "./section.js";
import { STYLESHEET } from "./stylesheet.js";

export type Subject = StudySubject | PlanSubject;

export interface ReportOptions {
  /** The folder whose figures/ may hold edited specs. */
  readonly out: string;
  readonly version: string;
  readonly claims?: ClaimsTable;
}

export async function reportHtml(
  subjects: readonly Subject[],
  { out, version, claims }: ReportOptions,
): Promise<{ html: string; warnings: string[] }> {
  const shown = new Set<string>();
  const unshown: Unshown = (all) => all.filter((one) => !shown.has(one) && shown.add(one));
  const parts: Part[] = [];
  const warnings: string[] = [];
  const edited: string[] = [];
  for (const [index, subject] of subjects.entries()) {
    const id = `study-${index + 1}`;
    if ("study" in subject) {
      const live = await liveFigure(subject.study, out, id);
      const part = await studyPart(subject, id, live.figure, unshown);
      const isEdited = subject.asInPaper === false || (subject.asInPaper === true && live.edited);
      if (isEdited) edited.push(subject.study.name);
      parts.push(isEdited ? { ...part, caveats: [editedCopies([subject.study.name]), ...(part.caveats ?? [])] } : part);
      warnings.push(...live.warnings);
    } else parts.push(await planPart(subject, id, unshown));
  }
  const disclaimer = edited.length === 0 ? [] : [editedCopies(edited)];
  if (claims !== undefined) parts.push({ ...claimsPart(claims), caveats: disclaimer });

  const alone = parts.length === 1;
  const title = alone
    ? parts[0].title
    : claims && edited.length === 0
      ? "The paper's results, recomputed"
      : "Flexible-grid network studies";
  const explain = designExplainer();
  const lead = (finding: string, context?: Content): Content => [
    tag(
      "p",
      { class: "finding" },
      tag("strong", {}, firstSentence(finding)),
      finding.slice(firstSentence(finding).length),
    ),
    explain([finding, context]),
  ];
  const section = (part: Part): Content =>
    tag(
      "section",
      { id: part.id },
      tag(alone ? "h1" : "h2", {}, headingOf(part)),
      lead(part.finding, part.title),
      paragraphs(part.caveats ?? [], "caveat"),
      part.blocks.map((block) => [explain(block), block]),
    );
  const simulations = subjects.filter((subject) => "study" in subject && subject.study.kind === "simulation");
  const verdicts = claims && verdictsInBrief(claims);
  const contents = contentsOf(parts.filter(({ id }) => id !== "claims"));
  const body = tag(
    "body",
    {},
    !alone &&
      tag(
        "header",
        {},
        tag("h1", {}, title),
        verdicts && [
          lead(parts[parts.length - 1].finding, verdicts),
          paragraphs(disclaimer, "caveat"),
          verdicts,
          tag("h3", {}, "The figures"),
        ],
        contents,
        explain(contents),
      ),
    tag(
      "main",
      {},
      parts.map(section),
      glossary({ plans: simulations.length < subjects.length, simulations: simulations.length > 0 }),
    ),
    tag("footer", {}, `Made with flexsweep ${version}.`),
    tag("div", { class: "tip", role: "tooltip", hidden: "" }),
    tag("script", {}, new Markup(SCRIPT)),
  );
  return {
    html: `<!doctype html>\n${withDistinctDownloads(tag("html", { lang: "en" }, head(title), body).text)}\n`,
    warnings,
  };
}

function firstSentence(text: string): string {
  return text.split(/(?<=\.) (?=\p{Lu})/u)[0];
}

function headingOf({ title, name = title }: Part): Content {
  return [title, title !== name && [" ", tag("span", { class: "name" }, `(${name})`)]];
}

function contentsOf(parts: readonly Part[]): Content {
  const entries = parts.map((part) => [
    tag("a", { href: `#${part.id}` }, headingOf(part)),
    tag("p", {}, part.finding),
    paragraphs(part.caveats ?? [], "caveat"),
  ]);
  return tag("nav", { "aria-label": "Contents" }, list(entries));
}

/** The policy lets the browser run this one script and fetch nothing, whatever a figure's spec asks for. */
function head(title: string): Markup {
  const script = createHash("sha256").update(SCRIPT).digest("base64");
  const policy = `default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; script-src 'sha256-${script}'`;
  return tag(
    "head",
    {},
    tag("meta", { charset: "utf-8" }),
    tag("meta", { "http-equiv": "Content-Security-Policy", content: policy }),
    tag("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    tag("title", {}, title),
    tag("link", { rel: "icon", href: "data:," }),
    tag("style", {}, new Markup(STYLESHEET)),
  );
}
