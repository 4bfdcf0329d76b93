// What happens at the nodes of one point, taken backward: the fixing, the issuer's call, the payment.
import { NodeAxis, NodePrice, Point } from "./layout";
import { countOf, fillOverRates, fillOverSpread, NODE_BYTES, numberAt, pair, partOf } from "./nodes";
import { rootsOf, rowsOf, workspace } from "./nodes";
import { shareAtFirst } from "./stepBack";

/** Half the width over which a kink is smoothed, in spacings. */
const SMOOTHING = 0.5;

/**
 * A unit of the day's payment adds `ofPaid` to the companion, and one of the floating coupon's worth `ofCoupon`. Returns
 * 2 for each node at which the issuer surely calls, and 1 for each on the kink.
 */
export function undoEvents(point: usize, ofPaid: f64, ofCoupon: f64, endsOnCall: bool): i32 {
  const hasCoupon = numberAt(point, Point.Nominal) !== 0;
  if (hasCoupon) fixCoupons(point);
  else clearCoupons(point);
  let called = 0;
  if (numberAt(point, Point.CallAmount) > 0) {
    findSavings(point);
    called = exercise(point, ofCoupon, endsOnCall);
  }
  const paid = numberAt(point, Point.Paid);
  const fixed = numberAt(point, Point.Fixes);
  if (paid !== 0 || fixed !== 0) addPayments(point, pair(paid, paid * ofPaid), pair(fixed, fixed * ofCoupon));
  return called;
}

/** The floating coupon as the rates of each row would fix it. Its worth at a node is overRates · overSpread. */
function fixCoupons(point: usize): void {
  const coupons = workspace().coupons;
  const worths = workspace().overRates;
  fillOverRates(coupons, point, partOf(point, Point.Growth));
  fillOverRates(worths, point, partOf(point, Point.CouponZero));
  fillOverSpread(workspace().overSpread, point, partOf(point, Point.CouponZero));
  // A floor's kink is smoothed as a call's is.
  const perLevel = numberAt(point, Point.Growth + NodePrice.OnLevel);
  const width = SMOOTHING * abs(perLevel) * numberAt(point, Point.Level + NodeAxis.Spacing);
  for (let row = 0, rows = rowsOf(point); row < rows; row++) {
    const growth = numberAt(coupons, row);
    const floor = positivePart(numberAt(point, Point.LowestGrowth) - growth, growth * width);
    const interest = growth - 1 + floor - positivePart(growth - numberAt(point, Point.HighestGrowth), growth * width);
    const coupon = numberAt(point, Point.Base) + numberAt(point, Point.Nominal) * interest;
    store<f64>(partOf(coupons, row), coupon);
    store<f64>(partOf(worths, row), coupon * numberAt(worths, row));
  }
}

function clearCoupons(point: usize): void {
  memory.fill(workspace().coupons, 0, 8 * rowsOf(point));
  memory.fill(workspace().overRates, 0, 8 * rowsOf(point));
  memory.fill(workspace().overSpread, 0, 8 * rootsOf(point));
}

function addPayments(point: usize, paid: v128, perWorth: v128): void {
  const spreads = workspace().overSpread;
  const lastSpread = spreads + 8 * rootsOf(point);
  let node = workspace().values;
  for (let row = 0, rows = rowsOf(point); row < rows; row++) {
    const worth = f64x2.mul(perWorth, v128.load64_splat(partOf(workspace().overRates, row)));
    for (let spread = spreads; spread < lastSpread; spread += 8, node += NODE_BYTES) {
      v128.store(node, f64x2.add(v128.load(node), f64x2.add(paid, f64x2.mul(worth, v128.load64_splat(spread)))));
    }
  }
}

/** A row of savings has one more at each end, so placed that a central difference there is the one-sided one. */
function savingsOf(row: i32, roots: i32): usize {
  return workspace().sums + 8 * (row * (roots + 2) + 1);
}

/** What a call saves the issuer. It cancels the running floating coupon too, which the values do not hold. */
function findSavings(point: usize): void {
  const roots = rootsOf(point);
  const spreads = workspace().overSpread;
  const atFirst = 2 * shareAtFirst(partOf(point, Point.RootSpread));
  let node = workspace().values;
  for (let row = 0, rows = rowsOf(point); row < rows; row++) {
    const worth = numberAt(workspace().overRates, row);
    const accrued = numberAt(workspace().coupons, row) * numberAt(point, Point.CallAccrual);
    const cost = numberAt(point, Point.CallAmount) + accrued;
    const savings = savingsOf(row, roots);
    for (let j: usize = 0; j < <usize>roots * 8; j += 8, node += NODE_BYTES) {
      store<f64>(savings + j, load<f64>(node) + worth * load<f64>(spreads + j) - cost);
    }
    const second = numberAt(savings, min(1, roots - 1));
    store<f64>(savings - 8, second - atFirst * (second - numberAt(savings, 0)));
    store<f64>(partOf(savings, roots), 2 * numberAt(savings, roots - 1) - numberAt(savings, max(0, roots - 2)));
  }
}

/**
 * The issuer's decision at each node. The kink lies between nodes, and would make the price jump about as it moves. It is
 * averaged over a cell with a kernel whose second moment is 0, which adds no bias (Kreiss, Thomée and Widlund, 1970).
 */
function exercise(point: usize, ofCoupon: f64, endsOnCall: bool): i32 {
  const roots = rootsOf(point);
  const slopes = countOf(partOf(point, Point.Slope));
  const spreads = workspace().overSpread;
  let called = 0;
  let node = workspace().values;
  for (let row = 0, rows = rowsOf(point); row < rows; row++) {
    const isInner = row >= slopes && row + slopes < rows;
    const perRise = isInner ? SMOOTHING / 2 : SMOOTHING;
    const savings = savingsOf(row, roots);
    const below = savingsOf(row >= slopes ? row - slopes : row, roots);
    const above = savingsOf(row + slopes < rows ? row + slopes : row, roots);
    const cancelled = numberAt(workspace().overRates, row) * ofCoupon;
    for (let j: usize = 0; j < <usize>roots * 8; j += 8, node += NODE_BYTES) {
      const saving = load<f64>(savings + j);
      const byLevel = perRise * (load<f64>(above + j) - load<f64>(below + j));
      const bySpread = (SMOOTHING / 2) * (load<f64>(savings + j, 8) - load<f64>(savings + j - 8));
      const squaredWidth = byLevel * byLevel + bySpread * bySpread;
      let saved = saving;
      let share: f64 = 1;
      if (saving * saving < squaredWidth) {
        const width = sqrt(squaredWidth);
        saved = width * smoothedPositivePart(saving / width);
        share = smoothedStep(saving / width);
      } else if (saving <= 0) continue;
      called += share === 1 ? 2 : 1;
      store<f64>(node, load<f64>(node) - saved);
      if (!endsOnCall) continue;
      const companion = load<f64>(node, 8);
      store<f64>(node, companion - share * (companion + cancelled * load<f64>(spreads + j)), 8);
    }
  }
  return called;
}

function positivePart(excess: f64, width: f64): f64 {
  return abs(excess) < width ? width * smoothedPositivePart(excess / width) : max(excess, 0);
}

// The first and second integrals of the kernel 15 (3 − 10 z² + 7 z⁴) / 32, on −1 < z < 1.

function smoothedStep(z: f64): f64 {
  const square = z * z;
  return 0.5 + (z * (45 + square * (21 * square - 50))) / 32;
}

function smoothedPositivePart(z: f64): f64 {
  const square = z * z;
  return z / 2 + (5 + square * (45 + square * (7 * square - 25))) / 64;
}
