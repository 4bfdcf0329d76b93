import { makeStyles, tokens } from "@fluentui/react-components";

export const GUTTER = "14px";
/** From this width a job shows its results beside its form. */
export const WIDE = "@media (min-width: 860px)";

export const useStyles = makeStyles({
  stack: { display: "flex", flexDirection: "column", gap: "10px", minWidth: 0 },
  tight: { display: "flex", flexDirection: "column", gap: "2px", minWidth: 0 },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: "8px" },
  spread: { display: "flex", alignItems: "center", justifyContent: "space-between", gap: "8px", minWidth: 0 },
  pair: { display: "grid", gridTemplateColumns: "repeat(2, minmax(0, 1fr))", gap: "8px 10px", alignItems: "start" },
  /** A field with a small button beside it. */
  removable: { display: "grid", gridTemplateColumns: "minmax(0, 1fr) auto", gap: "6px", alignItems: "end" },
  /** Three fields: in one line where there is room, and otherwise the last under the first two. */
  fields: {
    display: "flex",
    flexWrap: "wrap",
    gap: "8px 10px",
    "& > *": { flex: "1 1 130px", minWidth: 0 },
  },
  figure: { fontSize: "16px", fontWeight: tokens.fontWeightSemibold, fontVariantNumeric: "tabular-nums" },
  whole: { gridColumn: "1 / -1" },
  control: { minWidth: 0, width: "100%", "& select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
  buttons: {
    display: "flex",
    gap: "6px",
    "& > *": { flexGrow: 1, minWidth: 0, padding: "5px 6px", whiteSpace: "nowrap" },
  },
  /** Charts and tables, side by side where there is room. */
  columns: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(min(100%, 340px), 1fr))",
    gap: "16px 28px",
    alignItems: "start",
  },
  text: { margin: 0 },
  strong: { fontWeight: tokens.fontWeightSemibold },
  hint: { margin: 0, fontSize: "12px", lineHeight: "16px", color: tokens.colorNeutralForeground3 },
  fault: { margin: 0, fontSize: "12px", lineHeight: "16px", color: tokens.colorPaletteRedForeground1 },
  doubt: { margin: 0, fontSize: "12px", lineHeight: "16px", color: tokens.colorStatusWarningForeground1 },
  subheading: { margin: 0, fontSize: "14px", lineHeight: "20px", fontWeight: tokens.fontWeightSemibold },
  code: { fontFamily: tokens.fontFamilyMonospace, fontSize: "12px" },
  compact: { minWidth: 0, paddingLeft: "6px", paddingRight: "6px", flexShrink: 0 },
  /** Quiet buttons at the end of a line, which they must not make taller. */
  side: { display: "flex", alignSelf: "center", margin: "-3px -6px -3px 0" },
  /** A button that looks like the text around it. */
  bare: {
    padding: 0,
    font: "inherit",
    textAlign: "left",
    color: "inherit",
    cursor: "pointer",
    border: "none",
    background: "none",
  },
  link: { color: tokens.colorBrandForeground1 },
  /** For screen readers only. */
  unseen: { position: "absolute", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
  card: {
    display: "flex",
    flexDirection: "column",
    gap: "10px",
    padding: "12px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusLarge,
  },
  /** A price, with what it is. */
  tile: {
    display: "flex",
    flexDirection: "column",
    gap: "2px",
    padding: "10px 8px",
    textAlign: "center",
    fontVariantNumeric: "tabular-nums",
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorBrandBackground2,
  },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: "12px",
    lineHeight: "16px",
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "4px 0 4px 6px", textAlign: "right", overflowWrap: "normal" },
    "& tr > :first-child": { paddingLeft: 0, textAlign: "left", overflowWrap: "anywhere" },
    "& thead tr > th:first-child": { overflowWrap: "normal" },
    "& thead th": { color: tokens.colorNeutralForeground3, fontWeight: 400, verticalAlign: "bottom" },
    "& tbody th": { fontWeight: 400 },
    "& thead tr, & tbody tr": { borderBottom: `1px solid ${tokens.colorNeutralStroke3}` },
  },
});
