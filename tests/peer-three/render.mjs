// scripts/three.sh SCENE... [--out DIR] [--size WxH] [--views stereo] [--msaa 4] [--frames N] [--time T] [--backend gl|swiftshader] [--paced]
// Prints a line of JSON for each scene; with --out, also writes the last frame as DIR/NAME.png.
// A scene without a camera is framed, and the line gives the camera used.
// With --paced, each line of input draws a frame of the one scene, and is answered with its milliseconds.
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";

const defaults = { out: "", size: "1024x1024", views: "mono", msaa: "4", frames: "1", time: "0", backend: "gl" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { paced: { type: "boolean" }, ...Object.fromEntries(Object.entries(defaults).map(([name, value]) => [name, { type: "string", default: value }])) },
});
const [width, height] = values.size.split("x").map(Number);
const settings = { width, height, eyes: values.views === "stereo" ? 2 : 1, msaa: +values.msaa, time: +values.time };
const here = dirname(fileURLToPath(import.meta.url));
const imports = { three: `${here}/node_modules/three/build/three.module.js`, "three/addons/": `${here}/node_modules/three/examples/jsm/` };

const browser = await chromium.launch({
  executablePath: execSync("command -v chromium").toString().trim(),
  args: [`--use-angle=${values.backend}`, "--ignore-gpu-blocklist", "--enable-gpu", "--enable-unsafe-swiftshader", "--disable-gpu-watchdog", "--disable-quic"],
});
const page = await browser.newPage();
// Every request is answered from disk; nothing reaches a socket.
await page.route("**/*", (route) => {
  const file = decodeURIComponent(new URL(route.request().url()).pathname);
  return file.endsWith("/")
    ? route.fulfill({ contentType: "text/html", body: `<script type="importmap">${JSON.stringify({ imports })}</script>` })
    : route.fulfill({ path: file });
});
await page.goto("http://localhost/");
const system = await browser.newBrowserCDPSession();
for (const path of positionals) {
  const file = JSON.parse(readFileSync(path, "utf8"));
  for (const item of file.objects) if (item.model) item.model = resolve(dirname(path), item.model);
  if (file.ambient?.includes(".")) file.ambient = resolve(dirname(path), file.ambient);
  const scene = await page.evaluateHandle(async ([module, file, settings]) => (await import(module)).open(file, settings), [`${here}/page.js`, file, settings]);
  const draw = () => scene.evaluate((opened) => opened.draw());
  if (values.paced) for await (const _ of createInterface({ input: process.stdin })) console.log(await draw());
  else for (let frame = 0; frame < +values.frames; frame++) await draw();
  const { png, ...result } = await scene.evaluate((opened) => opened.finish());
  if (values.out) writeFileSync(join(values.out, `${basename(path, ".json")}.png`), Buffer.from(png.split(",")[1], "base64"));
  const { gpu } = await system.send("SystemInfo.getInfo");
  console.log(JSON.stringify({ scene: basename(path), driver: gpu.auxAttributes.glRenderer, ...result }));
}
await browser.close();
