/** The functions that `crates/core/src/host.rs` calls both on the page and in a worker. */
interface SharedHost {
  keepFile(path: string, bytes: Uint8Array<ArrayBuffer> | undefined): void;
  crash(cause: string): void;
}

/** The functions that the game calls only on the page. */
interface PageHost extends SharedHost {
  pickFile(): void;
  copyText(text: string, news: string): void;
  isFullScreen(): boolean | undefined;
  setFullScreen(isOn: boolean): void;
  siteAddress(): string;
  isAutomated(): boolean;
  describe(screen: string): void;
  submitJob(id: number, lane: string, entry: number, request: Uint8Array<ArrayBuffer>): void;
  cancelJob(id: number, wantsReply: boolean): void;
}

/** The functions that the game calls only in a worker. */
interface WorkerHost extends SharedHost {
  tellPage(news: Uint8Array<ArrayBuffer>): void;
  isCancelled(): boolean;
}

declare var levelsmithHost: PageHost | WorkerHost;

/** A background job, as it is sent to a worker. */
interface Job {
  id: number;
  entry: number;
  request: Uint8Array<ArrayBuffer>;
  /** An object URL that the page revokes to cancel the job. */
  permit: string;
}

type ToWorker = { module: WebAssembly.Module } | Job;

type FromWorker =
  | { kind: "news"; news: Uint8Array }
  | { kind: "file"; path: string; bytes: Uint8Array<ArrayBuffer> | undefined }
  | { kind: "crash"; cause: string }
  | { kind: "done" };

/** The game's description of its current screen, for screen readers and tests. */
interface Description {
  screen: string;
  focus: number;
  /** Each widget's label and centre. Coordinates are fractions of the canvas's size. */
  widgets: { label: string; x: number; y: number }[];
  messages: string;
}
