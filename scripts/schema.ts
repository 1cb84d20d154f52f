// Writes experiment.schema.json. Run it after changing a parameter or a key: npx tsx scripts/schema.ts
import { writeFileSync } from "node:fs";
import { experimentSchemaText } from "../src/study/experiment/schema.js";

writeFileSync(new URL("../experiment.schema.json", import.meta.url), experimentSchemaText());
