import fc from "fast-check";
import { expect, test } from "vitest";
import { withLimits } from "../../src/core/budget.js";
import { diff, readOntology } from "../../src/ontology.js";
import { schemaOf } from "../schema/types.js";
import { element, occurs, root, xs } from "./schema-cases.js";
import { type Choose, chooser, Genes } from "./schema-mutants.js";

const { numRuns } = fc.readConfigureGlobal();

interface Particle {
  readonly kind: string;
  readonly parts: Particle[];
  readonly min: number;
  readonly max: number;
}

const SMALL = ["1 1", "1 1", "1 1", "0 1", "0 2", "1 2", "2 2", "2 3", "0 Infinity", "1 Infinity"];
/** Past the count from which loops are compared as numbers. */
const LARGE = ["0 33", "1 34", "33 35", "34 Infinity", "0 68"];

function particleOf(genes: Genes, key: string, depth: number, isInLarge: boolean): Particle {
  const [min, max] = genes
    .pick(`${key}.count`, isInLarge ? SMALL : [...SMALL, ...SMALL, ...LARGE])
    .split(" ")
    .map(Number);
  const groups = depth < 2 ? ["sequence", "sequence", "choice"] : [];
  const kind = genes.pick(
    `${key}.kind`,
    depth === 0 ? [...groups, ...groups, "all"] : ["a", "a", "b", "b", "c", ...groups],
  );
  if (kind.length === 1) return { kind, parts: [], min, max };
  if (kind === "all") {
    const parts = ["a", "b", "c"].map((name, index) => ({
      ...particleOf(genes, `${key}${index}`, 2, true),
      kind: name,
    }));
    return { kind, parts, min: Math.min(min, 1), max: 1 };
  }
  const isLarge = isInLarge || min > 3 || (max > 3 && max < Infinity);
  const parts = Array.from({ length: genes.pick(`${key}.size`, [1, 2, 2, 3]) }, (_, index) =>
    particleOf(genes, key + index, depth + 1, isLarge),
  );
  return { kind, parts, min, max };
}

function textOf({ kind, parts, min, max }: Particle): string {
  const count = occurs(min, max === Infinity ? "unbounded" : max);
  return kind.length === 1 ? element(kind, count) : xs(kind, count, ...parts.map(textOf));
}

/** The places in `word` where a particle may end, if it may start at these. */
function ends(particle: Particle, word: string, starts: number[]): number[] {
  const { kind, parts, min, max } = particle;
  const once = (from: number[]): number[] => {
    if (kind === "sequence") return parts.reduce((at, part) => ends(part, word, at), from);
    if (kind === "choice") return [...new Set(parts.flatMap((part) => ends(part, word, from)))];
    return from.filter((at) => word[at] === kind).map((at) => at + 1);
  };
  const found = new Set(min === 0 ? starts : []);
  for (let count = 1, at = starts; count <= max && at.length > 0; count++) {
    at = once(at).filter((each) => count <= min || !found.has(each));
    if (count >= min) for (const each of at) found.add(each);
  }
  return [...found];
}

function takes(particle: Particle, word: string): boolean {
  if (particle.kind !== "all") return ends(particle, word, [0]).includes(word.length);
  const isInRange = ({ kind, min, max }: Particle) =>
    word.split(kind).length > min && word.split(kind).length <= max + 1;
  return (word === "" && particle.min === 0) || particle.parts.every(isInRange);
}

function wordOf({ kind, parts, min, max }: Particle, choose: Choose): string {
  const once = (): string => {
    if (kind.length === 1) return kind;
    const word = (kind === "choice" ? [choose(parts)] : parts).map((part) => wordOf(part, choose)).join("");
    return kind === "all" ? [...word].reduce((mixed, char) => choose([mixed + char, char + mixed]), "") : word;
  };
  const count = choose([min, Math.min(min + 1, max), max === Infinity ? min + 2 : max]);
  return Array.from({ length: count }, once).join("");
}

const SHORT_WORDS = [""];
for (const word of SHORT_WORDS) if (word.length < 4) SHORT_WORDS.push(...[..."abc"].map((char) => word + char));

test("the verdict on two content models agrees with matching their words", {
  timeout: 60_000 + numRuns * 200,
}, async () => {
  const counts = { breaking: 0, compatible: 0, unknown: 0 };
  const property = fc.asyncProperty(fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat())), async ([seed, at, shift]) => {
    const genes = new Genes(seed);
    const old = particleOf(genes, "p", 0, false);
    const now = particleOf(new Genes(seed, new Map([[[...genes.keys][at % genes.keys.size], shift]])), "p", 0, false);
    const [before, after] = [old, now].map((each) => schemaOf(root(textOf(each))));
    const versions = await Promise.all([before, after].map((each) => readOntology(each)));
    // Most of these models are ambiguous, as no schema's may be, and some have vast automata.
    const report = withLimits({ automatonWork: 1_000_000 }, () => diff(versions[0], versions[1]));
    const isLost = (word: string): boolean => takes(old, word) && !takes(now, word);
    const context = `${before}\n${after}`;
    for (const { document } of report.structure)
      if (document)
        expect(isLost(Array.from(document.matchAll(/<([abc])/g), ([, name]) => name).join("")), context).toBe(true);
    const choose = chooser(seed);
    const drawn = Array.from({ length: 20 }, () => wordOf(old, choose)).filter(({ length }) => length < 300);
    if (report.verdict === "compatible") expect([...SHORT_WORDS, ...drawn].find(isLost), context).toBeUndefined();
    counts[report.verdict]++;
  });
  await fc.assert(property, { endOnFailure: true });
  if (process.env.RUNS) console.log(counts);
  expect(Math.min(counts.breaking, counts.compatible)).toBeGreaterThan(numRuns / 5);
  expect(counts.unknown).toBeLessThan(numRuns / 20);
});
