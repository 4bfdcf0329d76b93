export const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** The 32-bit Fowler-Noll-Vo hash, continued from `hash`. It notices or locates a change, and is no proof against one. */
export function fnv1a(text: string, hash = FNV_BASIS): number {
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), FNV_PRIME);
  return hash >>> 0;
}
