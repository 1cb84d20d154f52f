// The files that a reader can download, stored inside the page.
import { gzipSync } from "node:zlib";
import { significant } from "../../base/wording.js";
import type { Typeface } from "../fonts/typeface.js";
import { type Content, tag } from "../markup.js";
import { svgToPdf, svgToPng } from "../picture.js";

const MOST_PLAIN_BYTES = 50_000;
/** A report must stay small enough to mail. */
const MOST_PACKED_BYTES = 8_000_000;

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  csv: "text/csv;charset=utf-8",
  svg: "image/svg+xml",
  png: "image/png",
  pdf: "application/pdf",
};

/** The start of the downloads' names for what the user calls `name`: "east-plan" for `east/plan.json`. */
export function fileStem(name: string): string {
  return (
    name
      .replace(/\.json$/i, "")
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join("-") ?? "plan"
  );
}

/** `files` has the text of each CSV file, by its name. */
export function downloads(stem: string, files: readonly (readonly [name: string, text: string])[]): Content {
  const links = files.map(([file, text]) => link(file, `${stem}-${file}`, Buffer.from(text)));
  return tag("p", { class: "downloads" }, "Download: ", links);
}

/** `own` is a font of the user's that the SVG may name. */
export async function pictureDownloads(stem: string, svg: string, own?: Typeface): Promise<Content> {
  const [png, pdf] = await Promise.all([svgToPng(svg, "print", own), svgToPdf(svg, own)]);
  const links = Object.entries({ svg: Buffer.from(svg), png: Buffer.from(png), pdf: Buffer.from(pdf) }).map(
    ([extension, bytes]) => link(extension.toUpperCase(), `${stem}.${extension}`, bytes),
  );
  return tag("p", { class: "downloads" }, "Download the figure: ", links);
}

function link(words: string, file: string, bytes: Buffer): Content {
  const size = bytes.length < 1e6 ? `${Math.ceil(bytes.length / 1e3)} kB` : `${significant(bytes.length / 1e6)} MB`;
  const extension = file.slice(file.lastIndexOf(".") + 1);
  const plain = extension !== "csv" || bytes.length <= MOST_PLAIN_BYTES;
  const stored = plain ? bytes : gzipSync(bytes);
  if (stored.length > MOST_PACKED_BYTES) return `${words} (${size}) is too large to include. `;
  const href = `data:${plain ? MEDIA_TYPES[extension] : "application/gzip"};base64,${stored.toString("base64")}`;
  return tag("a", { href, download: `${file}${plain ? "" : ".gz"}` }, `${words} (${size})`);
}

/** Numbers the downloads of a page that would have one name, even where case doesn't count. */
export function withDistinctDownloads(html: string): string {
  const taken = new Set<string>();
  return html.replace(/(?<=" download=")([^"]*?)((?:\.csv)?\.\w+)(?=">)/g, (name, stem, extension) => {
    let distinct = name;
    for (let copy = 2; taken.has(distinct.toLowerCase()); copy++) distinct = `${stem}-${copy}${extension}`;
    taken.add(distinct.toLowerCase());
    return distinct;
  });
}
