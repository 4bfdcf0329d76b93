import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  type CSSProperties,
  type KeyboardEvent,
  type ReactElement,
} from "react";
import { useWidth } from "../components/hooks";
import { Icon } from "../components/icons";
import { useStyles } from "../components/styles";
import type { ValuedBond } from "../valuation/valued";
import { widthsWithin, type GridColumn, type Sorting } from "./gridColumns";

interface Props {
  readonly bonds: readonly ValuedBond[];
  readonly columns: readonly GridColumn[];
  readonly sorting?: Sorting;
  readonly selected?: ValuedBond;
  onSort(sorting: Sorting | undefined): void;
  onSelect(bond: ValuedBond): void;
}

const ROW_HEIGHT = 28;
const ROWS_IN_SIGHT = 11;

const OUTCOME_ICONS = { failed: "close", check: "warning", accepted: "check", manual: "pen" } as const;

const alignment = (isText: boolean | undefined, column: number): CSSProperties | undefined =>
  isText && column > 0 ? { textAlign: "left", paddingLeft: 12 } : undefined;

const useOwnStyles = makeStyles({
  grid: {
    maxHeight: `${(ROWS_IN_SIGHT + 1.5) * ROW_HEIGHT}px`,
    overflow: "auto",
    isolation: "isolate",
    fontSize: "12px",
    fontVariantNumeric: "tabular-nums",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
    ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}`, outlineOffset: "1px" },
  },
  row: {
    display: "grid",
    width: "100%",
    height: `${ROW_HEIGHT}px`,
    lineHeight: `${ROW_HEIGHT - 1}px`,
    boxSizing: "border-box",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    backgroundColor: tokens.colorNeutralBackground1,
    "& > *": {
      paddingRight: "8px",
      textAlign: "right",
      whiteSpace: "nowrap",
      overflow: "hidden",
      textOverflow: "ellipsis",
    },
    "& > :first-child": {
      position: "sticky",
      left: 0,
      paddingLeft: "6px",
      paddingRight: 0,
      textAlign: "left",
      backgroundColor: "inherit",
    },
  },
  headings: { position: "sticky", top: 0, zIndex: 1, backgroundColor: tokens.colorNeutralBackground3 },
  sort: {
    display: "inline-flex",
    alignItems: "center",
    gap: "2px",
    height: "100%",
    fontWeight: tokens.fontWeightSemibold,
    outlineOffset: "-2px",
  },
  bond: {
    position: "absolute",
    cursor: "default",
    ":hover": { backgroundColor: tokens.colorNeutralBackground1Hover },
    "&[aria-selected=true]": { backgroundColor: tokens.colorBrandBackground2 },
    "& svg": { marginRight: "4px", verticalAlign: "-2px" },
  },
  failed: { "& svg": { color: tokens.colorPaletteRedForeground1 } },
  check: { "& svg": { color: tokens.colorStatusWarningForeground1 } },
});

/** A row for each bond, of which only those in sight are drawn. The arrow keys move the selection. */
export function BondGrid({ bonds, columns, sorting, selected, onSort, onSelect }: Props): ReactElement {
  const [styles, own, id] = [useStyles(), useOwnStyles(), useId()];
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- the build has no React Compiler to memoise it wrongly
  const virtualizer = useVirtualizer({
    count: bonds.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    scrollMargin: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
  });
  const items = virtualizer.getVirtualItems();
  const at = selected ? bonds.indexOf(selected) : -1;
  const widths = widthsWithin(useWidth(scroller), columns);
  const layout = {
    gridTemplateColumns: widths.map((width) => `${width}px`).join(" "),
    minWidth: Math.floor(widths.reduce((sum, width) => sum + width, 0)),
  };
  // New figures, or another filter, may have moved the selected bond out of sight.
  const follow = useEffectEvent(() => at >= 0 && virtualizer.scrollToIndex(at));
  useEffect(() => void follow(), [selected, bonds.length]);

  const move = (event: KeyboardEvent): void => {
    const to = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + ROWS_IN_SIGHT,
      PageUp: at - ROWS_IN_SIGHT,
      Home: 0,
      End: Infinity,
    }[event.key];
    if (to === undefined || bonds.length === 0) return;
    event.preventDefault();
    onSelect(bonds[Math.max(0, Math.min(to, bonds.length - 1))]);
  };
  /** Ascending, then descending, then in the list's own order. */
  const sortBy = (column: number): void => {
    const isSame = sorting?.column === column;
    onSort(isSame && sorting.isDescending ? undefined : { column, isDescending: isSame });
    virtualizer.scrollToOffset(0);
  };
  return (
    <div
      ref={scroller}
      role="grid"
      tabIndex={0}
      className={own.grid}
      aria-label="Bonds and their figures"
      aria-rowcount={bonds.length + 1}
      aria-activedescendant={items.some(({ index }) => index === at) ? `${id}-${at}` : undefined}
      onKeyDown={move}
    >
      <div role="row" aria-rowindex={1} className={mergeClasses(own.row, own.headings)} style={layout}>
        {columns.map(({ heading, isText }, column) => {
          const order = sorting?.column !== column ? undefined : sorting.isDescending ? "descending" : "ascending";
          return (
            <div key={column} role="columnheader" aria-sort={order} style={alignment(isText, column)}>
              <button className={mergeClasses(styles.bare, own.sort)} onClick={() => sortBy(column)}>
                {order && <Icon name={order === "ascending" ? "up" : "down"} size={11} />}
                {heading}
              </button>
            </div>
          );
        })}
      </div>
      <div
        role="rowgroup"
        style={{ position: "relative", height: virtualizer.getTotalSize(), minWidth: layout.minWidth }}
      >
        {items.map(({ index, start }) => {
          const bond = bonds[index];
          return (
            <div
              key={bond.index}
              id={`${id}-${index}`}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={index === at}
              className={mergeClasses(
                own.row,
                own.bond,
                (bond.outcome === "check" || bond.outcome === "failed") && own[bond.outcome],
              )}
              style={{ ...layout, top: start - ROW_HEIGHT }}
              onClick={() => onSelect(bond)}
            >
              {columns.map(({ textOf, isText }, column) => (
                <div
                  key={column}
                  role={column === 0 ? "rowheader" : "gridcell"}
                  title={isText ? textOf(bond) : undefined}
                  style={alignment(isText, column)}
                >
                  {column === 0 && bond.outcome !== "ok" && <Icon name={OUTCOME_ICONS[bond.outcome]} size={12} />}
                  {textOf(bond)}
                </div>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}
