import { Button, Field, Input, makeStyles, mergeClasses } from "@fluentui/react-components";
import { useId, useRef, useState, type ReactElement } from "react";
import { Fold } from "../components/Fold";
import { Icon } from "../components/icons";
import { pageStart, Pager } from "../components/layout";
import { useStyles } from "../components/styles";
import { counted } from "../../tables/wording";
import type { CurveDraft, CurveName, Point } from "./draft";
import type { Fault } from "./review";

interface Props {
  readonly name: CurveName;
  readonly curve: CurveDraft;
  /** The kinds that are suggested. */
  readonly kinds: readonly string[];
  readonly faults: readonly Fault[];
  /** Without a curve, it is removed. */
  onChange(curve: CurveDraft | undefined): void;
}

const PAGE_SIZE = 20;

const useOwnStyles = makeStyles({
  line: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) minmax(0, 1fr) 24px",
    gap: "2px 6px",
    alignItems: "center",
  },
});

/** A curve's kind and points, as the block will hold them. */
export function CurveEditor({ name, curve, kinds, faults, onChange }: Props): ReactElement {
  const [styles, own, id] = [useStyles(), useOwnStyles(), useId()];
  const { kind, points } = curve;
  const [wantedFirst, setFirst] = useState(0);
  const [added, setAdded] = useState<number>();
  const addButton = useRef<HTMLButtonElement>(null);
  const first = pageStart(wantedFirst, PAGE_SIZE, points.length);
  const faultAt = (point: number | undefined): string | undefined =>
    faults.find(({ place }) => place?.point === point)?.text;
  const setPoints = (changed: readonly Point[]): void => onChange({ kind, points: changed });

  const add = (): void => {
    setFirst(points.length);
    setAdded(points.length);
    setPoints([...points, ["", ""]]);
  };
  const remove = (index: number): void => {
    // The button that had the focus goes with the page's last row.
    if (index === points.length - 1) addButton.current?.focus();
    setPoints(points.filter((_, other) => other !== index));
  };

  function line(point: Point, index: number): ReactElement {
    const fault = faultAt(index);
    const input = (part: 0 | 1): ReactElement => (
      <Input
        size="small"
        className={styles.control}
        aria-label={`${name} point ${index + 1}, ${part === 0 ? "time" : "value"}`}
        aria-invalid={fault !== undefined}
        autoFocus={part === 0 && index === added}
        autoComplete="off"
        placeholder={part === 0 ? "1Y, years or a date" : undefined}
        value={point[part]}
        onChange={(_, { value }) =>
          setPoints(points.map((old, i) => (i !== index ? old : part === 0 ? [value, old[1]] : [old[0], value])))
        }
      />
    );
    return (
      <div key={index} className={own.line}>
        {input(0)}
        {input(1)}
        <Button
          size="small"
          appearance="subtle"
          icon={<Icon name="close" />}
          aria-label={`Remove ${name.toLowerCase()} point ${index + 1}`}
          onClick={() => remove(index)}
        />
        {fault && (
          <p role="alert" className={mergeClasses(styles.whole, styles.fault)}>
            {fault}
          </p>
        )}
      </div>
    );
  }
  return (
    <Fold title={`${name}: ${counted(points.length, "point")}`} needsAttention={faults.length > 0}>
      <Field label={`Kind of ${name.toLowerCase()}`} size="small" validationMessage={faultAt(undefined)}>
        <Input
          className={styles.control}
          list={id}
          autoComplete="off"
          value={kind}
          onChange={(_, { value }) => onChange({ kind: value, points })}
        />
      </Field>
      <datalist id={id}>
        {kinds.map((option) => (
          <option key={option} value={option} />
        ))}
      </datalist>
      <div className={styles.tight} style={{ gap: 4 }}>
        {points.slice(first, first + PAGE_SIZE).map((point, i) => line(point, first + i))}
        <Pager what="points" first={first} size={PAGE_SIZE} total={points.length} onChange={setFirst} />
      </div>
      <div className={styles.row}>
        <Button ref={addButton} size="small" icon={<Icon name="plus" />} onClick={add}>
          Add a point
        </Button>
        <Button size="small" appearance="subtle" onClick={() => onChange(undefined)}>
          Remove the {name.toLowerCase()}
        </Button>
      </div>
    </Fold>
  );
}
