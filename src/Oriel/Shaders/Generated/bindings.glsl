// Generated from the C# types that are marked [Glsl("bindings")]. To change it, change those and run
// scripts/compile-shaders.sh.
// clang-format off
#ifndef GENERATED_BINDINGS_GLSL
#define GENERATED_BINDINGS_GLSL

// DepthMapBinding.
const int DEPTH_MAP_BINDING_SOURCE = 0;
const int DEPTH_MAP_BINDING_MASKS = 1;

// FrameBinding. What any scene shader can read during a frame.
const int FRAME_BINDING_PASS = 0;
const int FRAME_BINDING_VIEW = 1;
const int FRAME_BINDING_INSTANCES = 2;
const int FRAME_BINDING_INDEX_LISTS = 3;
const int FRAME_BINDING_LIGHTS = 4;
const int FRAME_BINDING_CUTS = 5;
const int FRAME_BINDING_DEPTH_MAP = 6;
// The depth map after the occlusion mode's own filter: soft's two layers, or refined depth.
const int FRAME_BINDING_FILTERED_DEPTH = 7;
const int FRAME_BINDING_GRADES = 8;
const int FRAME_BINDING_BAKED_LUTS = 9;
const int FRAME_BINDING_USER_LUTS = 10;
const int FRAME_BINDING_SHADOWS = 11;
const int FRAME_BINDING_SHADOW_ATLAS = 12;
const int FRAME_BINDING_ALBEDO_TABLE = 13;
const int FRAME_BINDING_BLUE_NOISE = 14;
const int FRAME_BINDING_CAMERA_PICTURES = 15;
const int FRAME_BINDING_DEPTH_MOTION = 16;
const int FRAME_BINDING_DEPTH_HISTORY = 17;

// GradingBinding. What late grading reads: in a subpass as input attachments, and in a pass of its own as material
// textures.
const int GRADING_BINDING_HDR = 0;
const int GRADING_BINDING_AUXILIARY = 1;

// MaterialBinding. A material's textures. A built-in map's binding is also the index of its mapping.
const int MATERIAL_BINDING_COLOR = 0;
const int MATERIAL_BINDING_METALLIC_ROUGHNESS = 1;
const int MATERIAL_BINDING_NORMAL = 2;
const int MATERIAL_BINDING_AMBIENT_OCCLUSION = 3;
const int MATERIAL_BINDING_EMISSIVE = 4;
const int MATERIAL_BINDING_LIGHT = 5;
// Each built-in map's UV transform and strength.
const int MATERIAL_BINDING_MAPPINGS = 6;
// A custom material's own textures start here. Compiled materials are bound to it, so it can never change.
const int MATERIAL_BINDING_FIRST_CUSTOM = 7;

// OutputLocation. The main pass's colour attachments. With no screen effects, the auxiliary one moves up to location 1.
const int OUTPUT_LOCATION_COLOR = 0;
const int OUTPUT_LOCATION_AUXILIARY = 1;
const int OUTPUT_LOCATION_GEOMETRY = 1;
const int OUTPUT_LOCATION_REFRACTION = 2;
const int OUTPUT_LOCATION_AUXILIARY_AFTER_EFFECTS = 3;

// PassInputBinding.
const int PASS_INPUT_BINDING_SHADOW_MASK = 0;
// An earlier pass's depth, without MSAA.
const int PASS_INPUT_BINDING_DEPTH = 1;
// The same with MSAA. Only one of the two is real.
const int PASS_INPUT_BINDING_DEPTH_SAMPLES = 2;
const int PASS_INPUT_BINDING_SKYLIGHT = 3;

// SceneSet. The descriptor sets of the pipeline layout that all the scene's shaders share.
const int SCENE_SET_FRAME = 0;
// Compiled materials are bound to this number, so it can never change.
const int SCENE_SET_MATERIAL = 1;
// The input attachments of the grading subpass.
const int SCENE_SET_SUBPASS_INPUT = 2;
// The images that earlier passes have drawn.
const int SCENE_SET_PASS_INPUT = 3;

// VertexLocation. The locations of a vertex's attributes.
const int VERTEX_LOCATION_POSITION = 0;
const int VERTEX_LOCATION_NORMAL = 1;
const int VERTEX_LOCATION_UV = 2;
const int VERTEX_LOCATION_SECOND_UV = 3;
const int VERTEX_LOCATION_COLOR = 4;
const int VERTEX_LOCATION_TANGENT = 5;

#endif
