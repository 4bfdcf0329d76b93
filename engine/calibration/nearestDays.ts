import { ln, pow } from "../numerics/elementary";

interface Estimate {
  readonly spread: number;
  readonly standardError: number;
}

export interface DaySearch<Value> {
  /** Whether the target lies within the spreads that the days can give. If not, `days` is that end of their range. */
  readonly position: "within" | "below" | "above";
  readonly days: number;
  /** At `days`. */
  readonly value: Value;
  readonly valuations: number;
}

const FIRST_DAYS = 14;
/** The spread grows roughly as this power of the days, until two valuations show the true one. */
const USUAL_POWER = 0.5;
const MIN_POWER = 0.01;
/** Interpolation can creep, so after this many steps every other one halves the bracket. */
const TRUSTED_STEPS = 6;
/** A spread that has been through basis points and back differs by less than this share. */
const SAME_SPREAD = 1e-13;
/** A change of days changes the simulation's grid, which can move the spread by this many standard errors. */
const NOISE_ERRORS = 3;
/** Where the spread is flat, hundreds of days lie within the noise, and are all as good as one another. */
const MAX_NOISE_VALUATIONS = 64;

/** The whole days from `shortest` to `longest` whose spread is nearest `target`. The spread rises, apart from noise. */
export function nearestDays<Value extends Estimate>(
  valueAt: (days: number) => Value,
  target: number,
  shortest: number,
  longest: number,
): DaySearch<Value> {
  const trials = new Trials(valueAt, target);
  const [below, above] = bracket(trials, shortest, longest);
  scanNoise(trials, below, above, shortest, longest);

  const gaps = trials.days.map((days) => trials.gapAt(days));
  const isOutside = !trials.hasMatch && gaps.every((gap) => gap > 0 === gaps[0] > 0);
  const position = isOutside ? (gaps[0] > 0 ? "below" : "above") : "within";
  const days = { below: shortest, above: longest, within: trials.nearest }[position];
  return { position, days, value: trials.at(days), valuations: gaps.length };
}

/** Values each number of days once, and remembers the nearest. */
class Trials<Value extends Estimate> {
  nearest = 0;
  private readonly values = new Map<number, Value>();

  constructor(
    private readonly valueAt: (days: number) => Value,
    readonly target: number,
  ) {}

  /** In the order tried. */
  get days(): number[] {
    return [...this.values.keys()];
  }

  get nearestGap(): number {
    return Math.abs(this.gapAt(this.nearest));
  }

  get hasMatch(): boolean {
    return this.nearestGap <= SAME_SPREAD * Math.abs(this.target);
  }

  at(days: number): Value {
    const known = this.values.get(days);
    if (known) return known;
    const value = this.valueAt(days);
    this.values.set(days, value);
    if (this.nearest === 0 || Math.abs(this.gapAt(days)) < this.nearestGap) this.nearest = days;
    return value;
  }

  gapAt(days: number): number {
    return this.at(days).spread - this.target;
  }
}

/** Neighbouring days whose spreads lie either side of the target. One of them is outside the range if the target is. */
function bracket(trials: Trials<Estimate>, shortest: number, longest: number): [number, number] {
  let [below, above] = [shortest - 1, longest + 1];
  let guess = trials.target > 0 ? FIRST_DAYS : shortest;
  for (let step = 1; above - below > 1; step++) {
    const days = Math.min(above - 1, Math.max(below + 1, Math.round(guess)));
    if (trials.gapAt(days) < 0) below = days;
    else above = days;
    if (trials.hasMatch) break;
    guess = step > TRUSTED_STEPS && step % 2 === 1 ? NaN : powerLawGuess(trials);
    if (Number.isNaN(guess)) guess = (below + above) / 2;
  }
  return [below, above];
}

/** Where a power of the days through the last two trials meets the target. */
function powerLawGuess(trials: Trials<Estimate>): number {
  const [last, previous] = trials.days.reverse();
  const { spread } = trials.at(last);
  const power = previous ? ln(spread / trials.at(previous).spread) / ln(last / previous) : USUAL_POWER;
  return last * pow(trials.target / spread, 1 / Math.max(MIN_POWER, power));
}

/** Walks outward from the bracket, for as long as noise could make the next day the nearest. */
function scanNoise(trials: Trials<Estimate>, below: number, above: number, shortest: number, longest: number): void {
  const noise = NOISE_ERRORS * trials.at(trials.nearest).standardError;
  const dailyRise = riseBeyondNoise(trials, noise);
  const edges = [
    { days: below, step: -1 },
    { days: above, step: 1 },
  ];
  const nextGap = ({ days, step }: (typeof edges)[number]): number =>
    days + step < shortest || days + step > longest ? Infinity : step * trials.gapAt(days) + dailyRise;
  for (let count = 0; count < MAX_NOISE_VALUATIONS && !trials.hasMatch; count++) {
    const edge = nextGap(edges[0]) <= nextGap(edges[1]) ? edges[0] : edges[1];
    if (nextGap(edge) - noise >= trials.nearestGap) return;
    trials.at((edge.days += edge.step));
  }
}

/** The spread's rise in a day, between the nearest trial and the closest other that clearly differs from it. */
function riseBeyondNoise(trials: Trials<Estimate>, noise: number): number {
  const { nearest } = trials;
  const rise = (days: number): number => Math.abs(trials.gapAt(days) - trials.gapAt(nearest));
  const [other] = trials.days
    .filter((days) => rise(days) > noise)
    .sort((a, b) => Math.abs(a - nearest) - Math.abs(b - nearest));
  if (other === undefined) return 0;
  // Taken against the logarithm of days, which understates the rise where the other trial is far below.
  return rise(other) / Math.abs(ln(other / nearest)) / Math.max(nearest, other);
}
