// scripts/three.sh SCENE... [--out DIR] [--size WxH] [--views stereo] [--msaa 4] [--frames N] [--time T]
//                           [--backend gl|swiftshader] [--paced]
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

const here = dirname(fileURLToPath(import.meta.url));

const { values: options, positionals: scenePaths } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: "string", default: "" },
    size: { type: "string", default: "1024x1024" },
    views: { type: "string", default: "mono" },
    msaa: { type: "string", default: "4" },
    frames: { type: "string", default: "1" },
    time: { type: "string", default: "0" },
    backend: { type: "string", default: "gl" },
    paced: { type: "boolean" },
  },
});
const [width, height] = options.size.split("x").map(Number);
const settings = {
  width,
  height,
  eyes: options.views === "stereo" ? 2 : 1,
  msaa: Number(options.msaa),
  time: Number(options.time),
};

function launchBrowser() {
  return chromium.launch({
    executablePath: execSync("command -v chromium").toString().trim(),
    args: [
      `--use-angle=${options.backend}`,
      "--ignore-gpu-blocklist",
      "--enable-gpu",
      "--enable-unsafe-swiftshader",
      "--disable-gpu-watchdog",
      "--disable-quic",
    ],
  });
}

// Every request is answered from disk, so nothing reaches a socket. The page itself is only an import map.
function answerFromDisk(route) {
  const path = decodeURIComponent(new URL(route.request().url()).pathname);
  if (!path.endsWith("/")) {
    return route.fulfill({ path });
  }
  const imports = {
    three: `${here}/node_modules/three/build/three.module.js`,
    "three/addons/": `${here}/node_modules/three/examples/jsm/`,
  };
  const body = `<script type="importmap">${JSON.stringify({ imports })}</script>`;
  return route.fulfill({ contentType: "text/html", body });
}

// Reads a scene file, and makes the paths in it absolute.
function readScene(path) {
  const file = JSON.parse(readFileSync(path, "utf8"));
  for (const object of file.objects) {
    if (object.model) {
      object.model = resolve(dirname(path), object.model);
    }
  }
  if (file.ambient?.includes(".")) {
    file.ambient = resolve(dirname(path), file.ambient);
  }
  return file;
}

async function drawFrames(scene) {
  const draw = () => scene.evaluate((opened) => opened.draw());
  if (options.paced) {
    for await (const _ of createInterface({ input: process.stdin })) {
      console.log(await draw());
    }
    return;
  }
  for (let frame = 0; frame < Number(options.frames); frame++) {
    await draw();
  }
}

const browser = await launchBrowser();
const page = await browser.newPage();
await page.route("**/*", answerFromDisk);
await page.goto("http://localhost/");
const devTools = await browser.newBrowserCDPSession();

for (const path of scenePaths) {
  const scene = await page.evaluateHandle(
    async ({ module, file, settings }) => (await import(module)).open(file, settings),
    { module: `${here}/page.js`, file: readScene(path), settings },
  );
  await drawFrames(scene);

  const { png, ...result } = await scene.evaluate((opened) => opened.finish());
  if (options.out) {
    const base64 = png.split(",")[1];
    writeFileSync(join(options.out, `${basename(path, ".json")}.png`), Buffer.from(base64, "base64"));
  }
  const { gpu } = await devTools.send("SystemInfo.getInfo");
  console.log(JSON.stringify({ scene: basename(path), driver: gpu.auxAttributes.glRenderer, ...result }));
}
await browser.close();
