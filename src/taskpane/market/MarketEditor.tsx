import { Button, Input, Select } from "@fluentui/react-components";
import { useState, type ReactElement, type ReactNode } from "react";
import { KEYS, type Key } from "../../tables";
import { attempt } from "../../tables/faults";
import { scopeOf } from "../../tables/params/key";
import { CIR_KEYS, G2_KEYS } from "../../tables/params/keys";
import { SECTION_KINDS, type SectionKind } from "../../tables/params/sections";
import { currencyCode } from "../../tables/parse/currencies";
import { Fold, givenSummary } from "../components/Fold";
import { useJob, useMarket, useSession } from "../components/hooks";
import { Hint, LinkButton, RemoveButton, Section, SideButton, usePage } from "../components/layout";
import { Messages } from "../components/Messages";
import { useStyles } from "../components/styles";
import { counted } from "../figures";
import { AddKey, KeyFields, TypedField } from "../form/Fields";
import { TableField } from "../form/TableField";
import { ALL_KEYS, fieldFor } from "../form/typed";
import { isListKey, without } from "../state/entries";
import { bondId, dateId, JOBS, PARAMS_ROLES } from "../state/roles";
import { CurveField } from "./CurveField";
import { whyUnused } from "./fieldNotes";
import { curveId, FOR_ALL, isCredit, isSameSection, keysId, sectionOfId, type SectionName } from "./sections";

const CREDIT_KEYS = [KEYS.creditSpread, KEYS.spreadVolatility, KEYS.recovery];
const SECTIONS_A_PAGE = 12;

/** The market of any job: a date, a curve and a rate volatility for each currency, and credit for each rating or issuer. */
export function MarketEditor(): ReactElement {
  const [styles, { sources }, work, market] = [useStyles(), useSession(), useJob(), useMarket()];
  const { job } = market;
  const [wantsBlock, setWantsBlock] = useState(false);
  const currencies = market.currencies();
  const hasTotals = !whyUnused(market, KEYS.baseCurrency);
  const hasBase = hasTotals && market.effective(KEYS.baseCurrency) !== undefined;
  const keys = [
    ...(job === "params" && !market.typed(KEYS.creditSpread) ? [] : [KEYS.creditSpread]),
    ...(currencies.length === 0 || market.typed(KEYS.rateVolatility) ? [KEYS.rateVolatility] : []),
    ...CREDIT_KEYS.slice(1),
    ...(hasTotals && (currencies.length > 1 || hasBase) ? [KEYS.baseCurrency] : []),
    ...(hasBase && currencies.length === 0 ? [KEYS.fxRate] : []),
  ];
  const held = market.list()?.currencies[0];
  const served = currencies.length > 0 ? "only bonds that name no currency" : held && `this list's ${held} bonds`;
  const lenders = sources.isChosen(job) ? [] : PARAMS_ROLES.filter((other) => sources.isChosen(other));
  const moveCurve = (section: SectionName): void => {
    const from = JOBS[job].curve;
    sources.update({ [curveId(job, section, "Curve")]: sources.current()[from], [from]: undefined });
  };
  const blockButton = (
    <div className={styles.side}>
      <SideButton aria-expanded={wantsBlock} onClick={() => setWantsBlock(!wantsBlock)}>
        Use a params block
      </SideButton>
    </div>
  );
  return (
    <Section title="Market" aside={!market.has(job) && blockButton}>
      {(market.has(job) || wantsBlock) && (
        <TableField
          entry={job}
          label="Params"
          hint="Two columns of names and values, or a preset such as Italy 2024."
        />
      )}
      <DateField />
      {(currencies.length === 0 || market.hasCurve(FOR_ALL)) && <CurveField section={FOR_ALL} />}
      {served && market.hasCurve(FOR_ALL) && <Hint>That curve values {served}.</Hint>}
      {lenders.map((other) => (
        <LinkButton key={other} onClick={() => sources.copyMarket(other, job)}>
          Take the market from {JOBS[other].name}
        </LinkButton>
      ))}
      <KeyFields keys={keys} />
      {currencies.map((section) => (
        <SectionCard
          key={section.name}
          section={section}
          keys={[KEYS.rateVolatility, ...(hasBase && !market.isBase(section) ? [KEYS.fxRate] : [])]}
        >
          <CurveField section={section} />
          {!market.hasCurve(section) && market.has(JOBS[job].curve) && (
            <LinkButton onClick={() => moveCurve(section)}>The curve above is for {section.name}</LinkButton>
          )}
        </SectionCard>
      ))}
      <div className={styles.tight}>
        <CreditSections />
        <MoreSettings section={FOR_ALL} keys={keys}>
          <AddSection kinds={["Currency"]} />
          <LinkButton onClick={work.writeParams}>Save this market as a params block</LinkButton>
        </MoreSettings>
      </div>
    </Section>
  );
}

function DateField(): ReactElement {
  const [styles, { sources, workbook }, market] = [useStyles(), useSession(), useMarket()];
  const [{ cells }, key, entry] = [workbook, KEYS.valuationDate, dateId(market.job)];
  if (market.has(entry)) {
    const date = attempt(market.date);
    return (
      <TableField
        entry={entry}
        label={key.name}
        note={typeof date === "string" ? `It holds ${date}.` : date?.message}
      />
    );
  }
  const takeCell = async (): Promise<void> => sources.choose(entry, (await cells?.areaAtCursor(1, 1))?.address);
  const aside = cells && (
    <div className={styles.side}>
      <SideButton aria-label="Active cell as valuation date" onClick={() => void takeCell().catch(() => undefined)}>
        Active cell
      </SideButton>
    </div>
  );
  return <TypedField entry={market.job} spec={fieldFor(key.name)} fallback={market.fallback(key)} aside={aside} />;
}

interface SectionProps {
  readonly section: SectionName;
  /** Those that it always shows. */
  readonly keys: readonly Key[];
  readonly children?: ReactNode;
}

/** The other keys that the block or the user gives a section, the doubts that it carries, and its spread curve. */
function MoreSettings({ section, keys, children }: SectionProps): ReactElement {
  const market = useMarket();
  const [{ job }, ofBlock] = [market, market.inBlock(section)];
  const entry = keysId(job, section);
  const hasOwnField = (key: Key): boolean =>
    keys.includes(key) || key === KEYS.valuationDate || (key.group === "Calibration" && job === "params");
  const isOfMarket = (key: Key): boolean => !isListKey(key.name) && key.group !== "Curve" && key !== KEYS.dateSystem;
  const others = ALL_KEYS.filter((key) => !hasOwnField(key));
  const given = others.filter(
    (key) => key.name in market.keysOf(entry) || (isOfMarket(key) && ofBlock?.entries.has(key)),
  );
  // The long forms of the models come whole, from a fit or a block.
  const taken: readonly Key[] = [...given, ...G2_KEYS, ...CIR_KEYS, KEYS.fxRate];
  const fits = (key: Key): boolean =>
    !section.kind || (isCredit(section) ? scopeOf(key) === "section" : scopeOf(key) !== "all");
  const onOffer = others.filter(
    (key) => isOfMarket(key) && fits(key) && key.group !== "Calibration" && !taken.includes(key),
  );
  const isTyped = market.has(curveId(job, section, "Spread curve")) || given.some((key) => market.typed(key, section));
  return (
    <>
      <Fold
        title={section.kind ? `More for ${section.name}` : "More settings"}
        summary={givenSummary(given.length)}
        needsAttention={isTyped}
      >
        <KeyFields entry={entry} keys={given} section={section} />
        <AddKey entry={entry} label={`Another setting of ${section.name || "the market"}`} keys={onOffer} />
        {job !== "params" && <CurveField section={section} row="Spread curve" />}
        {children}
      </Fold>
      <Messages
        messages={(ofBlock?.doubts ?? []).map(({ text }) => ({
          intent: "info",
          text: `The block carries a doubt. ${text}`,
        }))}
      />
    </>
  );
}

function SectionCard({ section, keys, children }: SectionProps): ReactElement {
  const [styles, { sources }, market] = [useStyles(), useSession(), useMarket()];
  const isOwn = (id: string): boolean => isSameSection(sectionOfId(market.job, id) ?? FOR_ALL, section);
  const ids = Object.keys(market.snapshot.entries).filter(isOwn);
  const ofBond = market.keysOf(bondId(market.job))[section.kind ?? ""];
  const held = ofBond ? [ofBond] : section.kind === "Currency" ? (market.list()?.currencies ?? []) : [];
  const isUnused = held.length > 0 && !held.some((name) => isSameSection({ ...section, name }, section));
  const title = isCredit(section) ? `${section.kind} ${section.name}` : section.name;
  const remove = (): void => sources.replace(without(ids), `Removed what you gave for ${title}.`);
  return (
    <div role="group" aria-label={title} className={styles.card}>
      <div className={styles.spread} style={{ minHeight: 24, margin: "-4px 0" }}>
        <h3 className={styles.subheading} style={{ marginRight: "auto" }}>
          {title}
        </h3>
        <Hint>{isUnused ? "Not used: there is no such bond" : market.isBase(section) && "Base currency"}</Hint>
        {ids.length > 0 && <RemoveButton label={`Remove your values for ${title}`} onClick={remove} />}
      </div>
      {children}
      <KeyFields keys={keys} section={section} />
      <MoreSettings section={section} keys={keys} />
    </div>
  );
}

function CreditSections(): ReactElement | null {
  const [{ sources }, market] = [useSession(), useMarket()];
  const [{ job }, sections] = [market, market.sections().filter(isCredit)];
  const [page, pager] = usePage(sections, SECTIONS_A_PAGE, "sections");
  if (job === "params" && sections.length === 0) return null;
  const lacking = (market.list()?.ratings ?? [])
    .map((name) => ({ kind: "Rating" as const, name }))
    .filter((rating) => !sections.some((section) => isSameSection(section, rating)));
  const addRatings = (): void => sources.update(Object.fromEntries(lacking.map((own) => [keysId(job, own), {}])));
  const isTyped = sections.some((section) => keysId(job, section) in market.snapshot.entries);
  const keys = [...CREDIT_KEYS, ...(JOBS[job].list ? [KEYS.daysBetweenSales] : [])];
  return (
    <Fold title="Credit by rating or issuer" summary={givenSummary(sections.length)} needsAttention={isTyped}>
      <Hint>A bond takes its issuer&apos;s values, or else its rating&apos;s.</Hint>
      {page.map((section) => (
        <SectionCard key={section.kind + section.name} section={section} keys={keys} />
      ))}
      {pager}
      {lacking.length > 0 && (
        <LinkButton onClick={addRatings}>Add the list&apos;s {counted(lacking.length, "rating")}</LinkButton>
      )}
      <AddSection kinds={SECTION_KINDS.slice(1)} />
    </Fold>
  );
}

function AddSection({ kinds }: { readonly kinds: readonly SectionKind[] }): ReactElement {
  const [styles, { sources }, market] = [useStyles(), useSession(), useMarket()];
  const [[kind, typed], setTyped] = useState<readonly [SectionKind, string]>([kinds[0], ""]);
  const name = kind === "Currency" ? currencyCode(typed) : typed.trim();
  const isNew = name !== "" && !market.sections().some((section) => isSameSection(section, { kind, name }));
  const add = (): void => {
    if (isNew) sources.update({ [keysId(market.job, { kind, name })]: {} });
    setTyped([kind, ""]);
  };
  return (
    <div className={styles.spread} style={{ gap: 6 }}>
      {kinds.length > 1 && (
        <Select
          size="small"
          aria-label="Kind of section"
          value={kind}
          onChange={(_, { value }) => setTyped([value as SectionKind, typed])}
        >
          {kinds.map((own) => (
            <option key={own}>{own}</option>
          ))}
        </Select>
      )}
      <Input
        size="small"
        className={styles.control}
        aria-label={`Another ${kind.toLowerCase()}`}
        placeholder={`Another ${kind.toLowerCase()}…`}
        value={typed}
        onChange={(_, { value }) => setTyped([kind, value])}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.stopPropagation();
          add();
        }}
      />
      <Button
        size="small"
        style={{ flexShrink: 0 }}
        aria-label={`Add the ${kind.toLowerCase()}`}
        disabledFocusable={!isNew}
        onClick={add}
      >
        Add
      </Button>
    </div>
  );
}
