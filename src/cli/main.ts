#!/usr/bin/env node
import { STANDARD_MAP } from "../ranges/datatype-map.js";
import { runQuery } from "./query.js";

runQuery(STANDARD_MAP);
