// The renderer's side of a custom material. SpirvLinker.cs links the user's SPIR-V to it by the names that start with
// "oriel". Compiled materials outlive a release, so such names may be added, but never changed or removed.
#ifndef CUSTOM_GLSL
#define CUSTOM_GLSL

#include "Common/frame.glsl"
#include "Common/half_float.glsl"
#include "Surface/material.glsl"

// The members of the user's Fragment, which the material reads.
vec3 orielPosition;
vec3 orielLocalPosition;
vec3 orielToEye;
vec2 orielUv;
float orielTimeSeconds;
bool orielIsFront;

// The members of the user's Surface, which the material reads and writes.
vec3 orielColor;
vec3 orielNormal;
vec3 orielEmissive;
float orielAlpha;
float orielMetallic;
float orielRoughness;
float orielAmbientOcclusion;

// The value of one of the material's uniforms. Each takes four words, whatever its type.
vec4 orielParameter(int index) {
    int first = pass.parametersStart + 4 * (draw.firstParameter + index);
    return intBitsToFloat(
        ivec4(indexLists[first], indexLists[first + 1], indexLists[first + 2], indexLists[first + 3]));
}

// A stub, which the linker replaces with the user's function.
void orielMaterial() {}

// Clamps to the range from 0 to `maximum`. NaN becomes 0, so one bad pixel cannot spread through a blend or a resolve.
vec3 sanitise(vec3 value, float maximum) {
    return mix(vec3(0.0), min(value, maximum), greaterThan(value, vec3(0.0)));
}

// Lets the user's function change the surface that the built-in material gave.
Surface applyCustomMaterial(Surface surface, vec3 position, vec3 toEye) {
    // A normal outside these bounds, or NaN, cannot be normalised, and the surface keeps the one that it had.
    const float MIN_LENGTH_SQUARED = 1e-12;
    const float MAX_LENGTH_SQUARED = 1e30;

    orielPosition = position;
    orielLocalPosition = meshPosition;
    orielToEye = toEye;
    orielUv = firstUv;
    orielTimeSeconds = pass.timeSeconds;
    orielIsFront = gl_FrontFacing;

    orielColor = surface.color;
    orielAlpha = surface.alpha;
    orielNormal = surface.normal;
    orielMetallic = surface.metallic;
    orielRoughness = surface.roughness;
    orielAmbientOcclusion = surface.ambientOcclusion;
    orielEmissive = surface.emissive;

    orielMaterial();

    surface.color = sanitise(orielColor, MAX_HDR_VALUE);
    surface.alpha = sanitise(vec3(orielAlpha), 1.0).x;
    surface.emissive = sanitise(orielEmissive, MAX_HDR_VALUE);

    vec3 factors = sanitise(vec3(orielMetallic, orielRoughness, orielAmbientOcclusion), 1.0);
    surface.metallic = factors.x;
    surface.roughness = factors.y;
    surface.ambientOcclusion = factors.z;

    float lengthSquared = dot(orielNormal, orielNormal);
    if (lengthSquared > MIN_LENGTH_SQUARED && lengthSquared < MAX_LENGTH_SQUARED)
        surface.normal = orielNormal * inversesqrt(lengthSquared);

    surface.cutOut = CutOutCoverage(CUT_OUT ? fractionAboveZero(orielAlpha - alphaCutoff()) : 1.0, 0.0);
    return surface;
}

#endif
