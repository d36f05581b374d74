// Draws the peer's subset of a scene file with three.js: the main space's objects, lights and tonemap.
import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { HDRLoader } from "three/addons/loaders/HDRLoader.js";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { clone } from "three/addons/utils/SkeletonUtils.js";

const tonemaps = { none: THREE.LinearToneMapping, neutral: THREE.NeutralToneMapping, aces: THREE.ACESFilmicToneMapping, agx: THREE.AgXToneMapping };
const color = (c) => (Array.isArray(c) ? new THREE.Color(...c) : new THREE.Color(c));
const models = new Map(), panoramas = new Map();
let renderer; // one for all the scenes of a run, so that they share its compiled shaders

function place(node, { position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = 1 }) {
  node.position.fromArray(position);
  node.quaternion.fromArray(rotation);
  node.scale.fromArray(Array.isArray(scale) ? scale : [scale, scale, scale]);
  return node;
}

function shape({ shape, size, material = {} }) {
  const geometry = shape === "box" ? new THREE.BoxGeometry(...size) : shape === "quad" ? new THREE.PlaneGeometry(...size) : new THREE.SphereGeometry(size / 2, 48, 24);
  const common = { color: color(material.color ?? [1, 1, 1]), side: shape === "quad" ? THREE.DoubleSide : THREE.FrontSide };
  return new THREE.Mesh(geometry, material.unlit ? new THREE.MeshBasicMaterial(common)
    : new THREE.MeshStandardMaterial({ ...common, metalness: material.metallic ?? 0, roughness: material.roughness ?? 0.5 }));
}

async function model({ model, animation }, mixers) {
  if (!models.has(model)) models.set(model, await new GLTFLoader().setMeshoptDecoder(MeshoptDecoder).loadAsync(model));
  const gltf = models.get(model);
  gltf.scene.traverse((node) => {
    node.name ||= node.uuid; // animations find a nameless node by its id, which a clone would lose
    if (node.material?.transmission) node.material.transmission = 0; // an optional extension that Oriel ignores
  });
  const root = clone(gltf.scene);
  if (animation !== undefined) {
    const mixer = new THREE.AnimationMixer(root);
    mixer.clipAction(gltf.animations[animation] ?? gltf.animations.find((clip) => clip.name === animation)).play();
    mixers.push(mixer);
  }
  return new THREE.Group().add(root);
}

function light({ type, color: tint = [1, 1, 1], intensity = 1, position = [0, 0, 0], direction = [0, -1, 0], range = 0, shadows = false }) {
  if (type === "point") return place(new THREE.PointLight(color(tint), intensity, range), { position });
  const sun = new THREE.DirectionalLight(color(tint), intensity);
  sun.position.fromArray(direction).setLength(-20);
  sun.castShadow = shadows;
  sun.shadow.mapSize.set(2048, 2048);
  sun.shadow.normalBias = 0.02;
  Object.assign(sun.shadow.camera, { left: -8, right: 8, top: 8, bottom: -8 });
  return sun;
}

// An AmbientLight is diffuse only, and would leave metals black. So a colour is an even panorama.
async function ambient(light) {
  if (Array.isArray(light) && light.every((channel) => channel === 0)) return null;
  const texture = typeof light === "string" && !light.startsWith("#") ? await new HDRLoader().loadAsync(light)
    : new THREE.DataTexture(Float32Array.from({ length: 64 * 32 * 4 }, (_, i) => [...color(light), 1][i % 4]), 64, 32, THREE.RGBAFormat, THREE.FloatType);
  return Object.assign(texture, { mapping: THREE.EquirectangularReflectionMapping, needsUpdate: true });
}

function framing(scene, mixers, time) {
  for (const mixer of mixers) mixer.setTime(time);
  scene.updateMatrixWorld();
  const { center, radius } = new THREE.Box3().setFromObject(scene, true).getBoundingSphere(new THREE.Sphere());
  return { position: new THREE.Vector3(0.4, 0.3, 1).setLength(Math.max(2.2 * radius, 0.2)).add(center).toArray(), lookAt: center.toArray(), fovY: 50 };
}

// Returns a function that draws the next frame and gives its time, and one that gives the result.
export async function open(file, { width, height, eyes, msaa, time }) {
  renderer ??= new THREE.WebGLRenderer({ antialias: msaa > 1, alpha: true, preserveDrawingBuffer: true });
  renderer.setSize(width * eyes, height, false);
  const tonemap = file.grading?.tonemap ?? "neutral";
  renderer.toneMapping = tonemaps[tonemap];
  renderer.toneMappingExposure = 2 ** (file.grading?.exposure ?? 0) * (tonemap === "aces" ? 0.6 : 1); // three.js divides by 0.6
  renderer.shadowMap.enabled = (file.lights ?? []).some((l) => l.shadows);

  const scene = new THREE.Scene(), mixers = [];
  if (file.background !== "passthrough") scene.background = color(file.background ?? [0, 0, 0]);
  if (!panoramas.has(`${file.ambient}`)) panoramas.set(`${file.ambient}`, await ambient(file.ambient ?? [0, 0, 0]));
  scene.environment = panoramas.get(`${file.ambient}`);
  scene.environmentRotation.y = Math.PI / 2; // the middle of a panorama is +X in three.js
  for (const item of file.lights ?? []) scene.add(light(item));
  for (const item of file.objects) scene.add(place(item.model ? await model(item, mixers) : shape(item), item));
  scene.traverse((node) => { if (node.isMesh) node.castShadow = node.receiveShadow = true; });
  Object.assign(renderer.shadowMap, { autoUpdate: mixers.length > 0, needsUpdate: true }); // a still scene draws its shadows once

  file.camera ??= framing(scene, mixers, time);
  const { fovY, lookAt, ipd = 0.064 } = file.camera;
  const cameras = Array.from({ length: eyes }, (_, i) => {
    const eye = place(new THREE.PerspectiveCamera(fovY, width / height, 0.05, 5000), file.camera);
    if (lookAt) eye.lookAt(...lookAt);
    eye.translateX((i - (eyes - 1) / 2) * ipd).updateMatrixWorld();
    eye.viewport = new THREE.Vector4(i * width, 0, width, height);
    return eye;
  });
  const camera = eyes > 1 ? new THREE.ArrayCamera(cameras) : cameras[0]; // as its WebXR path draws

  const gl = renderer.getContext(), pixel = new Uint8Array(4), frameMs = [];
  return {
    draw() {
      const start = performance.now();
      for (const mixer of mixers) mixer.setTime(time + frameMs.length / 72);
      renderer.render(scene, camera);
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel); // waits for the frame
      frameMs.push(performance.now() - start);
      return frameMs.at(-1);
    },
    finish() {
      const device = gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL);
      return { device, camera: file.camera, samples: gl.getParameter(gl.SAMPLES), draws: renderer.info.render.calls, frameMs, png: renderer.domElement.toDataURL() };
    },
  };
}
