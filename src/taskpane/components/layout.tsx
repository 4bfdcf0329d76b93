import {
  Button,
  Field,
  Link,
  makeStyles,
  mergeClasses,
  Select,
  tokens,
  type ButtonProps,
} from "@fluentui/react-components";
import { useId, useRef, useState, type ReactElement, type ReactNode } from "react";
import { amount } from "../figures";
import { Icon } from "./icons";
import { GUTTER, useStyles, WIDE } from "./styles";

const useOwnStyles = makeStyles({
  page: { width: "100%", maxWidth: "720px", margin: "0 auto", [WIDE]: { paddingTop: "24px" } },
  section: {
    display: "flex",
    flexDirection: "column",
    gap: "10px",
    padding: `14px ${GUTTER} 16px`,
    outlineStyle: "none",
    ":not(:first-of-type)": { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  },
  heading: { margin: 0, fontSize: "16px", lineHeight: "22px", fontWeight: tokens.fontWeightSemibold },
  facts: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(92px, 1fr))",
    gap: "8px 10px",
    margin: 0,
    "& dd": { margin: 0, fontVariantNumeric: "tabular-nums" },
  },
  empty: {
    margin: 0,
    padding: "18px 14px",
    textAlign: "center",
    fontSize: "12px",
    lineHeight: "18px",
    color: tokens.colorNeutralForeground3,
    border: `1px dashed ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusLarge,
  },
});

interface Parent {
  readonly children?: ReactNode;
}

interface SectionProps extends Parent {
  readonly title: string;
  readonly aside?: ReactNode;
  /** For a section that the view jumps to. */
  readonly anchor?: string;
}

export function Section({ title, aside, anchor, children }: SectionProps): ReactElement {
  const [styles, own, id] = [useStyles(), useOwnStyles(), useId()];
  return (
    <section id={anchor} tabIndex={anchor ? -1 : undefined} className={own.section} aria-labelledby={id}>
      <div className={styles.spread}>
        <h2 id={id} className={own.heading}>
          {title}
        </h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** A view without a job's form and results: one column, which a wide pane centres. */
export function Page({ children }: Parent): ReactElement {
  return <div className={useOwnStyles().page}>{children}</div>;
}

export function Hint({ children }: Parent): ReactElement {
  return <p className={useStyles().hint}>{children}</p>;
}

/** A quiet button that stands in a line of its own. */
export function LinkButton({ children, onClick }: Parent & { onClick(): void }): ReactElement {
  return (
    <Link style={{ marginRight: "auto", fontSize: 12, minHeight: 24 }} onClick={onClick}>
      {children}
    </Link>
  );
}

/** A quiet button at the right of a label or a heading. */
export function SideButton(props: ButtonProps): ReactElement {
  const styles = useStyles();
  return <Button size="small" appearance="subtle" className={mergeClasses(styles.compact, styles.link)} {...props} />;
}

export function RemoveButton({ label, onClick }: { readonly label: string; onClick(): void }): ReactElement {
  return (
    <Button size="small" appearance="transparent" icon={<Icon name="close" />} aria-label={label} onClick={onClick} />
  );
}

type FileProps = Pick<ButtonProps, "size" | "appearance" | "className" | "children" | "aria-label"> & {
  /** The endings that the system's dialog offers. */
  readonly accept: string;
  onFile(file: File): void;
};

export function FileButton({ accept, onFile, ...button }: FileProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) onFile(file);
          // Choosing the same file again, after mending it, must count as a change.
          target.value = "";
        }}
      />
    </>
  );
}

type Fact = readonly [name: string, value: string] | false | undefined;

/** Named figures, in as many columns as fit. */
export function Facts({ items }: { readonly items: readonly Fact[] }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  return (
    <dl className={own.facts}>
      {items.map(
        (item) =>
          item && (
            <div key={item[0]}>
              <dt className={styles.hint}>{item[0]}</dt>
              <dd>{item[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** Stands where a result will be, and says how to get one. */
export function Empty({ children }: Parent): ReactElement {
  return <p className={useOwnStyles().empty}>{children}</p>;
}

interface ChoiceProps<Value> {
  readonly label: string;
  /** For a screen reader, where another field of the view has the same label. */
  readonly name?: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: Value, text: string])[];
  onChange(value: Value): void;
}

export function Choice<Value>({ label, name, value, options, onChange }: ChoiceProps<Value>): ReactElement {
  return (
    <Field label={label} size="small">
      <Select
        size="medium"
        className={useStyles().control}
        aria-label={name}
        value={options.findIndex(([option]) => option === value)}
        onChange={(_, data) => onChange(options[Number(data.value)][0])}
      >
        {options.map(([, text], index) => (
          <option key={index} value={index}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

/** One page of the items, and the buttons that turn it. `what` is in the plural. */
export function usePage<Item>(items: readonly Item[], size: number, what: string): [readonly Item[], ReactNode] {
  const [styles, [wanted, setFirst], total] = [useStyles(), useState(0), items.length];
  // The list may have shrunk.
  const first = Math.floor(Math.max(0, Math.min(wanted, total - 1)) / size) * size;
  const step = (name: "previous" | "next", to: number): ReactElement => (
    <Button
      size="small"
      icon={<Icon name={name} />}
      aria-label={`${name === "next" ? "Next" : "Previous"} ${what}`}
      disabledFocusable={to < 0 || to >= total}
      onClick={() => setFirst(to)}
    />
  );
  const pager = total > size && (
    <div className={styles.spread}>
      {step("previous", first - size)}
      <span className={styles.hint} role="status">
        {first + 1} to {Math.min(first + size, total)} of {amount(total)} {what}
      </span>
      {step("next", first + size)}
    </div>
  );
  return [items.slice(first, first + size), pager];
}

interface TableProps {
  readonly label: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly ReactNode[])[];
}

export function FigureTable({ label, headings, rows }: TableProps): ReactElement {
  return (
    <table className={useStyles().table} aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([first, ...rest], row) => (
          <tr key={row}>
            <th scope="row">{first}</th>
            {rest.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
