export type { NetworkFile } from "./roles/network.js";
