// Entailment, by refutation.
import { append, groupBy, Partition, take } from "../core/collections.js";
import type { Literal } from "../core/vocabulary.js";
import { type Argument, type Axiom, type Construct, isAnonymous, make, UNRECOGNISED, walk } from "../syntax/axioms.js";
import { THING } from "../syntax/document.js";
import { keyOfArgument } from "../syntax/print-axiom.js";
import { NO_RANGE } from "../syntax/rdf-expressions.js";
import type { CitedAxiom } from "./findings.js";
import { checked, declarationsOf, type Ontology } from "./load.js";
import { individualsOf, isAssertion, membershipOf } from "./meaning.js";
import { Reasoner } from "./reasoner.js";
import { isDecidable, refutationsOf } from "./refutations.js";
import { isAnnotation, Survey } from "./survey.js";
import { not } from "./translate.js";

/** What `entails` finds. */
export interface EntailmentReport {
  /** `unknown`: no proof was found, but something was skipped or weakened, an import is missing, or a limit was met. */
  readonly verdict: "entailed" | "not-entailed" | "unknown";
  /** The axioms of the conclusion that were not proved. */
  readonly unproved: CitedAxiom[];
  /** Whether everything is entailed because the premise is inconsistent. */
  readonly premiseIsInconsistent: boolean;
}

function anonymousIn(axiom: Axiom): string[] {
  const names: string[] = [];
  walk(axiom, (arg) => {
    if (typeof arg === "string" && isAnonymous(arg)) names.push(arg);
  });
  return names;
}

/** Two axioms with parts that were not read may look alike and yet differ. */
function isReadWhole(axiom: Axiom): boolean {
  const key = keyOfArgument(axiom);
  return axiom.args.length > 0 && !key.includes(`"type":"${UNRECOGNISED}"`) && !key.includes(NO_RANGE);
}

/** Puts assertions to a consistent premise, beside only those of its own assertions that can bear on them. */
function refuter(premise: Survey, reasoner: Reasoner): (tests: readonly Axiom[]) => boolean {
  const assertions = premise.usable.filter(isAssertion);
  const groups = new Partition<string>();
  for (const names of assertions.map(individualsOf)) for (const name of names) groups.join(names[0], name);
  const byGroup = groupBy(assertions, (axiom) => groups.find(individualsOf(axiom)[0]));
  return (tests) => {
    const names = tests.flatMap(individualsOf);
    const related = [...new Set(names.map((name) => groups.find(name)))].flatMap((root) => byGroup.get(root) ?? []);
    const isKeyed = reasoner.terminology.keys.length > 0 && !names.every(isAnonymous);
    return take(reasoner.clashes({}, [...(isKeyed ? assertions : related), ...tests]), 1).length > 0;
  };
}

/**
 * Whether every model of the premise is a model of the conclusion, under the Direct Semantics. In RDF, a triple with a
 * literal and an undeclared predicate is taken as a data assertion. Annotations and declarations say nothing.
 */
export function entails(premise: Ontology, conclusion: Ontology): EntailmentReport {
  const declarations = declarationsOf([premise, conclusion].map(checked), true);
  const [known, wanted] = [premise, conclusion].map((ontology) => ontology.contentsUnder(declarations));
  const given = new Survey(known, premise.map);
  const reasoner = new Reasoner(given.usable, given.ranges, given.onUndecided);
  if (reasoner.firstClash(given)) return { verdict: "entailed", unproved: [], premiseIsInconsistent: true };

  const asked = new Survey(wanted, premise.map, given.ranges);
  const usable = new Set(asked.usable);
  const stated = new Set(known.axioms.filter((axiom) => !isAnnotation(axiom)).map(keyOfArgument));
  const refutes = refuter(given, reasoner);
  const unproved: Axiom[] = [];
  let isRefuted = false;
  const isExact = (axiom: Axiom): boolean => {
    const literal = axiom.type === "DataPropertyAssertion" ? (axiom.args[2] as Literal) : undefined;
    // The premise leaves a datatype that it does not define free to be any set.
    if (axiom.type === "DatatypeDefinition" && !given.ranges.definitionOf(axiom.args[0] as string))
      return !premise.map.knows(axiom.args[0] as string);
    return isDecidable(axiom) && !asked.isWeakened(axiom) && !(literal && "error" in given.ranges.valueOf(literal));
  };
  const settle = (axioms: Axiom[], isProved: boolean, wasTested: boolean): void => {
    if (!isProved) unproved.push(...axioms);
    isRefuted ||= !isProved && wasTested && axioms.every(isExact);
  };
  const placed = (axiom: Axiom, construct: Construct): Axiom => ({ ...axiom, ...construct });

  const someone = new Map<string, Axiom[]>();
  for (const axiom of wanted.axioms.filter((each) => !isAnnotation(each))) {
    const blanks = anonymousIn(axiom);
    if (blanks.length === 1 && membershipOf(axiom)?.[0] === blanks[0] && usable.has(axiom))
      append(someone, blanks[0], axiom);
    else if (blanks.length > 0 || !isReadWhole(axiom)) settle([axiom], false, false);
    else if (!stated.has(keyOfArgument(axiom))) {
      const tests = usable.has(axiom) ? refutationsOf(axiom) : undefined;
      settle(
        [axiom],
        tests?.every((test) => refutes(test.map((each) => placed(axiom, each)))) ?? false,
        tests !== undefined,
      );
    }
  }
  // An anonymous individual in a conclusion says that some individual is like that.
  for (const axioms of someone.values()) {
    const like = { type: "ObjectIntersectionOf", args: axioms.map((axiom) => membershipOf(axiom)?.[1] as Argument) };
    const nobody = placed(axioms[0], make("SubClassOf", THING, not(like)));
    settle(
      axioms,
      new Reasoner([...given.usable, nobody], given.ranges, given.onUndecided).firstClash() !== undefined,
      true,
    );
  }

  const isComplete = given.isComplete && premise.missingImports.length === 0;
  const alsoImported = new Set(premise.missingImports.map(({ args }) => args[0]));
  unproved.push(...conclusion.missingImports.filter(({ args }) => !alsoImported.has(args[0])));
  return {
    verdict: unproved.length === 0 ? "entailed" : isRefuted && isComplete ? "not-entailed" : "unknown",
    unproved: unproved.map((axiom) => asked.findings.cite(axiom)),
    premiseIsInconsistent: false,
  };
}
