// The commands that show what a study can be given.
import { addParameterFlags } from "../parameter-flags.js";
import { type Declare, JSON_OUTPUT } from "./declare.js";

export function declareInputCommands(declare: Declare): void {
  const inspect = declare(
    "inspect <file>",
    "say how a network, a trace, or a table of modes or bands was understood",
    () => import("../inspect.js"),
    ["germany50.txt", "links.csv --traffic demands.csv", "coronet --draw coronet.svg", "openroadm"],
  )
    .option(...JSON_OUTPUT)
    .option("--traffic <file>", "also read this demands file, and check it against the network")
    .option("--draw <file>", "draw the network as .svg, .png or .pdf");
  addParameterFlags(inspect, "Parameters:", ["link_km", "directed", "columns", "coordinates"]);
  declare(
    "list",
    "list the experiments, and the built-in networks and tables of modes",
    () => import("../list.js"),
    [],
  );
}
