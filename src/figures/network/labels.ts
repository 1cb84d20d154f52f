// Finds room for the names of nodes and the lengths of links. A label with no room is left out, never overprinted.
import { shortened, textWidth } from "../font.js";
import { type Markup, tag } from "../markup.js";
import { TEXT_SIZE } from "../style.js";
import { type Curve, pointOn } from "./curves.js";
import { type Box, distance, overlap, type Point, runsThrough } from "./geometry.js";

export interface Label extends Box {
  readonly text: string;
  readonly size: number;
}

export const NODE_RADIUS = 3.5;
const LONGEST_NAME = 150;
/** Past this many links a drawing is too dense for lengths, or for keeping names off its lines. */
const MOST_LINKS = 400;

/** Beside a node, in order of preference. */
const SIDES = [
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

export class LabelPlacer {
  private readonly taken: Box[];
  private readonly curves: readonly Curve[];
  private readonly radius: number;

  /** With `pageWidth`, labels keep to the strip from 0 to that width. */
  constructor(
    nodes: readonly Point[],
    curves: readonly Curve[],
    radius = NODE_RADIUS,
    private readonly pageWidth?: number,
  ) {
    this.radius = radius;
    this.taken = nodes.map((node) => ({ ...node, width: 2 * radius, height: 2 * radius }));
    this.curves = curves.length <= MOST_LINKS ? curves : [];
  }

  name(node: Point, name: string): Label | undefined {
    const label = measured(shortened(name, TEXT_SIZE.label, LONGEST_NAME), TEXT_SIZE.label);
    const spots = SIDES.map(([right, down]) => {
      const gap = this.radius + (right !== 0 && down !== 0 ? 0 : 1.5);
      const x = node.x + right * (gap + label.width / 2);
      const { pageWidth } = this;
      const onPage = pageWidth === undefined ? x : Math.min(Math.max(x, label.width / 2), pageWidth - label.width / 2);
      return { ...label, x: onPage, y: node.y + down * (gap + label.height / 2) };
    });
    const free = spots.filter((spot) => this.isFree(spot));
    return this.take(free.toSorted((a, b) => this.linesThrough(a).length - this.linesThrough(b).length)[0]);
  }

  /** On the link's own line, where no other line could claim it. */
  length(curve: Curve, text: string): Label | undefined {
    const label = measured(text, TEXT_SIZE.note - 1);
    if (this.curves.length === 0 || distance(curve.from, curve.to) < label.width + 18) return undefined;
    const spots = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22].map((share) => ({ ...label, ...pointOn(curve, share) }));
    return this.take(spots.find((spot) => this.isFree(spot) && this.linesThrough(spot).every((one) => one === curve)));
  }

  private isFree(spot: Box): boolean {
    return !this.taken.some((box) => overlap(box, spot));
  }

  private linesThrough(spot: Box): Curve[] {
    return this.curves.filter((curve) =>
      [0, 0.25, 0.5, 0.75].some((share) => runsThrough(pointOn(curve, share), pointOn(curve, share + 0.25), spot)),
    );
  }

  private take(label: Label | undefined): Label | undefined {
    if (label !== undefined) this.taken.push(label);
    return label;
  }
}

function measured(text: string, size: number): Omit<Label, "x" | "y"> {
  return { text, size, width: textWidth(text, size) + 3, height: size + 2 };
}

/** `cover` is the opacity of the white ground behind the text. */
export function labelMark({ x, y, width, height, text, size }: Label, fill: string, cover: number): Markup {
  return tag(
    "g",
    { class: "label" },
    tag("rect", { x: x - width / 2, y: y - height / 2, width, height, fill: "white", "fill-opacity": cover }),
    tag("text", { x, y: y + 0.36 * size, "font-size": size, "text-anchor": "middle", fill }, text),
  );
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  return [-0.5, 0.5].map((side) => ({ x: x + side * width, y: y + side * height }));
}
