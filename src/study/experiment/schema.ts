import { z } from "zod";
import { figureRequestSchema } from "../../figures/request.js";
import { EXPERIMENT, SCHEMA_DEFINITIONS } from "./experiment.js";

/** The text of experiment.schema.json, which gives editors completion and checks. */
export function experimentSchemaText(): string {
  const { $schema, ...figure } = z.toJSONSchema(figureRequestSchema, { io: "input", target: "draft-7" });
  const schema = {
    $schema,
    title: "flexsweep experiment",
    ...EXPERIMENT.schema,
    definitions: { ...SCHEMA_DEFINITIONS, figure },
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
