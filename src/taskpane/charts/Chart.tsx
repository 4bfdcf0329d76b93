import { makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { useWidth } from "../components/hooks";
import { useStyles } from "../components/styles";
import { draw } from "./draw";
import { tippedPoints, USUAL_HEIGHT, type ChartSpec, type Series, type Shape } from "./spec";

const SHAPES: Readonly<Record<Shape, string>> = {
  circle: "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
  square: "M-3-3h6v6h-6z",
  triangle: "M0-4.5L4 3h-8z",
  diamond: "M0-5L3 0 0 5-3 0z",
  star: "M0-5l1.2 3.4h3.6l-2.9 2.2 1.1 3.4-3-2-3 2 1.1-3.4-2.9-2.2h3.6z",
  times: "M-3-3l6 6m0-6l-6 6",
};
const STEPS: Readonly<Record<string, number>> = { ArrowRight: 1, ArrowLeft: -1 };

const useOwnStyles = makeStyles({
  figure: { margin: 0, display: "flex", flexDirection: "column", gap: "4px", minWidth: 0 },
  caption: { fontSize: "13px", fontWeight: tokens.fontWeightSemibold },
  plot: {
    color: tokens.colorNeutralForeground2,
    borderRadius: tokens.borderRadiusMedium,
    "& svg": { "--plot-background": tokens.colorNeutralBackground1 },
    ":focus-visible": { outline: `2px solid ${tokens.colorStrokeFocus2}`, outlineOffset: "2px" },
  },
  legend: {
    display: "flex",
    flexWrap: "wrap",
    gap: "2px 10px",
    margin: 0,
    padding: 0,
    listStyleType: "none",
    fontSize: "11px",
    lineHeight: "16px",
    color: tokens.colorNeutralForeground2,
    "& li": { display: "flex", alignItems: "center", gap: "4px" },
    "& svg": { flexShrink: 0 },
  },
});

/** A chart as wide as its place. Its tips follow the pointer, or the left and right arrow keys. */
export function Chart({ spec }: { readonly spec: ChartSpec }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const holder = useRef<HTMLDivElement>(null);
  const width = useWidth(holder);
  const [index, setIndex] = useState<number>();
  const tipped = tippedPoints(spec);
  const picked = index === undefined ? undefined : tipped[index];

  useEffect(() => {
    if (width > 0) holder.current?.replaceChildren(draw(spec, width, picked));
  }, [spec, width, picked]);

  const step = (event: KeyboardEvent): void => {
    const by = STEPS[event.key];
    if (event.key === "Escape") setIndex(undefined);
    if (!by || tipped.length === 0) return;
    event.preventDefault();
    setIndex(((index ?? Math.min(-by, 0)) + by + tipped.length) % tipped.length);
  };
  return (
    <figure className={own.figure} aria-label={spec.title}>
      <figcaption className={own.caption}>{spec.title}</figcaption>
      <div
        ref={holder}
        className={own.plot}
        style={{ height: spec.height ?? USUAL_HEIGHT }}
        role="application"
        tabIndex={0}
        aria-label={`${spec.y.label} against ${spec.x.label}. The left and right arrow keys read the points.`}
        onKeyDown={step}
        onBlur={() => setIndex(undefined)}
      />
      <span className={styles.unseen} aria-live="polite">
        {picked?.tip}
      </span>
      <ul className={own.legend} aria-label="Legend">
        {spec.series.map(
          (series, i) =>
            series.points.length > 0 && (
              <li key={i}>
                <Swatch {...series} />
                {series.name}
              </li>
            ),
        )}
      </ul>
    </figure>
  );
}

function Swatch({ colour, line, shape }: Series): ReactElement {
  const half = line ? 9 : 5;
  return (
    <svg width={2 * half} height="10" viewBox={`${-half} -5 ${2 * half} 10`} aria-hidden>
      {line && (
        <path d="M-9 0H9" stroke={colour} strokeWidth="1.6" strokeDasharray={line === "dashed" ? "4 3" : undefined} />
      )}
      {shape && <path d={SHAPES[shape]} fill={colour} stroke={colour} strokeWidth={shape === "times" ? 1.6 : 0} />}
    </svg>
  );
}
