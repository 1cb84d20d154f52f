// SVG to PNG and PDF. The same SVG always gives the same bytes.
import { buffer } from "node:stream/consumers";
import { typefacesIn, withSettledFamilies } from "./fonts/svg-fonts.js";
import { openFont, type Typeface, typefaceFor } from "./fonts/typeface.js";

const CSS_DPI = 96;
const PRINT_DPI = 300;
/** A huge figure is drawn at a lower resolution rather than fill memory. */
const MOST_PIXELS = 24e6;
const PNG_HEADER_BYTES = 33;
/** A pHYs chunk of 11,811 pixels a metre, by which LaTeX and Word give the picture its true size. */
const PRINT_DPI_CHUNK = Buffer.from("000000097048597300002e2300002e230178a53f76", "hex");

export function sizeOf(svg: string): { width: number; height: number } {
  const read = (name: string): number => Number(new RegExp(`<svg[^>]*\\s${name}="([\\d.]+)"`).exec(svg)?.[1]);
  return { width: read("width"), height: read("height") };
}

/** An SVG's styles hold only its embedded fonts, which neither renderer reads. */
function withoutStyles(svg: string): string {
  return svg.replace(/<style>@font-face[^<]*<\/style>/, "");
}

/** `own` is a font of the user's that the SVG may name. */
export async function svgToPng(svg: string, use: "print" | "screen" = "print", own?: Typeface): Promise<Uint8Array> {
  const { renderAsync } = await import("@resvg/resvg-js");
  const { width, height } = sizeOf(svg);
  const weights = /font-weight="(bold|[6-9]00)/.test(svg) ? [false, true] : [false];
  const slants = /font-style="(italic|oblique)/.test(svg) ? [false, true] : [false];
  const zoom = Math.min(use === "print" ? PRINT_DPI / CSS_DPI : 1, Math.sqrt(MOST_PIXELS / (width * height)));
  const typefaces = typefacesIn(svg, own);
  const styles = weights.flatMap((bold) => slants.map((italic) => ({ bold, italic })));
  const image = await renderAsync(withSettledFamilies(withoutStyles(svg), own), {
    fitTo: { mode: "zoom", value: zoom },
    background: "white",
    logLevel: "off",
    font: {
      loadSystemFonts: false,
      fontFiles: [...new Set(typefaces.flatMap(({ file }) => styles.map(file)))],
      defaultFontFamily: typefaces[0].name,
    },
  });
  const png = image.asPng();
  if (zoom < PRINT_DPI / CSS_DPI) return png;
  return Buffer.concat([png.subarray(0, PNG_HEADER_BYTES), PRINT_DPI_CHUNK, png.subarray(PNG_HEADER_BYTES)]);
}

/** One page the size of the picture, as vectors, with the font embedded. */
export async function svgToPdf(svg: string, own?: Typeface): Promise<Uint8Array> {
  const [{ default: PdfDocument }, { default: addSvg }] = await Promise.all([
    import("pdfkit"),
    import("svg-to-pdfkit"),
  ]);
  const { width, height } = sizeOf(svg);
  const points = 72 / CSS_DPI;
  const document = new PdfDocument({
    size: [width * points, height * points],
    margin: 0,
    font: "",
    info: { Creator: "flexsweep", CreationDate: new Date(0) },
  });
  // PDF forbids the dash of zero length with which Vega writes a solid line.
  addSvg(document, withoutStyles(svg).replaceAll(/ stroke-dasharray="(1,0)?"/g, ""), 0, 0, {
    fontCallback: (family: string, bold: boolean, italic: boolean) => {
      const typeface = typefaceFor(family, own);
      const name = `${typeface.family} ${bold} ${italic}`;
      // pdfkit takes a font that is open already, which its types don't know.
      document.registerFont(name, openFont({ bold, italic, typeface }) as unknown as string);
      return name;
    },
    warningCallback: () => undefined,
  });
  document.end();
  return buffer(document);
}
