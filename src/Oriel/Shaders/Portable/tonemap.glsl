// Tonemapping curves from scene light to display colour, both linear with sRGB primaries. Each is its published
// formula. They read no uniform and no texture, so any engine can include them.

const uint TONEMAP_NEUTRAL = 0u;
const uint TONEMAP_ACES = 1u;
const uint TONEMAP_AGX = 2u;

// Khronos PBR Neutral, which keeps base colours as they are up to a knee, and compresses only the highlights.
vec3 neutral(vec3 color) {
    const float FRESNEL_OFFSET = 0.04;  // what a dielectric's specular reflection adds to its base colour
    const float TOE_END = 2.0 * FRESNEL_OFFSET;
    const float TOE_CURVATURE = 1.0 / (4.0 * FRESNEL_OFFSET);
    const float KNEE = 0.76;
    const float HEADROOM = 1.0 - KNEE;
    const float DESATURATION = 0.15;  // how quickly highlights turn white

    float darkest = min(color.r, min(color.g, color.b));
    color -= darkest < TOE_END ? darkest - TOE_CURVATURE * darkest * darkest : FRESNEL_OFFSET;

    float peak = max(color.r, max(color.g, color.b));
    if (peak < KNEE)
        return color;

    float compressedPeak = 1.0 - HEADROOM * HEADROOM / (peak + HEADROOM - KNEE);
    float saturation = 1.0 / (DESATURATION * (peak - compressedPeak) + 1.0);
    return mix(vec3(compressedPeak), color * (compressedPeak / peak), saturation);
}

// Stephen Hill's fit of the ACES reference rendering transform and sRGB output transform.
vec3 aces(vec3 color) {
    const mat3 INPUT_MATRIX =
        mat3(vec3(0.59719, 0.07600, 0.02840), vec3(0.35458, 0.90834, 0.13383), vec3(0.04823, 0.01566, 0.83777));
    const mat3 OUTPUT_MATRIX =
        mat3(vec3(1.60475, -0.10208, -0.00327), vec3(-0.53108, 1.10813, -0.07276), vec3(-0.07367, -0.00605, 1.07602));

    vec3 x = INPUT_MATRIX * color;
    vec3 numerator = x * (x + 0.0245786) - 0.000090537;
    vec3 denominator = x * (0.983729 * x + 0.4329510) + 0.238081;
    return OUTPUT_MATRIX * (numerator / denominator);
}

// Troy Sobotka's AgX in Rec. 2020 primaries, with a sixth-order polynomial fit of its contrast curve.
vec3 agx(vec3 color) {
    const mat3 TO_REC2020 =
        mat3(vec3(0.6274, 0.0691, 0.0164), vec3(0.3293, 0.9195, 0.0880), vec3(0.0433, 0.0113, 0.8956));
    const mat3 FROM_REC2020 =
        mat3(vec3(1.6605, -0.1246, -0.0182), vec3(-0.5876, 1.1329, -0.1006), vec3(-0.0728, -0.0083, 1.1187));
    const mat3 INSET = mat3(
        vec3(0.8566272, 0.1373190, 0.1118982),
        vec3(0.0951212, 0.7612420, 0.0767994),
        vec3(0.0482516, 0.1014390, 0.8113024));
    const mat3 OUTSET = mat3(
        vec3(1.1271006, -0.1413298, -0.1413298),
        vec3(-0.1106066, 1.1578237, -0.1106066),
        vec3(-0.0164939, -0.0164939, 1.2519364));

    // The curve's input runs from 10 stops below middle grey to 6.5 above it.
    const float MIN_STOPS = -12.47393;
    const float MAX_STOPS = 4.026069;
    const float MIN_LIGHT = 1e-10;  // keeps the logarithm finite
    const float DISPLAY_GAMMA = 2.2;

    vec3 stops = log2(max(INSET * TO_REC2020 * color, MIN_LIGHT));
    vec3 x = clamp((stops - MIN_STOPS) / (MAX_STOPS - MIN_STOPS), 0.0, 1.0);
    vec3 encoded = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
    return FROM_REC2020 * pow(max(OUTSET * encoded, 0.0), vec3(DISPLAY_GAMMA));
}

// Applies one of the TONEMAP_ curves. Any other value of `curve` only clamps.
vec3 tonemap(uint curve, vec3 color) {
    color = max(color, 0.0);
    if (curve == TONEMAP_NEUTRAL)
        color = neutral(color);
    else if (curve == TONEMAP_ACES)
        color = aces(color);
    else if (curve == TONEMAP_AGX)
        color = agx(color);
    return clamp(color, 0.0, 1.0);
}
