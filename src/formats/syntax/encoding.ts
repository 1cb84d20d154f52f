import { isUtf8 } from "node:buffer";
import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { lineCounter } from "./lines.js";

/** What a file is, by its first bytes, when it isn't text that we read. */
const SIGNATURES: readonly (readonly [hex: string, message: string])[] = [
  ["504b0304", "this is a workbook (.xlsx, .ods) or a zip archive, where text is needed."],
  ["d0cf11e0", "this is an Excel workbook (.xls), where text is needed."],
  ["1f8b", "this file is compressed with gzip. Unpack it first."],
  ["255044462d", "this is a PDF, not text."],
  ["7b5c727466", "this is rich text (RTF). Save it as plain text."],
  ["fffe0000", "this file is in UTF-32. Save it as UTF-8."],
  ["0000feff", "this file is in UTF-32. Save it as UTF-8."],
];

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Node 20's own decoder gets these wrong. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Goes by the byte-order mark, then strict UTF-8, then an XML declaration, then Windows-1252. */
export function decodeText(bytes: Buffer, file: string): { text: string; warnings: string[] } {
  const start = bytes.toString("hex", 0, 8);
  const refusal = SIGNATURES.find(([hex]) => start.startsWith(hex));
  if (refusal !== undefined) throw new InputError(refusal[1], file);

  const certain = fromUtf16(bytes, file) ?? (isUtf8(bytes) ? bytes.toString() : asDeclared(bytes));
  let text = certain ?? fromLegacy(bytes);
  if (text.startsWith("\ufeff")) text = text.slice(1);
  // DOS tools end a file with Ctrl-Z.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  const nul = text.indexOf("\0");
  if (nul >= 0) {
    const place = `${file}:${lineCounter(text)(nul)}`;
    throw new InputError("a NUL byte: this file is binary or damaged. Save it again as UTF-8 text.", place);
  }
  return { text, warnings: certain === undefined ? doubtsOfCodePage(text, file) : [] };
}

/** Read as Windows-1252, other code pages give runs of accents, or signs in the middle of words. */
function doubtsOfCodePage(text: string, file: string): string[] {
  const odd = /[\u00a1-\u00ff]{3}|[a-z][\u00a1-\u00b3\u00b6-\u00bf]{1,2}[a-z]|[\u0081-\u009dƒ†‡ˆ‰˜]/i.exec(text);
  if (odd === null) return [];
  const sample = quoted(/^[^\s,;]*/.exec(text.slice(odd.index, odd.index + 20))?.[0] ?? "");
  const place = `${file}:${lineCounter(text)(odd.index)}`;
  return [
    `${place}: this file isn't UTF-8, and as Windows-1252 it holds ${sample}. If that is garbled, save it as UTF-8.`,
  ];
}

function fromUtf16(bytes: Buffer, file: string): string | undefined {
  const order = byteOrder(bytes);
  if (order === undefined) return undefined;
  if (bytes.length % 2 === 1) throw new InputError("this UTF-16 file ends in half a character: it is cut short.", file);
  return (order === "little" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le");
}

/** With no mark, UTF-16 shows in the zero half of each digit, comma and line end. */
function byteOrder(bytes: Buffer): "little" | "big" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big";
  const sample = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  const prevails = (half: number): boolean => zeros[half] > sample.length / 8 && zeros[half] > 4 * zeros[1 - half];
  return prevails(1) ? "little" : prevails(0) ? "big" : undefined;
}

function asDeclared(bytes: Buffer): string | undefined {
  const label = /^<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  try {
    const decoder = new TextDecoder(label);
    return /^(utf-|windows-1252)/.test(decoder.encoding) ? undefined : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Windows-1252, but what is valid UTF-8 stays so: a file that was edited on two systems holds both. */
function fromLegacy(bytes: Buffer): string {
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at];
    const size = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    if (byte >= 0xc2 && (bytes[at + 1] & 0xc0) === 0x80 && isUtf8(bytes.subarray(at, at + size))) {
      const character = bytes.toString("utf8", at, at + size);
      for (let i = 0; i < character.length; i++) units[length++] = character.charCodeAt(i);
      at += size;
    } else {
      units[length++] = byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
      at++;
    }
  }
  return Buffer.from(units.buffer, 0, 2 * length).toString("utf16le");
}
