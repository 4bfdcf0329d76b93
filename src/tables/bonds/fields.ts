/**
 * Each field's headings: its own name first, then vendors' names. Those after a bar count only where no column has
 * one from before it, so that a list may hold both ISIN and Name, or Maturity and Years.
 */
export const HEADINGS = {
  id: "ID,bond id,security id,identifier|ISIN,isin code,id isin,codice isin|CUSIP,id cusip|SEDOL|WKN|Name,security name,bond name,nome|bond,security,titolo,instrument|ticker",
  maturity:
    "Maturity,maturity date,maturities,mat,mat date,mty,redemption date,final maturity,scadenza,data scadenza,data di scadenza," +
    "fälligkeit,faelligkeit,endfälligkeit,fälligkeitsdatum,échéance,date d'échéance,vencimiento" +
    "|expiry,expiry date,end date,due date|years to maturity,time to maturity,maturity years,years,tenor,term,ttm" +
    "|date maturity,date of maturity,maturity dt,mat dt,mty dt,mty date,final maturity date,legal maturity,stated maturity," +
    "matures,fecha de vencimiento,fecha vencimiento,vencimento,data de vencimento,vervaldatum,maturité",
  coupon:
    "Coupon,cpn,coupon rate,cpn rate,current coupon,current coupon rate,annual coupon,cedola,tasso cedola,tasso cedolare," +
    "coupon p.a.,fixed coupon,cedola annua,kupon,zinskupon,cupón" +
    "|interest rate,int rate,fixed rate,nominal rate,stated rate,tasso nominale,taux facial,taux nominal,zinssatz,nominalzins" +
    "|rate,interest,tasso,taux,zins",
  couponsPerYear:
    "Coupons per year,coupons/year,coupon frequency,coupon freq,cpn freq,cpn frequency,coupon periodicity," +
    "payments per year,payment frequency,pay freq,interest frequency,frequenza cedola,kuponfrequenz" +
    "|frequency,freq,periodicity,frequenza,periodicità",
  dayCount:
    "Day count,day count convention,day count basis,day count fraction,day counter,day cnt,day cnt des,dcc,accrual basis,zinsmethode|basis",
  issueDate:
    "Issue date,issue dt,issued,date of issue,data emissione,data di emissione,emissionsdatum|accrual start|start date",
  firstCouponDate:
    "First coupon date,first coupon,first cpn dt,first cpn date,first payment date,first interest date|cpn first,first cpn,first coupon dt,first int payment date",
  lastCouponDate: "Last coupon date|penultimate coupon date,penultimate cpn dt,last regular coupon date",
  redemption:
    "Redemption|redemption price,redemption value,redemp val,maturity price,prezzo di rimborso,rückzahlungskurs",
  settlementDays: "Settlement days|days settle,days to settle,settle days,settlement lag,settle lag",
  businessDay: "Business day,business day convention,business day rule,bdc,payment convention,roll convention",
  calendar: "Calendar,holiday calendar,payment calendar,holidays,calendario,kalender",
  amortisation: "Amortisation,amortization,amortisation type,amortization type,ammortamento,tilgung",
  exCouponDays: "Ex-coupon days,ex-dividend days,ex-div days|ex-coupon",
  margin:
    "Margin|quoted margin,flt spread,floater spread,float spread,floating spread,coupon margin,reset margin,frn margin",
  indexFloor: "Index floor",
  couponFloor: "Coupon floor|cpn floor",
  couponCap: "Coupon cap|cpn cap",
  resetDate: "Reset date|first reset date",
  couponSteps: "Coupon steps|step schedule,step-up schedule",
  repayments: "Repayments|repayment schedule,sink schedule,sinking schedule,sinking fund schedule",
  firstRepaymentDate: "First repayment date",
  calls: "Calls|call schedule",
  firstCallDate:
    "First call date,first call dt|call date,call dt|next call date,next call dt,nxt call dt,nxt call date",
  callPrice: "Call price|first call price,first call px,call px|next call price,next call px,nxt call px",
  callStyle: "Call style",
  nominal:
    "Nominal,nominal amount,nominal value,notional,notional amount,nominale,valore nominale,nennwert|face,face value,face amount,par amount,par value|par,principal",
  issuer: "Issuer,issuer name,emittente,emittent,émetteur",
  currency:
    "Currency,ccy,crncy,currency code,valuta,divisa,währung,waehrung,devise,moneda|cur,curr,denomination currency,nominal currency,notional currency",
  rating:
    "Rating|credit rating,composite rating,bb composite,bond rating,issue rating|rating sp,sp rating,rtg sp,s&p|rating moodys,moodys rating,rtg moody,moodys|rating fitch,fitch rating,rtg fitch,fitch|ratings",
  type: "Type",
  name: "Name",
  date: "Date,payment date,pay date,cash flow date,data,datum",
  amount: "Amount,cash flow,cash flows,cash flow amount,payment,payment amount,importo,betrag",
  price:
    "Price,clean price,price clean,prezzo,kurs,prix|mid,mid price,px mid|last,last price,px last|close,closing price" +
    "|market price,mkt price,current price,local price,evaluated price,end of day,prezzo ufficiale,prezzo di riferimento,precio,cours",
  bid: "Bid,bid price,price bid,px bid,clean bid,denaro,geld",
  ask: "Ask,asked,ask price,asked price,price ask,px ask,clean ask,offer,offer price,lettera,brief",
  yield:
    "Yield,yield to maturity,ytm|mid yield,yield mid,yld ytm mid,gross ytm,gross yield,gross redemption yield,redemption yield,yld,rendite,rendimento,rendimento lordo",
  bidYield: "Bid yield,yield bid,bid ytm,bid yield to maturity,yld ytm bid",
  askYield: "Ask yield,asked yield,yield ask,ask ytm,ask yield to maturity,yld ytm ask,offer yield",
  accrued:
    "Accrued|accrued interest,accrued int,acc int,accrued per 100,int acc,accrued coupon,stückzinsen,rateo,coupon couru",
  creditSpread: "Credit spread|z-spread,z sprd mid,z sprd",
  extraSpread: "Extra spread",
  volume: "Volume,traded volume,px volume,volumi,volumen|turnover,umsatz",
  amountOutstanding:
    "Amount outstanding|amt outstanding,amt out,outstanding,outstanding amount,amount in issue|issue size,amount issued,amt issued",
  yieldToWorst: "Yield to worst,ytw",
  discountMargin: "Discount margin",
  daysBetweenSales: "Days between sales,probing days",
  firstSaleDate: "First sale date",
  calibrationSpread: "Calibration spread",
  purchaseDate: "Purchase date",
  purchasePrice: "Purchase price",
  purchaseCreditSpread: "Purchase credit spread",
  manualPrice: "Manual price",
  acceptedBecause: "Accepted because",
  seniority: "Seniority|rank,payment rank",
};

/** Headings that beat the field's own name, because a list that has both means something else by that name. */
export const PREFERRED_HEADINGS = {
  // A reopened bond is issued after it starts to accrue.
  issueDate: "dated date,interest accrual date,first accrual date,acc first,int acc dt",
  // In a fund's holdings, Currency is the fund's own.
  currency: "market currency,local currency,security currency,issue currency,bond currency,instrument currency",
};

export type Field = keyof typeof HEADINGS;

export const FIELDS = Object.keys(HEADINGS) as Field[];

/** Terms that most bonds do not have, so that vendors fill their columns with a placeholder. */
export const SPECIAL_TERMS = [
  "lastCouponDate",
  "redemption",
  "settlementDays",
  "margin",
  "indexFloor",
  "couponFloor",
  "couponCap",
  "resetDate",
  "couponSteps",
  "repayments",
  "firstRepaymentDate",
  "calls",
  "firstCallDate",
  "callPrice",
  "callStyle",
] as const satisfies Field[];

/** The list's own figures. None of them changes a valuation until a key says so. */
export const OWN_FIGURES = [
  "price",
  "bid",
  "ask",
  "yield",
  "bidYield",
  "askYield",
  "accrued",
  "creditSpread",
  "volume",
  "amountOutstanding",
  "yieldToWorst",
  "discountMargin",
] as const satisfies Field[];

export const YIELD_FIELDS = ["yield", "askYield", "bidYield"] as const satisfies Field[];

export type OwnFigure = (typeof OWN_FIGURES)[number];

/** Fields that are searched for structures. Several columns may hold each, and one of them may be the ID. */
export const DESCRIPTIONS = ["type", "name"] as const satisfies Field[];

export const BOND_FIELDS: readonly Field[] = FIELDS.filter((field) => field !== "date" && field !== "amount");
export const CASH_FLOW_FIELDS: readonly Field[] = [
  "id",
  "date",
  "amount",
  "issuer",
  "nominal",
  "calendar",
  "settlementDays",
  "currency",
  "rating",
  "price",
  "creditSpread",
  "extraSpread",
];

export function isAmong<Some extends Field>(fields: readonly Some[], field: Field): field is Some {
  return (fields as readonly Field[]).includes(field);
}

export function fieldName(field: Field): string {
  return HEADINGS[field].split(/[,|]/, 1)[0];
}
