// The zip archive of XML parts that an xlsx file is.
import { unzipSync } from "fflate";
import { InputError } from "../../../engine/errors";

export interface Link {
  readonly id: string;
  /** Such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const DIRECTORY_ENTRY = 0x02014b50;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte & 1 ? 0xedb88320 : 0) ^ (byte >>> 1);
  return byte;
});

/** Unpacks only the parts that are asked for. None unpacks beyond its declared size, so their sum bounds the memory. */
export class Archive {
  readonly paths: readonly string[];
  private readonly sizes = new Map<string, number>();
  private readonly checksums = new Set<number>();
  private readonly skimmed = new Map<string, string>();
  private unpackedBytes = 0;
  private skimmedBytes = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly name: string,
    private readonly limit: number,
  ) {
    unzipSync(bytes, {
      filter: ({ name, originalSize, size, compression }) => {
        this.sizes.set(name, Math.max(originalSize, compression ? 0 : size));
        return false;
      },
    });
    this.paths = [...this.sizes.keys()];
    // fflate checks no checksum, and a damaged part can unpack to other digits.
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = bytes.indexOf(0x50); at >= 0 && at + 20 <= bytes.length; at = bytes.indexOf(0x50, at + 1)) {
      if (view.getUint32(at, true) === DIRECTORY_ENTRY) this.checksums.add(view.getInt32(at + 16, true));
    }
  }

  text(path: string): string {
    this.unpackedBytes += this.sizes.get(path) ?? 0;
    if (this.unpackedBytes <= this.limit) return this.skimmed.get(path) ?? this.unpack(path);
    throw new InputError(
      `${this.name} unpacks to more than the limit of ${Math.round(this.limit / 2 ** 20)} MB. Split it, or remove columns.`,
    );
  }

  /** A part that may not be wanted after all. Undefined once such parts have used up a limit of their own. */
  skim(path: string): string | undefined {
    const size = this.sizes.get(path) ?? 0;
    if (this.skimmedBytes + size > this.limit) return undefined;
    this.skimmedBytes += size;
    return this.skimmed.set(path, this.unpack(path)).get(path);
  }

  /** The parts to which a part refers. The path "" is the archive itself. */
  linksOf(from: string): Link[] {
    const folder = from.slice(0, from.lastIndexOf("/") + 1);
    const xml = this.text(`${folder}_rels/${from.slice(folder.length)}.rels`);
    return elements(xml, "Relationship").map(({ Id, Type, Target }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf("/") + 1),
      path: (Target.startsWith("/") ? Target.slice(1) : folder + Target)
        .slice(0, 1000)
        .replace(/[^/]+\/\.\.\/|\.\//g, ""),
    }));
  }

  private unpack(path: string): string {
    const part = unzipSync(this.bytes, { filter: ({ name }) => name === path })[path];
    let crc = -1;
    for (let at = 0; at < part.length; at++) crc = CRC_TABLE[(crc ^ part[at]) & 255] ^ (crc >>> 8);
    if (!this.checksums.has(~crc)) throw new Error(`${path} fails its checksum.`);
    const xml = new TextDecoder().decode(part);
    if (!xml.includes("<![CDATA[")) return xml;
    return xml.replace(/<!\[CDATA\[(.*?)(?:\]\]>|$)/gs, (_, text) =>
      text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
    );
  }
}

export function unescaped(xml: string): string {
  if (!xml.includes("&")) return xml;
  return xml.replace(/&(?:#(x?[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_, code, name) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** The attributes of each element of that name, without their prefixes. */
export function elements(xml: string, tag: string): Record<string, string>[] {
  const element = new RegExp(`<(?:\\w+:)?${tag}((?:\\s+[\\w:.-]+=(?:"[^"<]*"|'[^'<]*'))*)\\s*/?>`, "g");
  return Array.from(xml.matchAll(element), ([, attributes]) => {
    const pairs = attributes.matchAll(/\s(?:\w+:)?([\w.-]+)=(["'])(.*?)\2/gs);
    return Object.fromEntries(Array.from(pairs, ([, name, , value]) => [name, unescaped(value)]));
  });
}
