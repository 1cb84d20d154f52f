// What Vega has drawn, as the tree of marks and their items from which it writes the SVG.
import type { View } from "vega";

export interface SceneNode {
  readonly marktype?: string;
  readonly role?: string;
  readonly items?: readonly SceneNode[];
  readonly datum?: Readonly<Record<string, unknown>>;
  readonly x?: number;
  readonly y?: number;
  readonly bounds: { readonly x1: number; readonly y1: number; readonly x2: number; readonly y2: number };
  readonly text?: string | readonly string[];
  readonly fontSize?: number;
  readonly angle?: number;
  readonly opacity?: number;
}

/** A mark that is no group, and the origin of its items' coordinates. */
interface PlacedMark {
  readonly mark: SceneNode;
  readonly x: number;
  readonly y: number;
}

export function marksIn(view: View): PlacedMark[] {
  const within = (mark: SceneNode, x: number, y: number): PlacedMark[] =>
    mark.marktype === "group"
      ? (mark.items ?? []).flatMap((group) =>
          (group.items ?? []).flatMap((inner) => within(inner, x + (group.x ?? 0), y + (group.y ?? 0))),
        )
      : [{ mark, x, y }];
  return within((view.scenegraph() as unknown as { root: SceneNode }).root, 0, 0);
}

export interface PlacedText {
  readonly text: string;
  readonly size: number;
  readonly angle: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The texts that can be seen. Vega hides a tick's label where it would touch the next. */
export function textsIn(view: View): PlacedText[] {
  return marksIn(view).flatMap(({ mark, x, y }) =>
    (mark.marktype === "text" ? (mark.items ?? []) : []).flatMap(
      ({ text, fontSize = 11, angle = 0, opacity, bounds }) => {
        const words = [text ?? ""].flat().join(" ");
        const box = { left: x + bounds.x1, right: x + bounds.x2, top: y + bounds.y1, bottom: y + bounds.y2 };
        return opacity === 0 || words === "" ? [] : { text: words, size: fontSize, angle, ...box };
      },
    ),
  );
}
