// From the bytes of a file to lines and back, in the encodings that the command line reads.

export interface Encoding {
  /** Bytes in a code unit: UTF-8, UTF-16 or UTF-32. */
  unit: 1 | 2 | 4;
  bigEndian: boolean;
  hasMark: boolean;
  /** Every non-ASCII byte is Latin-1, so new text is written that way where it can be. */
  legacy: boolean;
}

export interface Line {
  text: string;
  /** Empty only for a last line without a line break. */
  ending: string;
  /** The line's bytes in Base64, if encoding `text` would not give them back. */
  bytes?: string;
}

export interface TextFile {
  encoding: Encoding;
  lines: Line[];
  /** The bytes after the last whole code unit. */
  leftover: number[];
}

export const UTF8: Encoding = { unit: 1, bigEndian: false, hasMark: false, legacy: false };

const MARK = "\uFEFF";
const [LF, CR] = [10, 13];
const WINDOWS_1252_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

// Over bytes read as Latin-1: a well-formed UTF-8 sequence, or else one stray byte.
const NON_ASCII =
  /[\xC2-\xDF][\x80-\xBF]|(?:\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF][\x80-\xBF]|\xED[\x80-\x9F])[\x80-\xBF]|(?:\xF0[\x90-\xBF]|[\xF1-\xF3][\x80-\xBF]|\xF4[\x80-\x8F])[\x80-\xBF]{2}|[\x80-\xFF]/g;

export function decodeFile(content: Uint8Array): TextFile {
  const bytes = Buffer.from(content);
  const encoding = detect(bytes);
  const { unit } = encoding;
  const end = bytes.length - (bytes.length % unit);
  const lines: Line[] = [];
  let start = encoding.hasMark ? encodeText(MARK, encoding).length : 0;
  while (start < end) {
    let at = start;
    while (at < end && ![LF, CR].includes(unitAt(bytes, at, encoding))) at += unit;
    let ending = at < end ? String.fromCharCode(unitAt(bytes, at, encoding)) : "";
    if (ending === "\r" && at + unit < end && unitAt(bytes, at + unit, encoding) === LF) ending = "\r\n";
    const original = bytes.subarray(start, at);
    const text = decodeText(original, encoding);
    const isFaithful = encodeText(text, encoding).equals(original);
    lines.push(isFaithful ? { text, ending } : { text, ending, bytes: original.toString("base64") });
    start = at + ending.length * unit;
  }
  return { encoding, lines, leftover: [...bytes.subarray(end)] };
}

export function encodeFile({ encoding, lines, leftover }: TextFile): Uint8Array {
  return Buffer.concat([
    encodeText(encoding.hasMark ? MARK : "", encoding),
    ...lines.flatMap((line) => [lineBytes(line, encoding), encodeText(line.ending, encoding)]),
    Buffer.from(leftover),
  ]);
}

function lineBytes(line: Line, encoding: Encoding): Buffer {
  if (line.bytes !== undefined) {
    const original = Buffer.from(line.bytes, "base64");
    // A cell pasted from another notebook may bring bytes in another encoding.
    if (original.length % encoding.unit === 0 && decodeText(original, encoding) === line.text) return original;
  }
  return encodeText(line.text, encoding);
}

function detect(bytes: Buffer): Encoding {
  for (const unit of [4, 2, 1] as const) {
    for (const bigEndian of [false, true]) {
      const encoding = { unit, bigEndian, hasMark: true, legacy: false };
      const mark = encodeText(MARK, encoding);
      if (mark.equals(bytes.subarray(0, mark.length))) return encoding;
    }
  }
  // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
  const evenZerosAhead = bytes.reduce((sum, byte, at) => (byte === 0 ? sum + (at % 2 ? -1 : 1) : sum), 0);
  if (Math.abs(evenZerosAhead) * 6 > bytes.length) return { ...UTF8, unit: 2, bigEndian: evenZerosAhead > 0 };
  const nonAscii = bytes.toString("latin1").match(NON_ASCII);
  return { ...UTF8, legacy: nonAscii?.every((sequence) => sequence.length === 1) ?? false };
}

function unitAt(bytes: Buffer, at: number, { unit, bigEndian }: Encoding): number {
  return bigEndian ? bytes.readUIntBE(at, unit) : bytes.readUIntLE(at, unit);
}

function decodeText(bytes: Buffer, encoding: Encoding): string {
  if (encoding.unit === 1) {
    return bytes.toString("latin1").replace(NON_ASCII, (sequence) => {
      if (sequence.length > 1) return Buffer.from(sequence, "latin1").toString();
      return WINDOWS_1252_FROM_0X80[sequence.charCodeAt(0) - 0x80] ?? sequence;
    });
  }
  let text = "";
  for (let at = 0; at < bytes.length; at += encoding.unit) {
    const unit = unitAt(bytes, at, encoding);
    text += unit > 0x10ffff ? "\uFFFD" : String.fromCodePoint(unit);
  }
  return text.replace(/\p{Surrogate}/gu, "\uFFFD");
}

function encodeText(text: string, encoding: Encoding): Buffer {
  if (encoding.legacy) {
    const legacy = Buffer.from(Array.from(text, legacyByte));
    if (decodeText(legacy, encoding) === text) return legacy;
  }
  if (encoding.unit === 1) return Buffer.from(text);
  if (encoding.unit === 2) {
    const bytes = Buffer.from(text, "utf16le");
    return encoding.bigEndian ? bytes.swap16() : bytes;
  }
  const points = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const bytes = Buffer.alloc(4 * points.length);
  points.forEach((point, index) => bytes.writeUInt32LE(point, 4 * index));
  return encoding.bigEndian ? bytes.swap32() : bytes;
}

function legacyByte(character: string): number {
  const index = WINDOWS_1252_FROM_0X80.indexOf(character);
  return index >= 0 ? 0x80 + index : character.charCodeAt(0);
}
