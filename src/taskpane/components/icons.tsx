import type { ReactElement } from "react";

const PATHS = {
  close: "M4 4l8 8M12 4l-8 8",
  pen: "M3 13l.8-3.2L11 2.6 13.4 5l-7.2 7.2z",
  check: "M3 8.5l3.2 3.2L13 5",
  previous: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  price: "M2 2.5h5.5L14 9l-5 5-7-6.5zM5.2 5.5v.1",
  list: "M2 3h12v10H2zM2 6.3h12M2 9.7h12M6 3v10",
  calibrate: "M2 2v12h12M4.5 11C6 7 9 5.5 14 5M6 6v.1M10 8.5v.1M11 3v.1",
  month: "M2.5 3.5h11v10h-11zM2.5 6.2h11M5.5 2v2M10.5 2v2M6 9.8l1.5 1.5 2.7-2.8",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name, size = 14 }: { readonly name: IconName; readonly size?: number }): ReactElement {
  return (
    <svg width={size} height={size} viewBox="0 0 16 16" fill="none" stroke="currentColor" aria-hidden>
      <path d={PATHS[name]} strokeWidth={22 / size} strokeLinecap="round" strokeLinejoin="round" />
    </svg>
  );
}
