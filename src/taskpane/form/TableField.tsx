import { Input, Label, mergeClasses } from "@fluentui/react-components";
import { useId, useState, type ClipboardEvent, type DragEvent, type ReactElement } from "react";
import { InputError } from "../../../engine/errors";
import { PRESET_NAMES } from "../../tables";
import { widthOf } from "../../tables/cells";
import { useMarket, useOnce, useSession, useStore } from "../components/hooks";
import { Choice, FileButton, RemoveButton, SideButton } from "../components/layout";
import { useStyles } from "../components/styles";
import { counted } from "../figures";
import { inputFromFile, inputFromText } from "../files/files";
import { labelOf, type Source } from "../state/entries";
import { holdsBlock } from "../state/roles";
import { splitAddress } from "../workbook/addresses";

interface Props {
  /** The entry that holds the table. */
  readonly entry: string;
  readonly label: string;
  /** Tells it from the fields of the same name in other sections, for a screen reader. */
  readonly of?: string;
  readonly hint?: string;
  /** What holds while it is empty. */
  readonly placeholder?: string;
  /** In place of the table's size. */
  readonly note?: string;
}

/** A name or an address has no separator, unless within its sheet's name. */
const isTable = (text: string): boolean => /[\t\n,;]/.test(text.trim()) && !splitAddress(text.trim());

/** The ways in for a table: a paste, a file, Excel's selection, or a name. One that cannot be read replaces nothing. */
export function TableField({ entry, label, of, hint, placeholder, note }: Props): ReactElement {
  const [styles, id, session] = [useStyles(), useId(), useSession()];
  const [{ sources }, { cells }] = [session, session.workbook];
  const { entries, tables } = useMarket().snapshot;
  const source = entries[entry]?.source;
  const table = source === undefined ? undefined : tables[entry];
  const [task] = useState(() => session.task<void>());
  const state = useStore(task);
  const [typed, setTyped] = useState<string>();
  const [names, setNames] = useState<readonly string[]>([]);
  const fault =
    state.status === "failed" ? state.message.text : table instanceof InputError ? table.message : undefined;
  const saysFault = useOnce(fault);
  const name = of ? `${label}, ${of}` : label;
  const what = name[0].toLowerCase() + name.slice(1);
  const [shown, takesPresets] = [source === undefined ? "" : labelOf(source), holdsBlock(entry)];
  const sheets = typeof source === "object" ? source.sheets : undefined;

  const choose = (take: (signal: AbortSignal) => Source | Promise<Source>): void => {
    setTyped(undefined);
    const load = async (signal: AbortSignal): Promise<void> => {
      const chosen = await take(signal);
      const input = await sources.read(chosen, {}, takesPresets);
      signal.throwIfAborted();
      sources.choose(entry, typeof chosen === "string" ? input.label : chosen, input);
    };
    void task.run(({ signal }) => sources.whileLoading(load(signal)));
  };
  const clear = (): void => {
    task.reset();
    setTyped(undefined);
    sources.choose(entry, undefined);
    document.getElementById(id)?.focus();
  };
  const commit = (): void => {
    const text = typed?.trim().replace(/^=/, "");
    if (text === undefined || text === shown) return setTyped(undefined);
    return text ? choose(() => text) : clear();
  };
  const takeData = (event: ClipboardEvent | DragEvent, data: DataTransfer): void => {
    // Excel puts a picture of copied cells beside their text, so the text comes first.
    const [text, file] = [data.getData("text/plain"), data.files[0]];
    const pasted = `Pasted ${of ? `${of} ` : ""}${label.toLowerCase().replace("risk-free ", "")}`;
    if (isTable(text)) choose((signal) => inputFromText(text, pasted, signal));
    else if (file && !text) choose((signal) => inputFromFile(file, signal));
    else return;
    event.preventDefault();
  };

  const read = table instanceof InputError ? undefined : table;
  const [rows, columns] = [read?.grid.length ?? 0, widthOf(read?.grid ?? [])];
  const size = rows * columns > 1 ? `${counted(rows, "row")}, ${counted(columns, "column")}.` : undefined;
  const about = [note ?? size ?? (read ? undefined : hint), read?.note].filter(Boolean).join(" ");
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
        <div className={styles.side}>
          {cells && (
            <SideButton aria-label={`Selection as ${what}`} onClick={() => choose(() => cells.selection())}>
              Selection
            </SideButton>
          )}
          <FileButton
            size="small"
            appearance="subtle"
            className={mergeClasses(styles.compact, styles.link)}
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
        placeholder={
          placeholder ??
          `Paste a table${cells ? ", or type a name or range" : takesPresets ? ", or type a preset" : " here"}`
        }
        value={typed ?? shown}
        aria-label={of ? name : undefined}
        aria-invalid={fault !== undefined}
        aria-describedby={`${id}-note`}
        contentAfter={source === undefined ? undefined : <RemoveButton label={`Clear ${what}`} onClick={clear} />}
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
        {[...names, ...(takesPresets ? PRESET_NAMES : [])].map((own) => (
          <option key={own} value={own} />
        ))}
      </datalist>
      <p id={`${id}-note`} aria-live="polite" className={fault ? styles.fault : styles.hint}>
        {state.status === "running" ? "Reading…" : fault ? saysFault && fault : about}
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
