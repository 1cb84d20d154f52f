// A font cut down to a few glyphs, in the form that browsers load (www.w3.org/TR/WOFF). Fontkit's own subsets have no
// table of characters, so only a PDF can use them. Here every glyph keeps its number, and the unused lose their outlines.
import { deflateSync } from "node:zlib";

type Tables = Map<string, Buffer>;

/** What it takes to draw letters one by one, in the order that WOFF prescribes. */
const KEPT = "CFF |OS/2|cmap|cvt |fpgm|gasp|glyf|head|hhea|hmtx|loca|maxp|name|post|prep".split("|");
const HEADER_BYTES = 44;
const ENTRY_BYTES = 20;
/** The place in the table `head` that says whether the offsets in `loca` have 32 bits. */
const LONG_OFFSETS_AT = 50;

/** A font with PostScript outlines keeps all of them. */
export function woffWith(file: Buffer, glyphs: Iterable<number>): Buffer {
  const start = file.toString("latin1", 0, 4) === "ttcf" ? file.readUInt32BE(12) : 0;
  const tables: Tables = new Map();
  for (let index = 0; index < file.readUInt16BE(start + 4); index++) {
    const entry = start + 12 + 16 * index;
    const offset = file.readUInt32BE(entry + 8);
    tables.set(
      file.toString("latin1", entry, entry + 4),
      file.subarray(offset, offset + file.readUInt32BE(entry + 12)),
    );
  }
  const post = tables.get("post");
  // Version 3 of this table names no glyphs.
  if (post !== undefined) tables.set("post", Buffer.concat([words(0x30000), post.subarray(4, 32)]));
  keepOutlines(tables, new Set([0, ...glyphs]));
  return packed(tables);
}

function keepOutlines(tables: Tables, glyphs: Set<number>): void {
  const [head, maxp, loca, glyf] = ["head", "maxp", "loca", "glyf"].map((name) => tables.get(name));
  if (!head || !maxp || !loca || !glyf) return;
  const long = head.readUInt16BE(LONG_OFFSETS_AT) === 1;
  const offset = (glyph: number): number => (long ? loca.readUInt32BE(4 * glyph) : 2 * loca.readUInt16BE(2 * glyph));
  const outline = (glyph: number): Buffer => glyf.subarray(offset(glyph), offset(glyph + 1));
  for (const glyph of glyphs) for (const part of componentsOf(outline(glyph))) glyphs.add(part);

  const count = maxp.readUInt16BE(4);
  const offsets = Buffer.alloc(4 * (count + 1));
  const outlines: Buffer[] = [];
  for (let [glyph, end] = [0, 0]; glyph < count; glyph++) {
    if (glyphs.has(glyph)) end += outlines[outlines.push(padded(outline(glyph))) - 1].length;
    offsets.writeUInt32BE(end, 4 * (glyph + 1));
  }
  const longHead = Buffer.from(head);
  longHead.writeUInt16BE(1, LONG_OFFSETS_AT);
  tables.set("head", longHead).set("loca", offsets).set("glyf", Buffer.concat(outlines));
}

/** The glyphs of which a letter such as é is made. */
function componentsOf(outline: Buffer): number[] {
  const [WIDE_ARGUMENTS, SCALE, MORE, TWO_SCALES, MATRIX] = [0x01, 0x08, 0x20, 0x40, 0x80];
  const parts: number[] = [];
  let flags = outline.length > 0 && outline.readInt16BE(0) < 0 ? MORE : 0;
  for (let at = 10; flags & MORE; ) {
    flags = outline.readUInt16BE(at);
    parts.push(outline.readUInt16BE(at + 2));
    at += (flags & WIDE_ARGUMENTS ? 8 : 6) + (flags & SCALE ? 2 : flags & TWO_SCALES ? 4 : flags & MATRIX ? 8 : 0);
  }
  return parts;
}

function packed(tables: Tables): Buffer {
  const kept = KEPT.flatMap((name) => {
    const table = tables.get(name);
    return table === undefined ? [] : { name, table };
  });
  let [end, unpacked] = [HEADER_BYTES + ENTRY_BYTES * kept.length, 12 + 16 * kept.length];
  const [entries, bodies]: Buffer[][] = [[], []];
  for (const { name, table } of kept) {
    const deflated = deflateSync(table);
    const body = deflated.length < table.length ? deflated : table;
    entries.push(Buffer.from(name, "latin1"), words(end, body.length, table.length, checksum(table)));
    end += bodies[bodies.push(padded(body)) - 1].length;
    unpacked += padded(table).length;
  }
  const flavour = tables.has("CFF ") ? Buffer.from("OTTO") : words(0x10000);
  const header = Buffer.concat([Buffer.from("wOFF"), flavour, words(end, kept.length << 16, unpacked)], HEADER_BYTES);
  return Buffer.concat([header, ...entries, ...bodies]);
}

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

function padded(bytes: Buffer): Buffer {
  return Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));
}

function checksum(table: Buffer): number {
  const bytes = padded(table);
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 4) sum = (sum + bytes.readUInt32BE(at)) >>> 0;
  return sum;
}
