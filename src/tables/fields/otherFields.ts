// What a list says beside a bond's terms. Each is read by its kind alone.
import type { FieldFacts } from "./field";

const NOT_A_CLEAN_PRICE = /\b(dirty|yield|ytm|(incl\w*\.?|with|plus|cum) (accrued|interest))\b/;
const OWN_FIGURE = { group: "Own figures", isOnDemand: true } as const;
const OF_THE_VALUER = { group: "Holding", needsExactHeading: true, inCashFlows: true } as const;
const OF_THE_PURCHASE = { group: "Purchase", isOnDemand: true, inCashFlows: true } as const;

function scenarioDays(scenario: string): FieldFacts & { kind: "days"; isOnDemand: true } {
  const help = `The holding's days in a calibration's scenario ${scenario}.`;
  return {
    name: `Days ${scenario}`,
    group: "Holding",
    kind: "days",
    help,
    isOnDemand: true,
    needsExactHeading: true,
    inCashFlows: true,
  };
}

export const LABELS = {
  id: {
    name: "ID",
    group: "Labels",
    kind: "text",
    help: "Any text. Without it, a column of ISINs under any heading, or else the row's number under the header.",
    headings:
      "bond id,security id,identifier|ISIN,isin code,id isin,codice isin|CUSIP,id cusip|SEDOL|WKN" +
      "|Name,security name,bond name,nome|bond,security,titolo,instrument|ticker|position id,holding id,loan id,facility id,instrument id,asset id",
    inCashFlows: true,
  },
  issuer: {
    name: "Issuer",
    group: "Labels",
    kind: "text",
    help: "It chooses the row's Issuer section of params.",
    headings: "issuer name,emittente,emittent,émetteur",
    inCashFlows: true,
  },
  currency: {
    name: "Currency",
    group: "Labels",
    kind: "text",
    help: "It chooses the row's Currency section of params.",
    headings:
      "ccy,crncy,currency code,valuta,divisa,währung,waehrung,devise,moneda|cur,curr,denomination currency,nominal currency,notional currency",
    // In a fund's holdings, Currency is the fund's own.
    preferredHeadings:
      "market currency,local currency,security currency,issue currency,bond currency,instrument currency",
    inCashFlows: true,
  },
  rating: {
    name: "Rating",
    group: "Labels",
    kind: "text",
    help: "It chooses the row's Rating section of params.",
    headings:
      "|credit rating,composite rating,bb composite,bond rating,issue rating|rating sp,sp rating,rtg sp,s&p" +
      "|rating moodys,moodys rating,rtg moody,moodys|rating fitch,fitch rating,rtg fitch,fitch|ratings",
    inCashFlows: true,
  },
  seniority: {
    name: "Seniority",
    group: "Labels",
    kind: "text",
    help: "A calibration uses only quotes of the rank of the bonds to value.",
    headings: "|rank,payment rank,rang",
  },
  type: {
    name: "Type",
    group: "Labels",
    kind: "text",
    help: "Words that name the structure, such as Floating or Callable.",
  },
  name: { name: "Name", group: "Labels", kind: "text", help: "It is shown beside the ID, and searched as Type is." },
} as const satisfies Record<string, FieldFacts>;

export const FIGURES = {
  date: {
    name: "Date",
    group: "Cash flows",
    kind: "date",
    help: "The day of a payment in a cash-flow table.",
    headings: "payment date,pay date,cash flow date,data,datum",
    inCashFlows: true,
  },
  amount: {
    name: "Amount",
    group: "Cash flows",
    kind: "amount",
    help: "That payment, per 100.",
    headings: "cash flow,cash flows,cash flow amount,payment,payment amount,importo,betrag",
    spellingMatters: true,
    inCashFlows: true,
  },
  price: {
    name: "Price",
    ...OWN_FIGURE,
    kind: "price",
    help: "The clean price per 100. The middle of Bid and Ask replaces it where a row has both.",
    headings:
      "clean price,price clean,prezzo,kurs,prix|mid,mid price,px mid|last,last price,px last|close,closing price" +
      "|market price,mkt price,current price,local price,evaluated price,end of day,prezzo ufficiale,prezzo di riferimento,precio,cours",
    otherUnits: NOT_A_CLEAN_PRICE,
    inCashFlows: true,
  },
  bid: {
    name: "Bid",
    ...OWN_FIGURE,
    kind: "price",
    help: "The clean bid price.",
    headings: "bid price,price bid,px bid,clean bid,denaro,geld",
    otherUnits: NOT_A_CLEAN_PRICE,
  },
  ask: {
    name: "Ask",
    ...OWN_FIGURE,
    kind: "price",
    help: "The clean ask price.",
    headings: "asked,ask price,asked price,price ask,px ask,clean ask,offer,offer price,lettera,brief",
    otherUnits: NOT_A_CLEAN_PRICE,
  },
  dirtyPrice: {
    name: "Dirty price",
    ...OWN_FIGURE,
    kind: "price",
    help: "Beside a Price, it shows the accrued interest.",
  },
  yield: {
    name: "Yield",
    ...OWN_FIGURE,
    kind: "yield",
    help: "The street yield to maturity. Without it, the middle of Bid yield and Ask yield is used.",
    headings:
      "yield to maturity,ytm|mid yield,yield mid,yld ytm mid,gross ytm,gross yield,gross redemption yield,redemption yield,yld,rendite,rendimento,rendimento lordo",
    otherUnits: /\b(worst|call|current|running|real|net)\b/,
  },
  bidYield: {
    name: "Bid yield",
    ...OWN_FIGURE,
    kind: "yield",
    help: "The yield at the Bid.",
    headings: "yield bid,bid ytm,bid yield to maturity,yld ytm bid",
  },
  askYield: {
    name: "Ask yield",
    ...OWN_FIGURE,
    kind: "yield",
    help: "The yield at the Ask.",
    headings: "asked yield,yield ask,ask ytm,ask yield to maturity,yld ytm ask,offer yield",
  },
  yieldToWorst: {
    name: "Yield to worst",
    ...OWN_FIGURE,
    kind: "yield",
    help: "The lowest yield over maturity and the call dates.",
    headings: "ytw",
  },
  discountMargin: {
    name: "Discount margin",
    ...OWN_FIGURE,
    kind: "spread",
    help: "A floater's margin over its forward index at its price, to worst.",
  },
  accrued: {
    name: "Accrued",
    ...OWN_FIGURE,
    kind: "number",
    help: "Accrued interest per 100, or in money beside a Nominal.",
    headings:
      "|accrued interest,accrued int,acc int,accrued per 100,int acc,accrued coupon,stückzinsen,rateo,coupon couru",
    headingPattern: /^accr(ued)?(int|interest)?(per100|amount|amt|value|local)?$|^ai$/,
  },
  creditSpread: {
    name: "Credit spread",
    ...OWN_FIGURE,
    kind: "spread",
    help: "Flat and continuously compounded over the risk-free curve, and adjusted for any calls.",
    headings: "|z-spread,z sprd mid,z sprd",
    inCashFlows: true,
  },
  volume: {
    name: "Volume",
    ...OWN_FIGURE,
    kind: "amount",
    help: "How much of a quoted bond was traded. An empty cell means none.",
    headings: "traded volume,px volume,volumi,volumen|turnover,umsatz",
    takesZero: true,
  },
  amountOutstanding: {
    name: "Amount outstanding",
    ...OWN_FIGURE,
    kind: "amount",
    help: "The size of a quoted bond's issue.",
    headings:
      "|amt outstanding,amt out,outstanding,outstanding amount,amount in issue|issue size,amount issued,amt issued",
  },
  extraSpread: {
    name: "Extra spread",
    group: "Holding",
    kind: "spread",
    help: "It is added to the row's credit spread.",
    inCashFlows: true,
  },
  daysBetweenSales: {
    name: "Days between sales",
    group: "Holding",
    kind: "days",
    help: "The holding's own days, used where freq asks for them.",
    headings: "probing days",
    otherUnits: /\b(months?|weeks?|years?|business|working)\b/,
    isOnDemand: true,
    inCashFlows: true,
  },
  daysMedian: scenarioDays("median"),
  daysMean1Sd: scenarioDays("mean + 1 sd"),
  daysMean2Sd: scenarioDays("mean + 2 sd"),
  daysMaximum: scenarioDays("maximum"),
  firstSaleDate: { name: "First sale date", ...OF_THE_VALUER, kind: "date", help: "The end of a lock-up." },
  calibrationSpread: {
    name: "Calibration spread",
    ...OF_THE_VALUER,
    kind: "spread",
    help: "What the purchase price shows beyond the model, of either sign.",
    computedRange: [-3, 50],
  },
  manualPrice: {
    name: "Manual price",
    ...OF_THE_VALUER,
    kind: "price",
    help: "The clean price to book in place of the model's.",
    otherUnits: NOT_A_CLEAN_PRICE,
  },
  acceptedBecause: {
    name: "Accepted because",
    ...OF_THE_VALUER,
    kind: "text",
    help: "The valuer's reason for accepting a doubt, or for a Manual price.",
  },
  calibrationDoubt: {
    name: "Calibration doubt",
    ...OF_THE_VALUER,
    kind: "text",
    help: "What a calibration held against this bond's price. It makes the row Check.",
  },
  purchaseDate: {
    name: "Purchase date",
    ...OF_THE_PURCHASE,
    kind: "date",
    help: "The day of the purchase. Left out, it is the valuation date.",
    isPast: true,
  },
  purchasePrice: {
    name: "Purchase price",
    ...OF_THE_PURCHASE,
    kind: "price",
    help: "The clean price paid, per 100.",
    otherUnits: NOT_A_CLEAN_PRICE,
  },
  purchaseCreditSpread: {
    name: "Purchase credit spread",
    ...OF_THE_PURCHASE,
    kind: "spread",
    help: "The credit spread on that day. Left out, it is the row's usual one.",
  },
} as const satisfies Record<string, FieldFacts>;
