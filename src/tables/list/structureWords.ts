// The words by which types, names and flags give away a bond's structure.
import { MAX_VALUE_LENGTH, type MaybeCell } from "../parse/text";

/** A structure that a fixed coupon and a maturity do not describe. */
export type Structure =
  | "inflation-linked"
  | "floating"
  | "step-up"
  | "callable"
  | "putable"
  | "convertible"
  | "perpetual"
  | "sinking-fund"
  | "paid-in-kind"
  | "irregular";

export interface Sign {
  readonly structure: Structure;
  /**
   * `clear` means nothing else. `word` is an ordinary word that another follows, as in Call Centres, and `company` one
   * that a company's name surely holds, as in CPI Holdings.
   */
  readonly strength: "clear" | "word" | "company";
}

/** Words of their own, though digits may touch them. The second group is what follows. */
const words = (pattern: string): RegExp => new RegExp(`(?:^|[^a-z])(${pattern})(?![a-z])(?=(.{0,30}))`, "g");

const SIGNS: readonly (readonly [Structure, RegExp])[] = [
  [
    "inflation-linked",
    words(
      "inflation\\w*|infl|inflazione|index.?linked|indexed|index[eé]e?s? (?:sur|inflation)|indexiert\\w*|linkers?|indicizzat[oa]|tips|tii|ilb|i/l|ukti|ukgi|dbri|obli|cpi|hicpx?|rpi|(?:btp|oat|spgb)(?: ?€ ?|e|-)?i|realobligation|btp ?italia|il (?:gilt|treasury)|real return|ntn.?b|udibonos?",
    ),
  ],
  [
    "floating",
    words(
      "float(?:ing|ers?)?|frns?|flt|variable|variabile|variabel|variable[rs]|flottante?|flotante|flytende|rörlig|vrdn|r[eé]visable|cct(?:.?eu)?|(?:eur|l|st|n|w|pr|c|h|j)ibor|sofr|sonia|[e€]str|saron|corra|cdor|bbsw|(?:eur|us0)0\\d\\dm|var rate|var$|v/r|f2f|tasso misto|\\dm ?e(?:ur)? ?\\+.*|cms(?! [a-z])|cms (?:linked|spread|steepener|rate)",
    ),
  ],
  [
    "step-up",
    words("step.?(?:up|down)|stepped|step(?: cpn| coupon|$)|multi.?step|stufenzins\\w*|btp ?(?:futura|valore|pi[uù])"),
  ],
  ["callable", words("callables?|(?:auto)?call|k[uü]ndbar|nc ?\\d{1,2}(?![\\da-z])")],
  ["putable", words("putt?able|put")],
  [
    "convertible",
    words("convertibl?es?|convertibile|(?:(?:pflicht)?wandel|umtausch|aktien)anleihe|oceane|exchangeable"),
  ],
  ["perpetual", words("perpetual|perp|tsdi")],
  ["sinking-fund", words("sinkable|sinking|sink|amorti[sz]ing(?! cost)")],
  ["paid-in-kind", words("pik|pay(?:ment)?.in.kind")],
  [
    "irregular",
    words(
      "[rcu]?mbs|gnma|ginnie mae|(?:fnma|fhlmc|mae|mac|ln pc) [a-z\\d ]*(?:pool|tba)|^(?:paid.?off|repaid|prepaid|redeemed)$|(?:asset|mortgage).backed|contingent (?:capital|convertible)|abs|cmo|clo|pass.?(?:through|thru)|pik.toggle|toggle (?:notes?|bonds?|loans?)|defaulted|called$|in default|^npl$|(?:charged|written).off|^in arrears|delinquent|notleidend|preferred (?:equity|stock|shares?|units?)|bankrupt(?:cy)?|chapter 11|trading flat|^(?:credit.)?impaired$|^stage 3$|^default$|non.?(?:accru(?:al|ing)|performing)|range accrual|money market (?:fund|class)|liquidity fund|(?:credit|equity).linked",
    ),
  ],
];
/** In a name, these are as likely an issuer's words. */
const SIGNS_OF_TYPES: readonly (readonly [Structure, RegExp])[] = [
  ["inflation-linked", /^(index[eé]e?|indexad[oa]|real)$/],
  ["floating", /adjustable/],
  ["step-up", /multi.?coupon/],
  ["callable", /^cal$|prepayable|rimborsabile anticipatamente/],
  ["convertible", /^conv$/],
  ["sinking-fund", /^(annuity|amorti[sz](er|ed|able)|equal instal+ments)$|amortissable|annuität/],
  [
    "irregular",
    /\b(coco|at1|hybrid|extendi?a?ble|toggle|deferred|structured|reset(t?able)?|flat trading|swaption|repo|zero then|pay at maturity)\b|^(cap|flr|guarantee|letter of credit|zinsswap|aktie|azione|equity|(common |preferred )?(stock|shares?)|preferred|etf|fund|warrant)$/,
  ],
];
const ANY_SIGN = new RegExp(SIGNS.map(([, sign]) => sign.source).join("|"));
const ORDINARY_WORD =
  /^(inflation|indexed|linker|tips|obli|cpi|rpi|float|floating|variable|sonia|cct|call|put|convertible|perpetual|sink|abs|clo|cmo|mbs|pik)$/;
/** At the start of a name, these are as likely an issuer's. */
const TICKER = /^(cpi|rpi|call|put|sonia|sink|abs|clo|cmo|mbs|pik)$/;
const NEXT_WORD = /^[ -]+([a-z]{2,})(?![a-z\d])/;
const BOND_WORD = /^(rate|linked|index|indexed|bonds?|notes?|coupon|option|date|at|from|sub|subordinated|senior|fund)$/;
const COMPANY_WORD =
  /^(holdings?|group|ltd|limited|property|properties|industries|partners|cent(er|re)s?|aerostructures|card)$/;
const DENIAL =
  /(^|[^a-z])(?:non|not|no)[- ]?(?:in default|call(?:able)?|put(?:t?able)?|convertible|floating|indexed|sinkable|amorti[sz]ing|inflation.linked)|make.?whole call(?:able)?/g;
/** A ticker before a coupon and a date names the issuer, unless it is one that governments keep for a structure. */
const TICKER_OF_ISSUER =
  /^(?!(?:tii|tips|ilb|ukti|ukgi|dbri|obli|btpe?i|oate?i|cct|frn|float) )[a-z]{1,5} (?=[\d.][\d./ ¼-¾⅛-⅞%]* \d+[-/]\w+[-/]\d\d)/;
/** An ISIN or a CUSIP can spell anything by chance. */
const SECURITY_CODE = /^(?:[a-z]{2}[a-z\d]{9}\d|\d{3}[a-z\d]{5}\d)$/;
const MAX_SEARCHED_LENGTH = 500;
const NO_SIGNS: readonly Sign[] = [];

function searchable(text: string): string {
  return text
    .slice(0, MAX_SEARCHED_LENGTH)
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim();
}

/** The structures that a type, a description or a name gives away. */
export function signsIn(cell: MaybeCell): readonly Sign[] {
  if (typeof cell !== "string" || !/[a-z]/i.test(cell)) return NO_SIGNS;
  const text = searchable(cell);
  if (SECURITY_CODE.test(text) || !ANY_SIGN.test(text)) return NO_SIGNS;
  const affirmed = text.replace(TICKER_OF_ISSUER, "").replace(DENIAL, "$1 ");
  return SIGNS.flatMap(([structure, sign]) =>
    Array.from(affirmed.matchAll(sign), ([whole, word, rest]) => ({
      structure,
      strength: strengthOf(word, rest, whole === word),
    })),
  );
}

/** The structures that a type gives away. */
export function structuresInType(cell: MaybeCell): Structure[] {
  const structures = signsIn(cell).map(({ structure }) => structure);
  if (structures.length > 0 || typeof cell !== "string") return structures;
  const text = searchable(cell);
  return SIGNS_OF_TYPES.flatMap(([structure, sign]) => (sign.test(text) ? [structure] : []));
}

function strengthOf(word: string, rest: string, isFirst: boolean): Sign["strength"] {
  const next = NEXT_WORD.exec(rest)?.[1];
  if (next === undefined) return isFirst && rest !== "" && TICKER.test(word) ? "word" : "clear";
  if (COMPANY_WORD.test(next) && (isFirst || ORDINARY_WORD.test(word))) return "company";
  return ORDINARY_WORD.test(word) && !BOND_WORD.test(next) ? "word" : "clear";
}

const FIXED_COUPON =
  /(?:^|[^a-z])(?:fixed(?! income| interest securit)|fix|fxd|fiss[oa]|fixe|fest|festzins|festverzinslich|constant|conventional|plain|vanilla|straight)(?![a-z])/;
const NO_OPTIONS = /^(?:bullet|at maturity|nc)$|non.?call|not callable/;
const NO_COUPON =
  /(?:^|[^a-z])(?:zeros?(?![a-z]| carbon)|zc|zcb|zcp|(?:t-?)?bills?|strips?|stripped|discount(?: note)?$|commercial paper|^cp$|nullkupon\w*|bubill|bot|ctz|btf|letras?|uktb|uks|ukr)(?![a-z])/;
const FIXED_THEN_FLOATING = /(?:fix(?:ed)?|fxd?)(?: rate)?[- /]*(?:to[- ]*)?(?:float|flt|frn|var)|f2f|tasso misto/;

const saying =
  (pattern: RegExp) =>
  (cell: MaybeCell): boolean =>
    typeof cell === "string" && cell.length <= MAX_VALUE_LENGTH && pattern.test(searchable(cell));

export const saysFixedCoupon = saying(FIXED_COUPON);
export const saysNoOptions = saying(NO_OPTIONS);
export const saysNoCoupon = saying(NO_COUPON);
/** Not a word that a company's name might hold, nor a class such as Bills and notes. */
export const saysSurelyNoCoupon = saying(
  /^(?:zero|zc|bills?|strips?)$|^[^&,]*(?:zero.?(?:coupon|cpn)|(?:^|[^a-z])t-?bills?|(?:treasury|based) (?:bills?|strips?))(?![a-z]| *(?:&|and|\/))/,
);
export const saysFixedThenFloating = saying(FIXED_THEN_FLOATING);
/** Bloomberg's word for a coupon that is fixed now and floats later, and others' word for one that floats now. */
export const saysVariable = saying(/^(?:variable|var)$/);

/** By the third character of a CIC, or by its last two. Deposits, mortgages and loans are valued as bonds are. */
const CIC_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^22/, "Convertible"],
  [/^[34]/, "Equity"],
  [/^[56]/, "Structured"],
  [/^7[12]/, "Cash"],
  [/^[A-F]/, "Swap"],
];

/** What a Complementary Identification Code of Solvency II says of a holding, as a Type would say it. */
export function cicInWords(cell: MaybeCell): string | null {
  const category = /^\s*[A-Z]{2}([\dA-F]\d)\s*$/.exec(String(cell))?.[1] ?? "";
  return CIC_WORDS.find(([pattern]) => pattern.test(category))?.[1] ?? null;
}
