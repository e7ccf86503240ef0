// Downloads the game's WebAssembly module. The file is stored gzipped, because a plain file host does not compress it.

const GZIP_MARK = 0x1f;

/**
 * Downloads, decompresses and compiles the module.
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
  // Some hosts send a header that makes the browser decompress the file, so check whether it is still gzipped.
  const stream = new Blob(chunks).stream();
  const unpacked = chunks[0]?.[0] === GZIP_MARK ? stream.pipeThrough(new DecompressionStream("gzip")) : stream;
  return WebAssembly.compileStreaming(new Response(unpacked, { headers: { "Content-Type": "application/wasm" } }));
}
