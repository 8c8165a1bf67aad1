// What the extension and the panel's page say to each other.

export interface Section {
  id: "work" | "steps" | "chart" | "value";
  html: string;
  hasMoreRows?: boolean;
  step?: number;
  steps?: number;
  /** Where the next page of a value starts. */
  next?: number[];
}

export type ToPage =
  | { kind: "show"; key: string; place: string; sections: Section[] }
  | { kind: "append"; section: Section }
  | { kind: "state"; isHeld: boolean; isStale: boolean };

export type FromPage = { kind: "ready" | "hold" | "moreRows" | "nextPage" } | { kind: "step"; step: number };
