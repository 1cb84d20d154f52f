// One HTML page that holds all that it shows, and asks the network for nothing.
import { createHash } from "node:crypto";
import { type Content, Markup, tag } from "../markup.js";
import type { Study } from "../study.js";
import { titleOf } from "../title.js";
import { CLAIMS_TITLE, type ClaimsTable, claimsSection } from "./claims.js";
import { liveFigure } from "./live-figure.js";
import { SCRIPT } from "./script.js";
import { headingOf, studySection } from "./section.js";
import { STYLESHEET } from "./stylesheet.js";

export interface ReportOptions {
  /** The folder whose figures/ may hold edited specs. */
  readonly out: string;
  readonly version: string;
  readonly claims?: ClaimsTable;
}

const GLOSSARY =
  "A design uses a single or mixed modulation format (SMF, MMF), at a single or mixed line rate (SLR, MLR). " +
  "A slice is 12.5 GHz of spectrum, and costs are counted in slices. The slowest card costs γ, and doubling its rate multiplies that by α. " +
  "With adjacency relaxed, a lightpath's slices need not be side by side. A replication is one draw of the traffic.";

export async function reportHtml(
  studies: readonly Study[],
  { out, version, claims }: ReportOptions,
): Promise<{ html: string; warnings: string[] }> {
  const sections: Content[] = [];
  const contents: Content[] = [];
  const warnings: string[] = [];
  const listed = (id: string, heading: Content): Content => tag("li", {}, tag("a", { href: `#${id}` }, heading));
  for (const [index, study] of studies.entries()) {
    const id = `study-${index + 1}`;
    const live = await liveFigure(study, out, id);
    sections.push(studySection(study, id, live.figure));
    contents.push(listed(id, headingOf(study)));
    warnings.push(...live.warnings);
  }
  if (claims !== undefined) {
    sections.push(claimsSection(claims));
    contents.push(listed("claims", CLAIMS_TITLE));
  }

  const body = tag(
    "body",
    {},
    tag("header", {}, tag("h1", {}, "Flexible-grid network study"), tag("p", { class: "note" }, GLOSSARY)),
    contents.length > 1 && tag("nav", { "aria-label": "Contents" }, tag("ul", {}, contents)),
    tag("main", {}, sections),
    tag("footer", {}, `Made with flexsweep ${version}.`),
    tag("div", { class: "tip", role: "tooltip", hidden: "" }),
    tag("script", {}, new Markup(SCRIPT)),
  );
  const title = studies.length === 1 ? titleOf(studies[0]) : `flexsweep: ${studies.map(({ name }) => name).join(", ")}`;
  return { html: `<!doctype html>\n${tag("html", { lang: "en" }, head(title), body).text}\n`, warnings };
}

/** The policy lets the browser run this one script and fetch nothing, whatever a figure's spec asks for. */
function head(title: string): Markup {
  const script = createHash("sha256").update(SCRIPT).digest("base64");
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${script}'`;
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
