/** What `src/base/host.rs` calls, on the page and in a worker. */
interface SharedHost {
  keepFile(path: string, bytes: Uint8Array<ArrayBuffer> | undefined): void;
  crash(cause: string): void;
}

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

interface WorkerHost extends SharedHost {
  tellPage(news: Uint8Array<ArrayBuffer>): void;
  isCancelled(): boolean;
}

declare var levelsmithHost: PageHost | WorkerHost;

interface Job {
  id: number;
  entry: number;
  request: Uint8Array<ArrayBuffer>;
  /** An object URL, which is revoked to call the job off. */
  permit: string;
}

type ToWorker = { module: WebAssembly.Module } | Job;

type FromWorker =
  | { kind: "news"; news: Uint8Array }
  | { kind: "file"; path: string; bytes: Uint8Array<ArrayBuffer> | undefined }
  | { kind: "crash"; cause: string }
  | { kind: "done" };

interface Description {
  screen: string;
  focus: number;
  /** Their middles, as shares of the canvas. */
  widgets: { label: string; x: number; y: number }[];
  messages: string;
}
