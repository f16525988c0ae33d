// `diff` on real schemas, and on real ontologies beside a copy with a few edits.
import { basename, join } from "node:path";
import { editedPair } from "./edits.mjs";
import { COMMAND, duration, geometricMean, givenFiles, row, timeProcesses, times, withFiles } from "./measure.mjs";

const ONTOLOGIES = [
  ...["cco.ttl", "dogont.owl", "dolce.rdf", "dul.owl", "ecrm.owl", "galen.rdf", "goodrelations.owl", "iao.owl"],
  ...["ifc4-add2.ttl", "iof-core.rdf", "ro.owl", "saref3.owl", "wine-food.owl"],
].map((name) => `dl/real/${name}`);
const LARGE = ["go", "chebi", "cl", "obi", "envo", "oeo", "sweet", "fibo-tbox"].map(
  (name) => `reasoning/large/${name}.ofn.gz`,
);
const SEEDS = [1, 2];

const job = (pattern, ...args) => [process.execPath, [COMMAND, ...args, "--format", "json"], pattern];

for (const folder of givenFiles("gates/real")) {
  const pair = ["old", "new"].map((side) => join(folder, `pain001-03-09-${side}.xsd`));
  const [{ ms }] = await timeProcesses([job(/BIC is gone/, "diff", ...pair, "--ignore-namespace", "--documents")], 5);
  row("`diff` of ISO 20022's pain.001.001.03 and .09, whole process", duration(ms));
}

/** An inconsistent version has no hierarchy, so the measure is `classify` on the old one. */
async function timePair(file, seed) {
  return withFiles(await editedPair(file, seed), async ([old, now]) => {
    const jobs = [job(/"constraints"/, "diff", old, now), job(/"classes"/, "classify", old)];
    const [compared, classified] = await timeProcesses(jobs, 3);
    const { constraints } = JSON.parse(compared.stdout);
    const undecided = constraints.filter(({ reason }) => reason !== undefined).length;
    return { ms: compared.ms, ratio: compared.ms / classified.ms, undecided, axioms: constraints.length };
  });
}

const results = [];
for (const file of [...ONTOLOGIES, ...LARGE].flatMap(givenFiles))
  for (const seed of SEEDS) results.push({ name: basename(file).replace(/\..*/, ""), ...(await timePair(file, seed)) });
if (results.length > 0) {
  const sum = (field) => results.reduce((total, each) => total + each[field], 0);
  const slow = results.filter(({ ratio }) => ratio > 3).sort((a, b) => b.ratio - a.ratio);
  const show = ({ name, ms, ratio }) => `${name} ${duration(ms)} (${times(ratio)})`;
  row(
    `\`diff\` on ${results.length} edited pairs, against one \`classify\``,
    `${times(geometricMean(results.map(({ ratio }) => ratio)))} in geometric mean. Above 3×: ${slow.map(show).join(", ") || "none"}`,
  );
  row("new axioms of those pairs that are not decided", `${sum("undecided")} of ${sum("axioms")}`);
}
