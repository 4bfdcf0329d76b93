import type { ApiObject } from "./apiObject";
import { demand, mapCells, type Book } from "./model";

/** The worksheet functions that an add-in can call through `workbook.functions`. */
export function functionsObject(book: Book): ApiObject {
  const result = (value: number): ApiObject => ({ type: "FunctionResult", get: { Value: () => value } });
  const valuesOf = ({ range }: ApiObject) => mapCells(range!, (cell) => cell?.value).flat();
  return {
    type: "Functions",
    call: {
      Date: (year: number, month: number, day: number) => result(book.serial(year, month, day)),
      CountA: ([source]: ApiObject[]) => result(valuesOf(source).filter((value) => value !== undefined).length),
      SumIf(source: ApiObject, criterion: string) {
        demand(criterion.startsWith("<"), "The test host knows only this comparison.");
        const kept = valuesOf(source).filter(
          (value) => typeof value === "number" && value < Number(criterion.slice(1)),
        );
        return result(kept.reduce<number>((sum, value) => sum + Number(value), 0));
      },
    },
  };
}
