// The renderer's side of a custom material. Rendering/Materials/SpirvLinker.cs joins it to the user's by the names that
// start with "oriel". Compiled materials outlive a release, so these names may be added to and never changed.

vec3 orielPosition, orielLocalPosition, orielToEye;
vec2 orielUv;
float orielTimeSeconds;
bool orielIsFront;

vec3 orielColor, orielNormal, orielEmissive;
float orielAlpha, orielMetallic, orielRoughness, orielAmbientOcclusion;

vec4 orielParameter(int index) {
    int first = pass.firstParameterWord + 4 * (draw.firstParameter + index);
    return intBitsToFloat(ivec4(words[first], words[first + 1], words[first + 2], words[first + 3]));
}

// The user's module takes the place of this.
void orielMaterial() {}

// What is not a number becomes the least, so that one bad pixel cannot spread through a blend or a resolve.
vec3 within(vec3 value, float most) {
    return mix(vec3(0.0), min(value, most), greaterThan(value, vec3(0.0)));
}

Surface customised(Surface given, vec3 position, vec3 toEye) {
    orielPosition = position;
    orielLocalPosition = meshPosition;
    orielToEye = toEye;
    orielUv = firstUv;
    orielTimeSeconds = pass.timeSeconds;
    orielIsFront = gl_FrontFacing;
    orielColor = given.color;
    orielAlpha = given.alpha;
    orielNormal = given.normal;
    orielMetallic = given.metallic;
    orielRoughness = given.roughness;
    orielAmbientOcclusion = given.ambientShare;
    orielEmissive = given.emissive;
    orielMaterial();

    vec3 shares = within(vec3(orielMetallic, orielRoughness, orielAmbientOcclusion), 1.0);
    float alpha = within(vec3(orielAlpha), 1.0).x, lengthSquared = dot(orielNormal, orielNormal);
    vec3 normal =
        lengthSquared > 1e-12 && lengthSquared < 1e30 ? orielNormal * inversesqrt(lengthSquared) : given.normal;
    vec2 kept = vec2(CUT_OUT ? shareAboveZero(orielAlpha - finish.w) : 1.0, 0.0);
    return Surface(
        within(orielColor, 60000.0),
        alpha,
        normal,
        shares.x,
        shares.y,
        shares.z,
        within(orielEmissive, 60000.0),
        given.bakedLight,
        kept);
}
