// The one grading function, which all three places call. docs/grading.md has the maths.
#include "Grading/grading_tables.glsl"
#include "Portable/tonemap.glsl"

struct TableData {
    vec3 least;
    int firstTexel;
    vec3 nodesPerUnit;
    int size;  // zero if there is no such table
};

struct GradeData {
    TableData curves;
    TableData cube;
    float exposure;
    int firstBakedTexel;  // negative if nothing is adjusted
    float vignette;
    uint tonemap;
    float lutStrength;
    float grain;
    int dither;
    uint grainSeed;
};

layout(set = 0, binding = 8) uniform Grades {
    GradeData grades[16];
};
layout(set = 0, binding = 9) uniform sampler2D bakedTables;
layout(set = 0, binding = 10) uniform sampler2D userTables;

vec3 tableEntry(sampler2D tables, int texel) {
    return texelFetch(tables, ivec2(texel & (TABLE_ROW_TEXELS - 1), texel / TABLE_ROW_TEXELS), 0).rgb;
}

vec3 tetrahedral(sampler2D tables, int firstTexel, int size, vec3 cell, vec3 fraction) {
    ivec4 nodes;
    vec4 weights;
    tetrahedron(size, cell, fraction, nodes, weights);
    nodes += firstTexel;
    return mat4x3(
               tableEntry(tables, nodes.x),
               tableEntry(tables, nodes.y),
               tableEntry(tables, nodes.z),
               tableEntry(tables, nodes.w))
           * weights;
}

// The shaper only finds the cell. Within it, weights are linear in light, so an adjustment that is linear comes out
// exact.
vec3 adjusted(vec3 light, int firstTexel) {
    vec3 cell = min(floor(nodeOfLight(light)), float(BAKED_SIDE - 2)), below = lightAtNode(cell);
    return tetrahedral(bakedTables, firstTexel, BAKED_SIDE, cell, (light - below) / (lightAtNode(cell + 1.0) - below));
}

vec3 throughTable(vec3 encoded, TableData table, bool isCube) {
    if (table.size == 0)
        return encoded;
    vec3 node = clamp((encoded - table.least) * table.nodesPerUnit, 0.0, float(table.size - 1)),
         cell = min(floor(node), float(table.size - 2));
    if (isCube)
        return tetrahedral(userTables, table.firstTexel, table.size, cell, node - cell);
    for (int channel = 0; channel < 3; channel++) {
        int texel = table.firstTexel + int(cell[channel]);
        encoded[channel] =
            mix(tableEntry(userTables, texel)[channel],
                tableEntry(userTables, texel + 1)[channel],
                node[channel] - cell[channel]);
    }
    return encoded;
}

// From -0.5 to 0.5, and unrelated between pixels and frames.
float grainNoise(uint seed) {
    uint hash = uint(gl_FragCoord.x) * 0x9E3779B1u ^ uint(gl_FragCoord.y) * 0x85EBCA77u ^ seed * 0xC2B2AE3Du;
    hash = (hash ^ hash >> 16) * 0x7FEB352Du;
    return float((hash ^ hash >> 15) * 0x846CA68Bu >> 8) / 16777216.0 - 0.5;
}

// From -0.5 to 0.5, and evenly spread in every small patch (the R2 sequence).
float ditherNoise() {
    return fract(dot(floor(gl_FragCoord.xy), vec2(0.75487767, 0.56984029))) - 0.5;
}

// From light to display colour, both linear and without alpha. The target's format does the sRGB encoding.
vec3 grade(vec3 light, int index) {
    if (ONE_GRADE)
        index = 0;  // a fixed address is quicker to read
    light = clamp(light * grades[index].exposure, 0.0, 60000.0);
    uint curve = TONEMAP == TONEMAP_OF_EACH_GRADE ? grades[index].tonemap : TONEMAP;
    if (!FULL_GRADE)
        return tonemap(curve, light);

    GradeData settings = grades[index];
    if (settings.firstBakedTexel >= 0)
        light = adjusted(light, settings.firstBakedTexel);
    vec3 ray = pixelRay();
    float cosineSquared = 1.0 / dot(ray, ray);
    vec3 encoded = encodeSrgb(tonemap(curve, light * mix(1.0, cosineSquared * cosineSquared, settings.vignette)));
    if (settings.lutStrength > 0.0) {
        vec3 looked = throughTable(throughTable(encoded, settings.curves, false), settings.cube, true);
        encoded = mix(encoded, clamp(looked, 0.0, 1.0), settings.lutStrength);
    }

    // Both fade out at black and at white, which so stay as they are.
    encoded += encoded * (1.0 - encoded) * (settings.grain * grainNoise(settings.grainSeed));
    if (settings.dither != 0)
        encoded += min(min(encoded, 1.0 - encoded), 0.5 / 255.0) * (2.0 * ditherNoise());
    return decodeSrgb(clamp(encoded, 0.0, 1.0));
}

// For light that is added to the real world. A grade that lifts black must not add a veil along with it.
vec3 gradeAdded(vec3 light, int index) {
    return max(grade(light, index) - (FULL_GRADE ? grade(vec3(0.0), index) : vec3(0.0)), 0.0);
}
