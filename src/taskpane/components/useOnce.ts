import { useId, useLayoutEffect } from "react";
import { Store } from "../state/store";
import { useStore } from "./hooks";

const claims = new Store<readonly { readonly text: string; readonly id: string }[]>([]);

/** Whether the caller is the one to show this text. Of several that would, the latest does, since it has the user's eye. */
export function useOnce(text: string | undefined): boolean {
  const id = useId();
  useLayoutEffect(() => {
    if (text === undefined) return undefined;
    claims.set([{ text, id }, ...claims.current()]);
    return () => claims.set(claims.current().filter((claim) => claim.id !== id));
  }, [text, id]);
  return (useStore(claims).find((claim) => claim.text === text)?.id ?? id) === id;
}
