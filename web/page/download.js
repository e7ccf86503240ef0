// Fetches the game. It is packed beforehand, as a plain file host does not pack what it sends.

const GZIP_MARK = 0x1f;

/**
 * @param {URL} address
 * @param {(share: number) => void} showProgress
 */
export async function fetchModule(address, showProgress) {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`${address.pathname} gave status ${response.status}`);
  const size = Number(response.headers.get("Content-Length"));
  const reader = response.body.getReader();
  const chunks = [];
  let received = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    received += next.value.length;
    if (size) showProgress(received / size);
  }
  // Some hosts have the browser unpack it on the way.
  const stream = new Blob(chunks).stream();
  const unpacked = chunks[0]?.[0] === GZIP_MARK ? stream.pipeThrough(new DecompressionStream("gzip")) : stream;
  return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
}
