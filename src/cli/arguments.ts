// Reads the command line.
import { parseArgs } from "node:util";
import { clip, DatatypeError } from "../core/errors.js";
import { COMMANDS, OPTIONS, type OptionName } from "./commands.js";

export interface Invocation {
  readonly command: string;
  readonly operands: readonly string[];
  readonly format: string;
  /** Every value that an option was given. */
  all(option: OptionName): readonly string[];
}

export function misuse(message: string, command?: string): never {
  throw new DatatypeError("syntax", `${message}; see owl-datatypes ${command ? `${command} ` : ""}--help`);
}

export function naturalOption(invocation: Invocation, option: OptionName, otherwise: bigint): bigint {
  const text = invocation.all(option).at(-1);
  if (text === undefined) return otherwise;
  if (/^[0-9]+$/.test(text)) return BigInt(text);
  return misuse(`--${option} takes a whole number that is not negative, not ${clip(text)}`, invocation.command);
}

export function requiredOption({ all, command }: Invocation, option: OptionName): string {
  return all(option).at(-1) ?? misuse(`${command} needs --${option} ${OPTIONS[option][0]}`, command);
}

export function pairsOption(invocation: Invocation, option: OptionName): [string, string][] {
  return invocation.all(option).map((text) => {
    const [, name, value] =
      /^([^=]*)=(.+)$/s.exec(text) ?? misuse(`--${option} takes ${OPTIONS[option][0]}`, invocation.command);
    return [name, value];
  });
}

/** What `--prefix` declares. The colon after a name and the brackets around an IRI may be written, as in a file. */
export function prefixesOption(invocation: Invocation): Record<string, string> {
  const pairs = pairsOption(invocation, "prefix");
  return Object.fromEntries(pairs.map(([name, iri]) => [name.replace(/:$/, ""), iri.replace(/^<(.*)>$/s, "$1")]));
}

export function readArguments(args: string[]): Invocation | { help: string | undefined } | { version: true } {
  const options = Object.fromEntries(
    Object.entries(OPTIONS).map(([name, [value]]) => [
      name,
      { type: value ? "string" : "boolean", ...(name === "count" ? { short: "n" } : {}) } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.flatMap((token) => (token.kind === "option" ? [token] : []));
  const [name, ...operands] = positionals;
  if (name === "help") return { help: operands[0] };
  if (given.some((token) => token.name === "help" || token.name === "h")) return { help: name };
  if (given.some((token) => ["version", "V", "v"].includes(token.name))) return { version: true };
  const known = `the commands are ${[...COMMANDS.keys()].join(", ")}`;
  const command =
    COMMANDS.get(name) ??
    misuse(`${name === undefined ? "no command was given" : `${clip(name)} is no command`}; ${known}`);
  for (const token of given) {
    const option = token.name as OptionName;
    if (option !== "format" && !command.options.includes(option))
      misuse(`${name} has no option ${clip(token.rawName)}`, name);
    const [value] = OPTIONS[option];
    if ((token.value === undefined) !== (value === "")) misuse(`${token.rawName} takes ${value || "no value"}`, name);
  }
  const { length } = command.operands;
  const least = command.operands.filter((each) => each[0] !== "[").length;
  if (operands.length < least || (operands.length > length && !command.operands.at(-1)?.endsWith("…"))) {
    const hint = operands.length > length && command.operands[0]?.includes("RANGE") ? " (put a range in quotes)" : "";
    misuse(
      `${name} takes ${command.operands.join(" ") || "no operand"}, but was given ${operands.length}${hint}`,
      name,
    );
  }
  const all = (option: OptionName): string[] =>
    given.flatMap((token) => (token.name === option ? [token.value ?? ""] : []));
  const format = all("format").at(-1) ?? command.formats[0];
  if (!command.formats.includes(format))
    misuse(`--format takes ${command.formats.join(" or ")}, not ${clip(format)}`, name);
  return { command: name, operands, format, all };
}
