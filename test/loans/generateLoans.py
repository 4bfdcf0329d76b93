"""Writes test/fixtures/loans.json: random callable PIK bonds and loans, priced with QuantLib's legs and curves.

Usage: python3 generateLoans.py > test/fixtures/loans.json. The tests need only its output.

Each bond is cut off at each of its call dates in turn, and the lowest price is kept. A fixed coupon is priced by
QuantLib's street yield. A floater's coupons are QuantLib's forecasts, discounted period by period at the forward rate
plus the discount margin.
"""
import json
import random

import QuantLib as ql

TODAY = ql.Date(30, 9, 2026)
YEARS, FACTORS = [1, 3, 12], [0.98, 0.91, 0.6]
DAY_COUNTS = {"30/360": ql.Thirty360(ql.Thirty360.BondBasis), "ACT/360": ql.Actual360(), "ACT/365": ql.Actual365Fixed()}
ql.Settings.instance().evaluationDate = TODAY
ql.IborCoupon.createAtParCoupons()
curve = ql.DiscountCurve([TODAY] + [TODAY + 365 * year for year in YEARS], [1] + FACTORS, ql.Actual365Fixed())
rng = random.Random(1)


def random_bond(floats):
    months = rng.choice([3, 6, 12])
    start = ql.Date(rng.randint(1, 28), 9, 2026) - ql.Period(rng.randrange(months), ql.Months)
    dates = [start + ql.Period(months * i, ql.Months) for i in range(rng.randint(4, 8) * 12 // months + 1)]
    # Half of the calls fall inside a period.
    calls = [date - rng.choice([0, 40]) for date in sorted(rng.sample(dates[2:-1], 2))]
    bond = {
        "maturity": dates[-1].serialNumber(),
        "coupon": rng.randint(20, 100) / 1000,
        "couponsPerYear": 12 // months,
        "dayCount": rng.choice(["ACT/360", "ACT/365"]) if floats else "30/360",
        "calls": [{"date": date.serialNumber(), "price": price} for date, price in zip(calls, [102, 100])],
        "pik": {"rate": rng.choice([0, 0.025, 0.06]), "until": rng.choice(dates[1:]).serialNumber()},
    }
    if floats:
        bond["floating"] = {"margin": rng.randint(20, 60) / 1000, "indexFloor": rng.choice([0, 0.03])}
    return bond, dates


def leg_to(bond, dates, end, price):
    """The coupons until `end`, and the grown nominal at `price`."""
    day_count, pik = DAY_COUNTS[bond["dayCount"]], bond["pik"]
    nominal, leg = 100, []
    for start, due in zip(dates, dates[1:]):
        stop, rate = min(due, end), bond["coupon"]
        if "floating" in bond and start > TODAY:
            period = ql.Period(12 // bond["couponsPerYear"], ql.Months)
            handle = ql.YieldTermStructureHandle(curve)
            index = ql.IborIndex("Index", period, 0, ql.EURCurrency(), ql.NullCalendar(), ql.Unadjusted, False, day_count, handle)
            rate = max(index.fixing(start), bond["floating"]["indexFloor"]) + bond["floating"]["margin"]
        leg.append(ql.FixedRateCoupon(stop, nominal, rate, day_count, start, stop))
        in_kind = ql.FixedRateCoupon(stop, nominal, pik["rate"] * (due.serialNumber() <= pik["until"]), day_count, start, stop)
        if stop < due:
            return leg + [ql.SimpleCashFlow(nominal * price / 100 + in_kind.amount(), end)]
        nominal += in_kind.amount()
        if stop == end:
            return leg + [ql.SimpleCashFlow(nominal * price / 100, end)]


def dirty_price(bond, leg, quote):
    day_count = DAY_COUNTS[bond["dayCount"]]
    if "floating" not in bond:
        rate = ql.InterestRate(quote, day_count, ql.Compounded, bond["couponsPerYear"])
        return ql.CashFlows.npv(ql.Leg(leg), rate, False, TODAY)
    value, factor, last = 0, 1, TODAY
    for flow in leg:
        if flow.date() > last:
            forward = curve.forwardRate(last, flow.date(), day_count, ql.Simple).rate()
            factor /= 1 + (forward + quote) * day_count.yearFraction(last, flow.date())
        value, last = value + factor * flow.amount(), flow.date()
    return value


def case(floats):
    bond, dates = random_bond(floats)
    quote = rng.randint(20, 120) / 1000
    legs = [leg_to(bond, dates, dates[-1], 100)] + [leg_to(bond, dates, ql.Date(c["date"]), c["price"]) for c in bond["calls"]]
    prices = [dirty_price(bond, leg, quote) - legs[0][0].accruedAmount(TODAY) for leg in legs]
    result = {"bond": bond, "quote": quote, "cleanPrice": min(prices), "isCalled": min(prices) < prices[0]}
    return {**result, "paid": sum(flow.amount() for flow in legs[0]), "redemption": legs[0][-1].amount()}


head = {"quantLib": ql.__version__, "today": TODAY.serialNumber(), "curve": {"years": YEARS, "discountFactors": FACTORS}}
print(json.dumps({**head, "cases": [case(floats) for floats in [False, True] * 15]}))
