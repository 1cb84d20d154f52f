import { expect, test } from "vitest";
import { checkFigureRequest, type FigureRequest } from "./request.js";

test.each<[FigureRequest, RegExp]>([
  [{ x: "gama" }, /^x: .*Did you mean "gamma"/],
  [{ y: "saving_pct" }, /^y: .*set show: saving/],
  [{ x: "gamma", colour: "gamma" }, /^colour: .*"gamma" twice/],
  [{ labels: { crds: "Cards" } }, /^labels.crds: .*Did you mean "cards"/],
  [{ show: "saving" }, /^show: .*needs a baseline/],
  [{ vega_lite: { mark: "line" }, x: "gamma" }, /^x: vega_lite is the whole figure/],
  [{ vega_lite: { encoding: {} } }, /^vega_lite: .*needs one of mark/],
])("refuses %j", (request, message) => {
  const study = { swept: ["gamma", "alpha"], hasBaseline: false };
  expect(() => checkFigureRequest(request, study, (path) => path.join("."))).toThrow(message);
});
