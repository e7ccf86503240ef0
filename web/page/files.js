// Reads the files that the player picks or drops, and offers the game's exports as downloads.

const MOST_MEGABYTES = 256;
const DOWNLOAD_MILLISECONDS = 60_000;

/**
 * Calls `take` with each file that is chosen in the picker or dropped on the page.
 * @param {HTMLInputElement} picker
 * @param {(text: string) => void} warn
 * @param {(path: string, bytes: Uint8Array, isDropped: boolean) => void} take
 */
export function takeFiles(picker, warn, take) {
  /**
   * @param {FileList | null | undefined} files
   * @param {boolean} isDropped
   */
  async function read(files, isDropped) {
    for (const file of [...(files ?? [])]) {
      try {
        if (file.size > MOST_MEGABYTES << 20) throw new Error(`it is larger than ${MOST_MEGABYTES} MB`);
        take(`opened/${file.name}`, new Uint8Array(await file.arrayBuffer()), isDropped);
      } catch (error) {
        warn(`${file.name}: cannot read it: ${error instanceof Error ? error.message : String(error)}`);
      }
    }
  }
  picker.addEventListener("change", () => read(picker.files, false));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    void read(event.dataTransfer?.files, true);
  });
}

/**
 * Makes the browser download the bytes as a file of this name.
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function offerDownload(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}
