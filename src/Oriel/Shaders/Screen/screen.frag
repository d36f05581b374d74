#version 450
#extension GL_EXT_multiview : require

// Draws an intermediate picture into the display's texture, with the effects that need a pixel's neighbours.

layout(constant_id = 0) const uint FEATURES = 0u;
const bool REFRACT = (FEATURES & 0x1u) != 0u;
const bool DRAW_EDGES = (FEATURES & 0x2u) != 0u;
const bool SHOW_EDGES = (FEATURES & 0x4u) != 0u;

layout(set = 0, binding = 0) uniform sampler2DArray colorImage;
layout(set = 0, binding = 1) uniform sampler2DArray geometryImage;
layout(set = 0, binding = 2) uniform sampler2DArray refractionImage;
layout(set = 0, binding = 3) uniform sampler2DArray depthImage;

// clang-format off
layout(push_constant) uniform ScreenData {
    vec2 viewportCorner;
    vec2 pixelSize;
    vec2 sharePerTangent;
    int firstLayer;
} screen;
// clang-format on

layout(location = 0) out vec4 outColor;

vec4 read(sampler2DArray image, vec2 place) {
    return textureLod(image, vec3(place, float(screen.firstLayer + int(gl_ViewIndex))), 0.0);
}

// Where to look instead. What stands in front of the glass must not be pulled into it.
vec2 refracted(vec2 place) {
    vec3 here = read(refractionImage, place).xyz;
    vec2 bent = place + here.xy * screen.sharePerTangent;
    return read(refractionImage, bent).z >= min(here.z, 1.0) * 0.99 ? bent : place;
}

// 1 / depth is linear across a plane, so its second difference is zero however steeply the plane is seen.
float edge(vec2 place) {
    vec2 texel = 1.0 / vec2(textureSize(geometryImage, 0).xy), x = vec2(texel.x, 0.0), y = vec2(0.0, texel.y);
    vec4 centre = read(geometryImage, place);
    vec4 left = read(geometryImage, place - x), right = read(geometryImage, place + x);
    vec4 above = read(geometryImage, place - y), below = read(geometryImage, place + y);
    bvec2 inner = lessThan(abs(place - 0.5), 0.5 - texel);
    vec2 bend = mix(vec2(0.0), abs(vec2(left.w + right.w, above.w + below.w) - 2.0 * centre.w), inner);
    float step = (bend.x + bend.y) / max(max(centre.w, max(max(left.w, right.w), max(above.w, below.w))), 1e-6);
    float crease = length(vec2(distance(left.xyz, right.xyz), distance(above.xyz, below.xyz)));
    return max(smoothstep(0.02, 0.12, step), smoothstep(0.45, 1.1, crease));
}

void main() {
    vec2 place = (gl_FragCoord.xy - screen.viewportCorner) * screen.pixelSize;
#ifdef DEPTH
    gl_FragDepth = read(depthImage, place).r;
#endif
    if (REFRACT)
        place = refracted(place);
    outColor = read(colorImage, place);
    if (SHOW_EDGES)
        outColor = vec4(vec3(edge(place)), 1.0);
    else if (DRAW_EDGES)
        outColor.rgb *= 1.0 - 0.92 * edge(place);
}
