// Draws the peer's subset of a scene file with three.js: the main space's objects, lights and tonemap.
import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { HDRLoader } from "three/addons/loaders/HDRLoader.js";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { clone } from "three/addons/utils/SkeletonUtils.js";

const TONEMAPS = {
  none: THREE.LinearToneMapping,
  neutral: THREE.NeutralToneMapping,
  aces: THREE.ACESFilmicToneMapping,
  agx: THREE.AgXToneMapping,
};
const ACES_EXPOSURE_DIVISOR = 0.6; // three.js divides the exposure by this before its ACES curve, and Oriel does not
const FRAMES_PER_SECOND = 72;
const NEAR_METRES = 0.05;
const FAR_METRES = 5000;

const models = new Map();
const panoramas = new Map();
let renderer; // one for all the scenes of a run, so that they share its compiled shaders

function toColor(value) {
  return Array.isArray(value) ? new THREE.Color(...value) : new THREE.Color(value);
}

function place(node, { position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = 1 }) {
  node.position.fromArray(position);
  node.quaternion.fromArray(rotation);
  node.scale.fromArray(Array.isArray(scale) ? scale : [scale, scale, scale]);
  return node;
}

function makeGeometry(shape, size) {
  switch (shape) {
    case "box":
      return new THREE.BoxGeometry(...size);
    case "quad":
      return new THREE.PlaneGeometry(...size);
    default:
      return new THREE.SphereGeometry(size / 2, 48, 24);
  }
}

function makeMaterial(shape, { color, unlit, metallic, roughness }) {
  const common = {
    color: toColor(color ?? [1, 1, 1]),
    side: shape === "quad" ? THREE.DoubleSide : THREE.FrontSide,
  };
  if (unlit) {
    return new THREE.MeshBasicMaterial(common);
  }
  return new THREE.MeshStandardMaterial({ ...common, metalness: metallic ?? 0, roughness: roughness ?? 0.5 });
}

function makeShape({ shape, size, material = {} }) {
  return new THREE.Mesh(makeGeometry(shape, size), makeMaterial(shape, material));
}

// Adds the model's animation mixer to the list, if it has an animation.
async function loadModel({ model, animation }, mixers) {
  if (!models.has(model)) {
    models.set(model, await new GLTFLoader().setMeshoptDecoder(MeshoptDecoder).loadAsync(model));
  }
  const gltf = models.get(model);
  gltf.scene.traverse((node) => {
    node.name ||= node.uuid; // animations find a nameless node by its id, which a clone would lose
    if (node.material?.transmission) {
      node.material.transmission = 0; // an optional extension that Oriel ignores
    }
  });

  const root = clone(gltf.scene);
  if (animation !== undefined) {
    const clip = gltf.animations[animation] ?? gltf.animations.find(({ name }) => name === animation);
    const mixer = new THREE.AnimationMixer(root);
    mixer.clipAction(clip).play();
    mixers.push(mixer);
  }
  return new THREE.Group().add(root);
}

function makeLight({
  type,
  color = [1, 1, 1],
  intensity = 1,
  position = [0, 0, 0],
  direction = [0, -1, 0],
  range = 0,
  shadows = false,
}) {
  if (type === "point") {
    return place(new THREE.PointLight(toColor(color), intensity, range), { position });
  }
  const sun = new THREE.DirectionalLight(toColor(color), intensity);
  sun.position.fromArray(direction).setLength(-20);
  sun.castShadow = shadows;
  sun.shadow.mapSize.set(2048, 2048);
  sun.shadow.normalBias = 0.02;
  Object.assign(sun.shadow.camera, { left: -8, right: 8, top: 8, bottom: -8 });
  return sun;
}

// An AmbientLight is diffuse only, and would leave metals black. So an ambient colour becomes a uniform panorama.
function makeUniformPanorama(color) {
  const width = 64;
  const height = 32;
  const texel = [...toColor(color), 1];
  const texels = Float32Array.from({ length: width * height * texel.length }, (_, i) => texel[i % texel.length]);
  return new THREE.DataTexture(texels, width, height, THREE.RGBAFormat, THREE.FloatType);
}

async function loadPanorama(ambient) {
  if (Array.isArray(ambient) && ambient.every((channel) => channel === 0)) {
    return null;
  }
  const isFile = typeof ambient === "string" && !ambient.startsWith("#");
  const texture = isFile ? await new HDRLoader().loadAsync(ambient) : makeUniformPanorama(ambient);
  texture.mapping = THREE.EquirectangularReflectionMapping;
  texture.needsUpdate = true;
  return texture;
}

async function buildScene(file, mixers) {
  const scene = new THREE.Scene();
  if (file.background !== "passthrough") {
    scene.background = toColor(file.background ?? [0, 0, 0]);
  }

  const ambientKey = `${file.ambient}`;
  if (!panoramas.has(ambientKey)) {
    panoramas.set(ambientKey, await loadPanorama(file.ambient ?? [0, 0, 0]));
  }
  scene.environment = panoramas.get(ambientKey);
  scene.environmentRotation.y = Math.PI / 2; // the middle of a panorama is +X in three.js

  for (const light of file.lights ?? []) {
    scene.add(makeLight(light));
  }
  for (const object of file.objects) {
    const node = object.model ? await loadModel(object, mixers) : makeShape(object);
    scene.add(place(node, object));
  }
  scene.traverse((node) => {
    if (node.isMesh) {
      node.castShadow = true;
      node.receiveShadow = true;
    }
  });
  return scene;
}

function setTime(mixers, seconds) {
  for (const mixer of mixers) {
    mixer.setTime(seconds);
  }
}

// A camera that shows all of a scene, for a file that has none.
function frameScene(scene) {
  scene.updateMatrixWorld();
  const { center, radius } = new THREE.Box3().setFromObject(scene, true).getBoundingSphere(new THREE.Sphere());
  const offset = new THREE.Vector3(0.4, 0.3, 1).setLength(Math.max(2.2 * radius, 0.2));
  return { position: offset.add(center).toArray(), lookAt: center.toArray(), fovY: 50 };
}

// Stereo uses an ArrayCamera, as the WebXR path of three.js does.
function makeCamera(description, { width, height, eyes }) {
  const { fovY, lookAt, ipd = 0.064 } = description;
  const cameras = Array.from({ length: eyes }, (_, i) => {
    const eye = place(new THREE.PerspectiveCamera(fovY, width / height, NEAR_METRES, FAR_METRES), description);
    if (lookAt) {
      eye.lookAt(...lookAt);
    }
    eye.translateX((i - (eyes - 1) / 2) * ipd);
    eye.updateMatrixWorld();
    eye.viewport = new THREE.Vector4(i * width, 0, width, height);
    return eye;
  });
  return eyes > 1 ? new THREE.ArrayCamera(cameras) : cameras[0];
}

function setUpRenderer(file, { width, height, eyes, msaa }) {
  renderer ??= new THREE.WebGLRenderer({ antialias: msaa > 1, alpha: true, preserveDrawingBuffer: true });
  renderer.setSize(width * eyes, height, false);

  const tonemap = file.grading?.tonemap ?? "neutral";
  const exposure = 2 ** (file.grading?.exposure ?? 0);
  renderer.toneMapping = TONEMAPS[tonemap];
  renderer.toneMappingExposure = tonemap === "aces" ? exposure * ACES_EXPOSURE_DIVISOR : exposure;
  renderer.shadowMap.enabled = (file.lights ?? []).some((light) => light.shadows);
}

// Returns a function that draws the next frame and gives its time, and one that gives the result.
export async function open(file, settings) {
  setUpRenderer(file, settings);
  const mixers = [];
  const scene = await buildScene(file, mixers);

  // A scene without animation draws its shadow maps once.
  renderer.shadowMap.autoUpdate = mixers.length > 0;
  renderer.shadowMap.needsUpdate = true;

  if (!file.camera) {
    setTime(mixers, settings.time);
    file.camera = frameScene(scene);
  }
  const camera = makeCamera(file.camera, settings);

  const gl = renderer.getContext();
  const pixel = new Uint8Array(4);
  const frameMs = [];
  return {
    draw() {
      const start = performance.now();
      setTime(mixers, settings.time + frameMs.length / FRAMES_PER_SECOND);
      renderer.render(scene, camera);
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel); // waits for the frame
      frameMs.push(performance.now() - start);
      return frameMs.at(-1);
    },
    finish() {
      return {
        device: gl.getParameter(gl.getExtension("WEBGL_debug_renderer_info").UNMASKED_RENDERER_WEBGL),
        camera: file.camera,
        samples: gl.getParameter(gl.SAMPLES),
        draws: renderer.info.render.calls,
        frameMs,
        png: renderer.domElement.toDataURL(),
      };
    },
  };
}
