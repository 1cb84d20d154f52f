import { InputError } from "../../base/errors.js";
import { quoted } from "../../base/names.js";
import { counted } from "../../base/wording.js";
import type { Site } from "../../network/topology.js";
import type { Draft, DraftLink } from "../source/draft.js";
import type { Remarks } from "../source/remarks.js";
import { plainNumber, withUnit } from "../source/values.js";
import { LENGTH } from "../units.js";

export interface JoinedLink extends DraftLink {
  readonly from: Site;
  readonly to: Site;
}

const EARTH_RADIUS_KM = 6371;

/** Routes are added up in millimetres, which must stay exact. */
const LONGEST_KM = 1e9;

/** Pixels are whole numbers. So many real sites would not all lie on whole degrees. */
const TOO_MANY_WHOLE = 8;

/** Whether the coordinates are longitudes and latitudes. One that can't be spoils them all. */
export function isGeographic(
  { coordinates = "planar" }: Pick<Draft, "coordinates">,
  sites: readonly Site[],
  remarks: Remarks,
): boolean {
  const placed = sites.flatMap(({ name, x, y }) => (x === undefined || y === undefined ? [] : [{ name, x, y }]));
  if (placed.length === 0) return false;
  const outside = placed.find(({ x, y }) => Math.abs(x) > 180 || Math.abs(y) > 90);
  let reason: string;
  if (coordinates === "planar") reason = "the file doesn't call them longitude and latitude";
  else if (outside !== undefined)
    reason = `${quoted(outside.name)} would be at longitude ${outside.x}, latitude ${outside.y}`;
  else if (placed.length > 1 && placed.every(({ x, y }) => x === placed[0].x && y === placed[0].y))
    reason = "they are all the same";
  else if (coordinates === "either" && areWhole(sites) && placed.length >= TOO_MANY_WHOLE)
    reason = "they are all whole numbers, like pixels";
  else return true;
  remarks.note(`Coordinates only serve to draw. They are not taken for degrees, since ${reason}.`);
  return false;
}

export function areWhole(sites: readonly Site[]): boolean {
  return sites.every(({ x = 0, y = 0 }) => Number.isInteger(x) && Number.isInteger(y));
}

/**
 * The file's own length; else the distance between the nodes; else none, which leaves it to `link_km`. `surface` is
 * where the coordinates lie, and is absent if they only serve to draw.
 */
export function settleLengths(
  links: readonly JoinedLink[],
  surface: "sphere" | "plane" | undefined,
  remarks: Remarks,
): (number | undefined)[] {
  const distanceKm = surface === "plane" ? straightKm : greatCircleKm;
  const isOpen = !surface && links.every(({ km, label }) => (km ?? kmInLabel(label, true)) === undefined);
  const byWeight = isOpen && links.some(({ weight = 1 }) => weight !== 1);
  if (byWeight)
    remarks.warn(
      'no link has a length, so "weight" is taken for km. If it is, say so with columns (--columns km=weight).',
      links[0].place,
    );
  const own = byWeight ? links.map(({ weight }) => weight) : withLabels(links, surface !== undefined, remarks);
  const lengths = links.map(({ from, to, place }, index) => {
    const km = own[index] ?? (surface && distanceKm(from, to));
    if (km === undefined || (km >= 0 && km <= LONGEST_KM)) return km;
    throw new InputError(
      `the link from ${quoted(from.name)} to ${quoted(to.name)} is ${km} km long. A length can't be ${km < 0 ? "negative" : "past the limit of 1,000,000,000 km"}.`,
      place,
    );
  });

  const given = own.filter((km) => km !== undefined).length;
  const missing = lengths.filter((km) => km === undefined).length;
  const computed = links.length - given - missing;
  if (given > 0) remarks.note(`Length: the file's own, for ${counted(given, "link")}.`);
  if (computed > 0)
    remarks.note(
      `Length: the ${surface === "plane" ? "straight line" : "great circle"} between the nodes' coordinates, for ${counted(computed, "link")}.`,
    );
  if (missing === links.length)
    remarks.advise("If one of these is the length, name it with columns (--columns km=HEADING).");
  if (missing > 0)
    remarks.note(
      `Length: missing for ${counted(missing, "link")}, and so left to link_km (--link-km), which solving needs.`,
    );
  if (!byWeight && links.some(({ km, weight = 1 }) => km === undefined && weight !== 1)) {
    remarks.warn(
      `"weight" is not used${computed > 0 ? ": lengths come from the coordinates" : ""}. If it is the length, say so with columns (--columns km=weight).`,
      links[0].place,
    );
  }
  warnOfOddLengths(links, lengths, remarks);
  if (surface === "sphere") warnOfDisagreement(links, own, remarks);
  return lengths;
}

/** In a drawing, a link's length is its label: `110 km`, or a bare number if the file has no other lengths. */
function withLabels(links: readonly JoinedLink[], geographic: boolean, remarks: Remarks): (number | undefined)[] {
  const stated = links.map(({ km, label }) => km ?? kmInLabel(label, !geographic));
  const bare = links.map(({ label }, index) => (stated[index] === undefined ? plainNumber(label) : undefined));
  // Labels that count the links are their ids.
  const first =
    geographic || links.some(({ km }) => km !== undefined) ? -1 : bare.findIndex((km = 0) => km > links.length);
  if (first >= 0)
    remarks.warn('the number in "label" is taken for km. If it is, write the unit after it.', links[first].place);
  const lengths = stated.map((km, index) => km ?? (first >= 0 ? bare[index] : undefined));
  const unread = links.find(
    ({ label = "" }, index) => lengths[index] === undefined && (geographic ? /\d ?km/i : /\d/).test(label),
  );
  if (unread !== undefined)
    remarks.warn(`the label ${quoted(unread.label ?? "")} is not used. Write a length like: 1250.5 km`, unread.place);
  return lengths;
}

/** `155 m` may be a rate, so metres count only where nothing else gives a length. */
function kmInLabel(label: string | undefined, metres: boolean): number | undefined {
  const found = [
    ...(label?.slice(0, 200).matchAll(/(?<![\d.,]|\d )\d+(?:\.\d+|,\d\d?)? ?(?:[kK][mM]|miles?|mi|m)(?![\w/])/g) ?? []),
  ];
  if (found.length !== 1 || (!metres && /\d ?m$/.test(found[0][0]))) return undefined;
  return withUnit(found[0][0].replace(",", "."), LENGTH);
}

function warnOfOddLengths(
  links: readonly JoinedLink[],
  lengths: readonly (number | undefined)[],
  remarks: Remarks,
): void {
  const warnOf = (isOdd: (km: number) => boolean, what: string, cure = ""): void => {
    const odd = links.filter((_, index) => isOdd(lengths[index] ?? 1));
    if (odd.length === 0) return;
    const [{ from, to, place }] = odd;
    remarks.warn(
      `${counted(odd.length, "link")} ${what}, such as ${quoted(from.name)} to ${quoted(to.name)}.${cure}`,
      place,
    );
  };
  warnOf((km) => km === 0, "of 0 km");
  warnOf(
    (km) => km > Math.PI * EARTH_RADIUS_KM,
    "longer than half way round the Earth",
    " If the lengths are in metres, set length_scale to 0.001.",
  );
}

/** No fibre is much shorter than the great circle, or many times as long. The margins allow for rough coordinates. */
function warnOfDisagreement(
  links: readonly JoinedLink[],
  own: readonly (number | undefined)[],
  remarks: Remarks,
): void {
  const odd = links.flatMap((link, index) => {
    const [km, apart] = [own[index], greatCircleKm(link.from, link.to)];
    if (!km || apart === undefined) return [];
    return km < apart / 2 - 20 || (km < apart / 20 && apart > 5) || km > 100 * apart + 2000
      ? { ...link, km, apart }
      : [];
  });
  if (odd.length === 0) return;
  const [{ from, to, km, apart, place }] = odd;
  remarks.warn(
    `${quoted(from.name)} to ${quoted(to.name)} is ${km} km long, but by their coordinates they lie ${Math.round(apart)} km apart${odd.length > 1 ? `, and ${odd.length - 1} more of the lengths disagree like this` : ""}. The file's lengths are used. If they are in another unit, set length_scale.`,
    place,
  );
}

function straightKm(from: Site, to: Site): number | undefined {
  if (from.x === undefined || from.y === undefined || to.x === undefined || to.y === undefined) return undefined;
  return Math.round(1000 * Math.hypot(to.x - from.x, to.y - from.y)) / 1000;
}

/** The haversine formula. `x` is the longitude and `y` the latitude. */
function greatCircleKm(from: Site, to: Site): number | undefined {
  if (from.x === undefined || from.y === undefined || to.x === undefined || to.y === undefined) return undefined;
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  const haversine = (degrees: number): number => Math.sin(radians(degrees) / 2) ** 2;
  const h = haversine(to.y - from.y) + Math.cos(radians(from.y)) * Math.cos(radians(to.y)) * haversine(to.x - from.x);
  // To the metre, so that no result hangs on the last bit of a sine.
  return Math.round(2000 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, h)))) / 1000;
}
