import { Button, Input, Select } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { KEYS, type Key } from "../../tables";
import { scopeOf } from "../../tables/params/key";
import { CIR_KEYS, G2_KEYS } from "../../tables/params/keys";
import { SECTION_KINDS, type SectionKind } from "../../tables/params/sections";
import { currencyCode } from "../../tables/parse/currencies";
import { Fold } from "../components/Fold";
import { useJob, useMarket, useSession } from "../components/hooks";
import { Hint, LinkButton, Pager, pageStart, RemoveButton, Section, SideButton } from "../components/layout";
import { Messages } from "../components/Messages";
import { useStyles } from "../components/styles";
import { counted } from "../figures";
import { AddKey, KeyFields } from "../form/KeyFields";
import { TableField } from "../form/TableField";
import { ALL_KEYS, fieldFor } from "../form/typed";
import { TypedField } from "../form/TypedField";
import { entriesWhere, isListKey, without } from "../state/entries";
import { dateId, JOBS, PARAMS_ROLES } from "../state/roles";
import { CurveField } from "./CurveField";
import type { Market } from "./market";
import { curveId, FOR_ALL, isCredit, isSameSection, keysId, sectionOfId, type SectionName } from "./sections";

const CREDIT_KEYS = [KEYS.creditSpread, KEYS.spreadVolatility, KEYS.recovery];
const SECTIONS_A_PAGE = 12;

/** The market of any job: a date, a curve and a rate volatility for each currency, and credit for each rating or issuer. */
export function MarketEditor(): ReactElement {
  const [styles, { sources }, work, market] = [useStyles(), useSession(), useJob(), useMarket()];
  const { job } = market;
  const [wantsBlock, setWantsBlock] = useState(false);
  const currencies = market.currencies();
  const hasBase = market.effective(KEYS.baseCurrency) !== undefined;
  const keys = [
    ...(job === "params" && !market.typed(KEYS.creditSpread) ? [] : [KEYS.creditSpread]),
    ...(currencies.length === 0 || market.typed(KEYS.rateVolatility) ? [KEYS.rateVolatility] : []),
    ...CREDIT_KEYS.slice(1),
    ...(JOBS[job].list && job !== "params" && (currencies.length > 1 || hasBase) ? [KEYS.baseCurrency] : []),
    ...(hasBase && currencies.length === 0 ? [KEYS.fxRate] : []),
  ];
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
      {currencies.length > 1 && market.hasCurve(FOR_ALL) && (
        <Hint>That curve serves only bonds that name no currency.</Hint>
      )}
      {lenders.map((other) => (
        <LinkButton key={other} onClick={() => sources.copyMarket(other, job)}>
          Take the market from {JOBS[other].name}
        </LinkButton>
      ))}
      <KeyFields entry={job} keys={keys} />
      <Doubts section={FOR_ALL} />
      {currencies.map((section) => (
        <div key={section.name} role="group" aria-label={section.name} className={styles.card}>
          <SectionHeading section={section} />
          <CurveField section={section} />
          {!market.hasCurve(section) && market.has(JOBS[job].curve) && (
            <LinkButton onClick={() => moveCurve(section)}>The curve above is for {section.name}</LinkButton>
          )}
          <SectionKeys
            section={section}
            keys={[KEYS.rateVolatility, ...(hasBase && !market.isBase(section) ? [KEYS.fxRate] : [])]}
          />
        </div>
      ))}
      <div className={styles.tight}>
        <CreditSections />
        <Fold
          title="More settings"
          summary={summaryOf(otherKeys(market, FOR_ALL, keys).length)}
          needsAttention={
            otherKeys(market, FOR_ALL, keys).some((key) => market.typed(key)) ||
            market.has(curveId(job, FOR_ALL, "Spread curve"))
          }
        >
          <KeyFields entry={job} keys={otherKeys(market, FOR_ALL, keys)} />
          <AddKey entry={job} label="Another setting of the market" keys={keysOnOffer(market, FOR_ALL, keys)} />
          {job !== "params" && <CurveField section={FOR_ALL} row="Spread curve" />}
          <AddSection kinds={["Currency"]} />
          <LinkButton onClick={work.writeParams}>Save this market as a params block</LinkButton>
        </Fold>
      </div>
    </Section>
  );
}

const summaryOf = (count: number): string | undefined => (count > 0 ? `${count} given` : undefined);

function DateField(): ReactElement {
  const [styles, { sources, workbook }, market] = [useStyles(), useSession(), useMarket()];
  const [{ cells }, key, entry] = [workbook, KEYS.valuationDate, dateId(market.job)];
  if (market.has(entry)) return <TableField entry={entry} label={key.name} note="The date in that cell." />;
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

/** Whether the market's own fields are where the key is typed. */
const isOfMarket = (key: Key): boolean =>
  !isListKey(key.name) && key.group !== "Curve" && key !== KEYS.valuationDate && key !== KEYS.dateSystem;

/** The keys that the block or the user gives the section, beyond those that it always shows. */
function otherKeys(market: Market, section: SectionName, shown: readonly Key[]): Key[] {
  const typed = market.snapshot.entries[keysId(market.job, section)]?.keys ?? {};
  const ofBlock = market.inBlock(section)?.entries;
  const isGiven = (key: Key): boolean =>
    (key.name in typed && key !== KEYS.valuationDate) || (isOfMarket(key) && Boolean(ofBlock?.has(key)));
  const hasOwnField = (key: Key): boolean => key.group === "Calibration" && market.job === "params";
  return ALL_KEYS.filter((key) => isGiven(key) && !shown.includes(key) && !hasOwnField(key));
}

function keysOnOffer(market: Market, section: SectionName, shown: readonly Key[]): Key[] {
  // The long forms of the models come whole, from a fit or a block.
  const taken: readonly Key[] = [...shown, ...otherKeys(market, section, shown), ...G2_KEYS, ...CIR_KEYS, KEYS.fxRate];
  const fits = (key: Key): boolean =>
    !section.kind || (isCredit(section) ? scopeOf(key) === "section" : scopeOf(key) !== "all");
  return ALL_KEYS.filter((key) => isOfMarket(key) && fits(key) && key.group !== "Calibration" && !taken.includes(key));
}

function SectionKeys({
  section,
  keys,
}: {
  readonly section: SectionName;
  readonly keys: readonly Key[];
}): ReactElement {
  const market = useMarket();
  const [entry, others] = [keysId(market.job, section), otherKeys(market, section, keys)];
  const hasSpreads = market.has(curveId(market.job, section, "Spread curve"));
  return (
    <>
      <KeyFields entry={entry} keys={keys} section={section} />
      <Doubts section={section} />
      <Fold
        title={`More for ${section.name}`}
        summary={summaryOf(others.length)}
        needsAttention={hasSpreads || others.some((key) => market.typed(key, section))}
      >
        <KeyFields entry={entry} keys={others} section={section} />
        <AddKey entry={entry} label={`Another setting of ${section.name}`} keys={keysOnOffer(market, section, keys)} />
        <CurveField section={section} row="Spread curve" />
      </Fold>
    </>
  );
}

function Doubts({ section }: { readonly section: SectionName }): ReactElement {
  const doubts = useMarket().inBlock(section)?.doubts ?? [];
  return (
    <Messages messages={doubts.map(({ text }) => ({ intent: "info", text: `The block carries a doubt. ${text}` }))} />
  );
}

function SectionHeading({ section }: { readonly section: SectionName }): ReactElement {
  const [styles, { sources }, market] = [useStyles(), useSession(), useMarket()];
  const isOwn = (id: string): boolean => isSameSection(sectionOfId(market.job, id) ?? FOR_ALL, section);
  const entries = entriesWhere(market.snapshot.entries, isOwn);
  const held = section.kind === "Currency" ? market.list()?.currencies : undefined;
  const title = isCredit(section) ? `${section.kind} ${section.name}` : section.name;
  return (
    <div className={styles.spread} style={{ minHeight: 24, margin: "-4px 0" }}>
      <h3 className={styles.subheading} style={{ marginRight: "auto" }}>
        {title}
      </h3>
      <Hint>
        {held?.length && !held.includes(currencyCode(section.name))
          ? "Not used: the list has no such bond"
          : market.isBase(section) && "Base currency"}
      </Hint>
      {Object.keys(entries).length > 0 && (
        <RemoveButton
          label={`Remove what was given for ${title}`}
          onClick={() => sources.replace(without(entries), `Removed what you gave for ${title}.`)}
        />
      )}
    </div>
  );
}

function CreditSections(): ReactElement | null {
  const [styles, { sources }, market] = [useStyles(), useSession(), useMarket()];
  const [wantedFirst, setFirst] = useState(0);
  const sections = market.sections().filter(isCredit);
  if (market.job === "params" && sections.length === 0) return null;
  const first = pageStart(wantedFirst, SECTIONS_A_PAGE, sections.length);
  const lacking = (market.list()?.ratings ?? [])
    .map((name) => ({ kind: "Rating" as const, name }))
    .filter((rating) => !sections.some((section) => isSameSection(section, rating)));
  const addRatings = (): void =>
    sources.update(Object.fromEntries(lacking.map((own) => [keysId(market.job, own), {}])));
  const isTyped = sections.some((section) => keysId(market.job, section) in market.snapshot.entries);
  return (
    <Fold title="Credit by rating or issuer" summary={summaryOf(sections.length)} needsAttention={isTyped}>
      <Hint>A bond takes its issuer&apos;s values, or else its rating&apos;s.</Hint>
      {sections.slice(first, first + SECTIONS_A_PAGE).map((section) => (
        <div key={section.kind + section.name} role="group" aria-label={section.name} className={styles.card}>
          <SectionHeading section={section} />
          <SectionKeys
            section={section}
            keys={[...CREDIT_KEYS, ...(JOBS[market.job].list ? [KEYS.daysBetweenSales] : [])]}
          />
        </div>
      ))}
      <Pager what="sections" first={first} size={SECTIONS_A_PAGE} total={sections.length} onChange={setFirst} />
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
