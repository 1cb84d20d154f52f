import { expect, test } from "vitest";
import { madeStudy } from "../../test/studies.js";
import { titleOf } from "./title.js";

const design = ["SMF/SLR", "MMF/MLR"];

test.each([
  [{ load_tbps: [1, 2], design }, {}, "Spectrum against traffic load, by design"],
  [{ design }, { request: { y: ["cards", "slices"] } }, "Transponder cards and spectrum by design"],
  [
    { link_km: [1, 2], load_tbps: [1, 2], design },
    { baseline: { design: "SMF/SLR" } },
    "Spectrum saved against link length d and traffic load",
  ],
  [{}, { request: { y: "cost" } }, "Total cost"],
  [{ design }, { request: { vega_lite: { mark: "bar" } } }, "made"],
])("with no title of its own, %j is named after its axes", (sweep, extras, title) => {
  expect(titleOf(madeStudy(sweep, { ...extras, title: undefined }))).toBe(title);
});
