/** What a file is given as. Each role is named after its parameter. */
export type Role = "network" | "traffic" | "modes" | "coordinates" | "occupied" | "bands" | "trace";
