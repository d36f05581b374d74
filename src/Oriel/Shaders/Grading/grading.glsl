// Colour grading: exposure, the baked adjustments, vignette, tonemap, the user's LUT, film grain and dithering.
// The forward, subpass and separate stages all call grade(). docs/grading.md has the maths.
#ifndef GRADING_GLSL
#define GRADING_GLSL

#include "Common/frame.glsl"
#include "Common/half_float.glsl"
#include "Common/pixel.glsl"
#include "Generated/grades.glsl"
#include "Grading/grading_tables.glsl"
#include "Grading/noise.glsl"
#include "Portable/tonemap.glsl"

layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_GRADES) uniform Grades {
    GradeData grades[MAX_GRADES];
};
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_BAKED_LUTS) uniform sampler2D bakedTables;
layout(set = SCENE_SET_FRAME, binding = FRAME_BINDING_USER_LUTS) uniform sampler2D userTables;

vec3 fetchNode(sampler2D tables, int texel) {
    return texelFetch(tables, ivec2(texel & (TABLE_ROW_TEXELS - 1), texel / TABLE_ROW_TEXELS), 0).rgb;
}

vec3 sampleTetrahedral(sampler2D tables, int firstTexel, int size, vec3 cell, vec3 fraction) {
    ivec4 nodes;
    vec4 weights;
    tetrahedron(size, cell, fraction, nodes, weights);
    nodes += firstTexel;

    mat4x3 corners = mat4x3(
        fetchNode(tables, nodes.x), fetchNode(tables, nodes.y), fetchNode(tables, nodes.z), fetchNode(tables, nodes.w));
    return corners * weights;
}

// Looks up the LUT that grading_bake.frag wrote. The shaper only finds the cell. Within it, the weights are linear in
// light, so a linear adjustment comes out exact.
vec3 applyBakedLut(vec3 light, int firstTexel) {
    vec3 cell = min(floor(nodeOfLight(light)), float(BAKED_SIDE - 2));
    vec3 low = lightAtNode(cell);
    vec3 high = lightAtNode(cell + 1.0);
    return sampleTetrahedral(bakedTables, firstTexel, BAKED_SIDE, cell, (light - low) / (high - low));
}

// Applies a 3D LUT, or else a 1D LUT to each channel.
vec3 applyUserLut(vec3 encoded, TableData table, bool is3d) {
    if (table.size == 0)
        return encoded;

    vec3 node = clamp((encoded - table.domainMin) * table.nodesPerUnit, 0.0, float(table.size - 1));
    vec3 cell = min(floor(node), float(table.size - 2));
    if (is3d)
        return sampleTetrahedral(userTables, table.firstTexel, table.size, cell, node - cell);

    for (int channel = 0; channel < 3; channel++) {
        int texel = table.firstTexel + int(cell[channel]);
        float low = fetchNode(userTables, texel)[channel];
        float high = fetchNode(userTables, texel + 1)[channel];
        encoded[channel] = mix(low, high, node[channel] - cell[channel]);
    }
    return encoded;
}

// Natural vignetting: at full strength, light falls off with the fourth power of the cosine from the view's axis.
float vignetteFactor(float strength) {
    vec3 ray = pixelRay();
    float cosineSquared = 1.0 / dot(ray, ray);
    return mix(1.0, cosineSquared * cosineSquared, strength);
}

// Maps scene light to display colour. Both are linear and unpremultiplied; the target's format does the sRGB encoding.
vec3 grade(vec3 light, int index) {
    const float HALF_CODE_VALUE = 0.5 / 255.0;

    if (ONE_GRADE)
        index = 0;  // a constant address is quicker to read
    light = clamp(light * grades[index].exposure, 0.0, MAX_HDR_VALUE);
    uint curve = TONEMAP == TONEMAP_OF_EACH_GRADE ? grades[index].tonemap : TONEMAP;
    if (!FULL_GRADE)
        return tonemap(curve, light);

    GradeData settings = grades[index];
    if (settings.firstBakedTexel >= 0)
        light = applyBakedLut(light, settings.firstBakedTexel);
    light *= vignetteFactor(settings.vignette);

    // The remaining steps work on sRGB-encoded values.
    vec3 encoded = encodeSrgb(tonemap(curve, light));
    if (settings.lutStrength > 0.0) {
        vec3 shaped = applyUserLut(encoded, settings.curves, false);
        vec3 lookedUp = applyUserLut(shaped, settings.cube, true);
        encoded = mix(encoded, clamp(lookedUp, 0.0, 1.0), settings.lutStrength);
    }

    // Grain and dither both fade out towards black and white, so that those stay pure.
    encoded += encoded * (1.0 - encoded) * (settings.grain * grainNoise(settings.grainSeed));
    if (settings.dither != 0) {
        vec3 amplitude = min(min(encoded, 1.0 - encoded), HALF_CODE_VALUE);
        encoded += amplitude * (2.0 * ditherNoise());
    }
    return decodeSrgb(clamp(encoded, 0.0, 1.0));
}

// Grades light that is added to the real world. The graded black is subtracted, or a grade that lifts black would add
// a veil wherever an additive surface is drawn.
vec3 gradeAdditive(vec3 light, int index) {
    vec3 graded = grade(light, index);
    vec3 black = FULL_GRADE ? grade(vec3(0.0), index) : vec3(0.0);
    return max(graded - black, 0.0);
}

#endif
