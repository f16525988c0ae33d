// An OBO file of the size and the make of GO, beside the same content in Turtle, as whole processes.
import { COMMAND, duration, row, timeProcesses, times, withFiles } from "./measure.mjs";

const TERMS = 40_000;

const idOf = (number) => `T:${String(number).padStart(7, "0")}`;

const terms = Array.from({ length: TERMS }, (_, number) => ({
  id: idOf(number + 1),
  name: `process number ${number}`,
  definition: `Any process that ${"goes on in some way and ".repeat(8)}ends, number ${number}.`,
  synonyms: [`first synonym ${number}`, `second synonym ${number}`],
  parent: idOf(number >> 2),
  whole: idOf(number >> 3),
}));

const stanzaOf = ({ id, name, definition, synonyms, parent, whole }) =>
  [
    "[Term]",
    `id: ${id}`,
    `name: ${name}`,
    `def: "${definition}" []`,
    ...synonyms.map((synonym) => `synonym: "${synonym}" EXACT []`),
    `is_a: ${parent}`,
    `relationship: BFO:0000050 ${whole}\n`,
  ].join("\n");

const triplesOf = ({ id, name, definition, synonyms, parent, whole }) =>
  [
    `${id} a owl:Class ; rdfs:label "${name}" ; obo:IAO_0000115 "${definition}" ;`,
    `  oio:hasExactSynonym ${synonyms.map((synonym) => `"${synonym}"`).join(", ")} ;`,
    `  rdfs:subClassOf ${parent}, [ a owl:Restriction ; owl:onProperty obo:BFO_0000050 ; owl:someValuesFrom ${whole} ] .`,
  ].join("\n");

const TURTLE_HEAD = `PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX obo: <http://purl.obolibrary.org/obo/> PREFIX T: <http://purl.obolibrary.org/obo/T_>
PREFIX oio: <http://www.geneontology.org/formats/oboInOwl#> obo:BFO_0000050 a owl:ObjectProperty .
obo:IAO_0000115 a owl:AnnotationProperty . oio:hasExactSynonym a owl:AnnotationProperty .`;

const texts = {
  "in.obo": ["format-version: 1.2\n", ...terms.map(stanzaOf)].join("\n"),
  "in.ttl": [TURTLE_HEAD, ...terms.map(triplesOf)].join("\n"),
};

await withFiles(texts, async (files) => {
  const jobs = files.map((file) => [process.execPath, [COMMAND, "check", file], /is consistent/]);
  const [obo, turtle] = await timeProcesses(jobs, 5);
  row(
    "40,000 terms with definitions and synonyms, as OBO",
    `${duration(obo.ms)}: ${times(obo.ms / turtle.ms)} the time of the same in Turtle`,
  );
});
