// Lists whose columns a standard fixes. Each numbered heading is read as the one that it stands for here.
import type { Cell } from "../../cells";

interface Template {
  /** The heading by which a header is known to follow it. */
  readonly signature: RegExp;
  readonly headings: Readonly<Record<string, string>>;
}

const TEMPLATES: readonly Template[] = [
  {
    // The Solvency II tripartite template (TPT) of FinDatEx. Its versions reword the headings, and keep their numbers.
    signature: /^\s*39[_ .-]+maturity/i,
    headings: {
      12: "CIC",
      14: "ID",
      17: "Name",
      19: "Nominal",
      21: "Currency",
      32: "Coupon type",
      33: "Coupon (%)",
      37: "Margin (%)",
      38: "Coupons per year",
      39: "Maturity",
      40: "Redemption type",
      41: "Redemption price",
      42: "Structure",
      43: "First call date",
      45: "Call price",
      46: "Issuer",
    },
  },
];
const NUMBER = /^\s*(\d+[a-z]?)[_ .-]/i;

/** For a header that follows a template, what each of its headings stands for. */
export function templateOf(header: readonly Cell[]): ((heading: string) => string) | undefined {
  const template = TEMPLATES.find(({ signature }) =>
    header.some((cell) => typeof cell === "string" && signature.test(cell)),
  );
  return template && ((heading) => template.headings[NUMBER.exec(heading)?.[1] ?? ""] ?? heading);
}
