import { Button, type ButtonProps } from "@fluentui/react-components";
import { useRef, type ReactElement } from "react";

type Props = Pick<ButtonProps, "size" | "appearance" | "className" | "children" | "aria-label"> & {
  /** The endings that the system's dialog offers. */
  readonly accept: string;
  onFile(file: File): void;
};

export function FileButton({ accept, onFile, ...button }: Props): ReactElement {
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
