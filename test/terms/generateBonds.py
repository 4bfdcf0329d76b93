"""Writes test/fixtures/oddBonds.json: random bonds with QuantLib's payments, accrued interest and prices.

Usage: python3 generateBonds.py [count] [seed] > test/fixtures/oddBonds.json. The tests need only its output.
"""
import json
import random
import sys

import QuantLib as ql

COUNT, SEED = (int(arg) for arg in (sys.argv[1:] + ["120", "1"][len(sys.argv) - 1 :]))
YIELD = 0.05
DAY_COUNTS = {
    "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
    "30/360 US": ql.Thirty360(ql.Thirty360.USA),
    "30E/360": ql.Thirty360(ql.Thirty360.European),
    "ACT/ACT": ql.ActualActual(ql.ActualActual.ISMA),
    "ACT/360": ql.Actual360(),
    "ACT/365": ql.Actual365Fixed(),
    "ACT/ACT ISDA": ql.ActualActual(ql.ActualActual.ISDA),
    "NL/365": ql.Actual365Fixed(ql.Actual365Fixed.NoLeap),
}
CALENDARS = {"TARGET": ql.TARGET(), "UK": ql.UnitedKingdom(), "Weekends": ql.WeekendsOnly()}
RULES = {"Following": ql.Following, "Modified following": ql.ModifiedFollowing, "Unadjusted": ql.Unadjusted}
rng = random.Random(SEED)


def regular_dates(months, count):
    """A third of the cycles are at or near the end of a month."""
    year, month = rng.randint(2019, 2028), rng.randint(1, 12)
    day = rng.choice([rng.randint(1, 27), rng.randint(1, 27), rng.choice([28, 29, 30, 31, 31])])
    firsts = [ql.Date(1, month, year) + ql.Period(i * months, ql.Months) for i in range(count)]
    return [min(first + (day - 1), ql.Date.endOfMonth(first)) for first in firsts], day


def stub_days(months):
    return rng.randint(5, 27 * months) + rng.choice([0, 31 * months - 3 * (months == 1)])


def is_comparable(day_count, day, stated, has_stub):
    """Near month ends, leaves out what a row cannot state and where QuantLib 1.29 departs from the definitions."""
    # It counts 181 days from the end of February to 31 August, and lets notional dates drift from the month's end.
    if day_count == "30/360 US" or (day_count == "ACT/ACT" and has_stub):
        return False
    return day == 31 or any(date.dayOfMonth() == day for date in stated)


def generate():
    frequency = rng.choice([1, 2, 2, 4, 12])
    months = 12 // frequency
    regular, day = regular_dates(months, rng.randint(4, 7))
    odd_first, odd_last = rng.random() < 0.5, rng.random() < 0.6
    dates = [regular[0] - stub_days(months)] * odd_first + regular + [regular[-1] + stub_days(months)] * odd_last
    names = [rng.choice(list(table)) for table in (DAY_COUNTS, CALENDARS, RULES)]
    if rng.random() < 0.25:
        names[0] = "ACT/ACT"
    is_long = dates[1] - dates[0] > 28 * months, dates[-1] - dates[-2] > 28 * months
    if day >= 28 and not is_comparable(names[0], day, [dates[1], regular[-1]], odd_first or odd_last):
        return generate()
    day_count, calendar, rule = DAY_COUNTS[names[0]], CALENDARS[names[1]], RULES[names[2]]
    flags = [False] * odd_first + [True] * (len(regular) - 1) + [False] * odd_last
    schedule = ql.Schedule(
        dates, ql.NullCalendar(), ql.Unadjusted, ql.Unadjusted, ql.Period(frequency), ql.DateGeneration.Backward, day == 31, flags
    )
    today = calendar.adjust(dates[0] + rng.randint(0, regular[-2] - dates[0]))
    lag = rng.choice([0, 0, 2])
    settlement = calendar.advance(today, lag, ql.Days)
    row = {
        "Maturity": dates[-1].ISO(),
        "Coupon": f"{rng.randint(1, 80) / 8}%",
        "Coupons per year": frequency,
        "Day count": names[0] + " NON-EOM" * (28 <= day < 31),
        "Calendar": names[1],
        "Business day": names[2],
        "Issue date": dates[0].ISO(),
        "First coupon date": dates[1].ISO(),
        "Settlement days": lag,
    }
    # A short last period follows from the first coupon date alone.
    if odd_last and (is_long[1] or day >= 28 or rng.random() < 0.5):
        row["Last coupon date"] = regular[-1].ISO()

    periods = len(dates) - 1
    later = [i for i in range(1, periods) if dates[i] > settlement + 7]
    rates, nominals, redemption = [float(row["Coupon"][:-1]) / 100] * periods, [100.0] * periods, 100
    if later and rng.random() < 0.3:
        step = rng.choice(later)
        rates[step:] = [0.0625] * (periods - step)
        row["Coupon steps"] = f"{dates[step].ISO()}: 6.25%"
    if later and rng.random() < 0.3:
        sinks = sorted(rng.sample(later, min(2, len(later))))
        nominals = [100.0 - 30 * sum(i >= sink for sink in sinks) for i in range(periods)]
        row["Repayments"] = "; ".join(f"{dates[i].ISO()}: 30" for i in sinks)
    if rng.random() < 0.2:
        redemption = row["Redemption"] = rng.choice([98.5, 103.31])
    ex_coupon = []
    if rng.random() < 0.25 and min(b - a for a, b in zip(dates, dates[1:])) > 25:
        in_calendar_days = rng.random() < 0.5
        row["Ex-coupon days"] = "14 calendar days" if in_calendar_days else 10
        ex_coupon = [ql.Period(14, ql.Days), ql.NullCalendar()] if in_calendar_days else [ql.Period(10, ql.Days), calendar]

    def leg_under(payment_rule):
        arguments = [schedule, day_count, nominals, rates, payment_rule, day_count]
        period, ex_calendar = ex_coupon or [ql.Period(), ql.NullCalendar()]
        coupons = list(ql.FixedRateLeg(*arguments, period, ex_calendar, ql.Unadjusted, False, calendar))
        repaid = [a - b for a, b in zip(nominals, nominals[1:])] + [nominals[-1] * redemption / 100]
        principal = [ql.SimpleCashFlow(amount, c.date()) for amount, c in zip(repaid, coupons) if amount > 0]
        return coupons, principal

    coupons, principal = leg_under(rule)
    if coupons[-1].date() <= settlement:
        return generate()
    paid = {}
    running = next(c for c in coupons if c.date() > settlement)
    is_ex = bool(ex_coupon) and settlement >= ql.as_coupon(running).exCouponDate()
    for flow in coupons + principal:
        if flow.date() > settlement and not (is_ex and flow is running):
            paid[flow.date().ISO()] = paid.get(flow.date().ISO(), 0) + flow.amount()
    result = {
        "valuationDate": today.ISO(),
        "row": row,
        "accrued": round(ql.as_coupon(running).accruedAmount(settlement), 10),
        "payments": [[date, round(amount, 10)] for date, amount in sorted(paid.items())],
    }
    in_whole_periods = names[0] == "ACT/ACT" or (names[0].startswith("30") and day < 28 and settlement.dayOfMonth() < 28)
    if in_whole_periods and rule == ql.Unadjusted and len(paid) > 1 and not is_ex:
        leg = sorted(coupons + principal, key=lambda flow: flow.date().serialNumber())
        rate = ql.InterestRate(YIELD, day_count, ql.Compounded, frequency)
        result["dirtyPrice"] = round(ql.CashFlows.npv(leg, rate, False, settlement, settlement), 10)
    return result


method = f"Generated by generateBonds.py with QuantLib {ql.__version__}. dirtyPrice is at a yield of {YIELD}."
lines = ",\n".join(json.dumps(generate()) for _ in range(COUNT))
print(f'{{"method": "{method}", "bonds": [\n{lines}\n]}}')
