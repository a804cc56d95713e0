// What Python sends (see _film.py), and what the player's parts share.
// A `Bytes` field holds float32 shares of the picture's size unless it says otherwise.

type Bytes = DataView;
type Point = [number, number];

/** A landscape: `curve` in 1-D, `image` above that. */
interface Scene {
  title: string;
  note: string;
  labels: string[];
  limits: Point[];
  /** (2, optima) */
  optima: Bytes;
  shaded: boolean;
  curve?: Bytes;
  second?: Bytes;
  infeasible?: Bytes;
  /** a PNG */
  image?: Bytes;
  bands?: string[];
  bandLabels?: [number, string][];
}

interface SwarmData {
  kind: "swarm";
  title?: string;
  particles: number;
  /** (frames, 2, particles) */
  x: Bytes;
  personal: Bytes;
  /** (frames, 2, 1) */
  best: Bytes;
  /** (moves, 2, particles) */
  leader: Bytes;
  /** (moves, 4, 2, particles): inertia, memory, social pull, and the move that was made */
  arrows: Bytes;
  /** (2, points) for each frame; it takes the place of `best` */
  archive?: Bytes[];
  /** what to call the rest of a move */
  other: string;
  /** (2, points) */
  polish?: Bytes;
  /** see links.js */
  links?: Bytes | null;
}

interface CurveData {
  kind: "curve";
  /** curves of different problems are not compared */
  name: string;
  /** the optimum's value, if the chart shows the gap to it */
  gapFrom: number | null;
  sense: "min" | "max";
  /** float64 best values */
  curves: { label: string; values: Bytes }[];
  setting: Record<string, string>;
}

interface FrontData {
  kind: "front";
  labels: string[];
  note: string;
  limits: Point[];
  particles: number;
  /** (frames, 2, particles); NaN for a point that is infeasible or undefined */
  values: Bytes;
  archive: Bytes[];
}

/** Many runs of each setting. `text` is empty while they are being run. */
interface Evidence {
  title: string;
  rows: { label: string; text: string; interval?: [number, number, number] }[];
  verdict: string;
}

interface MapData {
  kind: "map";
  image: Bytes;
  limits: Point[];
  /** (moves, 2, 1) for each swarm */
  paths: Bytes[];
}

/** Shares of each coordinate's range. */
interface WideData {
  title: string;
  dims: number;
  particles: number;
  /** (frames, dims, particles) */
  x: Bytes;
  /** (frames, dims) */
  best: Bytes;
}

interface LinesData extends WideData {
  kind: "lines";
  /** (dims,), or empty */
  optimum: Bytes;
}

interface BitsData extends WideData {
  kind: "bits";
  chance: Bytes;
}

type PanelData = SwarmData | CurveData | FrontData | MapData | LinesData | BitsData | { kind: "pulls" | "evidence" };

interface Film {
  frames: number;
  panels: PanelData[];
  code: string;
}

/** What a panel may ask of the player. */
interface Host {
  selected: number | null;
  evidence(): Evidence | null;
  select(particle: number | null): void;
  seek(frame: number): void;
  pick(spot: { side: number; w: number; total: number }): void;
  redraw(): void;
}

interface Panel {
  el: HTMLElement;
  load(data: any, scene: Scene, film: Film): void;
  /** `frame` may lie between two iterations. */
  draw(frame: number, theme: Theme): void;
}

interface Theme {
  ink: string;
  soft: string;
  grid: string;
  paper: string;
  font: string;
  /** the size of text and marks: 1 in a notebook, more on a full screen */
  zoom: number;
  colour: Record<string, string>;
}

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

interface Model {
  get(name: string): any;
  set(name: string, value: unknown): void;
  save_changes(): void;
  on(event: string, handler: () => void): void;
  off(event: string, handler: () => void): void;
}
