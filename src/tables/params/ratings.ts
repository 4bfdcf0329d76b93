import { comparable } from "../parse/text";

/** The letter grade, the notch, and an agency's mark such as `(sf)`, `u` or a watch sign. */
const RATING =
  /^(?:\(p\) ?)?(a{1,3}|b{1,3}|c{1,3}|baa|ba|caa|ca) ?([+-]|[123]|\(?(?:high|low)\)?)?(?:u| ?\(?sf\)?| ?\/?\*[+-]?)?$/;
const MOODYS_GRADES = new Map(Object.entries({ baa: "bbb", ba: "bb", caa: "ccc", ca: "cc" }));

/** A rating on S&P's scale, so that Baa3 and BBB− compare equal. Any other label stays as it is. */
export function ratingId(rating: string): string {
  const text = comparable(rating);
  const [, grade, notch = ""] = RATING.exec(text) ?? [];
  if (!grade) return text;
  const sign = /[+1]|high/.test(notch) ? "+" : /[-3]|low/.test(notch) ? "-" : "";
  return (MOODYS_GRADES.get(grade) ?? grade) + sign;
}

/** The sections that may serve a rating, the best first: its own notch, then its letter grade. */
export function ratingFallbacks(rating: string): string[] {
  const id = ratingId(rating);
  return RATING.test(id) ? [id, id.replace(/[+-]$/, "")] : [id];
}
