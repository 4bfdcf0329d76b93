import type { ReactElement } from "react";
import { widthOf } from "../../tables/cells";
import { counted } from "../../tables/wording";
import type { Source } from "../state/input";
import { holdsBlock, ROLE_NAMES, type Role } from "../state/roles";
import { useSession, useStore } from "./hooks";
import { TableField } from "./TableField";

interface Props {
  readonly role: Role;
  readonly hint: string;
  /** In place of the role's own name. */
  readonly label?: string;
  /** In place of the table's size. */
  readonly note?: string;
  onClear?(): void;
}

/** Shows and changes where one of a job's inputs comes from. */
export function SourceField({ role, hint, label = ROLE_NAMES[role], note, onClear }: Props): ReactElement {
  const { sources } = useSession();
  const source = useStore(sources)[role];
  const choose = async (chosen: Source, signal: AbortSignal): Promise<string | undefined> => {
    const input = await (holdsBlock(role) ? sources.readBlock(chosen) : sources.read(chosen));
    signal.throwIfAborted();
    sources.choose({ [role]: typeof chosen === "string" ? input.label : chosen });
    const [rows, columns] = [input.grid.length, widthOf(input.grid)];
    return rows * columns > 1 ? `${counted(rows, "row")}, ${counted(columns, "column")}.` : undefined;
  };
  return (
    <TableField
      label={label}
      hint={hint}
      note={note}
      source={source}
      takesPresets={holdsBlock(role)}
      onChoose={choose}
      onType={(text) => sources.choose({ [role]: text })}
      onClear={onClear ?? (() => sources.choose({ [role]: undefined }))}
    />
  );
}
