// Formats and charts.
import { found, type ApiObject } from "./apiObject";
import type { Book } from "./book";
import { demand, type Chart, type Range, type StoredCell } from "./model";

const isColour = (value: unknown) => /^#[\dA-F]{6}$/i.test(String(value));
const isBoolean = (value: unknown) => typeof value === "boolean";
const isText = (value: unknown) => typeof value === "string" && value.length <= 255;
const isUpTo = (most: number) => (value: unknown) => typeof value === "number" && value > 0 && value <= most;
const isOneOf =
  (...allowed: string[]) =>
  (value: unknown) =>
    allowed.includes(value as string);

type Looks = { [name: string]: Looks | ((value: unknown) => boolean) };

export const RANGE_FORMAT: Looks = {
  ColumnWidth: isUpTo(1500),
  HorizontalAlignment: isOneOf("Left", "Right"),
  Font: { Bold: isBoolean, Size: isUpTo(409), Color: isColour },
  Fill: { Color: isColour },
};
const AXIS: Looks = { Title: { Text: isText } };
const CHART_LOOKS: Looks = {
  Title: { Text: isText },
  Legend: { Visible: isBoolean, Position: isOneOf("Top", "Bottom", "Left", "Right") },
  Axes: { ValueAxis: AXIS, CategoryAxis: AXIS },
};

/** Properties that change nothing but appearance. They are checked, and noted by their path. */
export function looks(spec: Looks, noted: Record<string, unknown>, path = ""): ApiObject {
  const [get, set]: [NonNullable<ApiObject["get"]>, NonNullable<ApiObject["set"]>] = [{}, {}];
  for (const [name, member] of Object.entries(spec)) {
    if (typeof member !== "function") get[name] = () => looks(member, noted, `${path}${name}.`);
    else {
      set[name] = (value) => {
        demand(member(value), `${JSON.stringify(value)} is not a value of ${path}${name}.`);
        noted[path + name] = value;
      };
    }
  }
  return { type: path || "Format", get, set };
}

/** What a cell shows, for the formats that the test host accepts. */
export function textOf(book: Book, { value = "", format = "General" }: StoredCell = {}): string {
  if (typeof value !== "number") return typeof value === "object" ? book.spell(value.error) : String(value);
  const swapsMarks = book.readsFormatsLocally && (1.5).toLocaleString(book.locale) === "1,5";
  const code = swapsMarks ? format.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")) : format;
  if (code === "yyyy-mm-dd") return new Date((value - book.serial(1970, 1, 1)) * 86_400_000).toISOString().slice(0, 10);
  const decimals = code === "General" ? undefined : (/\.(0+)/.exec(code)?.[1].length ?? 0);
  return value.toLocaleString(book.locale, {
    style: code.endsWith("%") ? "percent" : "decimal",
    useGrouping: code.includes(","),
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals ?? 9,
  });
}

export function chartObject(chart: Chart): ApiObject {
  const lineOf = ({ range }: ApiObject): Range => {
    demand(range && (range.rows === 1 || range.columns === 1), "A series takes one row or one column.");
    return range;
  };
  const seriesObject = (series: Chart["series"][number]): ApiObject => ({
    type: "ChartSeries",
    get: { Name: () => series.name },
    call: {
      SetValues: (source: ApiObject) => void (series.values = lineOf(source)),
      SetXAxisValues: (source: ApiObject) => void (series.categories = lineOf(source)),
      Delete: () => void chart.series.splice(chart.series.indexOf(series), 1),
    },
  });
  const Series = (): ApiObject => ({
    type: "ChartSeriesCollection",
    items: () => chart.series.map(seriesObject),
    call: {
      GetItemAt: (index: number) => seriesObject(found(chart.series[index], index)),
      Add: (name: string) => seriesObject(chart.series[chart.series.push({ name }) - 1]),
    },
  });
  return {
    type: "Chart",
    id: { Id: chart.id },
    get: { ...looks(CHART_LOOKS, chart.properties).get, Name: () => `Chart ${chart.id}`, Series },
    call: { SetPosition: (...corners: ApiObject[]) => void (chart.corners = corners.map(lineOf)) },
  };
}
