import { Button, Input, Label, mergeClasses } from "@fluentui/react-components";
import { useId, useState, type ClipboardEvent, type DragEvent, type ReactElement } from "react";
import { PRESET_NAMES } from "../../tables";
import { labelOf, type Source } from "../state/input";
import { inputFromFile, inputFromText } from "../files/files";
import { splitAddress } from "../workbook/addresses";
import { FileButton } from "./FileButton";
import { useSession, useStore } from "./hooks";
import { Icon } from "./icons";
import { Choice } from "./layout";
import { useStyles } from "./styles";
import { useOnce } from "./useOnce";

interface Props {
  readonly label: string;
  readonly hint: string;
  /** In place of the note that `onChoose` returned. */
  readonly note?: string;
  readonly source: Source | undefined;
  readonly takesPresets?: boolean;
  /** Takes the source in, or throws. It may return a note on what was read. */
  onChoose(source: Source, signal: AbortSignal): Promise<string | undefined>;
  /** A name or an address counts at once, so that a run started by the same click does not use the one before. */
  onType?(text: string): void;
  onClear?(): void;
}

/** A name or an address has no separator, unless within its sheet's name. */
const isTable = (text: string): boolean => /[\t\n,;]/.test(text.trim()) && !splitAddress(text.trim());

/** The ways in for a table: a paste, a file, Excel's selection, or the name of a range or an Excel table. */
export function TableField({
  label,
  hint,
  note,
  source,
  takesPresets,
  onChoose,
  onType,
  onClear,
}: Props): ReactElement {
  const [styles, id, session] = [useStyles(), useId(), useSession()];
  const { cells } = session.workbook;
  const [task] = useState(() => session.task<{ readonly of: string; readonly note?: string }>());
  const state = useStore(task);
  const [typed, setTyped] = useState<string>();
  const [names, setNames] = useState<readonly string[]>([]);
  const saysFault = useOnce(state.status === "failed" ? state.message : undefined);
  const what = label.toLowerCase();
  const shown = source === undefined ? "" : labelOf(source);
  const sheets = typeof source === "object" ? source.sheets : undefined;

  const choose = (take: (signal: AbortSignal) => Source | Promise<Source>): void => {
    setTyped(undefined);
    void task.run(async ({ signal }) => {
      const chosen = await take(signal);
      return { of: labelOf(chosen).toLowerCase(), note: await onChoose(chosen, signal) };
    });
  };
  const clear = (): void => {
    task.reset();
    setTyped(undefined);
    onClear?.();
  };
  const commit = (): void => {
    const text = typed?.trim().replace(/^=/, "");
    if (text === undefined || (typeof source === "object" && text === shown)) return setTyped(undefined);
    if (!text) return clear();
    onType?.(text);
    choose(() => text);
  };
  const takeData = (event: ClipboardEvent | DragEvent, data: DataTransfer): void => {
    // Excel puts a picture of copied cells beside their text, so the text comes first.
    const [text, file] = [data.getData("text/plain"), data.files[0]];
    if (isTable(text)) choose((signal) => inputFromText(text, `Pasted ${what}`, signal));
    else if (file && !text) choose((signal) => inputFromFile(file, signal));
    else return;
    event.preventDefault();
  };

  const look = { size: "small", appearance: "subtle", className: mergeClasses(styles.compact, styles.link) } as const;
  const clearButton = (
    <Button
      size="small"
      appearance="transparent"
      icon={<Icon name="close" />}
      aria-label={`Clear ${what}`}
      onClick={() => {
        clear();
        document.getElementById(id)?.focus();
      }}
    />
  );
  const ownNote = state.status === "done" && state.result.of === shown.toLowerCase() ? state.result.note : undefined;
  return (
    <div
      className={styles.tight}
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => takeData(event, event.dataTransfer)}
    >
      <div className={styles.spread}>
        <Label size="small" htmlFor={id}>
          {label}
        </Label>
        <div style={{ display: "flex", margin: "-2px -6px -2px 0" }}>
          {cells && (
            <Button {...look} aria-label={`Selection as ${what}`} onClick={() => choose(() => cells.selection())}>
              Selection
            </Button>
          )}
          <FileButton
            {...look}
            aria-label={`File of ${what}`}
            accept=".csv,.tsv,.txt,.xlsx"
            onFile={(file) => choose((signal) => inputFromFile(file, signal))}
          >
            File
          </FileButton>
        </div>
      </div>
      <Input
        id={id}
        className={styles.control}
        spellCheck={false}
        autoComplete="off"
        list={cells || takesPresets ? `${id}-names` : undefined}
        placeholder={`Paste a table${cells ? ", or type a name or range" : takesPresets ? ", or type a preset" : " here"}`}
        value={typed ?? shown}
        aria-invalid={state.status === "failed"}
        aria-describedby={`${id}-note`}
        contentAfter={source !== undefined && onClear ? clearButton : undefined}
        onFocus={() => cells?.names().then(setNames, () => undefined)}
        onPaste={(event) => takeData(event, event.clipboardData)}
        onChange={(_, { value }) => setTyped(value)}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.stopPropagation();
          commit();
        }}
      />
      <datalist id={`${id}-names`}>
        {[...names, ...(takesPresets ? PRESET_NAMES : [])].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <p id={`${id}-note`} aria-live="polite" className={state.status === "failed" ? styles.fault : styles.hint}>
        {state.status === "failed"
          ? saysFault && state.message
          : state.status === "running"
            ? "Reading…"
            : (note ?? ownNote ?? hint)}
      </p>
      {sheets && (
        <Choice
          label={`Sheet of the ${what}`}
          value={sheets.read}
          options={sheets.all.map((sheet) => [sheet, sheet])}
          onChange={(sheet) => choose((signal) => inputFromFile(sheets.file, signal, sheet))}
        />
      )}
    </div>
  );
}
