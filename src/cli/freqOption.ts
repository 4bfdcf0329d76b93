import { Option } from "commander";
import { parseFrequency } from "../tables";
import { readAt } from "../tables/faults";

export function freqOption(): Option {
  return new Option("--freq <list>", "days between chances to sell, such as 14,17,19 or 2w,6h")
    .argParser((text: string, earlier?: string) => (earlier === undefined ? text : `${earlier},${text}`))
    .makeOptionMandatory();
}

export function frequenciesIn(list: string): number[] {
  return list.split(",").map((text) => readAt("--freq", () => parseFrequency(text.trim())));
}
