import { Composer, type CST, Lexer, LineCounter, type ParsedNode, Parser, type YAMLError } from "yaml";
import { InputError } from "../../network/errors.js";
import { checkLimit } from "../../network/limits.js";
import { parsingBudget } from "./budget.js";

/** The syntax tree of a YAML or JSON text, which may have been typed in a word processor or pasted from a page. */
export function parseYaml(typed: string, file: string): { root: ParsedNode | null; placeAt(offset: number): string } {
  checkSize(typed, file);
  const text = tidied(typed);
  const lines = new LineCounter();
  lines.addNewLine(0);
  const placeAt = (offset: number): string => `${file}:${lines.linePos(offset).line}`;

  const composer = new Composer({ uniqueKeys: false, schema: "core", merge: false, resolveKnownTags: false });
  const documents = [...composer.compose(tokens(text, lines, placeAt), true, text.length)];
  for (const document of documents) {
    // An unknown tag is only a warning to the library, which then drops it: `title: !important` would be empty.
    const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (fault !== undefined) throw new InputError(explained(fault), placeAt(Math.min(fault.pos[0], text.length - 1)));
  }
  const [first, second] = documents.filter(
    ({ contents }) => contents !== null && contents.range[1] > contents.range[0],
  );
  if (second !== undefined) {
    throw new InputError(
      'a second document starts here. Remove the "---", or make it a file of its own.',
      placeAt(second.range[0]),
    );
  }
  return { root: first?.contents ?? null, placeAt };
}

/** The lexer keeps nothing, so it can count a file that the parser couldn't hold. */
function checkSize(text: string, file: string): void {
  const spend = parsingBudget(file, 1_800_000);
  for (const token of new Lexer().lex(text))
    spend(token.startsWith("#") ? 1 + (token.length >> 6) : 1 + (token.length >> 3));
}

function tidied(text: string): string {
  const plain = text
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u2007\u202f]/g, " ")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/^(?:```\w*|\/\/.*)$/gm, "");
  // Where nothing is indented with spaces, a tab can only mean one level.
  if (!/^ +[^\s#]/m.test(plain)) return plain.replace(/^\t+/gm, (tabs) => "  ".repeat(Math.min(tabs.length, 200)));
  return plain;
}

function* tokens(text: string, lines: LineCounter, placeAt: (offset: number) => string): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      if (token.type === "error")
        throw new InputError(`this is not valid YAML or JSON: ${token.message}.`, placeAt(token.offset));
      yield token;
    }
    // Besides the open collections, the stack holds the document and a scalar.
    checkLimit("nesting", parser.stack.length - 2, parser.stack.length > 100 ? placeAt(parser.offset) : undefined);
  }
  yield* parser.end();
}

const COLON_OR_INDENT =
  'Check the indentation, put a space after each colon, and put text that holds ": " in straight quotes.';

const CURES: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent this line with spaces, like the others.",
  BLOCK_AS_IMPLICIT_KEY: COLON_OR_INDENT,
  MULTILINE_IMPLICIT_KEY: COLON_OR_INDENT,
  BAD_DQ_ESCAPE: "Write a path with / or in single quotes.",
  BAD_SCALAR_START: "Put the text in quotes.",
  TAG_RESOLVE_FAILED: 'Put text that starts with "!" in quotes.',
};

function explained({ code, message }: YAMLError): string {
  return `this is not valid YAML or JSON: ${message.slice(0, 200)}. ${CURES[code] ?? ""}`.trimEnd();
}
