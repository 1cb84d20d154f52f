import { expect, test } from "vitest";
import { decodeText } from "./encoding.js";

const TEXT = "source,target,km\nZürich,Saint–Étienne €,280\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const latin1 = (text) => Buffer.from(text, "latin1");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16", utf16(`\ufeff${TEXT}`)],
  ["big-endian UTF-16", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 with no mark", utf16(TEXT)],
  ["Windows-1252", latin1(TEXT.replace("–", "\x96").replace("€", "\x80"))],
  ["a mix of Windows-1252 and UTF-8", Buffer.concat([latin1(TEXT.slice(0, 23)), Buffer.from(TEXT.slice(23))])],
  ["a DOS end of file", Buffer.from(`${TEXT}\x1a`)],
])("decodes %s", (_, bytes) => {
  expect(decodeText(bytes, "file")).toEqual({ text: TEXT, warnings: [] });
});

test("XML is decoded as it declares", () => {
  expect(decodeText(latin1('<?xml version="1.0" encoding="ISO-8859-2"?><a>\xa3\xf3d\xbc</a>'), "file").text).toContain(
    "Łódź",
  );
});

test("text in another code page draws a warning", () => {
  const omskInWindows1251 = latin1("source,target\n\xce\xec\xf1\xea,B\n");
  expect(decodeText(omskInWindows1251, "file").warnings).toEqual([
    expect.stringMatching(/^file:2: .*save it as UTF-8/),
  ]);
});

test.each([
  [latin1("PK\x03\x04\x14\x00"), /\.xlsx.*where text is needed/],
  [latin1("\xd0\xcf\x11\xe0\xa1\xb1"), /\.xls\)/],
  [latin1("\x1f\x8b\x08\x00"), /gzip/],
  [latin1(`${"a,b\n".repeat(9)}c\0d`), /^file:10: a NUL byte/],
  [utf16(`\ufeff${TEXT}`).subarray(0, 9), /cut short/],
])("names what is not text: %#", (bytes, message) => {
  expect(() => decodeText(bytes, "file")).toThrow(message);
});
