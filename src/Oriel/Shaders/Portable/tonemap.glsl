// Curves from scene light to display colour, both linear with sRGB primaries. Each is its published formula.
// They read no uniform and no texture, so any engine can include them.

const uint TONEMAP_NEUTRAL = 0u, TONEMAP_ACES = 1u, TONEMAP_AGX = 2u;

// Khronos PBR Neutral.
vec3 neutral(vec3 color) {
    const float KNEE = 0.76, HEADROOM = 1.0 - KNEE;
    float least = min(color.r, min(color.g, color.b));
    color -= least < 0.08 ? least - 6.25 * least * least : 0.04;
    float peak = max(color.r, max(color.g, color.b));
    if (peak < KNEE)
        return color;
    float compressed = 1.0 - HEADROOM * HEADROOM / (peak + HEADROOM - KNEE);
    return mix(vec3(compressed), color * (compressed / peak), 1.0 / (0.15 * (peak - compressed) + 1.0));
}

// Stephen Hill's fit of the ACES reference rendering transform and sRGB output.
vec3 aces(vec3 color) {
    const mat3 INTO = mat3(0.59719, 0.07600, 0.02840, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
    const mat3 OUT_OF = mat3(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
    vec3 v = INTO * color;
    return OUT_OF * ((v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.4329510) + 0.238081));
}

// AgX in Rec. 2020 primaries, with the sixth-order fit of its contrast curve.
vec3 agx(vec3 color) {
    const mat3 TO_WIDE = mat3(0.6274, 0.0691, 0.0164, 0.3293, 0.9195, 0.0880, 0.0433, 0.0113, 0.8956);
    const mat3 FROM_WIDE = mat3(1.6605, -0.1246, -0.0182, -0.5876, 1.1329, -0.1006, -0.0728, -0.0083, 1.1187);
    const mat3 INSET =
        mat3(0.8566272, 0.1373190, 0.1118982, 0.0951212, 0.7612420, 0.0767994, 0.0482516, 0.1014390, 0.8113024);
    const mat3 OUTSET =
        mat3(1.1271006, -0.1413298, -0.1413298, -0.1106066, 1.1578237, -0.1106066, -0.0164939, -0.0164939, 1.2519364);
    const float LEAST_STOPS = -12.47393, MOST_STOPS = 4.026069;
    vec3 x = clamp((log2(max(INSET * TO_WIDE * color, 1e-10)) - LEAST_STOPS) / (MOST_STOPS - LEAST_STOPS), 0.0, 1.0);
    vec3 curve = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
    return FROM_WIDE * pow(max(OUTSET * curve, 0.0), vec3(2.2));
}

vec3 tonemap(uint curve, vec3 color) {
    color = max(color, 0.0);
    color = curve == TONEMAP_NEUTRAL ? neutral(color)
            : curve == TONEMAP_ACES  ? aces(color)
            : curve == TONEMAP_AGX   ? agx(color)
                                     : color;
    return clamp(color, 0.0, 1.0);
}
