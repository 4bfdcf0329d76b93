import { VERSION } from "../../version";
import { STATUS_WORDS, type Finding } from "./findings";

/** The host and the findings. It has nothing of the workbook: no cell, no sheet's name and no file's name. */
export function bugReport(findings: readonly Finding[], isInExcel: boolean): string {
  return [
    `Liquidity Spread ${VERSION}`,
    ...(isInExcel ? excelFacts() : ["Host: a browser, without Excel"]),
    `Browser: ${navigator.userAgent}`,
    `Cores: ${navigator.hardwareConcurrency}`,
    "",
    ...findings.map(({ title, status, detail }) => `${STATUS_WORDS[status]}: ${title}. ${detail}`),
  ].join("\n");
}

function excelFacts(): string[] {
  const { diagnostics, requirements, displayLanguage, contentLanguage } = Office.context;
  let minor = 0;
  while (minor < 99 && requirements.isSetSupported("ExcelApi", `1.${minor + 1}`)) minor++;
  return [
    `Host: ${diagnostics.host} ${diagnostics.version} on ${diagnostics.platform}, ExcelApi 1.${minor}`,
    `Languages: ${displayLanguage} for menus, ${contentLanguage} for editing`,
  ];
}
