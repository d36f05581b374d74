// The post-processing pass: copies an intermediate image into the display's texture, with the effects that need a
// pixel's neighbours. Those are screen-space refraction and edge detection. With DEPTH, it copies depth too.
#version 450
#extension GL_EXT_multiview : require
#extension GL_GOOGLE_include_directive : require

#include "Generated/screen.glsl"

// Common/ending.glsl says what the geometry and refraction images hold.
layout(set = 0, binding = SCREEN_BINDING_COLOR) uniform sampler2DArray colorImage;
layout(set = 0, binding = SCREEN_BINDING_GEOMETRY) uniform sampler2DArray geometryImage;
layout(set = 0, binding = SCREEN_BINDING_REFRACTION) uniform sampler2DArray refractionImage;
layout(set = 0, binding = SCREEN_BINDING_DEPTH) uniform sampler2DArray depthImage;

layout(location = 0) out vec4 outColor;

vec4 sampleView(sampler2DArray image, vec2 uv) {
    return textureLod(image, vec3(uv, float(screen.firstLayer + int(gl_ViewIndex))), 0.0);
}

// Returns where a ray through glass ends up. It stays straight if it would land on a pixel with less glass over it,
// since that shows something in front of the glass or beside it.
vec2 refractUv(vec2 uv) {
    const float MIN_GLASS_FRACTION = 0.99;  // of this pixel's glass; allows for rounding

    vec3 refraction = sampleView(refractionImage, uv).xyz;
    vec2 bentUv = uv + refraction.xy * screen.uvPerTangent;
    bool isBehindGlass = sampleView(refractionImage, bentUv).z >= min(refraction.z, 1.0) * MIN_GLASS_FRACTION;
    return isBehindGlass ? bentUv : uv;
}

// Finds silhouettes in depth and creases in the normals. Returns 0 for no edge and 1 for a full one.
float edgeStrength(vec2 uv) {
    // An edge fades in between these steps in depth, as fractions of the nearest inverse depth.
    const float FAINT_STEP = 0.02;
    const float FULL_STEP = 0.12;

    // A crease fades in between these distances of unit normals, which are angles of 26 and 67 degrees.
    const float FAINT_CREASE = 0.45;
    const float FULL_CREASE = 1.1;

    const float MIN_INVERSE_DEPTH = 1e-6;  // avoids a division by zero on the background

    vec2 texelSize = 1.0 / vec2(textureSize(geometryImage, 0).xy);
    vec2 stepX = vec2(texelSize.x, 0.0);
    vec2 stepY = vec2(0.0, texelSize.y);
    vec4 centre = sampleView(geometryImage, uv);
    vec4 left = sampleView(geometryImage, uv - stepX);
    vec4 right = sampleView(geometryImage, uv + stepX);
    vec4 above = sampleView(geometryImage, uv - stepY);
    vec4 below = sampleView(geometryImage, uv + stepY);

    // Inverse depth is linear across a plane, so its second difference is zero however steeply the plane is seen.
    vec2 secondDifferences = abs(vec2(left.w + right.w, above.w + below.w) - 2.0 * centre.w);
    bvec2 hasBothNeighbours = lessThan(abs(uv - 0.5), 0.5 - texelSize);
    secondDifferences = mix(vec2(0.0), secondDifferences, hasBothNeighbours);
    float nearest = max(centre.w, max(max(left.w, right.w), max(above.w, below.w)));
    float depthStep = (secondDifferences.x + secondDifferences.y) / max(nearest, MIN_INVERSE_DEPTH);

    float crease = length(vec2(distance(left.xyz, right.xyz), distance(above.xyz, below.xyz)));
    return max(smoothstep(FAINT_STEP, FULL_STEP, depthStep), smoothstep(FAINT_CREASE, FULL_CREASE, crease));
}

void main() {
    const float OUTLINE_OPACITY = 0.92;  // of the black that is drawn over a full edge

    vec2 uv = (gl_FragCoord.xy - screen.viewportCorner) * screen.pixelSize;
#ifdef DEPTH
    gl_FragDepth = sampleView(depthImage, uv).r;
#endif
    if (REFRACT)
        uv = refractUv(uv);

    outColor = sampleView(colorImage, uv);
    if (SHOW_EDGES)
        outColor = vec4(vec3(edgeStrength(uv)), 1.0);
    else if (DRAW_EDGES)
        outColor.rgb *= 1.0 - OUTLINE_OPACITY * edgeStrength(uv);
}
